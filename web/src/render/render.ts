// The one loop that runs a recording through the core offline. It goes block by block, so that
// memory does not grow with length, and other jobs in the same worker get their turn.
import type { CoreCalls } from "../engine/calls.js";
import type { Handle } from "../engine/core.js";
import type { Channels, Design } from "../engine/types.js";
import type { Recording, Span } from "../sources/recording.js";

export interface RenderJob {
  recording: Recording;
  /** Default: the whole recording. */
  span?: Span;
  /** Without one, the recording is taken as it is. */
  design?: Design;
  /** Whether to go on until the room and the filters have rung out. */
  hasTail?: boolean;
  signal?: AbortSignal;
  report?: (fraction: number) => void;
}

/** What a source plays at, at the centre seat, with the volume at 0 dB. */
export const TARGET_LUFS = -23;

/** Over all the channels of a block. */
const BLOCK_SAMPLES = 2 ** 18;
/** A few milliseconds of work, for a steered decoder in a room. */
const PAGE_THREAD_FRAMES = 2 ** 14;

const spanOf = ({ recording, span }: RenderJob): Span =>
  span ?? { start: 0, end: recording.frames };

export function outputFrames(job: RenderJob): number {
  const { start, end } = spanOf(job);
  const { design, hasTail } = job;
  return end - start + (design && hasTail ? design.tailFrames - design.latencyFrames : 0);
}

async function eachBlock(
  core: CoreCalls,
  job: RenderJob,
  take: (input: Channels, frames: number, engine?: Handle) => Promise<unknown>,
): Promise<void> {
  const { recording, design, signal, report } = job;
  const { start, end } = spanOf(job);
  const total = outputFrames(job);
  const engine = design && (await core.call("openEngine", design, recording.sampleRate));
  const channelCount = Math.max(recording.channelCount, design?.outputChannels ?? 0);
  const step = core.isOnPageThread ? PAGE_THREAD_FRAMES : Math.floor(BLOCK_SAMPLES / channelCount);
  const read = (offset: number, frames: number) => {
    const unread = Math.min(frames, end - start - offset);
    return unread > 0 ? recording.read(start + offset, unread) : [];
  };
  const latency = design?.latencyFrames ?? 0;
  try {
    // What comes out before the decoder has answered is dropped, so output and input line up.
    if (engine !== undefined && latency > 0) {
      await core.call("renderBlock", engine, await read(0, latency), latency);
    }
    for (let done = 0; done < total; done += step) {
      signal?.throwIfAborted();
      report?.(done / total);
      const frames = Math.min(step, total - done);
      await take(await read(latency + done, frames), frames, engine);
    }
    signal?.throwIfAborted();
  } finally {
    if (engine !== undefined) await core.call("close", engine);
  }
}

/** Gives `take` each block of output in turn. Every call starts afresh and gives the same samples. */
export const renderBlocks = (
  core: CoreCalls,
  job: RenderJob,
  take: (block: Channels) => unknown,
): Promise<void> =>
  eachBlock(core, job, async (input, frames, engine) =>
    take(engine === undefined ? input : await core.call("renderBlock", engine, input, frames)),
  );

export async function renderWhole(core: CoreCalls, job: RenderJob): Promise<Channels> {
  const output: Channels = [];
  let done = 0;
  await renderBlocks(core, job, (block) => {
    block.forEach((samples, channel) =>
      (output[channel] ??= new Float32Array(outputFrames(job))).set(samples, done),
    );
    done += block[0]?.length ?? 0;
  });
  return output;
}

/**
 * The loudness of a job's output, and the gain that brings it to a target. Neither is finite for
 * silence. Each channel weighs 1 unless `weights` says otherwise.
 */
export async function matchLoudness(
  core: CoreCalls,
  job: RenderJob,
  { weights, targetLufs = TARGET_LUFS }: { weights?: number[]; targetLufs?: number } = {},
): Promise<{ lufs: number; gainDb: number }> {
  const length = job.design?.outputChannels ?? job.recording.channelCount;
  const channelWeights = weights ?? Array.from({ length }, () => 1);
  const meter = await core.call("openMeter", job.recording.sampleRate, channelWeights);
  try {
    await eachBlock(core, job, (...block) => core.call("meterBlock", meter, ...block));
    return await core.call("readMeter", meter, targetLufs);
  } finally {
    await core.call("close", meter);
  }
}
