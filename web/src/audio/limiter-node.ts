import { catalogue } from "../scene/catalogue.js";
import { LIMITER_PROCESSOR } from "./messages.js";
import { loadWorklet, WorkletNode } from "./worklet-node.js";

export const LIMITER_LATENCY_SECONDS = catalogue.limiterLatencySeconds;

/** The last node before the device: the volume, as a linear gain, and a ceiling of −1 dBFS. */
export class LimiterNode extends WorkletNode {
  static async open(context: BaseAudioContext, channels: number, volume: number) {
    const module = await loadWorklet(context);
    const node = new LimiterNode(context, LIMITER_PROCESSOR, { module, channels, volume });
    await node.request({ type: "start" });
    return node;
  }

  setVolume(volume: number): void {
    // A node that has failed says so by its own event.
    this.request({ type: "setVolume", volume }).catch(() => undefined);
  }
}
