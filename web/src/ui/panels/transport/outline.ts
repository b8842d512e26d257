import type { Recording } from "../../../sources/recording.js";

export const OUTLINE_COLUMNS = 400;
/** Of each column's stretch of a long file, only this much is read. */
const SAMPLED_SECONDS = 0.2;
const COLUMNS_PER_STEP = 20;
const WAIT_MS = 200;

function levelOf(channels: Float32Array[]): number {
  let energy = 0;
  for (const samples of channels) for (const sample of samples) energy += sample * sample;
  return Math.sqrt(energy);
}

/** An SVG path, one unit a column, whose tallest column reaches ±1. */
function pathOf(levels: number[]): string {
  const tallest = Math.max(...levels) || 1;
  const heights = levels.map((level) => Math.max(0.02, level / tallest).toFixed(2));
  const top = heights.map((height, column) => `${column + 0.5},-${height}`);
  const bottom = heights.map((height, column) => `${column + 0.5},${height}`).reverse();
  return `M${[...top, ...bottom].join(" ")}z`;
}

/** Yields the waveform's outline as it grows from left to right. It waits while `mustWait`. */
export async function* traceOutline(
  recording: Recording,
  mustWait: () => boolean,
): AsyncGenerator<string> {
  const columnFrames = recording.frames / OUTLINE_COLUMNS;
  const frames = Math.ceil(Math.min(columnFrames, SAMPLED_SECONDS * recording.sampleRate));
  const levels: number[] = [];
  // A short file's columns are read together. A long one's would hold up the reads for playing.
  const batch = frames >= columnFrames ? COLUMNS_PER_STEP : 1;
  while (levels.length < OUTLINE_COLUMNS) {
    while (mustWait()) await new Promise((resolve) => setTimeout(resolve, WAIT_MS));
    const reads = Array.from({ length: batch }, (_, column) =>
      recording.read(Math.floor((levels.length + column) * columnFrames), frames),
    );
    levels.push(...(await Promise.all(reads)).map(levelOf));
    if (levels.length % COLUMNS_PER_STEP > 0) continue;
    yield pathOf(levels);
    // Reads from memory never leave the task, which would grow long enough to hold up a frame.
    await new Promise((resolve) => setTimeout(resolve));
  }
}
