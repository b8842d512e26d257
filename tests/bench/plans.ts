import { parseScene } from "../../web/src/scene/parse.js";
import type { Output } from "../../web/src/scene/types.js";
import { loadCore } from "../support/core.js";
import { percentile, type Section, verdict } from "./report.js";
import * as scenes from "./scenes.js";

const CASES: [label: string, scene: scenes.MovingScene, output: Output, targetMs?: number][] = [
  ["`gerzon-preserve`, 2→5", scenes.preserve(5), "speakers", 2],
  ["`gerzon-preserve`, 2→9", scenes.preserve(9), "speakers", 10],
  ["`ambisonic-optimised` on 8, flat", scenes.optimisedRing(8), "speakers", 10],
  ["`ambisonic-optimised` on 8, with height", scenes.optimisedSphere(8), "speakers", 10],
  ["`ambisonic-optimised` on 64, flat", scenes.optimisedRing(64), "speakers", 250],
  ["`ambisonic-optimised` on 64, with height", scenes.optimisedSphere(64), "speakers", 250],
  ["The same, order 3 on 12", scenes.higherOrder(3, 12), "speakers", 50],
  ["The same, order 7 on 64", scenes.higherOrder(7, 64), "speakers", 1000],
  ["`gerzon-improve` on 3", scenes.improve(3), "binaural"],
  ["`gerzon-improve` on 9", scenes.improve(9), "binaural"],
  ["`gerzon-improve` on 3, in `hall`", scenes.inRoom("hall", scenes.improve(3)), "binaural"],
  ["`ambisonic-optimised` on 7", scenes.optimisedRing(7), "binaural"],
  ["`griesinger` on 7", scenes.griesinger, "binaural"],
  ["`griesinger` on 7, in `hall`", scenes.inRoom("hall", scenes.griesinger), "binaural"],
];

/** Far enough apart that each layout is a new problem. */
const STEPS_BETWEEN_LAYOUTS = 17;

export const plans: Section = async ({ quick }) => {
  const core = await loadCore();
  // V8 optimises the module in the background while the first plans are made.
  const rows = CASES.map(([label, sceneAt, output, targetMs]) => {
    const count = quick ? 1 : targetMs >= 1000 ? 20 : 200;
    const warmUps = quick ? 0 : count;
    const times = Array.from({ length: warmUps + count }, (_, index) => {
      const scene = parseScene(sceneAt(index * STEPS_BETWEEN_LAYOUTS));
      const start = performance.now();
      core.design(scene, { sampleRate: scenes.SAMPLE_RATE, output });
      return performance.now() - start;
    }).slice(warmUps);
    const [median, slow] = [percentile(times, 0.5), percentile(times, 0.95)];
    const target = targetMs ? verdict(`${targetMs} ms`, slow <= targetMs) : "";
    return [label, output, median.toFixed(2), slow.toFixed(2), target];
  });
  return {
    title: "Time to make a plan",
    method: `The WebAssembly build in Node, on 200 different uneven layouts (20 at order 7), after as many to warm up. The target is for the 95th percentile.`,
    columns: ["Scene", "Output", "Median, ms", "95th percentile, ms", "Target"],
    rows,
  };
};
