import type { Core } from "../../web/src/engine/core.js";
import type { Design } from "../../web/src/engine/types.js";
import { parseScene } from "../../web/src/scene/parse.js";
import { loadCore } from "../support/core.js";
import { BUDGET_MICROSECONDS, leastTimes } from "./drag.js";
import { noise } from "./noise.js";
import { percentile, type Section, verdict } from "./report.js";
import * as scenes from "./scenes.js";

const { BLOCK_FRAMES, BLOCK_MICROSECONDS, SAMPLE_RATE, improve, inRoom } = scenes;
const BLOCK_MS = BLOCK_MICROSECONDS / 1000;
const BUDGET_MS = 30;
const WARM_BLOCKS = 200;

const CASES: [label: string, scene: scenes.MovingScene][] = [
  ["`gerzon-improve` on 3", improve(3)],
  ["`gerzon-improve` on 9, in `hall`", inRoom("hall", improve(9))],
  ["`griesinger` on 7, in `hall`", inRoom("hall", scenes.griesinger)],
  ["Order 3 on 24, in `hall`", inRoom("hall", scenes.higherOrder(3, 24))],
  ["Order 7 on 64", scenes.higherOrder(7, 64)],
];

/** From a plan's arrival to the end of the first block within −40 dB of a head that was there all along. */
function settlingMs(core: Core, from: Design, to: Design): number {
  const engines = [from, to].map(({ plan }) => {
    const engine = core.createEngine(SAMPLE_RATE);
    engine.submit(plan);
    return engine;
  });
  const energy = (samples: Float32Array) => samples.reduce((sum, sample) => sum + sample ** 2, 0);
  try {
    for (let block = 0; block < 2 * WARM_BLOCKS; block++) {
      if (block === WARM_BLOCKS) engines[0]!.submit(to.plan);
      const input = Array.from({ length: to.inputChannels }, (_, channel) =>
        noise(BLOCK_FRAMES, 64 * block + channel),
      );
      const [turned, still] = engines.map((engine) => {
        const ears = [0, 1].map(() => new Float32Array(BLOCK_FRAMES));
        engine.process(input, ears, BLOCK_FRAMES);
        return ears[0]!;
      });
      const error = energy(turned!.map((sample, frame) => sample - still![frame]!));
      if (block >= WARM_BLOCKS && error < 1e-4 * energy(still!))
        return (block - WARM_BLOCKS + 1) * BLOCK_MS;
    }
    return Infinity;
  } finally {
    for (const engine of engines) engine.dispose();
  }
}

export const pose: Section = async ({ quick }) => {
  const core = await loadCore();
  const [poses, blocks, rounds] = quick ? [3, 100, 1] : [101, 1500, 5];
  const rows = CASES.map(([label, sceneAt]) => {
    const scene = parseScene(sceneAt(0));
    const times = new Float64Array(poses);
    const designs = Array.from({ length: poses }, (_, step) => {
      const start = performance.now();
      const turn = { yaw: step - 50, pitch: step / 5, roll: -step / 10 };
      const design = core.design(scene, {
        sampleRate: SAMPLE_RATE,
        output: "binaural",
        pose: turn,
      });
      times[step] = performance.now() - start;
      return design;
    });
    const planMs = percentile(times.subarray(1), 0.95);
    const fadeMs = settlingMs(core, designs[0]!, designs.at(-1)!);
    const totalMs = planMs + BLOCK_MS + fadeMs;
    const worst = Math.max(...leastTimes(core, designs, blocks, rounds));
    return [
      label,
      planMs.toFixed(1),
      fadeMs.toFixed(1),
      totalMs.toFixed(0),
      worst.toFixed(0),
      verdict(
        `${BUDGET_MS} ms, ${BUDGET_MICROSECONDS.toFixed(0)} µs`,
        totalMs < BUDGET_MS && worst < BUDGET_MICROSECONDS,
      ),
    ];
  });
  return {
    title: "From a pose to its sound",
    method:
      "The WebAssembly build in Node. The total is the 95th percentile of making the plan, a wait of one block, and the time until the sound is within −40 dB of the new pose's. The worst block is with a pose every 8 ms.",
    columns: ["Scene", "Plan, ms", "Settling, ms", "Total, ms", "Worst block, µs", "Target"],
    rows,
  };
};
