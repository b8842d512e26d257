import type { Channels } from "../engine/types.js";

/**
 * The rate of everything that the player does; the browser converts to the device's. Because it is
 * fixed, a scene is designed and measured before there is a context, and outlives a change of device.
 */
export const SAMPLE_RATE = 48_000;

/** Audio that is read piece by piece, so that its length costs no memory. */
export interface Recording {
  sampleRate: number;
  channelCount: number;
  frames: number;
  /** New arrays, which the caller may transfer. */
  read(startFrame: number, frames: number): Promise<Channels>;
  /** Frees any decoders. It can still be read afterwards. */
  close?(): void;
}

/** A stretch of a recording, without its end frame. */
export interface Span {
  start: number;
  end: number;
}

/** A copy, with silence where the samples run out. */
function piece(samples: Float32Array, start: number, frames: number) {
  const copy = new Float32Array(frames);
  copy.set(samples.subarray(start, start + frames));
  return copy;
}

export const inMemory = (channels: Float32Array[], sampleRate = SAMPLE_RATE): Recording => ({
  sampleRate,
  channelCount: channels.length,
  frames: Math.max(...channels.map(({ length }) => length)),
  read: async (start, frames) => channels.map((samples) => piece(samples, start, frames)),
});

/** Decodes a whole file. This takes no AudioContext, so it needs no click. */
export async function decodeWhole(bytes: ArrayBuffer): Promise<Float32Array[]> {
  const buffer = await new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(bytes);
  return Array.from({ length: buffer.numberOfChannels }, (_, i) => buffer.getChannelData(i));
}

export type Resample = (channels: Channels, fromRate: number, toRate: number) => Promise<Channels>;

/** Longer than the resampler's filter at any rate. */
const MARGIN_SECONDS = 0.05;

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/**
 * The recording at the player's rate. Each piece is converted with a margin, from an instant that
 * both rates sample, so that pieces read in any order join exactly.
 */
export function atPlayerRate(recording: Recording, resample: Resample): Recording {
  const { sampleRate, channelCount } = recording;
  if (sampleRate === SAMPLE_RATE) return recording;
  const stepsPerSecond = commonDivisor(sampleRate, SAMPLE_RATE);
  const stepIn = sampleRate / stepsPerSecond;
  const stepOut = SAMPLE_RATE / stepsPerSecond;
  const margin = Math.ceil(MARGIN_SECONDS * stepsPerSecond);
  return {
    sampleRate: SAMPLE_RATE,
    channelCount,
    frames: Math.ceil((recording.frames * stepOut) / stepIn),
    async read(start, frames) {
      const first = Math.max(0, Math.floor(start / stepOut) - margin);
      const last = Math.ceil((start + frames) / stepOut) + margin;
      const end = Math.min(last * stepIn, recording.frames);
      const input = await recording.read(first * stepIn, end - first * stepIn);
      const output = await resample(input, sampleRate, SAMPLE_RATE);
      return output.map((samples) => piece(samples, start - first * stepOut, frames));
    },
  };
}
