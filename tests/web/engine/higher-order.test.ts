import { describe, expect, test } from "vitest";
import { parseScene } from "../../../web/src/scene/parse.js";
import { loadCore } from "../../support/core.js";
import {
  ambix,
  dot,
  feedsOf,
  figuresOf,
  HORIZON,
  imageOf,
  UPPER_HALF,
} from "../../support/harmonics.js";
import { Random } from "../../support/random.js";
import { rmsDb } from "../../support/samples.js";

const core = await loadCore();
const SPEAKERS = { sampleRate: 48000, output: "speakers" } as const;

const mirrored = (...places) =>
  places.flatMap((place) => {
    const [azimuth, elevation = 0] = [place].flat();
    return (azimuth % 180 ? [1, -1] : [1]).map((side) => ({ azimuth: side * azimuth, elevation }));
  });
const SEVEN = mirrored(0, 30, 90, 135);
const ELEVEN = [...SEVEN, ...mirrored([45, 45], [135, 45])];

const sceneOf = (input, decoder, speakers, via = []) =>
  parseScene({ version: 1, input, via, decoder, speakers });
const matrixOf = (name, speakers, input = "ambix3", settings = {}) =>
  core.describe(sceneOf(input, { id: `ambisonic-${name}`, ...settings }, speakers)).bands.at(-1)
    .matrix;
const notesOf = (...scene) => core.check(sceneOf(...scene)).notes.map(({ message }) => message);
const firstSamples = (scene, input, options = {}) =>
  core
    .render(
      scene,
      { ...SPEAKERS, ...options },
      input.map((x) => Float32Array.of(x)),
    )
    .map(([x]) => x);
const closeTo = (values, digits = 5) => values.map((value) => expect.closeTo(value, digits));

describe("encoding", () => {
  const place = { azimuth: -112, elevation: 37 };
  const signalsOf = (input, count) => {
    const matrix = Array.from({ length: count }, (_, row) =>
      Array.from({ length: count }, (_each, column) => Number(row === column)),
    );
    const speakers = matrix.map((_, index) => ({ azimuth: index }));
    return firstSamples(sceneOf(input, { id: "custom", matrix }, speakers), [1], {
      placements: [place],
    });
  };

  test("gives AmbiX and N3D of the seventh order", () => {
    expect(signalsOf("ambix7", 64)).toEqual(closeTo(ambix(7, place)));
    const n3d = ambix(7, place).map((x, acn) => x * Math.sqrt(2 * Math.floor(Math.sqrt(acn)) + 1));
    expect(signalsOf("n3d7", 64)).toEqual(closeTo(n3d));
  });

  test("gives Furse and Malham's sixteen channels", () => {
    const { sin, cos, sqrt } = Math;
    const [a, e] = [place.azimuth, place.elevation].map((degrees) => (degrees * Math.PI) / 180);
    const round = (m, size) => [cos(m * a) * size, sin(m * a) * size];
    expect(signalsOf("fuma3", 16)).toEqual(
      closeTo([
        Math.SQRT1_2,
        ...round(1, cos(e)),
        sin(e),
        1.5 * sin(e) ** 2 - 0.5,
        ...round(1, sin(2 * e)),
        ...round(2, cos(e) ** 2),
        (sin(e) * (5 * sin(e) ** 2 - 3)) / 2,
        ...round(1, sqrt(135 / 256) * cos(e) * (5 * sin(e) ** 2 - 1)),
        ...round(2, sqrt(27 / 4) * sin(e) * cos(e) ** 2),
        ...round(3, cos(e) ** 3),
      ]),
    );
  });
});

describe("ambisonic-optimised at order 3", () => {
  test("reaches its figures on eleven speakers", () => {
    const { rE, error, range } = figuresOf(matrixOf("optimised", ELEVEN), ELEVEN);
    expect(rE).toBeGreaterThan(0.83);
    expect(error).toBeLessThan(3);
    expect(range).toBeLessThan(0.5);
  });

  test("beats IDHOA's published figures on a level 7.0", () => {
    const { rE, error, range } = figuresOf(matrixOf("optimised", SEVEN), SEVEN, HORIZON);
    expect(rE).toBeGreaterThan(0.878);
    expect(error).toBeLessThan(4.7);
    expect(range).toBeLessThan(0.3);
  });

  test.each([1, 2, 3, 4, 5, 6])("beats AllRAD on uneven dome %i", (seed) => {
    const random = new Random(seed);
    const off = (degrees) => (2 * random.next() - 1) * degrees;
    const ring = (count, elevation, up) =>
      Array.from({ length: count }, (_, i) => ({
        azimuth: (360 * i) / count + elevation + off(20),
        elevation: elevation + off(up),
      }));
    const speakers = [...ring(7 + (seed % 2), 0, 0), ...ring(5 - (seed % 2), 42, 14)];
    const [own, rival] = ["optimised", "allrad"].map((id) =>
      figuresOf(matrixOf(id, speakers), speakers),
    );
    expect(own.rE).toBeGreaterThan(rival.rE + 0.01);
    expect(own.error).toBeLessThan(rival.error - 1);
    expect(own.range).toBeLessThan(0.8);
  });
});

describe.each(["allrad", "optimised"])("ambisonic-%s", (name) => {
  test.each(["ambix2", "ambix3", "ambix6"])("is as symmetric as its layout, from %s", (input) => {
    const matrix = matrixOf(name, ELEVEN, input);
    const twinOf = ({ azimuth, elevation }) =>
      ELEVEN.findIndex((each) => each.azimuth + azimuth === 0 && each.elevation === elevation);
    for (const { azimuth, elevation } of UPPER_HALF.filter((_, i) => i % 80 === 0)) {
      const [left, right] = [1, -1].map((side) =>
        feedsOf(matrix, { azimuth: side * azimuth, elevation }),
      );
      expect(left).toEqual(
        closeTo(
          ELEVEN.map((each) => right[twinOf(each)]),
          4,
        ),
      );
    }
  });

  test("keeps the level and the azimuth of sounds from below", () => {
    const matrix = matrixOf(name, ELEVEN);
    expect(imageOf(matrix, ELEVEN, { azimuth: 0, elevation: -90 }).level).toBeGreaterThan(-8);
    for (let azimuth = -165; azimuth < 180; azimuth += 30) {
      const image = imageOf(matrix, ELEVEN, { azimuth, elevation: -40 });
      expect(Math.abs(image.level)).toBeLessThan(5);
      expect(Math.abs(image.azimuth - azimuth)).toBeLessThan(12);
    }
  });

  test("says what too few speakers can use, and stays level", () => {
    const five = mirrored(0, 30, 110);
    expect(notesOf("ambix7", { id: `ambisonic-${name}` }, five)).toEqual([
      expect.stringMatching(/5 speakers can use about order 2/),
    ]);
    expect(figuresOf(matrixOf(name, five, "ambix7"), five, HORIZON).range).toBeLessThan(4);
  });

  test("turns a scene exactly", () => {
    const turned = matrixOf(name, ELEVEN, "ambix3", { yaw: 25, pitch: 30 });
    expect(feedsOf(turned, { azimuth: 0 })).toEqual(
      closeTo(feedsOf(matrixOf(name, ELEVEN), { azimuth: 25, elevation: 30 })),
    );
  });

  test.each([
    [[0, 0, 0]],
    [[0, 180, 180]],
    [
      [
        [0, 90],
        [0, -90],
        [10, 90],
      ],
    ],
    [
      [
        [90, 45],
        [90, -45],
        [-90, 45],
        [-90, -45],
      ],
    ],
  ])("gives finite gains on the degenerate %j, and says what is missing", (places) => {
    const speakers = places.map((each) => ({ azimuth: each[0] ?? each, elevation: each[1] ?? 0 }));
    expect(
      matrixOf(name, speakers)
        .flat()
        .every((gain) => Math.abs(gain) < 10),
    ).toBe(true);
    expect(notesOf("ambix3", { id: `ambisonic-${name}` }, speakers)).not.toEqual([]);
  });
});

test("sampling on a regular ring has the textbook rE", () => {
  const ring = mirrored(0, 45, 90, 135, 180);
  const { rE, range } = figuresOf(matrixOf("sampling", ring), ring, HORIZON);
  expect([rE, range]).toEqual(closeTo([Math.cos(Math.PI / 8), 0]));
});

test("the map of the sphere agrees with the matrix", () => {
  const matrix = matrixOf("allrad", ELEVEN);
  const map = core.sphereMap(sceneOf("ambix3", { id: "ambisonic-allrad" }, ELEVEN), 1000);
  for (const row of map.rows.filter((_, index) => index % 97 === 0)) {
    const { rE, error, level } = imageOf(matrix, ELEVEN, row);
    expect([row.rE, row.error, row.level]).toEqual(closeTo([rE, error, level], 3));
  }
  const { rE, error } = figuresOf(matrix, ELEVEN);
  expect([map.meanRE, map.meanError / 10]).toEqual(closeTo([rE, error / 10], 2));
});

test("converting down says what is lost", () => {
  const via = [{ id: "hierarchy", to: "ambix" }];
  expect(notesOf("ambix3", { id: "ambisonic-pairs" }, "hexagon", via)).toEqual([
    expect.stringMatching(/only order 1, which is 4 of the 16/),
  ]);
});

test("a hall is equally loud for sounds from every side, at order 5", () => {
  const speakers = UPPER_HALF.filter((_, i) => i % 20 === 0).map(({ azimuth, elevation }) => ({
    azimuth: azimuth % 360,
    elevation,
  }));
  const scene = { ...sceneOf("ambix5", { id: "ambisonic-optimised" }, speakers), room: "hall" };
  const tails = [0, 70, 160, -100].map((azimuth) => {
    const input = ambix(5, { azimuth, elevation: 20 }).map((x) => Float32Array.of(x));
    const [ear] = core.render(parseScene(scene), { ...SPEAKERS, output: "binaural" }, input);
    return rmsDb(ear.subarray(14_400, 48_000));
  });
  expect(Math.max(...tails) - Math.min(...tails)).toBeLessThan(1);
});

describe("feeds with height", () => {
  const direct = (input, speakers) =>
    core.describe(sceneOf(input, { id: "direct" }, speakers)).bands[0].matrix;

  test.each([
    ["7.1.4", "7.1.4"],
    ["7.1.4", "4+7+0"],
    ["5.1.4", "4+5+0"],
  ])("%s plays on its own speakers of %s", (input, layout) => {
    const channels = Array.from({ length: input === "7.1.4" ? 12 : 10 }, (_, i) => (i + 1) / 16);
    expect(firstSamples(sceneOf(input, { id: "direct" }, layout), channels)).toEqual(
      closeTo(channels),
    );
  });

  test.each(["stereo", "5.1", "5.1.2", "dome", "cuboid", "9+10+3"])(
    "keep their power and side on %s",
    (layout) => {
      const { speakers } = sceneOf("7.1.4", { id: "direct" }, layout);
      const matrix = direct("7.1.4", layout);
      const leftward = speakers.map(({ azimuth }) => Math.sin((azimuth * Math.PI) / 180));
      [1, -1, 0, 1, -1, 1, -1, 1, -1, 1, -1].forEach((side, channel) => {
        const energies = matrix.map((row) => row[channel] ** 2);
        expect(energies.reduce((a, b) => a + b)).toBeCloseTo(1, 6);
        expect(Math.sign(Math.round(100 * dot(energies, leftward))) + 0).toBe(side);
      });
    },
  );
});
