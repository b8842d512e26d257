// The public SweetspotNode beside the browser's own nodes, in offline renders.
import { withBenchPage } from "./browser.js";
import type { Graph } from "./page/graphs.js";
import { type Section, verdict } from "./report.js";
import * as scenes from "./scenes.js";

const { BLOCK_MICROSECONDS, SAMPLE_RATE } = scenes;

const SHORT_CONVOLVER: Graph = { kind: "convolver", taps: 256 };

const CONTESTS = [
  ...[3, 9].map((count) => ({
    label: `\`gerzon-improve\` on ${count}`,
    scene: scenes.improve(count)(),
    peerLabel: "A true-stereo ConvolverNode of 256 taps",
    peer: SHORT_CONVOLVER,
    target: 2,
  })),
  {
    label: "`gerzon-improve` on 3, in `living-room`",
    scene: scenes.inRoom("living-room", scenes.improve(3))(),
    peerLabel: "A true-stereo ConvolverNode of 0.3 s",
    peer: { kind: "convolver", taps: 0.3 * SAMPLE_RATE },
    target: 4,
  },
  {
    label: "`ambisonic-optimised` on 7",
    scene: scenes.optimisedRing(7)(),
    peerLabel: "Omnitone, first order",
    peer: { kind: "omnitone", order: 1 },
    target: 2.8,
  },
  ...[12, 24].map((count) => ({
    label: `\`ambisonic-optimised\`, order 3 on ${count}`,
    scene: scenes.higherOrder(3, count)(),
    peerLabel: "Omnitone, third order",
    peer: { kind: "omnitone", order: 3 },
    target: 1.5,
  })),
  {
    label: "`griesinger` on 7",
    scene: scenes.griesinger(),
    peerLabel: "Seven HRTF PannerNodes behind fixed gains",
    peer: { kind: "panners", azimuths: scenes.griesinger().speakers.map(({ azimuth }) => azimuth) },
    target: 2.5,
  },
] as const;

/** For each graph, the microseconds that a block takes. */
function race(graphs: Graph[], quick: boolean) {
  const [seconds, rounds] = quick ? [1, 1] : [30, 7];
  return withBenchPage(async (call, browserName) => ({
    costs: (await call("race", graphs, seconds, rounds)).map((load) => load * BLOCK_MICROSECONDS),
    method: `${browserName}, binaural: ${seconds} s of noise at 48 kHz in an OfflineAudioContext, timing startRendering() alone. Interleaved, best of ${rounds}, in µs for 128 frames. A gap under 15% is a tie.`,
  }));
}

export const peers: Section = async ({ quick }) => {
  const graphs = CONTESTS.flatMap(({ scene, peer }): Graph[] => [{ kind: "ours", scene }, peer]);
  const { costs, method } = await race([...graphs, { kind: "empty worklet" }], quick);
  return {
    title: "Beside the browser's own nodes",
    method: `${method} An empty worklet takes ${costs.at(-1)!.toFixed(1)}.`,
    columns: ["Ours", "µs", "Peer", "µs", "Faster by", "Target"],
    rows: CONTESTS.map(({ label, peerLabel, target }, index) => {
      const [ours, theirs] = [costs[2 * index]!, costs[2 * index + 1]!];
      const ratio = theirs / ours;
      const met = verdict(`${target}×`, ratio >= target);
      return [label, ours.toFixed(1), peerLabel, theirs.toFixed(1), `${ratio.toFixed(2)}×`, met];
    }),
  };
};

export const speakers: Section = async ({ quick }) => {
  const counts = [2, 4, 8, 16, 32, 64];
  const graphs = counts.map((count): Graph => ({
    kind: "ours",
    scene: scenes.twoBandMatrix(count),
  }));
  const { costs, method } = await race(graphs, quick);
  return {
    title: "Cost by number of speakers",
    method: `A two-band \`custom\` decoder from stereo. ${method}`,
    columns: ["Speakers", "µs", "Relative to 2"],
    rows: costs.map((cost, at) => [
      `${counts[at]}`,
      cost.toFixed(1),
      (cost / costs[0]!).toFixed(2),
    ]),
  };
};

export const burst: Section = async ({ quick }) => {
  const [calls, rounds] = quick ? [10, 1] : [1000, 3];
  const cases = [
    ["`ambisonic-optimised` on 64", scenes.optimisedSphere(64)],
    [
      "The same, small, in `hall`",
      scenes.inRoom("hall", scenes.bassManaged(scenes.optimisedRing(63))),
    ],
  ] as const;
  return withBenchPage(async (call, browserName) => {
    const rows: string[][] = [];
    for (const [label, sceneAt] of cases) {
      const all = JSON.stringify(Array.from({ length: calls }, (_, step) => sceneAt(step)));
      const ms = await call("burstMilliseconds", all, rounds);
      rows.push([label, ms.toFixed(0), verdict("1000 ms", ms < 1000)]);
    }
    return {
      title: "A burst of scenes",
      method: `${browserName}: ${calls} calls of setScene at once, each with another layout, until all have settled. Best of ${rounds}.`,
      columns: ["Scene", "ms", "Target"],
      rows,
    };
  });
};
