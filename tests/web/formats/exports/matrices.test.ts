// The targets that hold only matrices, and the refusals.
import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { findProgram } from "../../../../scripts/lib/shell.js";
import { changesOf, TARGETS } from "../../../../web/src/formats/exports/export-scene.js";
import { importScene } from "../../../../web/src/formats/imports/import-scene.js";
import { catalogue } from "../../../../web/src/scene/catalogue.js";
import type { Scene } from "../../../../web/src/scene/types.js";
import { scratchFolder } from "../../../support/scratch.js";
import {
  core,
  errorDb,
  exported,
  feedsOf,
  layout,
  noiseFor,
  ring,
  SCENES,
  sceneWith,
} from "./scenes.js";

const square = [45, -45, -135, 135].map((azimuth) => ({ azimuth }));
const field = (decoder = {}, changes: Partial<Scene> = {}) =>
  sceneWith({
    input: "ambix",
    decoder: { id: "ambisonic-sampling", ...decoder },
    speakers: square,
    ...changes,
  });

const raised = [...ring(6), { azimuth: 400, elevation: 60 }, { azimuth: 200, elevation: -50 }].map(
  (speaker, index) => ({ ...speaker, distance: 1.5 + 0.1 * index, trim: -index / 4 }),
);

const numbersAfter = (command: string, text: string): number[][] =>
  [...text.matchAll(new RegExp(`^${command} +(.+)`, "gm"))].map(([, rest]) =>
    rest!.split(/ +/).map(Number),
  );
const dot = (row: number[], signals: number[]) =>
  row.reduce((sum, gain, index) => sum + gain * signals[index]!, 0);

/** The low band's gains on the square for a sound at 30°, scaled to sum to 1. */
function expectSquareAt30(gains: number[]) {
  const sum = gains.reduce((a, b) => a + b);
  [0.733, 0.3794, -0.233, 0.1206].forEach((gain, i) =>
    expect(gains[i]! / sum).toBeCloseTo(gain, 4),
  );
}

describe("ambdec", () => {
  test.each([
    ["ambix", "sn3d", 1],
    ["fuma", "fuma", Math.SQRT1_2],
  ])("a decoder for %s has the columns W Y X, in %s", async (input, scale, w) => {
    const { text } = (await exported(field({}, { input }), "ambdec")).file!;
    expect(text).toMatch(new RegExp(`chan_mask +b\n[^]*coeff_scale +${scale}\n`));
    const low = numbersAfter("add_row", text).slice(0, 4);
    expectSquareAt30(low.map((row) => dot(row, [w, 0.5, Math.sqrt(0.75)])));
  });

  test("read back, it plays the same feeds, less the headroom", async () => {
    const scene = field({ yaw: 20 }, { speakers: raised, compensate: "delay+gain" });
    const { text, warnings } = (await exported(scene, "ambdec", 3)).file!;
    expect(warnings.join()).toMatch(/whole samples.*near-field/);
    const back = (await importScene(text, (each) => core.check(each))).scene;
    const input = noiseFor(scene);
    expect(errorDb(feedsOf(back, input), feedsOf(scene, input), -3)).toBeLessThan(-100);
  });

  const named = (name: string) => ({ speakers: ring(64).map((each) => ({ ...each, name })) });
  test.skipIf(!findProgram("ambdec_cli")).each([
    ["two bands with height", field({}, { speakers: raised })],
    ["one band", field({ shelf: false })],
    ["three speakers", field({ id: "ambisonic-frontal" }, { speakers: layout("three") })],
    ["a crossover out of range", field({ crossover: 20 })],
    ["names that are not ids", field({}, named(`x\n/end # ${"é".repeat(90)}`))],
  ])("the real program loads a file with %s", async (_name, scene) => {
    const path = scratchFolder()("test.ambdec");
    writeFileSync(path, (await exported(scene, "ambdec")).file!.text);
    // It reads the file first, and then looks for a server, which under this name does not exist.
    const env = { ...process.env, JACK_DEFAULT_SERVER: randomUUID(), JACK_NO_START_SERVER: "1" };
    const { stdout, stderr } = spawnSync("ambdec_cli", [path], { env, encoding: "utf8" });
    expect(stdout + stderr).not.toMatch(/Line \d+|Can't load/);
    expect(stdout + stderr).toMatch(/Can't connect to JACK/);
  });
});

describe("IEM", () => {
  test.each(["ambix", "fuma"])("a decoder for %s takes ACN and SN3D", async (input) => {
    const speakers = square.map((speaker, index) => ({ ...speaker, channel: 8 - index }));
    const { file, shortfalls } = await exported(
      field({ shelf: false }, { input, speakers }),
      "iem",
    );
    expect(shortfalls).toEqual([]);
    expect(file!.warnings[0]).toMatch(/leaves out the near-field filters/);
    const { Decoder, LoudspeakerLayout } = JSON.parse(file!.text);
    expectSquareAt30(Decoder.Matrix.map((row) => dot(row, [1, 0.5, 0, Math.sqrt(0.75)])));
    expect(Decoder).toMatchObject({
      ExpectedInputNormalization: "sn3d",
      Weights: "none",
      Routing: [8, 7, 6, 5],
    });
    expect(LoudspeakerLayout.Loudspeakers[1]).toEqual({
      Azimuth: -45,
      Elevation: 0,
      Radius: 2,
      IsImaginary: false,
      Channel: 7,
      Gain: 1,
    });
  });

  const atDistances = (...distances: number[]) =>
    sceneWith({
      decoder: { id: "gerzon-preserve" },
      compensate: "delay",
      speakers: layout("three", ...distances.map((distance) => ({ distance }))),
    });

  test.each([
    [[0.9, 0.9, 0.6], /0\.4 m farther/],
    [[70, 62, 30], /20 m nearer/],
    [[2, 3, 1], /whole samples$/],
  ])("DistanceCompensator's delays are right for distances of %j", async (distances, note) => {
    const { text, warnings } = (await exported(atDistances(...distances), "iem")).file!;
    // Its updateParameters() and the range of its distances, in PluginProcessor.cpp.
    const taken = JSON.parse(text).LoudspeakerLayout.Loudspeakers.map(({ Radius }) =>
      Math.min(50, Math.max(1, Radius)),
    );
    const behindFarthest = (all: number[]) =>
      all.map((each) => (Math.max(...all) - each).toFixed(3));
    expect(behindFarthest(taken)).toEqual(behindFarthest(distances));
    expect(warnings.join()).toMatch(note);
  });

  test("distances too far apart for DistanceCompensator are refused", async () => {
    const { shortfalls } = await exported(atDistances(60, 60, 2), "iem");
    expect(shortfalls).toMatchObject([{ why: expect.stringMatching(/at most 49 m/) }]);
  });

  test.each([
    { decoder: { id: "gerzon-preserve" }, speakers: layout("three", { channel: 5, trim: -3 }) },
    { input: "5.1", decoder: { id: "direct" }, speakers: layout("5.1") },
  ])("any other plain matrix is a TransformationMatrix", async (changes) => {
    const scene = sceneWith(changes);
    const { Matrix } = JSON.parse(
      (await exported(scene, "iem", 6)).file!.text,
    ).TransformationMatrix;
    const input = noiseFor(scene, 200);
    const played = Matrix.map((row) =>
      input[0]!.map((_, n) =>
        dot(
          row,
          input.map((each) => each[n]!),
        ),
      ),
    );
    expect(errorDb(played, feedsOf(scene, input), -6)).toBeLessThan(-100);
  });
});

const FILTERING = ["ffmpeg", "camilladsp", "equalizer-apo"];
const steered = sceneWith({ decoder: { id: "griesinger" }, speakers: layout("5.0") });
const managed = field(
  {},
  {
    speakers: [
      ...square.map((each) => ({ ...each, small: true })),
      { azimuth: 0, subwoofer: true },
    ],
  },
);

test.each([
  ["ffmpeg", steered, /follows the signal/, [], /passive decoder/],
  ["camilladsp", sceneWith({ via: [{ id: "transmit", noise: -40 }] }), /noise/, [], /via stages/],
  ["ffmpeg", field({}, { speakers: ring(65) }), /64 channels/, FILTERING.slice(1), undefined],
  ["iem", sceneWith({}), /one band/, FILTERING, /from below 5 kHz alone/],
  ["iem", field(), /one band/, [...FILTERING, "ambdec"], /from above 350 Hz alone/],
  ["iem", sceneWith(SCENES["bass-steered"]), /add a band/, FILTERING, /200 Hz to 5 kHz/],
  ["iem", sceneWith(SCENES.UHJ), /90°/, FILTERING, undefined],
  ["ambdec", sceneWith({}), /only AmbiX and FuMa/, FILTERING, undefined],
  ["ambdec", managed, /bass management/, FILTERING, /its own bass/],
  ["ambdec", field({ bias: 0.3 }), /bias/, FILTERING, /no bias/],
  ["ambdec", field({ dominance: 3 }), /dominance/, FILTERING, /near-field/],
])(
  "%s says what it cannot hold, and offers what it can (%#)",
  async (target, scene, why, others, change) => {
    const result = await exported(scene, target);
    expect(result.shortfalls[0]!.why).toMatch(why);
    expect(result.alternatives.map(({ id }) => id)).toEqual(others);
    if (!change) return expect(result.file).toBeUndefined();
    expect(changesOf(result).join()).toMatch(change);
    expect(result.file!.warnings.join()).toMatch(change);
  },
);

test("every decoder, on its own layout, is exported or refused with a reason by every target", async () => {
  for (const { id, inputs, layout: preset } of catalogue.decoders) {
    if (id === "custom") continue;
    const scene = sceneWith({ input: inputs[0], decoder: { id }, speakers: layout(preset) });
    for (const target of TARGETS) {
      const { file, shortfalls } = await exported(scene, target.id);
      const said = [file?.text, ...shortfalls.map(({ why }) => why)].join(" ");
      expect(said, `${id} to ${target.id}`).toMatch(/\w/);
      expect(said, `${id} to ${target.id}`).not.toMatch(/NaN|undefined|Infinity|null/);
    }
  }
});

test.each(["ambdec", "iem"])(
  "%s refuses a speaker's own delay, and names the speaker",
  async (id) => {
    const speakers = square.map((speaker, index) => ({
      ...speaker,
      name: "ABCD"[index],
      delayMs: index === 2 ? 3 : 0,
    }));
    const result = await exported(field({ nearField: false }, { speakers }), id);
    expect(result.shortfalls[0]!.why).toContain("speaker C has a delay of its own");
    expect(changesOf(result)).toContain("leaves out the speakers' own delays");
    expect(result.alternatives.map((target) => target.id)).toContain("ffmpeg");
  },
);
