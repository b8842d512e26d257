import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parseScene } from "../../../web/src/scene/parse.js";
import { SceneError } from "../../../web/src/scene/scene-error.js";
import { loadCore } from "../../support/core.js";

interface Options {
  mode: keyof typeof MODES;
  film?: number;
  centre?: string;
  phase_comp?: boolean;
}

interface Golden {
  grid: [number, number][];
  matrices: { options: Options; outputs: string[]; values: number[][] }[];
  directions: number[];
  encoders: Record<string, { feeds?: number[][] }>;
  levels: { encoder: string; options: Options; outputs: string[]; values: number[][] }[];
}

/** With one speaker for each output, in the outputs' order. */
const MODES = {
  passive4: { decoder: { id: "passive" }, rear: [180] },
  passive5: { decoder: { id: "passive", surround: "stereo" }, rear: [110, -110] },
  steered4: { decoder: { id: "steered-4" }, rear: [180] },
  five: { decoder: { id: "griesinger" }, rear: [110, -110] },
  seven: { decoder: { id: "griesinger" }, rear: [90, -90, 150, -150] },
};

const SOURCES: Record<string, object> = {
  panpot: { input: "stereo" },
  standard: { input: "3/1", via: [{ id: "encode-passive" }] },
  passive5: { input: "3/2", via: [{ id: "encode-passive" }] },
  active5: { input: "3/2", via: [{ id: "encode-active" }] },
};

const RATE = 48000;
const SPEAKERS = { sampleRate: RATE, output: "speakers" } as const;
const golden: Golden = JSON.parse(
  readFileSync(new URL("../../golden/steered.json", import.meta.url), "utf8"),
);
const core = await loadCore();

function sceneOf({ mode, phase_comp, ...values }: Options, encoder = "panpot") {
  return parseScene({
    version: 1,
    ...SOURCES[encoder],
    decoder: { ...MODES[mode].decoder, ...values, ...(phase_comp && { phaseComp: true }) },
    speakers: [30, -30, 0, ...MODES[mode].rear].map((azimuth) => ({ azimuth })),
  });
}

const radians = (degrees: number) => (degrees * Math.PI) / 180;

const tone = (frequency: number, phase = 0) =>
  Float32Array.from(
    { length: 0.7 * RATE },
    (_, i) => 0.1 * Math.sin((2 * Math.PI * frequency * i) / RATE + phase),
  );

const scaled = (samples: Float32Array, gain: number) => samples.map((sample) => gain * sample);

const settledSize = (samples: Float32Array) =>
  Math.hypot(...samples.subarray(0.5 * RATE, 0.7 * RATE));

function largestDifference(actual: number[], expected: number[]): number {
  expect(actual).toHaveLength(expected.length);
  return Math.max(...actual.map((value, index) => Math.abs(value - expected[index]!)));
}

const named = <Set extends { options: Options; encoder?: string }>(sets: Set[]) =>
  sets.map((set) => ({ ...set, name: `${set.encoder ?? ""} ${JSON.stringify(set.options)}` }));

describe("the shipped WebAssembly's matrix surround", () => {
  it.each(named(golden.levels))("plays the golden levels: $name", (set) => {
    const scene = sceneOf(set.options, set.encoder);
    const source = tone(1000);
    const feeds =
      golden.encoders[set.encoder]!.feeds ??
      golden.directions.map((t) => [Math.cos(radians(t)), Math.sin(radians(t))]);
    const levels = feeds.flatMap((gains) => {
      const input = gains.map((gain) => scaled(source, gain));
      return core.render(scene, SPEAKERS, input).map(settledSize);
    });
    const size = settledSize(source);
    const relative = levels.map((level) => level / size);
    expect(largestDifference(relative, set.values.flat())).toBeLessThan(2e-3);
  });

  it.each(named(golden.matrices.filter(({ values }) => values.length > 1)))(
    "steers to the golden matrices: $name",
    ({ options, outputs, values }) => {
      const { plan } = core.design(sceneOf(options), SPEAKERS);
      expect(plan.steeredOutputs).toEqual(outputs);
      const engine = core.createEngine(RATE);
      engine.submit(plan);
      const [sine, cosine] = [tone(3000), tone(3000, Math.PI / 2)];
      golden.grid.forEach(([lr, cs], point) => {
        // One tone reaches any point of the diamond, by the level and phase between Lt and Rt.
        const [x, y] = [Math.sin(radians(2 * lr)), Math.sin(radians(2 * cs))];
        const inPhase = Math.abs(lr) === 45 ? 0 : y / Math.sqrt(1 - x * x);
        const across = Math.sqrt(Math.max(0, 1 - inPhase ** 2));
        const rt = sine.map((sample, i) => inPhase * sample + across * cosine[i]!);
        const input = [scaled(sine, Math.sqrt(1 + x)), scaled(rt, Math.sqrt(1 - x))];
        engine.process(input, [], 0.3 * RATE);
        const [foundLr, foundCs, ...gains] = engine.readSteering();
        expect(largestDifference([foundLr!, foundCs!], [lr, cs])).toBeLessThan(0.01);
        expect(largestDifference(gains, values[point]!)).toBeLessThan(1e-4);
      });
      engine.dispose();
    },
  );

  it.each(named(golden.levels.filter(({ encoder }) => encoder === "panpot")))(
    "plots the golden levels against direction: $name",
    ({ options, outputs: names, values }) => {
      const { directions, outputs } = core.steeredLevels(sceneOf(options));
      expect(outputs.map(({ name }) => name)).toEqual(names);
      expect([directions[0], directions.at(-1)]).toEqual([-45, 135]);
      const levels = golden.directions.flatMap((t) =>
        outputs.map(({ levelsDb }) => 10 ** (levelsDb[directions.indexOf(t)]! / 20)),
      );
      expect(largestDifference(levels, values.flat())).toBeLessThan(1e-5);
    },
  );

  it("has no such plot for another kind of decoder", () => {
    const scene = { ...sceneOf({ mode: "five" }), decoder: { id: "direct" } };
    expect(() => core.steeredLevels(scene)).toThrow(SceneError);
  });
});
