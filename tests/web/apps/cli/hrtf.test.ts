import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import type { Core } from "../../../../web/src/engine/core.js";
import type { MeasuredHrtf } from "../../../../web/src/engine/types.js";
import { readSofa } from "../../../../web/src/formats/sofa/sofa.js";
import { parseScene } from "../../../../web/src/scene/parse.js";
import { expectRefusal } from "../../../support/command.js";
import { loadCore } from "../../../support/core.js";
import { decode } from "../../../support/ffmpeg.js";
import { describeSamples, sampleFiles, samplePath } from "../../../support/sample-files.js";
import { largestDifference, rmsDb, sine } from "../../../support/samples.js";
import { syntheticSofa } from "../../formats/sofa/synthetic-sofa.js";
import { renderJob, speakersAt, THREE_SPEAKERS } from "./render-job.js";

const oneSpeaker = (azimuth: number) => ({
  input: "mono",
  decoder: { id: "direct" },
  speakers: speakersAt(azimuth),
});

describe("render --hrtf", () => {
  test("plays through the file's head", async () => {
    const job = renderJob(oneSpeaker(90), [sine(3000, 9600)]);
    writeFileSync(job.at("head.sofa"), await syntheticSofa());
    expect(job.render("--hrtf", job.at("head.sofa")).status).toBe(0);
    const [left, right] = decode(job.out);
    expect(rmsDb(left!) - rmsDb(right!)).toBeCloseTo(20 * Math.log10(4), 0);
  });

  test.each([
    [
      "another convention",
      () => syntheticSofa({}, { SOFAConventions: "GeneralTF" }),
      /"GeneralTF"/,
    ],
    ["half a file", async () => (await syntheticSofa()).slice(0, 3000), /cut short/],
    ["a web page", async () => "<!doctype html>", /not a SOFA file/],
    [
      "silence",
      () => syntheticSofa({ "Data.IR": { shape: [4, 2, 64], data: Array(512).fill(0) } }),
      /silen/,
    ],
  ])("refuses %s by name and reason", async (_, content, reason) => {
    const job = renderJob(oneSpeaker(0), [sine(3000, 480)]);
    writeFileSync(job.at("head.sofa"), await content());
    const result = job.render("--hrtf", job.at("head.sofa"));
    expectRefusal(result, 1, new RegExp(`head\\.sofa: .*${reason.source}`));
    expect(existsSync(job.out)).toBe(false);
  });
});

describeSamples("other people's heads", () => {
  const sampleRate = 48000;
  let core: Core;
  let pinkNoise: Float32Array<ArrayBuffer>;

  beforeAll(async () => {
    core = await loadCore();
    pinkNoise = core.testSignal("pink-noise", sampleRate).slice(0, sampleRate);
  });

  const read = async (path: string) => (await readSofa(readFileSync(path))).measured;

  function load(measured: MeasuredHrtf): string[] {
    const { packed, warnings } = core.prepareHrtf(measured);
    core.loadHrtf("sample", packed);
    return warnings;
  }

  function ears(azimuth: number, hrtfKey?: string, signal = pinkNoise) {
    const scene = parseScene({ ...THREE_SPEAKERS, ...oneSpeaker(azimuth) });
    return core.render(scene, { sampleRate, output: "binaural", hrtfKey }, [signal]);
  }

  function leftOverRightDb(azimuth: number): number {
    const [left, right] = ears(azimuth, "sample");
    return rmsDb(left!) - rmsDb(right!);
  }

  /** By how many frames the left ear's impulse response starts before the right's. */
  function leftLeadFrames(azimuth: number): number {
    const [left, right] = ears(azimuth, "sample", Float32Array.of(1)).map((response) => {
      const threshold = Math.max(...response.map(Math.abs)) / 4;
      return response.findIndex((sample) => Math.abs(sample) > threshold);
    });
    return right! - left!;
  }

  /** The same by the phase at 500 Hz, which is not rounded to whole frames. */
  function leftPhaseLeadFrames(azimuth: number): number {
    const step = (2 * Math.PI * 500) / sampleRate;
    const [left, right] = ears(azimuth, "sample", Float32Array.of(1)).map((response) =>
      Math.atan2(
        response.reduce((sum, sample, frame) => sum + sample * Math.sin(step * frame), 0),
        response.reduce((sum, sample, frame) => sum + sample * Math.cos(step * frame), 0),
      ),
    );
    return Math.atan2(Math.sin(right! - left!), Math.cos(right! - left!)) / step;
  }

  function frontalLufs(hrtfKey?: string): number {
    const levels = [30, 0, -30].map((at) => core.loudness(ears(at, hrtfKey), sampleRate));
    return levels.reduce((sum, level) => sum + level) / levels.length;
  }

  test.each(sampleFiles(/\/(?!other_)[^/]+\.sofa$/))("$name", async ({ path, facts }) => {
    expect(load(await read(path)).join()).not.toMatch(/mirror|swap/i);
    expect(Math.abs(frontalLufs("sample") - frontalLufs())).toBeLessThan(1.5);
    if (Number(facts.ild90_db) === 0) {
      expect(leftOverRightDb(90)).toBeCloseTo(0, 1);
      return;
    }
    expect(leftOverRightDb(90)).toBeGreaterThan(1.5);
    expect(leftOverRightDb(-90)).toBeLessThan(-1.5);
    // Sound takes 0.3 to 1.1 ms to go round a head.
    for (const lead of [leftLeadFrames(90), -leftLeadFrames(-90)]) {
      expect(lead).toBeGreaterThan(14);
      expect(lead).toBeLessThan(53);
    }
  });

  test("Cartesian positions give the same sound, and stored delays add to the responses'", async () => {
    load(await read(samplePath("sofa/fabian_two_planes.sofa")));
    const [original, lead] = [ears(50, "sample"), leftPhaseLeadFrames(0)];
    load(await read(samplePath("converted/fabian_cartesian.sofa")));
    expect(largestDifference(ears(50, "sample"), original)).toBeLessThan(1e-4);
    load(await read(samplePath("converted/fabian_delay_ir.sofa")));
    const storedFrames = ((11 - 3) * sampleRate) / 44100;
    expect(Math.abs(leftPhaseLeadFrames(0) - lead - storedFrames)).toBeLessThan(0.1);
  });

  test("a mirrored set raises a warning", async () => {
    const measured = await read(samplePath("sofa/mit_kemar_normal_pinna.sofa"));
    const directions = measured.directions.map((value, at) => (at % 3 === 1 ? -value : value));
    expect(load({ ...measured, directions }).join()).toMatch(/mirror|swap/i);
  });
});
