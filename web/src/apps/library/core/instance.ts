// The one core that every call shares. It holds nothing between calls but the last head.
import { Core } from "../../../engine/core.js";
import { type Head, packedOf } from "../../../formats/sofa/head.js";
import { parseScene } from "../../../scene/parse.js";
import { type Problem, SceneError } from "../../../scene/scene-error.js";
import type { FullScene } from "../../../scene/types.js";
import { retrying } from "../../../util/retrying.js";

const OWN_HEAD = "own";

export const kemar = retrying(async (): Promise<Uint8Array> =>
  import.meta.env.SSR
    ? (await import("../../cli/shared/load-core.js")).readKemar()
    : (await import("../../../engine/assets.js")).kemarBytes(),
);

export const sharedCore = retrying(async (): Promise<Core> => {
  if (import.meta.env.SSR) return (await import("../../cli/shared/load-core.js")).loadCore();
  const { coreModule, toolsModule } = await import("../../../engine/assets.js");
  const [playing, tools, head] = await Promise.all([coreModule(), toolsModule(), kemar()]);
  const core = await Core.create(playing);
  await core.loadTools(tools);
  core.loadHrtf("kemar", head);
  return core;
});

let loadedHead: Uint8Array | undefined;

/** The `hrtfKey` of a head. It holds until the next call, so design at once. */
export function keyOfHead(core: Core, head?: Head): string | undefined {
  if (head === undefined) return undefined;
  const packed = packedOf(head);
  if (packed !== loadedHead) core.loadHrtf(OWN_HEAD, packed);
  loadedHead = packed;
  return OWN_HEAD;
}

const KEY_OF_SUBJECT = { input: "input", layout: "speakers", value: "decoder" };

/** The core says only what would have to change, which is a key of the scene. */
export function withPath(problem: Problem): Problem {
  const { message, subject, speaker, alternative } = problem;
  const path = speaker === undefined ? [KEY_OF_SUBJECT[subject]] : ["speakers", speaker];
  return {
    message,
    subject,
    path: problem.path ?? path,
    ...(speaker !== undefined && { speaker }),
    ...(alternative && { alternative }),
  };
}

/** Reads the scene before it returns, so that the caller may go on to change its own object. */
export async function withScene<Value>(
  given: unknown,
  work: (core: Core, scene: FullScene) => Value | Promise<Value>,
): Promise<Value> {
  try {
    const scene = parseScene(given);
    return await work(await sharedCore(), scene);
  } catch (error) {
    throw error instanceof SceneError ? new SceneError(withPath(error.problem)) : error;
  }
}
