import { describe, expect, test } from "vitest";
import { parseScene } from "../../../web/src/scene/parse.js";
import { loadCore } from "../../support/core.js";
import {
  byFormula,
  type Condition,
  conditions,
  meanError,
  sceneOf,
} from "../../support/listeners.js";
import { Random } from "../../support/random.js";

const core = await loadCore();
const SUDDEN = { model: "sudden" } as const;
const MIDDLE = [{ placement: { azimuth: 0 } }];
const heardIn = (condition: Pick<Condition, "seat" | "speakers">) =>
  core.hear(sceneOf(condition), MIDDLE, SUDDEN)[0]!.heard;
const stereo = (changes: object = {}) =>
  parseScene({
    version: 1,
    input: "stereo",
    decoder: { id: "direct" },
    speakers: [{ azimuth: 45 }, { azimuth: -45 }],
    ...changes,
  });
const imageIn = (changes: object, model: "sudden" | "steady" | "gerzon" = "sudden") =>
  core.hear(stereo(changes), MIDDLE, { model })[0]!;

describe("against listeners", () => {
  // The first three limits are the errors of Wierstorf's own binaural model.
  test.skipIf(conditions.length === 0).each([
    ["Line of 3", 1.6],
    ["Ring of 14", 2.8],
    ["Order 7 on 14", 5.4],
  ])("%s is within %d° (needs the files of SWEETSPOT_LISTENER_DATA)", (set, limit) => {
    expect(meanError(set, heardIn)).toBeLessThan(limit);
  });

  test("level and time panning follow Lee and Rumsey's curves", () => {
    const errorOf = (rightSpeakers: { gain: number; delayMs: number }[]) =>
      rightSpeakers.reduce((sum, right, at) => {
        const speakers = [
          { x: Math.sqrt(3), y: 1, gain: 1, delayMs: 0 },
          { x: Math.sqrt(3), y: -1, ...right },
        ];
        return sum + Math.abs(heardIn({ seat: { x: 0, y: 0 }, speakers }) - 10 * (at + 1)) / 3;
      }, 0);
    expect(
      errorOf([4.25, 8.5, 17].map((db) => ({ gain: 10 ** (-db / 20), delayMs: 0 }))),
    ).toBeLessThan(3.1);
    expect(errorOf([0.25, 0.5, 1].map((delayMs) => ({ gain: 1, delayMs })))).toBeLessThan(4.5);
  });
});

test("the core gives the manual's formula, on random arrays", () => {
  const random = new Random(15);
  for (let count = 2; count < 40; count++) {
    const speakers = Array.from({ length: count }, () => ({
      x: random.between(1, 3),
      y: random.between(-3, 3),
      gain: random.between(-1, 1),
      delayMs: random.between(0, 3),
    }));
    const condition = { seat: { x: random.between(-1, 0.5), y: random.between(-1, 1) }, speakers };
    expect(heardIn(condition)).toBeCloseTo(byFormula(condition), 2);
  }
});

test("a steady sound lies between a sudden one and the energy vector", () => {
  const [sudden, steady, gerzon] = (["sudden", "steady", "gerzon"] as const).map(
    (model) => imageIn({ listener: { y: 0.25 } }, model).shift,
  );
  expect(gerzon).toBeCloseTo(11.8, 1);
  expect(steady).toBeGreaterThan(gerzon! + 5);
  expect(sudden).toBeGreaterThan(steady! + 5);
});

test("delays count whether they come from distance, compensation, the speaker or the decoder", () => {
  const uneven = [{ azimuth: 45, distance: 1.8 }, { azimuth: -45 }];
  const byHand = [{ ...uneven[0], delayMs: 0.2 / 0.343 }, uneven[1]];
  expect(imageIn({ speakers: uneven, compensate: "delay+gain" }).heard).toBeCloseTo(0, 3);
  expect(imageIn({ speakers: uneven, compensate: "none" }).heard).toBeGreaterThan(25);
  expect(imageIn({ speakers: byHand, compensate: "none" }).heard).toBeCloseTo(
    imageIn({ speakers: uneven }).heard,
    3,
  );

  // A passive decoder leaks a hard-left sound to the surrounds, and its delay is there to hide that.
  const [prompt, late] = [0, 20].map(
    (sideMs) =>
      core.hear(
        stereo({ speakers: "5.0", decoder: { id: "passive", sideMs } }),
        [{ placement: { azimuth: 45 } }],
        SUDDEN,
      )[0]!.heard,
  );
  expect(late).toBeLessThan(prompt! - 3);
});

describe("the map", () => {
  /** Across the middle of the room, in steps of 0.1 mm. */
  function stripByBruteForce() {
    let metres = 0;
    while (imageIn({ listener: { y: metres } }).shift < 4) metres += 0.0001;
    return 2 * metres;
  }

  test("finds a strip 3 cm wide that lies between the middles of its cells", () => {
    const wanted = stripByBruteForce();
    expect(wanted).toBeLessThan(0.035);
    // The page's two grids: during a drag, and at rest.
    for (const [size, tolerance] of [
      [40, 0.005],
      [160, 0.002],
    ] as const) {
      const { leftward } = core.heardMap(stereo(), MIDDLE, SUDDEN, size);
      const [left, right] = leftward.subarray((size * size) / 2 + size / 2 - 1);
      const found = (8 / (left! - right!)) * (4 / size);
      expect(Math.abs(found - wanted)).toBeLessThan(tolerance);
    }
  });

  test("gives the same areas on a coarse grid as on a fine one, for a strip that curves", () => {
    const scene = stereo({
      speakers: [
        { azimuth: 40, distance: 1.7 },
        { azimuth: -25, distance: 2.3 },
      ],
    });
    const [coarse, fine] = [40, 400].map((size) => core.heardMap(scene, MIDDLE, SUDDEN, size));
    for (const { shift, area } of coarse!.contours) {
      const cells = fine!.shift.filter(
        (value, cell) =>
          value < shift && Math.hypot((cell % 400) - 199.5, Math.floor(cell / 400) - 199.5) < 200,
      ).length;
      expect(area / (cells * 0.01 ** 2)).toBeCloseTo(1, 0.6);
    }
  });

  test("has no seam where arrivals change order", () => {
    const three = { speakers: "three", decoder: { id: "gerzon-improve" } };
    // Halving the step halves a smooth curve's largest change, and leaves a jump as it is.
    const [coarse, fine] = [500, 1000].map((count) => {
      const heard = Array.from(
        { length: count + 1 },
        (_, step) => imageIn({ ...three, listener: { x: 0.3, y: step / count - 0.5 } }).heard,
      );
      return Math.max(...heard.slice(1).map((value, at) => Math.abs(value - heard[at]!)));
    });
    expect(fine! / coarse!).toBeCloseTo(0.5, 1);
  });
});

describe("width", () => {
  test("of two speakers is the angle between them", () => {
    expect(core.steadiness(stereo(), SUDDEN).width).toBeCloseTo(90, 3);
    expect(core.steadiness(stereo({ input: "5.1", speakers: "5.1" }), SUDDEN).width).toBeCloseTo(
      60,
      3,
    );
  });

  test("of Gerzon's three is what his energy vector gives, and the pair matches it", () => {
    const three = stereo({ speakers: "three", decoder: { id: "gerzon-improve" } });
    // "Optimum Reproduction Matrices", §6: a hard-left sound comes in to 27°.
    expect(core.steadiness(three, { model: "gerzon", frequency: 200 }).width / 2).toBeCloseTo(
      27,
      0,
    );
    const pair = stereo({ speakers: core.pairOfSameWidth(three, SUDDEN) });
    expect(core.steadiness(pair, SUDDEN).width).toBeCloseTo(
      core.steadiness(three, SUDDEN).width,
      0.5,
    );
  });

  test("that no pair can match is refused, with the reason", () => {
    const mono = stereo({ speakers: "three", decoder: { id: "sum-difference" } });
    expect(() => core.pairOfSameWidth(mono, SUDDEN)).toThrow("no stage");
    expect(() => core.pairOfSameWidth(stereo({ input: "5.1", speakers: "5.1" }), SUDDEN)).toThrow(
      "only for stereo",
    );
  });
});
