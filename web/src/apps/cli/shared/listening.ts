// What `render` and `stream` share: the choice of output and head, and the design for them.
import type { Core } from "../../../engine/core.js";
import type { Design } from "../../../engine/types.js";
import type { FullScene, Output } from "../../../scene/types.js";
import { choose } from "./arguments.js";
import type { Arguments } from "./command.js";
import { aboutFile, UsageError } from "./errors.js";
import { HRTF_OPTION, readHead } from "./sofa-head.js";

const USERS_HRTF = "user";

export const LISTENING_OPTIONS = {
  output: { value: "KIND", help: '"binaural" for headphones (the default), or "speakers"' },
  hrtf: HRTF_OPTION,
};

interface ChosenListening {
  output: Output;
  sofaPath?: string;
}

export function listeningOf({ options }: Arguments): ChosenListening {
  const output = choose("output", options.get("output") ?? "binaural", ["binaural", "speakers"]);
  const sofaPath = options.get("hrtf");
  if (sofaPath && output === "speakers") {
    throw new UsageError("--hrtf has no effect with --output speakers");
  }
  return { output, sofaPath };
}

export async function designFor(
  core: Core,
  scene: FullScene,
  scenePath: string,
  { output, sofaPath, sampleRate }: ChosenListening & { sampleRate: number },
): Promise<{ design: Design; warnings: string[] }> {
  const head = sofaPath ? await readHead(core, sofaPath, scene) : undefined;
  if (head) core.loadHrtf(USERS_HRTF, head.packed);
  const design = await aboutFile(scenePath, () =>
    core.design(scene, { sampleRate, output, hrtfKey: head && USERS_HRTF }),
  );
  const notes = design.notes.map(({ message }) => `${scenePath}: ${message}`);
  return { design, warnings: [...notes, ...(head?.warnings ?? [])] };
}
