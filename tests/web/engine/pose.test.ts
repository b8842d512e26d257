import { describe, expect, test } from "vitest";
import { parseScene } from "../../../web/src/scene/parse.js";
import { loadCore } from "../../support/core.js";
import { largestDifference, peakOf, rmsDb, sine } from "../../support/samples.js";

const RATE = 48000;
const core = await loadCore();
const FRONT = { yaw: 0, pitch: 0, roll: 0 };

function earsFor(speaker: object, listener = {}, pose?: object) {
  const scene = parseScene({
    version: 1,
    input: "mono",
    decoder: { id: "custom", matrix: [[1]] },
    speakers: [speaker],
    listener,
  });
  const impulse = new Float32Array(512).fill(1, 0, 1);
  const options = {
    sampleRate: RATE,
    output: "binaural",
    pose: pose && { ...FRONT, ...pose },
  } as const;
  return core.render(scene, options, [impulse]).map((ear) => ear.subarray(0, 512));
}

describe("a turned head hears a speaker where a still head hears the opposite turn", () => {
  test.each([
    [{ azimuth: 0 }, { yaw: 40 }, { azimuth: -40 }],
    [{ azimuth: 0 }, { pitch: 25 }, { azimuth: 0, elevation: -25 }],
    [{ azimuth: 90 }, { roll: 25 }, { azimuth: 90, elevation: -25 }],
    // The pitch is about the ears' axis as the yaw has left it.
    [{ azimuth: 90 }, { yaw: 90, pitch: 25 }, { azimuth: 0, elevation: -25 }],
    // The roll is about the nose as the pitch has left it.
    [{ azimuth: 0, elevation: 25 }, { pitch: 25, roll: 70 }, { azimuth: 0 }],
  ])("%j with %j", (speaker, turn, asIf) => {
    expect(largestDifference(earsFor(speaker, turn), earsFor(asIf))).toBeLessThan(1e-4);
    expect(largestDifference(earsFor(speaker, {}, turn), earsFor(asIf))).toBeLessThan(1e-4);
    expect(largestDifference(earsFor(speaker), earsFor(asIf))).toBeGreaterThan(0.01);
  });

  test("a pose comes on top of the scene's own", () => {
    const turned = earsFor({ azimuth: 90 }, { yaw: 90 }, { pitch: 25 });
    expect(largestDifference(turned, earsFor({ azimuth: 0, elevation: -25 }))).toBeLessThan(1e-4);
  });
});

test("a decoder that is remembered still follows the seat and the room's walls", () => {
  const at = (y: number) =>
    parseScene({
      version: 1,
      input: "stereo",
      decoder: { id: "gerzon-improve" },
      speakers: "three",
      room: "studio",
      listener: { y },
    });
  core.design(at(0), { sampleRate: RATE, output: "binaural" });
  expect(core.design(at(5), { sampleRate: RATE, output: "binaural" })).toMatchObject(
    core.check(at(5)),
  );
});

describe.each(["none", "living-room"])("at 100 poses a second, in the room %s", (room) => {
  const scene = parseScene({
    version: 1,
    input: "stereo",
    decoder: { id: "griesinger" },
    speakers: "5.0",
    room,
  });

  /** The left ear, while the head turns at 90° a second, and nods and tilts. */
  function turning(input: Float32Array) {
    const engine = core.createEngine(RATE);
    const ears = [new Float32Array(input.length), new Float32Array(input.length)];
    for (let start = 0; start < input.length; start += RATE / 100) {
      const yaw = Math.max(0, 90 * (start / RATE - 0.5));
      const pose = { yaw, pitch: yaw / 4, roll: yaw / 6 };
      engine.submit(core.design(scene, { sampleRate: RATE, output: "binaural", pose }).plan);
      const part = (samples: Float32Array) => samples.subarray(start, start + RATE / 100);
      engine.process([part(input), part(input)], ears.map(part), RATE / 100);
    }
    engine.dispose();
    return ears[0]!.subarray(RATE / 2);
  }

  test("a tone gains no click and no step in level", () => {
    const ear = turning(sine(500, 1.5 * RATE));
    // The fourth difference passes a click, and takes 95 dB off the tone.
    let highs = ear;
    for (let order = 0; order < 4; order++) highs = highs.subarray(1).map((x, n) => x - highs[n]!);
    expect(20 * Math.log10(peakOf(highs) / peakOf(ear))).toBeLessThan(-70);
    // In a room the tone cancels at one angle, for a still head too, and decibels mean nothing there.
    const levels = Array.from(
      { length: 100 },
      (_, index) => 10 ** (rmsDb(ear.subarray(480 * index, 480 * (index + 1))) / 20),
    );
    const steps = levels.slice(1).map((level, index) => Math.abs(level - levels[index]!));
    expect(Math.max(...steps) / Math.max(...levels)).toBeLessThan(0.03);
  });
});
