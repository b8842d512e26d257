import type { Bindings } from "./bindings.js";
import type { EngineHandle } from "./types.js";

/** Works in place on the module's `blocks()`, for at most one block. */
type Realtime = Pick<EngineHandle, "process" | "delete">;

const BLOCK_FRAMES = 128;

/** Runs one of the core's processors on arrays. For a whole render quantum it makes no garbage. */
export class RealtimeProcessor<Handle extends Realtime = Realtime> {
  #blocks: Float32Array[] = [];

  constructor(
    protected readonly bindings: Bindings,
    protected readonly handle: Handle,
  ) {}

  /** Any number of frames. Inputs that are missing or too short count as silence. */
  process(inputs: readonly Float32Array[], outputs: readonly Float32Array[], frames: number): void {
    const blocks = this.#currentBlocks();
    for (let start = 0; start < frames; start += BLOCK_FRAMES) {
      const count = Math.min(BLOCK_FRAMES, frames - start);
      for (let channel = 0; channel < inputs.length; channel++) {
        copyIn(inputs[channel], start, blocks[channel]);
      }
      this.handle.process(inputs.length, outputs.length, count);
      for (let channel = 0; channel < outputs.length; channel++) {
        const block = blocks[channel];
        if (block)
          outputs[channel]?.set(count === BLOCK_FRAMES ? block : block.subarray(0, count), start);
      }
    }
  }

  dispose(): void {
    this.handle.delete();
  }

  /** The views empty whenever the module's memory grows. */
  #currentBlocks(): Float32Array[] {
    if (!this.#blocks[0]?.length) this.#blocks = viewsOf(this.bindings.blocks());
    return this.#blocks;
  }
}

function viewsOf(memory: Float32Array): Float32Array[] {
  return Array.from({ length: memory.length / BLOCK_FRAMES }, (_, index) =>
    memory.subarray(index * BLOCK_FRAMES, (index + 1) * BLOCK_FRAMES),
  );
}

function copyIn(
  source: Float32Array | undefined,
  start: number,
  block: Float32Array | undefined,
): void {
  if (!source || !block) return;
  const isWholeBlock = start === 0 && source.length === BLOCK_FRAMES;
  const part = isWholeBlock ? source : source.subarray(start, start + BLOCK_FRAMES);
  block.set(part);
  if (part.length < BLOCK_FRAMES) block.fill(0, part.length);
}
