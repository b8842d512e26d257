import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import type { Scene } from "../../../../web/src/scene/types.js";
import { passThrough } from "../../../browser/player/channels.js";
import { expectRefusal, sweetspot } from "../../../support/command.js";
import { decode, probe } from "../../../support/ffmpeg.js";
import { describeSamples, sampleFiles } from "../../../support/sample-files.js";
import { largestDifference, rmsDb, sine } from "../../../support/samples.js";
import { renderJob } from "./render-job.js";

const SPEAKERS = ["--output", "speakers"];
const FEEDS: Record<string, string> = {
  1: "mono",
  2: "stereo",
  3: "3/0",
  4: "2/2",
  6: "5.1",
  8: "7.1",
};

function inputOf(name: string, channels: string): string {
  if (name.includes("ambix")) return "ambix";
  return name.includes("bformat") ? "fuma" : (FEEDS[channels] ?? "7.1");
}

const REFUSALS: [name: RegExp, reason: RegExp][] = [
  [/unusual_mask/, /it has 3 channels \(BL SR TBL\), but the input "3\/0" needs/],
  [/12ch/, /it has 12 channels, but the input "7.1" needs 8/],
  [/\.flac$/, /FLAC/],
  [/\.(ogg|opus)$/, /Ogg/],
];

describeSamples("other people's audio through the command", () => {
  test.each(sampleFiles(/\.(wav|amb|flac|ogg|opus)$/))("$name", ({ name, path, facts }) => {
    const input = inputOf(name, facts.channels!);
    const count = input === "ambix" ? 4 : Math.min(Number(facts.channels), 8);
    const job = renderJob(passThrough(input, count), [sine(440, 1)]);
    const result = sweetspot([...job.args.with(2, path), ...SPEAKERS]);
    const [, reason] = REFUSALS.find(([pattern]) => pattern.test(name)) ?? [];
    if (reason) {
      expectRefusal(result, 1, reason);
      expect(result.stderr).toContain(path);
      return expect(existsSync(job.out)).toBe(false);
    }
    expect(result.status).toBe(0);
    expect(result.stderr).toMatch(count < Number(facts.channels) ? /only the first order/ : /^$/);
    const { sampleRate, frames } = probe(job.out);
    expect([sampleRate, frames]).toEqual([Number(facts.rate), Number(facts.frames)]);
    const played = decode(job.out, count);
    const levels = facts.rms_dbfs!.split(",").map(Number);
    played.forEach((samples, at) =>
      expect(Math.abs(rmsDb(samples) - levels[at]!)).toBeLessThan(0.051),
    );
    // Levels alone would not tell two like channels apart.
    const original = decode(path, Number(facts.channels)).slice(0, count);
    expect(largestDifference(played, original)).toBeLessThan(1e-6);
  });
});

test("a source at the left plays the same from AmbiX's W Y Z X and from FuMa's W X Y Z", () => {
  const tone = sine(500, 2400);
  const scaled = (...gains: number[]) => gains.map((gain) => tone.map((sample) => gain * sample));
  const [x, y, z] = [0.36, 0.8, 0.48];
  const scene: Partial<Scene> = {
    decoder: { id: "ambisonic-pairs" },
    speakers: [45, 135, -135, -45].flatMap((azimuth) =>
      [35, -35].map((elevation) => ({ azimuth, elevation })),
    ),
  };
  const feeds = (input: string, channels: ReturnType<typeof scaled>) => {
    const job = renderJob({ ...scene, input }, channels);
    expect(job.render(...SPEAKERS).status).toBe(0);
    return decode(job.out, 8);
  };
  const fromAmbix = feeds("ambix", scaled(1, y, z, x));
  const levels = fromAmbix.map(rmsDb);
  expect(levels.indexOf(Math.max(...levels)), "upper front left").toBe(0);
  expect(largestDifference(feeds("fuma", scaled(Math.SQRT1_2, x, y, z)), fromAmbix)).toBeLessThan(
    1e-6,
  );
  // Of third order, the first four channels are used.
  const thirdOrder = scaled(1, y, z, x, ...Array(12).fill(1));
  expect(largestDifference(feeds("ambix", thirdOrder), fromAmbix)).toBe(0);
});

test.each([8000, 192_000])("at %i Hz a tone keeps its pitch and length on headphones", (rate) => {
  const job = renderJob(
    {},
    [sine(1000, rate / 2, 0.1, rate), sine(1000, rate / 2, 0.1, rate)],
    rate,
  );
  expect(job.render().status).toBe(0);
  expect(probe(job.out).sampleRate).toBe(rate);
  const [left] = decode(job.out, 2);
  const middle = left!.subarray(0.1 * rate, 0.4 * rate);
  const cycles = middle.filter((sample, at) => sample < 0 && middle[at + 1]! >= 0).length;
  expect(Math.abs(cycles - 300)).toBeLessThanOrEqual(1);
  expect(left!.findLastIndex((sample) => Math.abs(sample) > 0.01) / rate).toBeCloseTo(0.5, 1);
});
