import type { DeckReport } from "../audio/deck.js";
import type { AudioOutput } from "../audio/output.js";
import { SAMPLE_RATE } from "../sources/recording.js";
import { action, tracked } from "../util/signals.js";
import { type Cue, sameCue } from "./cue.js";
import { Feeder, type FeederEvents } from "./feeder.js";

/** The place in the source, which outlasts pauses and audio nodes. */
export class Playhead {
  @tracked cue?: Cue;
  @tracked isRunning = false;
  /** Where playing starts, while the deck is stopped. */
  @tracked private restingFrame = 0;
  private lastLength = 0;
  private readonly feeder: Feeder;

  constructor(
    private readonly output: AudioOutput<"deck">,
    events: FeederEvents,
  ) {
    this.feeder = new Feeder(
      (command, transfer) => output.node?.command(command, transfer),
      events,
    );
  }

  /** Of the sound that is at the ears now. It runs on without telling its readers. */
  get frame(): number {
    const { cue, restingFrame, output } = this;
    if (!cue) return 0;
    if (!this.isRunning) return restingFrame;
    const lateSeconds = output.latencySeconds + (output.node?.latencySeconds ?? 0);
    return this.feeder.frameAt(output.seconds - lateSeconds);
  }

  /** Another recording stops the deck, since it needs a plan and a gain of its own. */
  @action follow(cue: Cue | undefined): void {
    const old = this.cue;
    if (sameCue(cue, old)) return;
    if (cue && cue.recording === old?.recording) {
      this.cue = cue;
      this.feeder.recue(cue, this.output.seconds);
    } else {
      this.stop();
      this.cue = cue;
      if (!cue) return;
      // One of the same length is the same music: other stems, or a file read as another format.
      if (cue.recording.frames !== this.lastLength) this.restingFrame = cue.start;
      this.lastLength = cue.recording.frames;
    }
  }

  @action start(): void {
    if (!this.cue || !this.output.node) return;
    this.feeder.start(this.cue, this.restingFrame, { leadIn: true });
    this.isRunning = true;
  }

  @action stop(): void {
    if (!this.isRunning) return;
    this.restingFrame = this.frame;
    this.feeder.stop();
    this.isRunning = false;
  }

  @action seek(seconds: number): void {
    if (!this.cue) return;
    const lastFrame = this.cue.recording.frames - 1;
    const frame = Math.max(0, Math.min(Math.round(seconds * SAMPLE_RATE), lastFrame));
    if (this.isRunning) this.feeder.start(this.cue, frame);
    this.restingFrame = frame;
  }

  hear(report: DeckReport): void {
    this.feeder.hear(report);
  }
}
