import { chooseSource } from "../../session/choose-source.js";
import type { Notice } from "../../session/notices.js";
import { DEFAULT_SOURCE } from "../../sources/source-choice.js";
import { action, tracked } from "../../util/signals.js";
import type { LiveFeed, Playground } from "../player.js";
import { hearsOutput, watchForHowl } from "./feedback.js";
import { FADED_OUT_MS, feedStream, LIVE_GAIN_DB } from "./stream-feed.js";

const LIVE_NOTICE = "live";

const FEEDBACK =
  "This input hears the page's own sound, which would echo or howl. Send the page to another device under Output, or use headphones.";

/** A captured stream, on its way to the player's node. */
export class LiveInput implements LiveFeed {
  @tracked isRunning = false;
  /** The input is silent meanwhile. */
  @tracked isCheckingForFeedback = false;
  private acceptsEcho = false;
  private running?: AbortController;

  private constructor(
    private readonly playground: Playground,
    private readonly stream: MediaStream,
  ) {
    this.track?.addEventListener("ended", () => this.end());
  }

  /** Plays what `capture` gives. Its refusal becomes a notice, and changes nothing. */
  static async open(playground: Playground, capture: () => Promise<MediaStream>): Promise<void> {
    const { store, player } = playground;
    store.notices.withdraw(LIVE_NOTICE);
    try {
      const stream = await capture();
      const { source } = store;
      await chooseSource(store, source.kind === "clip" ? source : DEFAULT_SOURCE, {
        loop: store.loop,
      });
      player.useLive(new LiveInput(playground, stream));
      player.play();
    } catch (error) {
      store.notices.add({ key: LIVE_NOTICE, level: "error", message: (error as Error).message });
    }
  }

  get isTab(): boolean {
    return this.stream.getVideoTracks().length > 0;
  }

  get name(): string {
    return this.isTab ? "Another tab" : this.track?.label || "An input";
  }

  get deviceId(): string {
    return this.settings.deviceId ?? "";
  }

  get isMono(): boolean {
    return this.settings.channelCount === 1;
  }

  /** From the input to the ears, as far as the browser can tell. */
  get delaySeconds(): number {
    return (this.settings.latency ?? 0) + this.playground.player.latencySeconds;
  }

  @action start(node: AudioNode): void {
    this.running = new AbortController();
    const { input, fadeTo } = feedStream(this.stream, node, this.running.signal);
    this.isRunning = true;
    void this.guard(input, fadeTo, this.running.signal);
  }

  @action stop(): void {
    this.running?.abort();
    this.running = undefined;
    this.isRunning = this.isCheckingForFeedback = false;
  }

  close(): void {
    this.stop();
    setTimeout(() => this.stream.getTracks().forEach((track) => track.stop()), FADED_OUT_MS);
  }

  private get track(): MediaStreamTrack | undefined {
    return this.stream.getAudioTracks()[0];
  }

  private get settings(): MediaTrackSettings & { latency?: number } {
    return this.track?.getSettings() ?? {};
  }

  /** Lets the sound through if there is no loop, and checks again if it then seems to howl. */
  private async guard(input: AudioNode, fadeTo: (gain: number) => void, signal: AbortSignal) {
    const gain = 10 ** (LIVE_GAIN_DB / 20);
    const openIfClear = async (needsCheck: boolean): Promise<boolean> => {
      fadeTo(0);
      this.isCheckingForFeedback = needsCheck;
      const isLoop = needsCheck && (await hearsOutput(input));
      if (signal.aborted) return false;
      this.isCheckingForFeedback = false;
      if (isLoop) this.refuseFeedback();
      else fadeTo(gain);
      return !isLoop;
    };
    // Another tab cannot hear this one.
    if (!(await openIfClear(!this.isTab && !this.acceptsEcho)) || this.isTab) return;
    const amplification = () => gain * 10 ** (this.playground.player.volumeDb / 20);
    const onHowl = () => (this.acceptsEcho ? this.refuseFeedback() : void openIfClear(true));
    watchForHowl(input, amplification, onHowl, signal);
  }

  private refuseFeedback(): void {
    const { player } = this.playground;
    const playAnyway = () => {
      this.acceptsEcho = true;
      player.play();
    };
    this.pauseWith({
      message: FEEDBACK,
      action: { label: "Play anyway", run: playAnyway },
      holds: () => player.live === this && player.status === "paused",
    });
  }

  @action private end(): void {
    const { player } = this.playground;
    if (player.live !== this) return;
    const message = this.isTab
      ? "The other tab is no longer shared."
      : `${this.name} was unplugged or switched off. Connect it, and choose it again.`;
    this.pauseWith({ message });
    player.useLive(undefined);
  }

  @action private pauseWith(notice: Omit<Notice, "level">): void {
    this.playground.player.pause();
    this.playground.store.notices.add({ key: LIVE_NOTICE, level: "error", ...notice });
  }
}
