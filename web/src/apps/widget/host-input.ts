// The host page's own sound as the widget's source. It crosses to the widget's context as a stream.
import { feedStream, LIVE_GAIN_DB } from "../../player/live/stream-feed.js";
import type { LiveFeed } from "../../player/player.js";
import { SAMPLE_RATE } from "../../sources/recording.js";
import { tracked } from "../../util/signals.js";
import type { HostSound } from "./setup.js";

/** An element can be given to Web Audio only once, and never taken back. */
const taps = new WeakMap<HTMLMediaElement, MediaElementAudioSourceNode>();
/** Apart from the widgets' context, which sleeps while they are paused. */
let tapContext: AudioContext | undefined;

function tapOf(media: HTMLMediaElement): AudioNode {
  const { origin, protocol } = new URL(media.currentSrc, location.href);
  if (protocol.startsWith("http") && origin !== location.origin && media.crossOrigin === null) {
    throw new Error(
      "input: its audio is from another origin, so it needs the crossorigin attribute",
    );
  }
  const context = (tapContext ??= new AudioContext({ sampleRate: SAMPLE_RATE }));
  try {
    const tap = taps.get(media) ?? context.createMediaElementSource(media);
    taps.set(media, tap);
    tap.disconnect();
    void context.resume();
    return tap;
  } catch (cause) {
    throw new Error("input: the element already feeds an audio node; give that node instead", {
      cause,
    });
  }
}

export class HostInput implements LiveFeed {
  @tracked isRunning = false;
  private readonly source: AudioNode;
  private readonly bridge: MediaStreamAudioDestinationNode;
  private running?: AbortController;

  constructor(private readonly sound: HostSound) {
    this.source = sound instanceof HTMLMediaElement ? tapOf(sound) : sound;
    this.bridge = new MediaStreamAudioDestinationNode(this.source.context as AudioContext);
    this.source.connect(this.bridge);
  }

  start(node: AudioNode): void {
    this.running = new AbortController();
    feedStream(this.bridge.stream, node, this.running.signal).fadeTo(10 ** (LIVE_GAIN_DB / 20));
    this.isRunning = true;
  }

  stop(): void {
    this.running?.abort();
    this.isRunning = false;
  }

  /** An element is heard as it is again. */
  close(): void {
    this.stop();
    const { source, sound, bridge } = this;
    try {
      source.disconnect(bridge);
    } catch {
      // The host, or another widget, has disconnected it already.
      return;
    }
    if (sound !== source) source.connect(source.context.destination);
  }
}
