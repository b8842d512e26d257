// Renders what the player has into a WAV file, which is kept on disk where the browser allows.
import { workers } from "../../../engine/workers.js";
import { outputChannelMask } from "../../../formats/audio/channel-mask.js";
import { channelOrder } from "../../../formats/audio/channel-order.js";
import type { DesignRequest } from "../../../render/design-request.js";
import { outputFrames } from "../../../render/render.js";
import { openSink } from "../../../render/sink.js";
import { inOrder, renderWav } from "../../../render/wav.js";
import { formatOf } from "../../../scene/catalogue.js";
import { LIMITS } from "../../../scene/limits.js";
import type { Recording, Span } from "../../../sources/recording.js";
import type { SourceChoice } from "../../../sources/source-choice.js";
import type { Material } from "../../../sources/source-loader.js";

export interface WavJob extends DesignRequest {
  recording: Recording;
  span: Span;
  gain: number;
}

export interface RenderedWav {
  file: Blob;
  /** In dBFS. */
  peakDb: number;
}

/** A user's file at its own rate, where the core takes that. Anything else, as the player has it. */
export function recordingOf({ recording, file }: Material, source: SourceChoice): Recording {
  const { min, max } = LIMITS.sampleRate;
  if (!file || source.kind !== "file" || file.sampleRate < min || file.sampleRate > max) {
    return recording;
  }
  return inOrder(file, channelOrder(file, formatOf(source.format)));
}

/** Rejects with the signal's reason when that aborts, and then keeps nothing. */
export async function renderAudioFile(
  { scene, options, ...excerpt }: WavJob,
  signal: AbortSignal,
  report: (fraction: number) => void,
): Promise<RenderedWav> {
  const { sampleRate } = excerpt.recording;
  const design = await workers.audio.call("design", scene, { ...options, sampleRate });
  const channelMask = outputChannelMask(scene.speakers, options.output);
  const job = { ...excerpt, design, channelMask, hasTail: true, signal, report };
  const samples = outputFrames(job) * design.outputChannels;
  const sink = await openSink(samples * Float32Array.BYTES_PER_ELEMENT);
  try {
    const peakDb = await renderWav(workers.audio, job, (bytes) => sink.write(bytes));
    return { file: await sink.finish(), peakDb };
  } catch (error) {
    await sink.discard();
    throw error;
  }
}
