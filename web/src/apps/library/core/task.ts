import { requireOptions } from "../../../scene/arguments.js";
import { quote } from "../../../scene/schema.js";

/** What every long call takes among its options. */
export interface TaskOptions {
  /** Once it aborts, the call rejects with its reason. */
  signal?: AbortSignal;
  /** Hears how much is done, from 0 up to 1. */
  onProgress?: (fraction: number) => void;
}

/** Work gives way this often, so that a timer or a click gets the chance to abort it. */
const SLICE_MS = 25;

/**
 * A long call under way.
 * @internal
 */
export class Task {
  private sliceStartMs = performance.now();

  /** `keys` are the call's own options. */
  constructor(
    private readonly options: TaskOptions,
    keys: string[],
  ) {
    requireOptions("options", options, [...keys, "signal", "onProgress"]);
    const { signal, onProgress } = options;
    if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
      throw new TypeError(`signal must be an AbortSignal, not ${quote(signal)}`);
    }
    if (onProgress !== undefined && typeof onProgress !== "function") {
      throw new TypeError(`onProgress must be a function, not ${quote(onProgress)}`);
    }
  }

  /** Rejects if the call has been aborted. */
  async reach(fraction?: number): Promise<void> {
    const { signal, onProgress } = this.options;
    if (performance.now() - this.sliceStartMs > SLICE_MS) {
      await new Promise((resume) => setTimeout(resume));
      this.sliceStartMs = performance.now();
    }
    signal?.throwIfAborted();
    if (fraction !== undefined) onProgress?.(fraction);
    signal?.throwIfAborted();
  }

  /** For work that the core does in one step. */
  async whole<Value>(work: () => Value | Promise<Value>): Promise<Value> {
    await this.reach(0);
    const value = await work();
    await this.reach(1);
    return value;
  }
}
