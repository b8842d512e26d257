import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { COMMAND, expectRefusal, startSweetspot, sweetspot } from "../../../support/command.js";
import { decode } from "../../../support/ffmpeg.js";
import { deinterleaved, interleaved, largestDifference } from "../../../support/samples.js";
import { noise } from "../../../upmix/measure.js";
import { FIVE } from "../../../upmix/upmixers.js";
import { renderJob } from "./render-job.js";

/** With nothing at half the sample rate, which the upmixer does not steer. */
const INPUT = [noise(1), noise(2)].map((white) =>
  white.slice(0, 12_000).map((x, i) => 0.1 * Math.sin((Math.PI * i) / 12_000) * (x + white[i + 1])),
);
const UPMIX = { decoder: { id: "multiband" }, speakers: FIVE };
const LATENCY_FRAMES = 2304;

test.each([
  ["speakers", 5],
  ["binaural", 2],
])("to %s, it gives render's samples, later by the latency", (output, channels) => {
  const { at, out, render } = renderJob(UPMIX, INPUT);
  expect(render("--output", output).status).toBe(0);
  const args = [COMMAND, "stream", at("scene.json"), "--rate", "48000", "--output", output];
  const result = spawnSync(process.execPath, args, { input: interleaved(INPUT) });
  expect(String(result.stderr)).toBe("");
  const streamed = deinterleaved(result.stdout, channels).map((each) => each.slice(LATENCY_FRAMES));
  expect(largestDifference(streamed, decode(out))).toBeLessThan(1e-6);
});

test("render takes the latency out", () => {
  const { out, render } = renderJob(UPMIX, [INPUT[0], INPUT[0]]);
  render("--output", "speakers");
  const centre = decode(out)[2].slice(0, INPUT[0].length);
  expect(largestDifference([centre], [INPUT[0].map((x) => Math.SQRT2 * x)])).toBeLessThan(1e-4);
});

test("it answers as samples come, though reads end inside a frame", async () => {
  const { at, out, render } = renderJob({}, INPUT);
  render("--output", "speakers");
  const child = startSweetspot(["stream", at("scene.json"), "--output", "speakers"]);
  const bytes = interleaved(INPUT);
  const answers = [];
  for (let sent = 0; sent < 10 * 101; sent += 101) {
    child.stdin.write(bytes.subarray(sent, sent + 101));
    answers.push((await once(child.stdout, "data"))[0]);
  }
  const frames = Math.floor((10 * 101) / 8);
  const expected = decode(out).map((each) => each.slice(0, frames));
  expect(largestDifference(deinterleaved(Buffer.concat(answers), 3), expected)).toBeLessThan(1e-6);
});

test("it ends quietly when its reader has gone", async () => {
  const { at } = renderJob(UPMIX, INPUT);
  const child = startSweetspot(["stream", at("scene.json"), "--output", "speakers"]);
  let complaints = "";
  child.stderr.on("data", (text) => (complaints += text));
  child.stdin.on("error", () => undefined).write(Buffer.alloc(4_000_000));
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await once(child, "close")).toEqual([0, null]);
  expect(complaints).toBe("");
});

test("it refuses a WAV file, and says when the input ends inside a frame", () => {
  const { at } = renderJob({}, INPUT);
  const args = ["stream", at("scene.json"), "--output", "speakers"];
  expectRefusal(sweetspot(args, { input: readFileSync(at("in.wav")) }), 1, /not raw samples/);
  expect(sweetspot(args, { input: Buffer.alloc(83) }).stderr).toMatch(/ended 3 bytes into a frame/);
});
