import { readFile } from "node:fs/promises";
import type { Bindings } from "../../web/src/engine/bindings.js";
import { directCalls } from "../../web/src/engine/calls.js";
import { Core } from "../../web/src/engine/core.js";
import type { DesignOptions } from "../../web/src/engine/types.js";
import type { FullScene } from "../../web/src/scene/types.js";

const read = (path: string) => readFile(new URL(`../../web/${path}`, import.meta.url));

/** The WebAssembly that ships, with the default head. */
export async function loadCore() {
  const core = await Core.create(await WebAssembly.compile(await read("src/generated/core.wasm")));
  await core.loadTools(await WebAssembly.compile(await read("src/generated/tools.wasm")));
  core.loadHrtf("kemar", await read("assets/kemar.hrtf"));
  return Object.assign(core, {
    /** In one call, for the input's length plus the tail. */
    render(scene: FullScene, options: DesignOptions, input: Float32Array[]) {
      const design = core.design(scene, options);
      const engine = core.openEngine(design, options.sampleRate);
      const output = core.renderBlock(engine, input, (input[0]?.length ?? 0) + design.tailFrames);
      core.close(engine);
      return output;
    },
    /** In LUFS. */
    loudness(channels: Float32Array[], sampleRate: number, weights = channels.map(() => 1)) {
      const meter = core.openMeter(sampleRate, weights);
      core.meterBlock(meter, channels, channels[0]?.length ?? 0);
      const { lufs } = core.readMeter(meter, 0);
      core.close(meter);
      return lufs;
    },
  });
}

/** The core as the page calls it, with no worker between. */
export const directClient = async () => directCalls(await loadCore());

export const bindingsOf = (core: Core): Bindings => core["bindings"];

/** WebAssembly's memory never shrinks, so this is also its peak. */
export const memoryMibOf = (core: Core): number =>
  (bindingsOf(core).HEAPF32.byteLength + core["tools"]!.HEAPF32.byteLength) / 2 ** 20;
