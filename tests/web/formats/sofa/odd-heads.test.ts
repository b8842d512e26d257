import { readFileSync } from "node:fs";
import * as h5wasm from "h5wasm";
import { expect, test } from "vitest";
import type { MeasuredHrtf } from "../../../../web/src/engine/types.js";
import { readHdf5 } from "../../../../web/src/formats/sofa/hdf5.js";
import { heightWarnings, readSofa } from "../../../../web/src/formats/sofa/sofa.js";
import { parseScene } from "../../../../web/src/scene/parse.js";
import { loadCore } from "../../../support/core.js";
import { describeSamples, sampleFiles } from "../../../support/sample-files.js";
import { rmsDb } from "../../../support/samples.js";
import { syntheticSofa } from "./synthetic-sofa.js";

const core = await loadCore();
const RATE = 48000;
const TAPS = 128;

const sceneAt = (azimuth: number, elevation = 0) =>
  parseScene({
    version: 1,
    input: "mono",
    decoder: { id: "direct" },
    speakers: [{ name: "S", azimuth, elevation }],
  });

function load(measured: MeasuredHrtf): string {
  const { packed, warnings } = core.prepareHrtf(measured);
  core.loadHrtf("head", packed);
  return warnings.join("\n");
}

const earsAt = (azimuth: number, elevation = 0) =>
  core.render(
    sceneAt(azimuth, elevation),
    { sampleRate: RATE, output: "binaural", hrtfKey: "head" },
    [Float32Array.of(1)],
  );

const peakOf = (ear: Float32Array) => ear.map(Math.abs).indexOf(Math.max(...ear.map(Math.abs)));

function cuesAt(azimuth: number) {
  const [left, right] = earsAt(azimuth);
  return { leadFrames: peakOf(right!) - peakOf(left!), levelDb: rmsDb(left!) - rmsDb(right!) };
}

const ring = (from: number, to: number, step = 15) =>
  Array.from({ length: (to - from) / step + 1 }, (_, at) => from + step * at);

/** At the side the near ear leads by 34 frames, and is louder by 12 dB at 1.5 m or 30 dB at 0.2 m. */
async function head(
  azimuths: number[],
  { metres = [1.5], centreFrame = 40, tail = 0, lead = 17 } = {},
) {
  const places = metres.flatMap((distance) => azimuths.map((azimuth) => [azimuth, 0, distance]));
  const data = places.flatMap(([azimuth, , distance]) =>
    [1, -1].flatMap((side) => {
      const nearness = side * Math.sin((azimuth! * Math.PI) / 180);
      const onset = centreFrame - Math.round(lead * nearness);
      const gain = 10 ** (((distance! < 1 ? 15 : 6) * nearness) / 20);
      return Array.from(
        { length: TAPS },
        (_, at) => gain * tail ** ((at - onset + 2 * TAPS) % TAPS),
      );
    }),
  );
  const bytes = await syntheticSofa({
    "Data.IR": { shape: [places.length, 2, TAPS], data },
    SourcePosition: { shape: [places.length, 3], data: places.flat(), type: "spherical" },
  });
  return (await readSofa(bytes)).measured;
}

function expectTrueSides(): void {
  for (const side of [1, -1]) {
    const { leadFrames, levelDb } = cuesAt(90 * side);
    expect(Math.abs(side * leadFrames - 34)).toBeLessThanOrEqual(1);
    expect(Math.abs(side * levelDb - 12)).toBeLessThan(0.5);
  }
}

test("a far ear whose low band is out of phase keeps its delay", async () => {
  const bytes = readFileSync(new URL("itd-one-direction.sofa", import.meta.url));
  expect(load((await readSofa(bytes)).measured)).toBe("");
  expectTrueSides();
});

test.each([[[0.2, 1.5]], [[1.5, 0.2]], [[0.2, 0.4, 1.5, 0.8]]])(
  "of the distances %j, only the farthest plays",
  async (metres) => {
    expect(load(await head(ring(0, 345), { metres }))).toMatch(/only the 24 directions at 1.5 m/);
    expectTrueSides();
  },
);

test("a set from the near field alone has a warning", async () => {
  expect(load(await head(ring(0, 345), { metres: [0.2] }))).toMatch(/only 0.2 m away/);
});

test.each([0, 8, 40, 100, 120])(
  "responses about frame %d of 128 play alike, wrapped or not",
  async (centreFrame) => {
    for (const tail of [0, 0.85]) {
      expect(load(await head(ring(0, 345), { centreFrame, tail }))).toBe("");
      expectTrueSides();
      expect(Math.abs(cuesAt(30).leadFrames - 17)).toBeLessThanOrEqual(1);
    }
  },
);

test.each([
  [ring(-50, 50, 10), "only the front, from 50° left to 50° right"],
  [ring(0, 180, 5), "only the left, from straight behind to straight ahead"],
  [ring(-120, 120, 5), "not cover the directions from 120° left to 120° right"],
  [[...ring(-20, 20, 5), ...ring(160, 200, 5)], "only parts of the horizon"],
])("partial coverage is named: %#", async (azimuths, warning) => {
  expect(load(await head(azimuths))).toContain(warning);
});

test("a set whose far ear leads has a warning", async () => {
  expect(load(await head(ring(0, 345), { lead: -17 }))).toMatch(/time between its ears/);
});

test("a set of the horizon alone has a warning only for speakers off it", async () => {
  const measured = await head(ring(0, 345));
  expect(heightWarnings(measured, sceneAt(30, 10))).toEqual([]);
  expect(heightWarnings(measured, sceneAt(30, 45))[0]).toMatch(/only an elevation of 0°.*: S$/);
});

test.each([[null], [[1, 1, 150]], [[333, 1, 250]], [[700, 2, 400]]])(
  "a large variable in chunks of %j is read whole",
  async (chunks) => {
    const { FS } = await h5wasm.ready;
    const data = Float64Array.from({ length: 700 * 2 * 400 }, (_, at) => at);
    const file = new h5wasm.File("chunks.h5", "w");
    file.create_dataset({ name: "x", shape: [700, 2, 400], data, chunks });
    file.close();
    const floats = await readHdf5(FS.readFile("chunks.h5"), (read) => read.variable("x")!.floats());
    expect(floats).toHaveLength(data.length);
    expect(floats.findIndex((value, at) => value !== at)).toBe(-1);
  },
);

describeSamples("other people's heads, all round", () => {
  /** Where a response first comes within 14 dB of its peak. */
  function onsetOf(ear: Float32Array): number {
    const threshold = Math.max(...ear.map(Math.abs)) / 5;
    return ear.findIndex((sample) => Math.abs(sample) >= threshold);
  }

  test.each(sampleFiles(/sofa\/(?!other_|3dti_brir)[^/]+\.sofa$/))(
    "$name keeps the delays of its own responses",
    async ({ path }) => {
      const { measured } = await readSofa(readFileSync(path));
      const { directions, responses, delays, taps, sampleRate } = measured;
      expect(load(measured)).not.toMatch(/cover|distances|time between/);
      for (let index = 0; index < delays.length / 2; index++) {
        const [x, y, z] = directions.subarray(3 * index);
        const [azimuth, elevation] = [Math.atan2(y!, x!), Math.asin(z!)].map(
          (angle) => (angle * 180) / Math.PI,
        );
        const [rawLeft, rawRight] = [2 * index, 2 * index + 1].map(
          (ear) => onsetOf(responses.subarray(ear * taps, (ear + 1) * taps)) + delays[ear]!,
        );
        const [left, right] = earsAt(azimuth!, elevation).map(onsetOf);
        const errorMs = 1000 * ((right! - left!) / RATE - (rawRight! - rawLeft!) / sampleRate);
        // Neighbouring peaks of the low band's correlation are about 0.8 ms apart.
        expect(Math.abs(errorMs), `at ${azimuth}°, ${elevation}°`).toBeLessThan(0.3);
      }
    },
    120_000,
  );
});
