import { readFile } from "node:fs/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { answer, type Call, directCalls } from "../../../web/src/engine/calls.js";
import { Engine } from "../../../web/src/engine/engine.js";
import { answerOnPageThread } from "../../../web/src/engine/page-thread.js";
import { matchLoudness, renderWhole } from "../../../web/src/render/render.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import { inMemory } from "../../../web/src/sources/recording.js";
import { loadCore } from "../../support/core.js";
import { Random } from "../../support/random.js";

const wasm = await readFile(new URL("../../../web/src/generated/core.wasm", import.meta.url));
const module = await WebAssembly.compile(wasm);

const scene = parseScene({
  version: 1,
  input: "stereo",
  decoder: { id: "griesinger" },
  speakers: [30, -30, 0, 110, -110].map((azimuth) => ({ azimuth })),
  room: "studio",
  hrtf: "sphere",
});
const options = { sampleRate: 48000, output: "binaural" } as const;
const noise = [1, 2].map((seed) => new Random(seed).noise(50_001));

const callsOf = (...calls: [Call["method"], ...unknown[]][]): Call[] =>
  calls.map(([method, ...args], id) => ({ id, method, args }));

test("its answers and refusals are a worker's, in the order of the calls", async () => {
  const calls = callsOf(
    ["design", scene, options],
    ["check", { ...scene, input: "ambix" }],
    ["resample", noise, 44100, 48000],
  );
  const core = loadCore();
  const expected = await Promise.all(calls.map((call) => answer(core, call)));
  expect(expected.filter((each) => !("value" in each))).toMatchObject([{ id: 1, problem: {} }]);
  const answers: unknown[] = [];
  await Promise.all(
    calls.map(async (call) => answers.push(await answerOnPageThread(module, call))),
  );
  expect(answers).toEqual(expected);
});

test("each call has a task of its own", async () => {
  const post = vi.spyOn(MessagePort.prototype, "postMessage");
  onTestFinished(() => void vi.restoreAllMocks());
  const calls = callsOf(["check", scene], ["check", scene]);
  const tasksBefore = calls.map((call) =>
    answerOnPageThread(module, call).then(() => post.mock.calls.length),
  );
  expect(await Promise.all(tasksBefore)).toEqual([1, 2]);
});

test("there a render takes less than half a second of audio in each call, and is the same", async () => {
  const core = await loadCore();
  const whole = core.render(scene, options, noise);
  const process = vi.spyOn(Engine.prototype, "process");
  onTestFinished(() => void vi.restoreAllMocks());
  const calls = { ...directCalls(core), isOnPageThread: true };
  const job = { recording: inMemory(noise), design: core.design(scene, options), hasTail: true };

  expect(await renderWhole(calls, job)).toEqual(whole);
  expect((await matchLoudness(calls, job)).lufs).toBeCloseTo(core.loudness(whole, 48000), 5);
  expect(Math.max(...process.mock.calls.map(([, , frames]) => frames))).toBeLessThan(24_000);
});
