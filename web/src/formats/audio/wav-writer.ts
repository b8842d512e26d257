// A 32-bit float WAV file is `wavHeader`, then `wavFrames` of each block in turn.
import type { Channels } from "../../engine/types.js";
import { viewOf } from "../byte-source.js";
import { SIZE_NOT_GIVEN } from "./riff.js";
import { FORMAT_TAG, GUID_TAIL } from "./wav-format.js";

export interface WavLayout {
  sampleRate: number;
  channelCount: number;
  /** In the whole file. */
  frames: number;
  /** See `outputChannelMask`. */
  channelMask: number;
}

const SAMPLE_BYTES = 4;

const tag = (text: string): number[] => Array.from(text, (letter) => letter.charCodeAt(0));
const littleEndian = (value: number, length: number): number[] =>
  Array.from({ length }, (_, byte) => Math.floor(value / 256 ** byte) % 256);
const uint16 = (value: number) => littleEndian(value, 2);
const uint32 = (value: number) => littleEndian(value, 4);
const uint64 = (value: number) => littleEndian(value, 8);

function chunk(id: string, ...fields: (readonly number[])[]): number[] {
  const body = fields.flat();
  return [...tag(id), ...uint32(body.length), ...body];
}

/** Of a plain WAV file or, where that would pass 4 GiB, of an RF64 file. */
export function wavHeader(layout: WavLayout): Uint8Array<ArrayBuffer> {
  const { sampleRate, channelCount, frames, channelMask } = layout;
  const frameBytes = channelCount * SAMPLE_BYTES;
  const dataBytes = frames * frameBytes;
  const description = [
    ...chunk(
      "fmt ",
      uint16(FORMAT_TAG.extensible),
      uint16(channelCount),
      uint32(sampleRate),
      uint32(sampleRate * frameBytes),
      uint16(frameBytes),
      uint16(SAMPLE_BYTES * 8),
      uint16(22), // the bytes that follow
      uint16(SAMPLE_BYTES * 8),
      uint32(channelMask),
      uint32(FORMAT_TAG.float),
      GUID_TAIL.standard,
    ),
    ...chunk("fact", uint32(Math.min(frames, SIZE_NOT_GIVEN))),
  ];
  const header = (container: string, size: number, chunks: number[], dataSize: number) =>
    Uint8Array.from(
      [tag(container), uint32(size), tag("WAVE"), chunks, tag("data"), uint32(dataSize)].flat(),
    );

  const riffBytes = 4 + description.length + 8 + dataBytes;
  if (riffBytes < SIZE_NOT_GIVEN) return header("RIFF", riffBytes, description, dataBytes);
  const ds64Bytes = 36;
  const ds64 = chunk(
    "ds64",
    uint64(riffBytes + ds64Bytes),
    uint64(dataBytes),
    uint64(frames),
    uint32(0),
  );
  return header("RF64", SIZE_NOT_GIVEN, [...ds64, ...description], SIZE_NOT_GIVEN);
}

/** The channels interleaved, each sample times `gain`. */
export function wavFrames(channels: Channels, gain = 1): Uint8Array<ArrayBuffer> {
  const frameBytes = channels.length * SAMPLE_BYTES;
  const bytes = new Uint8Array((channels[0]?.length ?? 0) * frameBytes);
  const view = viewOf(bytes);
  channels.forEach((samples, channel) => {
    for (let frame = 0; frame < samples.length; frame++) {
      const offset = frame * frameBytes + channel * SAMPLE_BYTES;
      view.setFloat32(offset, (samples[frame] ?? 0) * gain, true);
    }
  });
  return bytes;
}

/** A float file holds any peak, but a player clips those above 1. */
export function peakOf(block: Channels): number {
  let peak = 0;
  for (const samples of block) {
    for (let frame = 0; frame < samples.length; frame++) {
      peak = Math.max(peak, Math.abs(samples[frame] ?? 0));
    }
  }
  return peak;
}
