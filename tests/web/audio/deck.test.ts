import { describe, expect, test, vi } from "vitest";
import { Deck, type DeckCommand, FADE_FRAMES } from "../../../web/src/audio/deck.js";
import { cueOf } from "../../../web/src/player/cue.js";
import { Feeder } from "../../../web/src/player/feeder.js";
import { inMemory, SAMPLE_RATE, type Recording } from "../../../web/src/sources/recording.js";

const BLOCK = 128;
/** The steepest step of a raised cosine from 0 to 1. */
const STEEPEST = Math.PI / 2 / FADE_FRAMES + 1e-6;
/** A bound on the second difference of two raised cosines multiplied: |f″g + 2f′g′ + fg″|. */
const SHARPEST = 1.5 * (Math.PI / FADE_FRAMES) ** 2;

const constant = (value: number, frames: number) =>
  inMemory([new Float32Array(frames).fill(value)]);
const ones = (frames: number) => ({
  id: 0,
  frames,
  channels: [new Float32Array(frames).fill(1)],
  joinsNext: true,
});
const ramp = (frames: number) => inMemory([Float32Array.from({ length: frames }, (_, i) => i)]);
const largestStep = (samples: number[]) =>
  samples.reduce((most, sample, i) => Math.max(most, Math.abs(sample - (samples[i - 1] ?? 0))), 0);

/** A feeder and a deck, joined as the worklet's port joins them. */
function bench() {
  const output: number[] = [];
  const events = { ended: vi.fn(), failed: vi.fn() };
  const feeder = new Feeder((command) => deck.obey(command), events);
  const deck = new Deck((id, frame) => {
    const seconds = (output.length + frame) / SAMPLE_RATE;
    queueMicrotask(() => feeder.hear({ id, seconds }));
  });
  async function run(seconds: number) {
    for (let frame = 0; frame < seconds * SAMPLE_RATE; frame += BLOCK) {
      if (frame % (16 * BLOCK) === 0) await new Promise(setImmediate);
      const block = new Float32Array(BLOCK);
      deck.render([block], BLOCK);
      output.push(...block);
    }
  }
  return { feeder, output, events, run, now: () => output.length / SAMPLE_RATE };
}

describe("the deck", () => {
  test("plays each frame once and untouched, across chunks, and then reports the end", async () => {
    const { feeder, output, events, run } = bench();
    const frames = 2 * SAMPLE_RATE + 37;
    feeder.start(cueOf({ recording: ramp(frames), seamless: false }, undefined, false), 0);
    await run(2.3);
    const wrong = output.slice(0, frames - FADE_FRAMES).findLastIndex((value, i) => value !== i);
    expect(wrong).toBeLessThan(FADE_FRAMES);
    expect(output.slice(frames).every((value) => value === 0)).toBe(true);
    expect(events.ended).toHaveBeenCalledTimes(1);
  });

  test("fades at a start, a seek, a loop's seam, a change of source and a stop", async () => {
    const { feeder, output, run } = bench();
    const loop = { startSeconds: 0.2, endSeconds: 0.35 };
    const cue = (value: number) =>
      cueOf({ recording: constant(value, SAMPLE_RATE), seamless: true }, loop, true);
    feeder.start(cue(1), 0);
    await run(0.4);
    feeder.start(cue(1), 0.3 * SAMPLE_RATE);
    await run(0.003);
    feeder.start(cue(-1), 0);
    await run(0.2);
    feeder.stop();
    await run(0.05);
    expect([Math.min(...output), Math.max(...output), output.at(-1)]).toEqual([-1, 1, 0]);
    expect(largestStep(output)).toBeLessThan(STEEPEST);
  });

  test.for([40, 240, 440])("has no corner where a fade is interrupted after %i frames", (into) => {
    const sharpestBend = (frame: number, interruption: DeckCommand) => {
      const deck = new Deck(() => {});
      const output = new Float32Array(5 * FADE_FRAMES);
      deck.obey(ones(3 * FADE_FRAMES));
      deck.render([output], frame);
      deck.obey(interruption);
      deck.render([output.subarray(frame)], output.length - frame);
      return largestStep([...output].map((sample, i) => sample - (output[i - 1] ?? 0)));
    };
    expect(sharpestBend(into, "cut")).toBeLessThan(SHARPEST);
    // Late audio, which comes when the deck has begun to fade out for want of it.
    expect(sharpestBend(2 * FADE_FRAMES + into, ones(SAMPLE_RATE))).toBeLessThan(SHARPEST);
  });

  test("repeats a seamless source without a dip", async () => {
    const { feeder, output, run } = bench();
    feeder.start(cueOf({ recording: constant(1, 20_000), seamless: true }, undefined, true), 0);
    await run(2);
    expect(output.slice(FADE_FRAMES).every((value) => value === 1)).toBe(true);
  });

  test("fades out when its audio comes late, and loses none of it", async () => {
    const { feeder, output, run, now } = bench();
    const whole = constant(1, 3 * SAMPLE_RATE);
    let deliver = () => {};
    const late = new Promise<void>((resolve) => (deliver = resolve));
    const recording: Recording = {
      ...whole,
      async read(start, frames) {
        if (start > 0) await late;
        return whole.read(start, frames);
      },
    };
    feeder.start(cueOf({ recording, seamless: false }, undefined, false), 0);
    await run(1.2);
    expect([output.at(-1), feeder.frameAt(now())]).toEqual([0, SAMPLE_RATE]);
    deliver();
    await run(0.5);
    expect(feeder.frameAt(now()) / SAMPLE_RATE).toBeCloseTo(1.5, 1);
    expect(largestStep(output)).toBeLessThan(STEEPEST);
  });

  test("knows which frame left it at an earlier time, even before a loop's seam", async () => {
    const { feeder, output, run } = bench();
    const loop = { startSeconds: 1, endSeconds: 1.5 };
    feeder.start(cueOf({ recording: ramp(2 * SAMPLE_RATE), seamless: false }, loop, true), 0);
    await run(1.1);
    for (const seconds of [0.3, 0.9, 1.05]) {
      expect(feeder.frameAt(seconds)).toBe(output[Math.round(seconds * SAMPLE_RATE)]);
    }
  });

  test("reads only a few seconds ahead in an hour, and takes a distant loop without a dip", async () => {
    const { feeder, output, run, now } = bench();
    const read = vi.fn(async (_: number, frames: number) => [new Float32Array(frames).fill(1)]);
    const recording = { ...constant(0, 1), frames: 3600 * SAMPLE_RATE, read };
    const material = { recording, seamless: false };
    feeder.start(cueOf(material, undefined, false), 0);
    await run(0.5);
    feeder.recue(cueOf(material, { startSeconds: 0, endSeconds: 60 }, true), now());
    await run(0.2);
    expect(read.mock.calls.length).toBeLessThanOrEqual(5);
    expect(output.slice(FADE_FRAMES).every((value) => value === 1)).toBe(true);
  });

  test("reports a file that can no longer be read", async () => {
    const { feeder, events, run } = bench();
    const recording = { ...constant(1, 10), read: () => Promise.reject(new Error("gone")) };
    feeder.start(cueOf({ recording, seamless: false }, undefined, false), 0);
    await run(0.01);
    expect(events.failed).toHaveBeenCalledWith(new Error("gone"));
  });
});

test("a loop beyond the end of a shorter file gives way to the whole file", () => {
  const material = { recording: constant(0, SAMPLE_RATE), seamless: false };
  const spanOf = (startSeconds: number, endSeconds: number) => {
    const { start, end } = cueOf(material, { startSeconds, endSeconds }, true);
    return [start, end];
  };
  expect(spanOf(5, 8)).toEqual([0, SAMPLE_RATE]);
  expect(spanOf(0.5, 8)).toEqual([SAMPLE_RATE / 2, SAMPLE_RATE]);
});
