import { expect, test } from "vitest";
import { designRequest } from "../../../web/src/render/design-request.js";
import { SceneGains } from "../../../web/src/render/scene-gains.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import type { Scene } from "../../../web/src/scene/types.js";
import { inMemory, SAMPLE_RATE, type Span } from "../../../web/src/sources/recording.js";
import { DEFAULT_SOURCE } from "../../../web/src/sources/source-choice.js";
import { directClient } from "../../support/core.js";

const worker = await directClient();

/** A 997 Hz sine in both channels has as many LUFS as its peak has dBFS. */
const tone = (lufs: number, seconds = 1) =>
  Float32Array.from(
    { length: seconds * SAMPLE_RATE },
    (_, frame) => 10 ** (lufs / 20) * Math.sin((2 * Math.PI * 997 * frame) / SAMPLE_RATE),
  );

const pair = (left = {}, right = left) => ({
  speakers: [
    { azimuth: 30, ...left },
    { azimuth: -30, ...right },
  ],
});

async function gainDb(samples: Float32Array, changes: Partial<Scene> = {}, span?: Span) {
  const scene = { version: 1, input: "stereo", decoder: { id: "direct" }, ...pair(), ...changes };
  const request = designRequest(parseScene(scene), DEFAULT_SOURCE, { output: "speakers" });
  const recording = inMemory([samples, samples]);
  return new Promise((resolve, failed) => {
    const measured = () => resolve(match.gainDb(request));
    const match: SceneGains = new SceneGains(worker, { measured, failed });
    match.measure(recording, span ?? { start: 0, end: samples.length }, [request]);
  });
}

test("the gain brings a source to −23 LUFS, whatever the scene adds", async () => {
  expect(await gainDb(tone(-10))).toBeCloseTo(-13, 1);
  expect(await gainDb(tone(-10), pair({ trim: -6 }))).toBeCloseTo(-7, 1);
});

test("a muted speaker is not made up for", async () => {
  expect(await gainDb(tone(-23), pair({ mute: true }, {}))).toBeCloseTo(0, 1);
  expect(await gainDb(tone(-23), pair({ solo: true }, {}))).toBeCloseTo(0, 1);
});

test("turning the head leaves the gain as it is, with nothing to measure again", async () => {
  const facing = (yaw: number) => {
    const scene = {
      version: 1,
      input: "stereo",
      decoder: { id: "direct" },
      ...pair(),
      listener: { yaw },
    };
    return designRequest(parseScene(scene), DEFAULT_SOURCE, { output: "binaural" });
  };
  const samples = tone(-23);
  const match = await new Promise<SceneGains>((resolve, failed) => {
    const made: SceneGains = new SceneGains(worker, {
      measured: () => resolve(made),
      failed,
    });
    made.measure(inMemory([samples, samples]), { start: 0, end: samples.length }, [facing(70)]);
  });
  expect(match.gainDb(facing(70))).toBeTypeOf("number");
  for (const yaw of [0, -90, 180]) expect(match.gainDb(facing(yaw))).toBe(match.gainDb(facing(70)));
});

test("a loop round a quiet passage stays quiet", async () => {
  const loudThenQuiet = new Float32Array(21 * SAMPLE_RATE);
  loudThenQuiet.set(tone(-13, 20));
  loudThenQuiet.set(tone(-40), 20 * SAMPLE_RATE);
  const span = { start: 20 * SAMPLE_RATE, end: 21 * SAMPLE_RATE };
  expect(await gainDb(loudThenQuiet, {}, span)).toBeCloseTo(-10, 0);
});

test("the gain is bounded for silence, a faint source and a decoder that cancels it", async () => {
  const nearlyDifference = [1, -0.99];
  const decoder = { id: "custom", matrix: [nearlyDifference, nearlyDifference] };
  expect(await gainDb(new Float32Array(100))).toBe(0);
  expect(await gainDb(tone(-60))).toBeCloseTo(20, 1);
  expect(await gainDb(tone(-23), { decoder })).toBeCloseTo(24, 1);
});
