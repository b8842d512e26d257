import { writeFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import type { Core } from "../../../../web/src/engine/core.js";
import { parseScene } from "../../../../web/src/scene/parse.js";
import type { FullScene, Scene } from "../../../../web/src/scene/types.js";
import golden from "../../../golden/gerzon.json" with { type: "json" };
import { expectRefusal, sweetspot } from "../../../support/command.js";
import { loadCore } from "../../../support/core.js";
import { scratchFolder } from "../../../support/scratch.js";

const COLUMNS = ["pan", "rV", "thetaV", "rE", "thetaE", "phasiness", "level"] as const;
type Row = Record<(typeof COLUMNS)[number], number>;

const RATE = 48_000;
const RADIANS = Math.PI / 180;
const at = (...azimuths: number[]) => azimuths.map((azimuth) => ({ azimuth }));
const sceneWith = (parts: Partial<Scene>): Scene => ({
  version: 1,
  input: "stereo",
  decoder: { id: "direct" },
  speakers: at(45, -45, 0),
  ...parts,
});

const run = (scene: Scene, ...args: string[]) =>
  sweetspot(["analyse", "-", ...args], { input: JSON.stringify(scene) });

function analyse(scene: Scene, ...args: string[]): Map<number, Row> {
  const { stdout, stderr, status } = run(scene, ...args);
  expect(status, stderr).toBe(0);
  const [head, ...lines] = stdout.trimEnd().split("\n");
  expect(head).toBe("pan,rV,thetaV,rE,thetaE,phasiness,level");
  const rows = lines.map((line) => {
    const cells = line.split(",").map((cell, index) => [COLUMNS[index], cell ? Number(cell) : NaN]);
    return Object.fromEntries(cells) as Row;
  });
  return new Map(rows.map((row) => [row.pan, row]));
}

describe("against the theory, applied to rendered audio", () => {
  let core: Core;
  beforeAll(async () => {
    core = await loadCore();
  });

  const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

  /** Plays a tone for a second, and measures each feed's amplitude and phase over its last tenth. */
  function renderedFeeds(scene: FullScene, gains: number[], hertz: number) {
    const phaseAt = (frame: number) => (2 * Math.PI * hertz * frame) / RATE;
    const input = gains.map((gain) =>
      Float32Array.from({ length: RATE }, (_, frame) => gain * Math.cos(phaseAt(frame))),
    );
    const frames = Array.from({ length: RATE / 10 }, (_, index) => RATE - 1 - index);
    return core.render(scene, { sampleRate: RATE, output: "speakers" }, input).map((feed) => {
      const part = (wave: (phase: number) => number) =>
        (2 / frames.length) * sum(frames.map((frame) => feed[frame]! * wave(phaseAt(frame))));
      const [re, im] = [part(Math.cos), -part(Math.sin)];
      return { size: Math.hypot(re, im), phase: Math.atan2(im, re) };
    });
  }

  /** Section 5 of Gerzon's "Optimum Reproduction Matrices for Multispeaker Stereo". */
  function theory(scene: FullScene, gains: number[], hertz: number): Omit<Row, "pan"> {
    const arrivals = renderedFeeds(scene, gains, hertz).map(({ size, phase }, index) => {
      const { azimuth, elevation, distance } = scene.speakers[index]!;
      const flat = distance * Math.cos(elevation * RADIANS);
      const offset = [
        flat * Math.cos(azimuth * RADIANS) - scene.listener.x,
        flat * Math.sin(azimuth * RADIANS) - scene.listener.y,
        distance * Math.sin(elevation * RADIANS),
      ];
      const metres = Math.hypot(...offset);
      return {
        size: (size * 2) / metres,
        phase: phase - (2 * Math.PI * hertz * metres) / 343,
        direction: offset.map((part) => part / metres),
      };
    });
    const re = sum(arrivals.map(({ size, phase }) => size * Math.cos(phase)));
    const im = sum(arrivals.map(({ size, phase }) => size * Math.sin(phase)));
    const [pressure, lead] = [Math.hypot(re, im), Math.atan2(im, re)];
    const energy = sum(arrivals.map(({ size }) => size ** 2));
    const vector = (weight: (size: number, phase: number) => number) =>
      [0, 1, 2].map((axis) =>
        sum(arrivals.map(({ size, phase, direction }) => weight(size, phase) * direction[axis]!)),
      );
    const velocity = vector((size, phase) => (size / pressure) * Math.cos(phase - lead));
    const flow = vector((size) => size ** 2 / energy);
    return {
      rV: Math.hypot(...velocity),
      thetaV: Math.atan2(velocity[1]!, velocity[0]!) / RADIANS,
      rE: Math.hypot(...flow),
      thetaE: Math.atan2(flow[1]!, flow[0]!) / RADIANS,
      phasiness: Math.hypot(...vector((size, phase) => (size / pressure) * Math.sin(phase - lead))),
      level: 10 * Math.log10(energy),
    };
  }

  const stereo = (pan: number) => [45 - pan, 45 + pan].map((angle) => Math.cos(angle * RADIANS));
  const ambix = (azimuth: number) => [
    1,
    Math.sin(azimuth * RADIANS),
    0,
    Math.cos(azimuth * RADIANS),
  ];
  const uneven = [
    { azimuth: 50, distance: 2.4 },
    { azimuth: -40, distance: 1.9, trim: -1.5 },
    { azimuth: 3, distance: 1.53, elevation: 12 },
  ];
  const listener = { x: -0.3, y: 0.55 };
  const improve = { id: "gerzon-improve" };
  const cases: { name: string; hertz: number; pans?: number[]; scene: Partial<Scene> }[] = [
    { name: "delays", hertz: 1000, scene: { decoder: improve, speakers: uneven } },
    {
      name: "no delays",
      hertz: 300,
      scene: { decoder: improve, speakers: uneven, compensate: "none" },
    },
    {
      name: "delays and gains, at the crossover",
      hertz: 5000,
      scene: { decoder: improve, speakers: uneven, compensate: "delay+gain" },
    },
    {
      name: "Ambisonics",
      hertz: 400,
      pans: [-150, 0, 70, 180],
      scene: {
        input: "ambix",
        decoder: { id: "ambisonic-pairs" },
        speakers: at(40, -40, 140, -140).map((each, index) => ({
          ...each,
          distance: 1.7 + 0.21 * index,
        })),
      },
    },
    {
      name: "steering, once it has settled",
      hertz: 1000,
      pans: [-70, 0, 20, 45],
      scene: {
        decoder: { id: "griesinger" },
        speakers: at(30, -30, 0, 110, -110).map((each, index) => ({
          ...each,
          distance: 1.8 + 0.13 * index,
        })),
      },
    },
  ];

  test.each(cases)(
    "off-centre, at uneven distances: $name",
    ({ hertz, pans = [-45, -12, 0, 30], scene: parts }) => {
      const scene = sceneWith({ ...parts, listener });
      const rows = analyse(scene, "--frequency", String(hertz));
      for (const pan of pans) {
        const gains = scene.input === "ambix" ? ambix(pan) : stereo(pan);
        for (const [column, value] of Object.entries(theory(parseScene(scene), gains, hertz))) {
          const digits = column.startsWith("theta") ? 2 : 3;
          expect(rows.get(pan)![column as keyof Row], `${column} at ${pan}°`).toBeCloseTo(
            value,
            digits,
          );
        }
      }
    },
  );
});

describe("the tables of Gerzon's “Optimum Reproduction Matrices”", () => {
  type Printed = [rV: number, thetaV: number, rE: number, thetaE: number];

  /** The paper works from matrices of four decimals, so its last digit may be off by two. */
  function expectPrinted({ rV, thetaV, rE, thetaE }: Row, printed: Printed) {
    [rV, thetaV, rE, thetaE].forEach((value, index) => {
      expect(Math.abs(value - printed[index]!), `${value} for ${printed[index]}`).toBeLessThan(
        index % 2 ? 0.02 : 0.0002,
      );
    });
  }

  const preserve = { id: "gerzon-preserve" };
  const FOUR = at(50, 50 / 3, -50 / 3, -50);
  const FIVE = at(54, 27, 0, -27, -54);

  test("Table 1: two speakers, and the 3×2 decoder", () => {
    const two = analyse(sceneWith({ speakers: at(35, -35) }));
    expectPrinted(two.get(45)!, [1, 35, 1, 35]);
    expectPrinted(two.get(0)!, [0.8192, 0, 0.8192, 0]);
    const three = analyse(sceneWith({ decoder: preserve }));
    expectPrinted(three.get(45)!, [1, 35.38, 0.9404, 35.38]);
    expectPrinted(three.get(0)!, [0.8153, 0, 0.8263, 0]);
  });

  test("Table 2: the 4×3 decoder, for each input alone", () => {
    const rows = analyse(sceneWith({ input: "3/0", decoder: preserve, speakers: FOUR }));
    expectPrinted(rows.get(45)!, [0.9805, 45.08, 0.969, 45.08]);
    expectPrinted(rows.get(0)!, [1.0303, 0, 0.9474, 0]);
  });

  /**
   * No pan gives a pair of inputs at equal gain for every pair, so the pair's two columns of the
   * matrix become a stereo decoder: the first alone is at 45°, and both are at 0°.
   */
  function pair(matrix: number[][], speakers: Scene["speakers"], first: number, second: number) {
    const decoder = { id: "custom", matrix: matrix.map((row) => [row[first]!, row[second]!]) };
    return analyse(sceneWith({ decoder, speakers }));
  }

  test("Table 2: the 4×3 decoder, for pairs of inputs", async () => {
    const scene = parseScene(sceneWith({ input: "3/0", decoder: preserve, speakers: FOUR }));
    const { matrix } = (await loadCore()).describe(scene).bands[0]!;
    const [L, R, C] = [0, 1, 2];
    expectPrinted(pair(matrix, FOUR, L, C).get(0)!, [0.9282, 22.32, 0.9254, 22.32]);
    expectPrinted(pair(matrix, FOUR, L, R).get(0)!, [0.6924, 0, 0.6534, 0]);
  });

  // The paper's 5×4 is approximate, so these two tables hold for its printed matrices alone.
  test("Table 3: the printed 5×4", () => {
    const matrix = golden.printed.matrices["5x4"];
    const outer = pair(matrix, FIVE, 0, 1);
    expectPrinted(outer.get(45)!, [0.9996, 50.95, 0.9793, 50.95]);
    expectPrinted(outer.get(-45)!, [1.0009, 16.32, 0.9606, 16.32]);
    expectPrinted(outer.get(0)!, [0.9549, 33.75, 0.9546, 33.83]);
    expectPrinted(pair(matrix, FIVE, 1, 2).get(0)!, [0.9606, 0, 0.9613, 0]);
    expectPrinted(pair(matrix, FIVE, 0, 2).get(0)!, [0.8328, 17.56, 0.779, 17.51]);
    expectPrinted(pair(matrix, FIVE, 0, 3).get(0)!, [0.6298, 0, 0.6377, 0]);
  });

  test("Table 4: the printed 5×3", () => {
    const matrix = golden.printed.matrices["5x3"];
    const left = pair(matrix, FIVE, 0, 1);
    expectPrinted(left.get(45)!, [0.9764, 45.76, 0.9683, 45.74]);
    expectPrinted(left.get(-45)!, [1.0378, 0, 0.9515, 0]);
    expectPrinted(left.get(0)!, [0.9272, 22.7, 0.9226, 22.41]);
    expectPrinted(pair(matrix, FIVE, 0, 2).get(0)!, [0.6812, 0, 0.6475, 0]);
  });
});

test("there is a row for each degree, at 1 kHz unless another is asked for", () => {
  const scene = sceneWith({ decoder: { id: "gerzon-improve" } });
  const rows = analyse(scene);
  expect([...rows.keys()]).toEqual(Array.from({ length: 91 }, (_, index) => index - 45));
  expect(rows).toEqual(analyse(scene, "--frequency", "1000"));
  expect(analyse(sceneWith({ input: "5.1", speakers: at(30, -30, 0, 110, -110) })).size).toBe(360);
});

test("a figure that is undefined leaves its cell empty", () => {
  const { stdout } = run(
    sceneWith({ speakers: [{ azimuth: 30 }, { azimuth: -30, polarity: -1 }] }),
  );
  expect(stdout).toContain("\n0,,,0.866025,0,,0\n");
  expect(stdout).not.toMatch(/NaN|Infinity|-0[,\n]/);
});

test("a bad scene or frequency is refused in one line", () => {
  const path = scratchFolder()("two.json");
  writeFileSync(
    path,
    JSON.stringify(sceneWith({ decoder: { id: "griesinger" }, speakers: at(30) })),
  );
  expectRefusal(sweetspot(["analyse", path]), 1, /two\.json: .*speaker/);
  expectRefusal(sweetspot(["analyse", path, "--frequency", "0"]), 2, /--frequency needs a number/);
  expectRefusal(sweetspot(["analyse"]), 2, /SCENE is missing/);
});

test("--heard adds three columns, with left positive in each, and leaves the others as they are", () => {
  const scene = sceneWith({ speakers: at(30, -30) });
  const [plain, heard] = [[], ["--heard"]].map((flags) =>
    run(scene, ...flags)
      .stdout.trim()
      .split("\n")
      .map((line) => line.split(",")),
  );
  expect(heard!.map((cells) => cells.slice(0, 7))).toEqual(plain);
  expect(heard![0]!.slice(7)).toEqual(["heard", "itd", "ild"]);
  const [azimuth, itd, ild] = heard!.at(-1)!.slice(7).map(Number);
  expect(azimuth).toBeCloseTo(30, 3);
  // Kuhn's 3a/c·sin θ is 380 µs in the bass, and Woodworth's formula gives 260 µs above it.
  expect(itd).toBeGreaterThan(260);
  expect(itd).toBeLessThan(400);
  expect(ild).toBeGreaterThan(5);
  expectRefusal(run(scene, "--hrtf", "head.sofa"), 2, /without --heard/);
});
