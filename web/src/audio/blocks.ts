// Blocks of samples on the audio thread.

export const NO_CHANNELS: Float32Array[] = [];

/** Silent blocks of this shape. Those given are cleared and used again, if they have it. */
export function silenced(blocks: Float32Array[], channels: number, frames: number): Float32Array[] {
  if (blocks[channels - 1]?.length !== frames) {
    return Array.from({ length: channels }, () => new Float32Array(frames));
  }
  for (const samples of blocks) samples.fill(0);
  return blocks;
}

export function addChannels(sums: Float32Array[], parts: Float32Array[]): void {
  for (let channel = 0; channel < parts.length; channel++) {
    const sum = sums[channel];
    const part = parts[channel];
    for (let i = 0; sum && part && i < sum.length; i++) sum[i] = (sum[i] ?? 0) + (part[i] ?? 0);
  }
}
