import { EngineNode } from "../audio/engine-node.js";
import { deviceLatencySeconds } from "../audio/latency.js";
import { LIMITER_LATENCY_SECONDS, LimiterNode } from "../audio/limiter-node.js";
import { addWorkletModule } from "../audio/worklet-module.js";
import { loadWorklet } from "../audio/worklet-node.js";
import deckUrl from "./deck-worklet.ts?worker&url";
import { DECK_PROCESSOR, type DeckReport } from "./deck.js";
import { Feeder, type FeederEvents } from "./feeder.js";
import { takeChannels } from "./shared-context.js";

/** As many as the widest input format has, and as there are stems. */
const DECK_CHANNELS = 8;
const CLOSE_AFTER_MS = 200;

export interface RigEvents extends FeederEvents {
  /** A worklet has stopped for good. */
  crashed(): void;
}

/** The audio graph: deck → engine → volume and limiter → the device. */
export class Rig {
  readonly feeder: Feeder;
  private readonly deck: AudioWorkletNode;

  static async open(context: AudioContext, channels: number, gain: number, events: RigEvents) {
    // Everything is fetched first, so that a failed download leaves no node running.
    await Promise.all([loadWorklet(context), addWorkletModule(context, deckUrl)]);
    const [engine, limiter] = await Promise.all([
      EngineNode.open(context, channels),
      LimiterNode.open(context, channels, gain),
    ]);
    return new Rig(context, channels, engine, limiter, events);
  }

  private constructor(
    readonly context: AudioContext,
    readonly channels: number,
    readonly engine: EngineNode,
    private readonly limiter: LimiterNode,
    events: RigEvents,
  ) {
    this.deck = new AudioWorkletNode(context, DECK_PROCESSOR, {
      numberOfInputs: 0,
      outputChannelCount: [DECK_CHANNELS],
    });
    const { port } = this.deck;
    this.feeder = new Feeder((command, transfer) => port.postMessage(command, transfer), events);
    port.onmessage = ({ data }: MessageEvent<DeckReport>) => this.feeder.hear(data);
    for (const node of [this.deck, engine, limiter]) node.onprocessorerror = () => events.crashed();
    this.deck.connect(engine).connect(limiter);
  }

  /** The time on the context's clock at which the sound now at the ears left the deck. */
  get heardSeconds(): number {
    return this.context.currentTime - this.latencySeconds;
  }

  get latencySeconds(): number {
    return LIMITER_LATENCY_SECONDS + deviceLatencySeconds(this.context);
  }

  connect(): void {
    this.fitDevice();
    this.limiter.connect(this.context.destination);
  }

  /** Each channel goes to the device's channel of the same number, with no mixing. */
  fitDevice(): void {
    const { destination } = this.context;
    takeChannels(destination, this.channels);
    // Only a mono device has fewer than the headphones' two.
    const isShort = destination.channelCount < this.channels;
    destination.channelInterpretation = isShort ? "speakers" : "discrete";
  }

  setGain(gain: number): void {
    this.limiter.setVolume(gain);
  }

  /** Fades out, and then frees the worklets. */
  async close(): Promise<void> {
    this.feeder.stop();
    this.setGain(0);
    await new Promise((resolve) => setTimeout(resolve, CLOSE_AFTER_MS));
    this.deck.disconnect();
    this.deck.port.postMessage("close");
    this.deck.port.onmessage = null;
    this.engine.dispose();
    this.limiter.dispose();
  }
}
