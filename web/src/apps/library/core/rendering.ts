import { type CoreCalls, directCalls } from "../../../engine/calls.js";
import type { Core } from "../../../engine/core.js";
import type { Design } from "../../../engine/types.js";
import type { Head } from "../../../formats/sofa/head.js";
import { matchLoudness, renderWhole } from "../../../render/render.js";
import {
  requireChoice,
  requireFlag,
  requireNumber,
  requireNumbers,
} from "../../../scene/arguments.js";
import { LIMITS } from "../../../scene/limits.js";
import type { FullScene, SceneInput } from "../../../scene/types.js";
import { inMemory, SAMPLE_RATE } from "../../../sources/recording.js";
import { keyOfHead, sharedCore, withScene } from "./instance.js";
import { Task, type TaskOptions } from "./task.js";

export interface RenderOptions extends TaskOptions {
  /** In Hz. Default 48000. */
  sampleRate?: number;
  /** Two channels for headphones, which is the default, or the speakers' feeds by their channels. */
  output?: "binaural" | "speakers";
  /** For headphones, in place of the head that the scene names. */
  head?: Head;
  /** Whether to go on until the room and the filters have rung out. Default: true. */
  tail?: boolean;
}

const RENDER_KEYS = ["sampleRate", "output", "head", "tail"];

function requireAudio(
  name: string,
  channels: Float32Array[],
  input?: { id: string; count: number },
) {
  if (
    !Array.isArray(channels) ||
    !channels[0] ||
    !channels.every((each) => each instanceof Float32Array)
  ) {
    throw new TypeError(`${name} must be a list with a Float32Array for each channel`);
  }
  if (channels.some(({ length }) => length !== channels[0]?.length)) {
    throw new RangeError(`${name} has channels of different lengths`);
  }
  const most = input?.count ?? LIMITS.channels;
  if (input ? channels.length === most : channels.length <= most) return;
  const wanted = input ? `the scene's input, ${input.id}, has ${most}` : `the limit is ${most}`;
  throw new RangeError(`${name} has ${channels.length} channels, and ${wanted}`);
}

function designWith(core: Core, scene: FullScene, options: RenderOptions) {
  const { sampleRate = SAMPLE_RATE, output = "binaural", head, tail = true } = options;
  requireNumber("sampleRate", sampleRate, LIMITS.sampleRate);
  requireChoice("output", output, ["binaural", "speakers"]);
  requireFlag("tail", tail);
  const design = core.design(scene, { sampleRate, output, hrtfKey: keyOfHead(core, head) });
  return {
    design,
    sampleRate,
    hasTail: tail,
    input: { id: scene.input, count: design.inputChannels },
  };
}

/** The core, with a pause for the task before each block. */
function callsFor(core: Core, task: Task): { calls: CoreCalls; report(fraction: number): void } {
  const direct = directCalls(core);
  let reached: number | undefined;
  const calls: CoreCalls = {
    isOnPageThread: true,
    async call(method, ...args) {
      if (method === "renderBlock" || method === "meterBlock") await task.reach(reached);
      return direct.call(method, ...args);
    },
  };
  return { calls, report: (fraction) => (reached = fraction) };
}

/**
 * Plays audio through a scene, with the samples of `sweetspot render`. The input has the channels of
 * the scene's `input`, in file order. A decoder's own latency is taken out, so that the output lines
 * up with it.
 * @example
 * import { render } from "sweetspot/core";
 *
 * const scene = { version: 1, input: "stereo", decoder: { id: "gerzon-improve" }, speakers: "three" };
 * const left = Float32Array.from({ length: 48000 }, (_, frame) => Math.sin(frame / 10));
 * const right = new Float32Array(48000);
 * const feeds = await render(scene, [left, right], { sampleRate: 48000, output: "speakers" });
 * console.log(feeds.length); // 3
 */
export async function render(
  scene: SceneInput,
  channels: Float32Array[],
  options: RenderOptions = {},
): Promise<Float32Array<ArrayBuffer>[]> {
  const task = new Task(options, RENDER_KEYS);
  return withScene(scene, (core, read) =>
    task.whole(async () => {
      const { design, sampleRate, hasTail, input } = designWith(core, read, options);
      requireAudio("channels", channels, input);
      const { calls, report } = callsFor(core, task);
      const recording = inMemory(channels, sampleRate);
      const output = await renderWhole(calls, { recording, design, hasTail, report });
      return Array.from(
        { length: design.outputChannels },
        (_, index) => output[index] ?? new Float32Array(),
      );
    }),
  );
}

/** Frees the engine of a loop that was neither finished nor left. */
const abandoned = new FinalizationRegistry<() => void>((close) => close());

/** An engine whose output lacks the frames that come before its decoder has answered. */
function openAligned(core: Core, design: Design, sampleRate: number) {
  const handle = core.openEngine(design, sampleRate);
  const engine = {
    early: design.latencyFrames,
    next(input: Float32Array[], frames: number) {
      const dropped = Math.min(this.early, frames);
      this.early -= dropped;
      return core.renderBlock(handle, input, frames).map((samples) => samples.subarray(dropped));
    },
    close: core.close.bind(core, handle),
  };
  abandoned.register(engine, engine.close);
  return engine;
}

/**
 * As `render`, for audio that comes in blocks of any length and need not fit in memory. It gives a
 * block for each that it takes, and then the rest. The first are short by any latency of the decoder.
 * Its length is not known, so `onProgress` hears only of the end.
 * @example
 * import { renderBlocks } from "sweetspot/core";
 *
 * const scene = { version: 1, input: "stereo", decoder: { id: "multiband" }, speakers: "5.0" };
 * function* noise() {
 *   const channel = () => Float32Array.from({ length: 4096 }, () => Math.random() - 0.5);
 *   for (let block = 0; block < 20; block++) yield [channel(), channel()];
 * }
 * for await (const feeds of renderBlocks(scene, noise(), { output: "speakers" })) {
 *   console.log(feeds[0].length);
 * }
 */
export async function* renderBlocks(
  scene: SceneInput,
  blocks: Iterable<Float32Array[]> | AsyncIterable<Float32Array[]>,
  options: RenderOptions = {},
): AsyncGenerator<Float32Array<ArrayBuffer>[], void> {
  const task = new Task(options, RENDER_KEYS);
  if (!(Symbol.iterator in Object(blocks) || Symbol.asyncIterator in Object(blocks))) {
    throw new TypeError("blocks must be iterable");
  }
  const { engine, design, hasTail, input } = await withScene(scene, (core, read) => {
    const made = designWith(core, read, options);
    return { ...made, engine: openAligned(core, made.design, made.sampleRate) };
  });
  try {
    for await (const block of blocks) {
      await task.reach();
      requireAudio("a block", block, input);
      yield engine.next(block, block[0]?.length ?? 0);
    }
    yield engine.next([], hasTail ? design.tailFrames : design.latencyFrames);
    await task.reach(1);
  } finally {
    engine.close();
  }
}

export interface LoudnessOptions extends TaskOptions {
  /** In Hz. Default 48000. */
  sampleRate?: number;
  /** The scene whose speakers' feeds these are, which gives each channel its weight. */
  scene?: SceneInput;
  /** A weight for each channel, in place of the scene's. Without either, each weighs 1. */
  weights?: number[];
}

/**
 * Integrated loudness in LUFS, after ITU-R BS.1770-4. It is −Infinity for silence, and for less
 * than 0.4 s.
 * @example
 * import { loudness } from "sweetspot/core";
 *
 * const tone = Float32Array.from({ length: 96000 }, (_, n) => 0.1 * Math.sin((2 * Math.PI * n) / 48));
 * console.log(await loudness([tone, tone], { sampleRate: 48000 })); // −20
 */
export async function loudness(
  channels: Float32Array[],
  options: LoudnessOptions = {},
): Promise<number> {
  const task = new Task(options, ["sampleRate", "scene", "weights"]);
  const { sampleRate = SAMPLE_RATE, scene } = options;
  requireAudio("channels", channels);
  requireNumber("sampleRate", sampleRate, LIMITS.sampleRate);
  requireNumbers("weights", options.weights, { min: 0, max: 10 }, LIMITS.channels);
  const weights =
    options.weights ??
    (scene && (await withScene(scene, (core, read) => core.loudnessWeights(read, "speakers"))));
  if (weights && weights.length !== channels.length) {
    const owner = options.weights ? "weights" : "the scene";
    throw new RangeError(
      `channels has ${channels.length} channels, and ${owner} has ${weights.length}`,
    );
  }
  const { calls, report } = callsFor(await sharedCore(), task);
  const job = { recording: inMemory(channels, sampleRate), report };
  return task.whole(async () => (await matchLoudness(calls, job, { weights })).lufs);
}
