import { type Bindings, unwrap } from "./bindings.js";
import { RealtimeProcessor } from "./realtime.js";
import type { EngineHandle, Plan } from "./types.js";

/** Runs plans, and fades from each to the next. See core/include/sweetspot/engine.hpp. */
export class Engine extends RealtimeProcessor<EngineHandle> {
  constructor(bindings: Bindings, sampleRate: number) {
    super(bindings, new bindings.Engine(sampleRate));
  }

  submit(plan: Plan, gain = 1): void {
    unwrap(this.handle.submit(plan, gain));
  }

  /** Forgets all past input, and takes up the newest plan at once. */
  reset(): void {
    this.handle.reset();
  }

  setMetering(on: boolean): void {
    this.handle.setMetering(on);
  }

  /** Each speaker's RMS since the last call. */
  readMeters(): Float32Array {
    return this.#take(this.handle.readMeters());
  }

  /** Two angles, then two gains for each output. Empty unless the decoder is steered. */
  readSteering(): Float32Array {
    return this.#take(this.handle.readSteering());
  }

  /** For each output, its power in each band. Empty unless the decoder steers in bands. */
  readBands(): Float32Array {
    return this.#take(this.handle.readBands());
  }

  #take(count: number): Float32Array {
    return this.bindings.readings().slice(0, count);
  }
}
