import type { CoreModule, Glue, Result } from "../generated/bindings.js";
import coreGlue from "../generated/core.mjs";
import { SceneError } from "../scene/scene-error.js";

export type Bindings = CoreModule;

/** Joins a compiled module to the JavaScript that Emscripten wrote for it. */
export function instantiateWith<Made>(glue: Glue<Made>, module: WebAssembly.Module): Promise<Made> {
  return new Promise((resolve, reject) => {
    glue({
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(module, imports).then((instance) => done(instance, module), reject);
      },
    }).then(resolve, reject);
  });
}

export const instantiate = (module: WebAssembly.Module): Promise<Bindings> =>
  instantiateWith(coreGlue, module);

/** The bindings return their failures, since an exception that crosses into JavaScript leaks stack. */
export function unwrap<Value>(result: Result<Value>): Value {
  if ("problem" in result) throw new SceneError(result.problem);
  if ("error" in result) throw new Error(result.error);
  return result.value;
}
