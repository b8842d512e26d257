import {
  arrangeChannels,
  type ChannelMarks,
  channelOrder,
} from "../formats/audio/channel-order.js";
import { isPcm, openPcm } from "../formats/audio/pcm-reader.js";
import { blobSource } from "../formats/byte-source.js";
import { FileError } from "../formats/file-error.js";
import type { Format } from "../scene/catalogue.js";
import type { Recording } from "./recording.js";

/** A user's file, at its own rate and in its own channel order. */
export interface AudioFile extends Recording, ChannelMarks {
  warnings: string[];
}

/** A compressed file that this browser could only decode whole, and that has too much audio for that. */
export class TooLongError extends FileError {
  constructor(
    readonly excerptMinutes: number,
    /** Makes a file of the first `excerptMinutes`. */
    readonly cutExcerpt: () => Promise<Blob>,
  ) {
    super("it is too long for this browser to decode; as WAV it would play whole");
  }
}

const SAMPLE_RATES = { min: 4000, max: 384_000 };

/** WAV, AIFF and CAF have our own readers, because browsers garble or refuse some kinds of them. */
export async function openAudioFile(file: Blob): Promise<AudioFile> {
  if (file.size === 0) throw new FileError("it is empty");
  const bytes = blobSource(file);
  const audio = (await isPcm(bytes))
    ? await openPcm(bytes)
    : await (await import("./compressed-file.js")).openCompressed(file);
  if (audio.frames === 0) throw new FileError("it holds no audio");
  const { min, max } = SAMPLE_RATES;
  if (audio.sampleRate < min || audio.sampleRate > max) {
    throw new FileError(`its rate is ${audio.sampleRate} Hz, and the limits are ${min} and ${max}`);
  }
  return audio;
}

/** The file with its channels in a format's order. Throws FileError if it does not fit. */
export function inFormat(audio: AudioFile, format: Format): Recording {
  const order = channelOrder(audio, format);
  return {
    sampleRate: audio.sampleRate,
    frames: audio.frames,
    channelCount: order.length,
    read: async (start, frames) => arrangeChannels(await audio.read(start, frames), order),
  };
}
