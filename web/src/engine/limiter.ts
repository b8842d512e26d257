import type { Bindings } from "./bindings.js";
import { RealtimeProcessor } from "./realtime.js";
import type { LimiterHandle } from "./types.js";

/** The volume, as a linear gain, and a ceiling after it. See core/include/sweetspot/limiter.hpp. */
export class Limiter extends RealtimeProcessor<LimiterHandle> {
  constructor(bindings: Bindings, sampleRate: number, channels: number, volume = 1) {
    super(bindings, new bindings.Limiter(sampleRate, channels, volume));
  }

  setVolume(volume: number): void {
    this.handle.setVolume(volume);
  }
}
