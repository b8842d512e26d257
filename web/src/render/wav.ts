import type { CoreCalls } from "../engine/calls.js";
import type { Design } from "../engine/types.js";
import { arrangeChannels, type ChannelOrder } from "../formats/audio/channel-order.js";
import { peakOf, wavFrames, wavHeader } from "../formats/audio/wav-writer.js";
import type { Recording } from "../sources/recording.js";
import { outputFrames, renderBlocks, type RenderJob } from "./render.js";

export interface WavJob extends RenderJob {
  design: Design;
  channelMask: number;
  gain: number;
}

/** A file with its channels in the order that a scene's input takes them. */
export const inOrder = (file: Recording, order: ChannelOrder): Recording => ({
  sampleRate: file.sampleRate,
  channelCount: order.length,
  frames: file.frames,
  read: async (start, frames) => arrangeChannels(await file.read(start, frames), order),
});

/** Gives `write` the bytes of a 32-bit float WAV file, in order. Returns its peak, in dBFS. */
export async function renderWav(
  core: CoreCalls,
  job: WavJob,
  write: (bytes: Uint8Array<ArrayBuffer>) => Promise<void> | void,
): Promise<number> {
  const { recording, design, channelMask, gain } = job;
  const { sampleRate } = recording;
  const channelCount = design.outputChannels;
  await write(wavHeader({ sampleRate, channelCount, frames: outputFrames(job), channelMask }));
  let peak = 0;
  await renderBlocks(core, job, (block) => {
    peak = Math.max(peak, peakOf(block));
    return write(wavFrames(block, gain));
  });
  return 20 * Math.log10(peak * gain);
}
