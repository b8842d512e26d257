// Timed in Node, because a worklet has no clock fine enough for one block.
import type { Core } from "../../web/src/engine/core.js";
import type { Design } from "../../web/src/engine/types.js";
import { parseScene } from "../../web/src/scene/parse.js";
import type { Output } from "../../web/src/scene/types.js";
import { loadCore } from "../support/core.js";
import { checkSounds, noise } from "./noise.js";
import { percentile, type Section, verdict } from "./report.js";
import * as scenes from "./scenes.js";

const { BLOCK_FRAMES, BLOCK_MICROSECONDS, SAMPLE_RATE } = scenes;
const { bassManaged, griesinger, improve, inRoom, optimisedRing, switching } = scenes;

/** 8 ms. */
const BLOCKS_PER_PLAN = 3;
/** A prime, so that the fades do not fall in step with the loop of plans. */
const PLANS = 23;
export const BUDGET_MICROSECONDS = BLOCK_MICROSECONDS / 4;

const THIRTY_TWO = bassManaged(optimisedRing(32));

const CASES: [label: string, scene: scenes.MovingScene, output: Output][] = [
  ["`gerzon-improve` on 3", improve(3), "binaural"],
  ["`gerzon-improve` on 9, in `hall`", inRoom("hall", improve(9)), "binaural"],
  ["`ambisonic-optimised` on 7, in `hall`", inRoom("hall", optimisedRing(7)), "binaural"],
  [
    "The same on 8 small and a subwoofer",
    inRoom("hall", bassManaged(optimisedRing(8))),
    "binaural",
  ],
  ["`griesinger` on 7, in `hall`", inRoom("hall", griesinger), "binaural"],
  ["The same, small, and a subwoofer", inRoom("hall", bassManaged(griesinger)), "binaural"],
  [
    "Switching decoders and rooms",
    switching(inRoom("hall", griesinger), inRoom("studio", improve(3)), inRoom("hall", THIRTY_TWO)),
    "binaural",
  ],
  ["`griesinger` on 7 small and a subwoofer", bassManaged(griesinger), "speakers"],
  ["Order 3 on 12", scenes.higherOrder(3, 12), "binaural"],
  ["Order 3 on 24, in `hall`", inRoom("hall", scenes.higherOrder(3, 24)), "binaural"],
  ["Order 7 on 64", scenes.higherOrder(7, 64), "binaural"],
  ["Order 7 on 64", scenes.higherOrder(7, 64), "speakers"],
  ["`multiband` on 7", scenes.multiband, "speakers"],
  ["`multiband` on 7.1.4, all small", bassManaged(scenes.multibandWithHeight), "speakers"],
  ["The same, in `hall`", inRoom("hall", bassManaged(scenes.multibandWithHeight)), "binaural"],
  ["`ambisonic-optimised` on 32", optimisedRing(32), "speakers"],
  ["The same, small, and a subwoofer", THIRTY_TWO, "speakers"],
  ["Switching between that and `griesinger`", switching(THIRTY_TWO, griesinger), "speakers"],
];

/** Each block's microseconds, with the preparing and freeing of any plan, as in the worklet. */
function timeBlocks(core: Core, designs: Design[], blocks: number): Float64Array {
  const most = (count: (design: Design) => number) => Math.max(...designs.map(count));
  const inputs = Array.from({ length: 64 }, (_, block) =>
    Array.from({ length: most((design) => design.inputChannels) }, (_each, channel) =>
      noise(BLOCK_FRAMES, 8 * block + channel),
    ),
  );
  const output = Array.from(
    { length: most((design) => design.outputChannels) },
    () => new Float32Array(BLOCK_FRAMES),
  );
  const times = new Float64Array(blocks);
  const engine = core.createEngine(SAMPLE_RATE);
  engine.setMetering(true);
  engine.submit(designs[0]!.plan);
  for (let block = 0; block < blocks; block++) {
    const start = performance.now();
    if (designs.length > 1 && block % BLOCKS_PER_PLAN === 0) {
      engine.submit(designs[(block / BLOCKS_PER_PLAN) % designs.length]!.plan);
    }
    engine.process(inputs[block % inputs.length]!, output, BLOCK_FRAMES);
    times[block] = 1000 * (performance.now() - start);
  }
  engine.dispose();
  checkSounds("The drag", output.slice(0, 2));
  return times;
}

/** A block does the same work in every run, so its least time leaves out only interruptions. */
export function leastTimes(
  core: Core,
  designs: Design[],
  blocks: number,
  rounds: number,
): Float64Array {
  const runs = Array.from({ length: rounds }, () => timeBlocks(core, designs, blocks));
  return runs.reduce((least, run) => least.map((time, block) => Math.min(time, run[block]!)));
}

const mean = (times: Float64Array) => times.reduce((sum, time) => sum + time) / times.length;

export const drag: Section = async ({ quick }) => {
  const core = await loadCore();
  const [seconds, rounds, planCount] = quick ? [0.5, 1, 3] : [4, 5, PLANS];
  const blocks = Math.round((seconds * SAMPLE_RATE) / BLOCK_FRAMES);
  const rows = CASES.map(([label, sceneAt, output]) => {
    const designs = Array.from({ length: planCount }, (_, step) =>
      core.design(parseScene(sceneAt(step)), { sampleRate: SAMPLE_RATE, output }),
    );
    const moving = leastTimes(core, designs, blocks, rounds);
    const still = leastTimes(core, designs.slice(0, 1), blocks, rounds);
    const worst = Math.max(...moving);
    return [
      label,
      output,
      ...[mean(still), mean(moving)].map((time) => time.toFixed(1)),
      ...[percentile(moving, 0.99), worst].map((time) => time.toFixed(0)),
      verdict(`${BUDGET_MICROSECONDS.toFixed(0)} µs`, worst < BUDGET_MICROSECONDS),
    ];
  });
  return {
    title: "Cost during a drag or a switch",
    method: `The WebAssembly build in Node, with meters on, in µs for a block of ${BLOCK_FRAMES} frames (${BLOCK_MICROSECONDS.toFixed(0)} µs of sound). A new plan arrives every 8 ms, and preparing and freeing it count. Each block's time is its least in ${rounds} identical runs of ${seconds} s.`,
    columns: [
      "Scene",
      "Output",
      "Still, mean",
      "Changing, mean",
      "99th percentile",
      "Worst",
      "Target",
    ],
    rows,
  };
};
