// Signals, and measures of them.

export const sine = (hz: number, frames: number, peak = 0.1, sampleRate = 48000) =>
  new Float32Array(frames).map((_, n) => peak * Math.sin((2 * Math.PI * hz * n) / sampleRate));

export const peakOf = (samples: Float32Array) =>
  samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);

export const rmsDb = (samples: Float32Array) =>
  10 * Math.log10(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);

/** Infinite if their shapes differ. */
export function largestDifference(first: Float32Array[], second: Float32Array[]): number {
  if (first.length !== second.length || first[0]!.length !== second[0]!.length) return Infinity;
  return Math.max(
    ...first.map((samples, channel) => peakOf(samples.map((x, n) => x - second[channel]![n]!))),
  );
}

/** As raw 32-bit floats. */
export function interleaved(channels: Float32Array[]): Buffer {
  const samples = new Float32Array(channels.length * channels[0]!.length);
  channels.forEach((each, channel) => {
    for (let i = 0; i < each.length; i++) samples[i * channels.length + channel] = each[i]!;
  });
  return Buffer.from(samples.buffer);
}

export function deinterleaved(bytes: Uint8Array, channelCount: number): Float32Array[] {
  const samples = new Float32Array(new Uint8Array(bytes).buffer);
  return Array.from({ length: channelCount }, (_, channel) => {
    const each = new Float32Array(Math.floor(samples.length / channelCount));
    for (let i = 0; i < each.length; i++) each[i] = samples[i * channelCount + channel]!;
    return each;
  });
}
