// Uncompressed audio as WAV, AIFF and CAF all store it: one frame after another, each with a
// sample for every channel.
import type { Channels } from "../../engine/types.js";
import { type ByteSource, viewOf } from "../byte-source.js";
import { FileError } from "../file-error.js";
import type { ChannelMarks } from "./channel-order.js";

export interface PcmFile extends ChannelMarks {
  sampleRate: number;
  frames: number;
  /** What the user should know, though it did not stop the file from being read. */
  warnings: string[];
  /** In file order, with fewer frames at the end of the file. Non-finite samples read as 0. */
  read(startFrame: number, frames: number): Promise<Channels>;
}

/** What a file's header says of its samples. */
export interface PcmLayout {
  sampleRate: number;
  channelCount: number;
  encoding: "signed" | "unsigned" | "float";
  sampleBytes: number;
  littleEndian: boolean;
  dataOffset: number;
  /** More than the file holds, if it was cut short. */
  declaredDataBytes: number;
}

const MAX_CHANNELS = 128;

type SampleReader = (view: DataView, offset: number, littleEndian: boolean) => number;

function finiteOrZero(sample: number): number {
  return Number.isFinite(Math.fround(sample)) ? sample : 0;
}

// By the bytes that hold a sample. Fewer valid bits sit at the top of those, and need no scaling.
const INTEGER_READERS: Record<number, SampleReader> = {
  1: (view, offset) => view.getInt8(offset) / 128,
  2: (view, offset, little) => view.getInt16(offset, little) / 2 ** 15,
  3: (view, offset, little) =>
    (view.getInt16(little ? offset + 1 : offset, little) * 256 +
      view.getUint8(little ? offset : offset + 2)) /
    2 ** 23,
  4: (view, offset, little) => view.getInt32(offset, little) / 2 ** 31,
  8: (view, offset, little) => Number(view.getBigInt64(offset, little)) / 2 ** 63,
};
const FLOAT_READERS: Record<number, SampleReader> = {
  4: (view, offset, little) => finiteOrZero(view.getFloat32(offset, little)),
  8: (view, offset, little) => finiteOrZero(view.getFloat64(offset, little)),
};

const READERS: Record<PcmLayout["encoding"], Record<number, SampleReader>> = {
  signed: INTEGER_READERS,
  unsigned: { 1: (view, offset) => (view.getUint8(offset) - 128) / 128 },
  float: FLOAT_READERS,
};

function checkLayout({ channelCount, sampleRate }: PcmLayout): void {
  if (channelCount < 1) throw new FileError("it is damaged: its header says 0 channels");
  if (!(sampleRate >= 1 && Number.isFinite(sampleRate))) {
    throw new FileError(`it is damaged: its header says ${sampleRate} Hz`);
  }
  if (channelCount > MAX_CHANNELS) {
    throw new FileError(`it has ${channelCount} channels, and the limit is ${MAX_CHANNELS}`);
  }
}

function sampleReaderFor({ encoding, sampleBytes }: PcmLayout): SampleReader {
  const reader = READERS[encoding][sampleBytes];
  if (reader) return reader;
  const kind = encoding === "float" ? "floating-point" : "integer";
  throw new FileError(`its ${sampleBytes * 8}-bit ${kind} samples cannot be read`);
}

/** The samples that a header describes, with no channel named. Throws FileError. */
export function pcmFile(bytes: ByteSource, layout: PcmLayout): PcmFile {
  checkLayout(layout);
  const { channelCount, sampleBytes, littleEndian, dataOffset, declaredDataBytes } = layout;
  const readSample = sampleReaderFor(layout);
  const frameBytes = sampleBytes * channelCount;
  const dataBytes = Math.max(0, Math.min(declaredDataBytes, bytes.size - dataOffset));
  const totalFrames = Math.floor(dataBytes / frameBytes);
  const declaredFrames = Math.floor(declaredDataBytes / frameBytes);

  async function read(startFrame: number, wantedFrames: number): Promise<Channels> {
    const frames = Math.max(0, Math.min(wantedFrames, totalFrames - startFrame));
    const block = await bytes.read(dataOffset + startFrame * frameBytes, frames * frameBytes);
    if (block.length < frames * frameBytes) throw new FileError("it changed while it was read");
    const view = viewOf(block);
    return Array.from({ length: channelCount }, (_, channel) => {
      const samples = new Float32Array(frames);
      for (let frame = 0; frame < frames; frame++) {
        samples[frame] = readSample(view, frame * frameBytes + channel * sampleBytes, littleEndian);
      }
      return samples;
    });
  }

  const warnings =
    totalFrames < declaredFrames
      ? [`it is cut short: it holds ${totalFrames} of its ${declaredFrames} frames`]
      : [];
  // AIFF and CAF can state fractions of a hertz, as the first Macintoshes' 22,254.54 Hz needs.
  const sampleRate = Math.round(layout.sampleRate);
  return { sampleRate, channelCount, positions: [], frames: totalFrames, warnings, read };
}
