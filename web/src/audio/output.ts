import { catalogue } from "../scene/catalogue.js";
import { action, effect, tracked } from "../util/signals.js";
import { claimContext, leaveContext, restContext, resume } from "./context.js";
import { headphoneCorrection } from "./correction.js";
import type { SourceKind, Sources } from "./messages.js";
import { OutputNode } from "./output-node.js";

/** Long enough for the volume to glide to silence, and for the device to play that. */
const FADE_OUT_MS = 200;
/** A context that has not started by now will not start by itself. */
const PATIENCE_MS = 3000;

export const HELD_BACK =
  "The browser is holding the sound back. Check that an output device is connected and that no call is using it.";

export type Disturbance = "device-changed" | "interrupted";

export interface OutputEvents<Kind extends SourceKind> {
  /** A condition on signals. Only headphones are corrected. */
  isForHeadphones(): boolean;
  report(report: Sources[Kind]["report"]): void;
  /** The node is about to go. */
  closing(): void;
  /** Another sound on the page has taken its turn. */
  displaced(): void;
  /** The sound has stopped, and will not come back until it is claimed again. */
  failed(message: string): void;
  /** Unless this calls `rest`, the sound goes on as soon as it can. */
  disturbed?(cause: Disturbance): void;
}

/** `setSinkId` is not in every browser, nor in TypeScript's library. */
type RoutableContext = AudioContext & { sinkId?: unknown; setSinkId?(id: string): Promise<void> };

/**
 * One sound's way to the device: its turn at the page's AudioContext, and its node there. It
 * follows all that browsers and devices do to a context, for the player and listening tests alike.
 */
export class AudioOutput<Kind extends SourceKind> {
  @tracked node?: OutputNode<Kind>;
  @tracked isRunning = false;
  /** Whether sound has been wanted for some seconds, and the browser has not started it. */
  @tracked isHeldBack = false;
  /** Unknown until there has been a click. */
  @tracked deviceChannels?: number;
  /** Empty for the system's default. */
  @tracked deviceId = "";
  /** No node can be opened meanwhile. */
  @tracked isChangingDevice = false;

  private held?: { context: RoutableContext; listening: AbortController };
  private isWanted = false;
  private volume = 1;
  /** The last node has faded out, and left the destination to the next. */
  private closed?: Promise<void>;
  private stopCorrecting?: () => void;
  private patience?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly source: Kind,
    private readonly events: OutputEvents<Kind>,
  ) {}

  /** The context's clock. */
  get seconds(): number {
    return this.held?.context.currentTime ?? 0;
  }

  /** From the engine to the ears, as far as the browser can tell. */
  get latencySeconds(): number {
    const context = this.held?.context;
    // Firefox on Linux can hang the tab for good if it is asked while PulseAudio waits for a block.
    const mayAsk = !/(Linux|X11).*Firefox\//.test(navigator.userAgent);
    const deviceSeconds = (context?.baseLatency ?? 0) + ((mayAsk && context?.outputLatency) || 0);
    return catalogue.limiterLatencySeconds + deviceSeconds;
  }

  /** Must be called straight from a click or a key press. Throws if there can be no sound here. */
  @action claim(): AudioContext {
    const context = claimContext(this);
    if (context !== this.held?.context) this.hold(context);
    this.isWanted = true;
    this.readState();
    return context;
  }

  /** The context, for its facts. Like `claim` it needs a click, but it starts no sound. */
  peek(): RoutableContext {
    if (this.held) return this.held.context;
    const context = this.claim();
    this.rest();
    return context;
  }

  /** No sound is wanted for now. The node stays, ready for the next `claim`. */
  @action rest(): void {
    this.isWanted = false;
    this.readState();
    restContext(this);
  }

  @action displaced(): void {
    this.events.displaced();
    this.letGo();
  }

  /** A linear gain. */
  setVolume(volume: number): void {
    this.volume = volume;
    this.node?.setVolume(volume);
  }

  /** Makes a node in place of any other, unless the context is lost meanwhile. */
  async openNode(channels: number): Promise<void> {
    const { held, source, volume, events } = this;
    if (!held || this.isChangingDevice) return;
    this.closeNode();
    const opening = OutputNode.open(held.context, { source, channels, volume }, (report) => {
      if (node === this.node) events.report(report);
    });
    const [node] = await Promise.all([opening, this.closed]);
    if (held !== this.held || this.isChangingDevice || this.node) return node.dispose();
    node.onprocessorerror = () => {
      events.failed("The audio engine stopped.");
      this.closeNode();
    };
    node.setVolume(this.volume);
    this.stopCorrecting = effect(() =>
      node.equalise(events.isForHeadphones() ? headphoneCorrection.inUse?.equalisation : undefined),
    );
    this.fitDestination(channels);
    node.connect(held.context.destination);
    this.node = node;
  }

  /** The node is closed first, because a device must not change under a sound. */
  async chooseDevice(id: string): Promise<void> {
    const context = this.peek();
    this.isChangingDevice = true;
    this.closeNode();
    try {
      await this.closed;
      this.fitDestination(2);
      await context.setSinkId?.(id);
    } finally {
      this.isChangingDevice = false;
      this.readState();
    }
  }

  /** Frees the node. The next `claim` starts afresh. */
  @action release(): void {
    this.letGo();
    leaveContext(this);
  }

  private hold(context: AudioContext): void {
    this.letGo();
    this.held = { context, listening: new AbortController() };
    const { signal } = this.held.listening;
    const on = (target: EventTarget | undefined, type: string, cause?: Disturbance) =>
      target?.addEventListener(type, () => this.follow(context, cause), { signal });
    on(context, "statechange", "interrupted");
    on(context, "sinkchange", "device-changed");
    on(navigator.mediaDevices, "devicechange", "device-changed");
    // A phone lets an interrupted context resume only once the page is in front again.
    on(document, "visibilitychange");
  }

  @action private follow(context: AudioContext, cause?: Disturbance): void {
    const isStopped = this.isWanted && context.state !== "running";
    if (cause === "device-changed" || (cause && isStopped)) this.events.disturbed?.(cause);
    if (context.state === "closed") {
      if (this.isWanted) this.events.failed("The browser closed the sound.");
      return this.displaced();
    }
    if (this.node) this.fitDestination(this.node.channels);
    if (isStopped && this.isWanted) resume(context);
    this.readState();
  }

  @action private readState(): void {
    const context = this.held?.context;
    const destination = context?.destination;
    clearTimeout(this.patience);
    this.isRunning = context?.state === "running";
    this.isHeldBack = false;
    // WebKit may report a limit of 0. The destination then plays the channels that it has.
    this.deviceChannels = destination?.maxChannelCount || destination?.channelCount;
    this.deviceId = typeof context?.sinkId === "string" ? context.sinkId : "";
    if (!this.isWanted || this.isRunning) return;
    this.patience = setTimeout(() => (this.isHeldBack = true), PATIENCE_MS);
  }

  /** Each channel goes to the device's channel of the same number, with no mixing. */
  private fitDestination(channels: number): void {
    const destination = this.held?.context.destination;
    // Under a limit of 0, WebKit throws for any count, even the present one.
    if (!destination?.maxChannelCount) return;
    destination.channelCount = Math.min(channels, destination.maxChannelCount);
    // Only a mono device has fewer than the headphones' two.
    const isShort = destination.channelCount < channels;
    destination.channelInterpretation = isShort ? "speakers" : "discrete";
  }

  @action private closeNode(): void {
    const { node } = this;
    if (!node) return;
    this.events.closing();
    this.stopCorrecting?.();
    node.setVolume(0);
    node.onprocessorerror = null;
    const fadedOut = new Promise((resolve) => setTimeout(resolve, FADE_OUT_MS));
    this.closed = fadedOut.then(() => node.dispose());
    this.node = undefined;
  }

  private letGo(): void {
    this.closeNode();
    this.held?.listening.abort();
    this.held = undefined;
    this.isWanted = false;
    this.readState();
  }
}
