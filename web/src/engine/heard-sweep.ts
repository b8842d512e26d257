import type { FullScene } from "../scene/types.js";
import type { Core } from "./core.js";
import type { HeadData } from "./types.js";

/** For each row of `sweep`: where listeners hear bursts of noise, and the differences between the ears. */
export function heardSweep(core: Core, scene: FullScene, head: HeadData) {
  const cues = core.earCueSweep(scene, head);
  return core
    .hearSweep(scene, { model: "sudden" })
    .map(({ heard }, index) => ({ heard, ...cues[index] }));
}
