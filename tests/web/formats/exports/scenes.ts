// Scenes that between them use all that an export can hold, and what they should sound like.
import type { Channels } from "../../../../web/src/engine/types.js";
import { exportScene, TARGETS } from "../../../../web/src/formats/exports/export-scene.js";
import { formatOf } from "../../../../web/src/scene/catalogue.js";
import { layoutOf } from "../../../../web/src/scene/layouts.js";
import { parseScene } from "../../../../web/src/scene/parse.js";
import type { FullScene, Scene, Speaker } from "../../../../web/src/scene/types.js";
import { loadCore } from "../../../support/core.js";

export const core = await loadCore();

export const layout = (id: string, ...changes: Partial<Speaker>[]): Speaker[] =>
  layoutOf(id)
    .speakers()
    .map((speaker, index) => ({ ...speaker, ...changes[index] }));

export const ring = (count: number): Speaker[] =>
  Array.from({ length: count }, (_, index) => ({ azimuth: (360 * (index + 0.5)) / count }));

export const sceneWith = (changes: Partial<Scene>): FullScene =>
  parseScene({
    version: 1,
    input: "stereo",
    decoder: { id: "gerzon-improve" },
    speakers: layout("three"),
    ...changes,
  });

const small = { small: true };
const unevenRing = ring(6).map((speaker, index) => ({ ...speaker, distance: 1.5 + 0.13 * index }));

export const SCENES = {
  "two-band": {},
  "bass-steered": { decoder: { id: "gerzon-improve", bass: "outer" } },
  "three-band": { decoder: { id: "gerzon-multiway" }, speakers: layout("five") },
  "delayed, trimmed and inverted": {
    compensate: "delay+gain",
    speakers: layout("three", { distance: 2.004, trim: -2 }, { polarity: -1 }, { distance: 1.37 }),
  },
  "with delays of their own": {
    speakers: layout("three", { delayMs: 100 }, { delayMs: 0.31, distance: 1.8 }),
  },
  "bass-managed 5.1": {
    input: "5.1",
    decoder: { id: "direct" },
    speakers: layout("5.1", {}, {}, small, { distance: 3 }, small, small),
  },
  "routed, with gaps": {
    decoder: { id: "direct" },
    speakers: layout("three", { channel: 7 }, { channel: 2 }, { channel: 4 }),
  },
  "copied to more channels": {
    // prettier-ignore
    decoder: { id: "custom", matrix: [[1, 0], [0, 1], [1, 0], [0, 1]] },
    speakers: [45, -45, 135, -135].map((azimuth) => ({ azimuth })),
  },
  "mixed down": { input: "7.1", decoder: { id: "hierarchy" }, speakers: layout("stereo") },
  "near-field Ambisonic": {
    input: "ambix",
    decoder: { id: "ambisonic-sampling" },
    speakers: unevenRing,
  },
  "FuMa on eleven speakers": {
    input: "fuma",
    decoder: { id: "ambisonic-sampling", yaw: 20 },
    speakers: ring(11),
  },
  UHJ: { input: "uhj", decoder: { id: "ambisonic-pairs" }, speakers: ring(4) },
  "through UHJ": {
    input: "ambix",
    via: [{ id: "uhj" }],
    decoder: { id: "ambisonic-sampling" },
    speakers: unevenRing,
  },
  "passive, bass-managed after its delay": {
    decoder: { id: "passive" },
    speakers: layout("5.1", {}, {}, { distance: 1.8 }, {}, small, small),
  },
} satisfies Record<string, Partial<Scene>>;

export function exported(
  scene: FullScene,
  id: string,
  headroomDb = 0,
  sampleRate = 48000,
  version?: string,
) {
  const target = TARGETS.find((each) => each.id === id)!;
  return exportScene(core, scene, target, { sampleRate, headroomDb, version });
}

/** Different white noise on each of the scene's inputs. */
export function noiseFor({ input }: FullScene, frames = 6000): Channels {
  let state = 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5;
  return formatOf(input).channels.map(() => Float32Array.from({ length: frames }, next));
}

export const feedsOf = (scene: FullScene, input: Channels, sampleRate = 48000): Channels =>
  core
    .render(scene, { sampleRate, output: "speakers" }, input)
    .map((feed) => feed.slice(0, input[0]!.length));

/** The worst channel's error against the loudest channel, in dB. Missing samples count as zeros. */
export function errorDb(actual: ArrayLike<number>[], expected: Channels, gainDb = 0): number {
  if (actual.length !== expected.length) return Infinity;
  const gain = 10 ** (gainDb / 20);
  const power = (values: Float32Array) => values.reduce((sum, value) => sum + value ** 2, 0);
  const errors = expected.map((feed, channel) =>
    power(feed.map((sample, frame) => (actual[channel]![frame] ?? 0) / gain - sample)),
  );
  return 10 * Math.log10(Math.max(...errors) / Math.max(...expected.map(power)));
}
