import { type Bindings, unwrap } from "./bindings.js";
import { RealtimeProcessor } from "./realtime.js";
import type { Equalisation, EqualiserHandle } from "./types.js";

/** Corrects headphones. See core/include/sweetspot/unstable/equaliser.hpp. */
export class Equaliser extends RealtimeProcessor<EqualiserHandle> {
  constructor(bindings: Bindings, sampleRate: number) {
    super(bindings, new bindings.Equaliser(sampleRate));
  }

  set(equalisation: Equalisation): void {
    unwrap(this.handle.set(equalisation));
  }
}
