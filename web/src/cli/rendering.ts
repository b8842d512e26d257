// Streams an audio file through a scene, a block at a time, so that memory does not grow with length.
import type { Core } from "../core/core.js";
import type { Channels, Design } from "../core/types.js";
import { arrangeChannels, type ChannelOrder } from "../files/channel-order.js";
import type { PcmFile } from "../files/pcm.js";
import { withProgress } from "./terminal.js";

export interface Rendering {
  core: Core;
  design: Design;
  wav: PcmFile;
  order: ChannelOrder;
}

const BLOCK_FRAMES = 16384;
const LOUDNESS_TOLERANCE_LU = 0.01;
const MAX_MEASUREMENTS = 4;

export const outputFrames = ({ wav, design }: Rendering): number => wav.frames + design.tailFrames;

/** Gives `take` each block in turn. Every call starts afresh and gives the same samples. */
export async function renderBlocks(
  rendering: Rendering,
  progressLabel: string,
  take: (block: Channels) => Promise<void> | void,
): Promise<void> {
  const { core, design, wav, order } = rendering;
  const total = outputFrames(rendering);
  const engine = core.createEngine(wav.sampleRate);
  try {
    engine.submit(design.plan);
    await withProgress(progressLabel, async (report) => {
      for (let start = 0; start < total; start += BLOCK_FRAMES) {
        report(start / total);
        const frames = Math.min(BLOCK_FRAMES, total - start);
        const input = arrangeChannels(await wav.read(start, frames), order);
        const output = Array.from(
          { length: design.outputChannels },
          () => new Float32Array(frames),
        );
        engine.process(input, output, frames);
        await take(output);
      }
    });
  } finally {
    engine.dispose();
  }
}

async function measureLufs(rendering: Rendering, weights: number[], gain: number): Promise<number> {
  // The weights multiply power, so they can carry the gain.
  const scaledWeights = weights.map((weight) => weight * gain ** 2);
  const meter = rendering.core.createLoudnessMeter(rendering.wav.sampleRate, scaledWeights);
  try {
    await renderBlocks(rendering, "Measuring loudness", (block) => meter.add(block));
    return meter.lufs();
  } finally {
    meter.dispose();
  }
}

/**
 * The linear gain that brings the output to a loudness, or nothing if it is too quiet or too short
 * to measure. A gain moves quiet passages across the meter's fixed gate, so each is tried out.
 */
export async function gainForLoudness(
  rendering: Rendering,
  weights: number[],
  targetLufs: number,
): Promise<number | undefined> {
  let gain = 1;
  for (let count = 0; count < MAX_MEASUREMENTS; count++) {
    const shortfall = targetLufs - (await measureLufs(rendering, weights, gain));
    if (!Number.isFinite(shortfall)) return undefined;
    gain *= 10 ** (shortfall / 20);
    if (Math.abs(shortfall) < LOUDNESS_TOLERANCE_LU) break;
  }
  return gain;
}
