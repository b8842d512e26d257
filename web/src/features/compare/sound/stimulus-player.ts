import { AudioOutput, type Disturbance, HELD_BACK } from "../../../audio/output.js";
import type { Channels } from "../../../engine/types.js";
import { peakOf } from "../../../formats/audio/wav-writer.js";
import { SAMPLE_RATE, type Span } from "../../../sources/recording.js";
import { action, tracked, until } from "../../../util/signals.js";

export type { Disturbance };

/** At 0 dB every stimulus is at −23 LUFS. */
export const BOOTH_VOLUME_DB = { min: -48, max: 12, beforeSetting: -12 };
/** Just under the limiter's ceiling. */
const HIGHEST_PEAK = 0.89;

/** Plays a listening test's stimuli, which are already rendered, and switches between them. */
export class StimulusPlayer {
  /** The button that is sounding, as the caller numbers them. */
  @tracked playing?: number;
  @tracked positionSeconds = 0;
  @tracked loop: Span = { start: 0, end: 0 };
  @tracked private buffers: Channels[] = [];
  @tracked private wantedDb = 0;
  @tracked private fault?: string;
  private repeats = true;
  private peak = 0;
  private opening?: Promise<void>;
  private readonly output: AudioOutput<"switcher">;

  constructor(disturbed: (cause: Disturbance) => void) {
    this.output = new AudioOutput("switcher", {
      report: (frame) => this.hear(frame),
      closing: () => this.output.node?.command({ type: "stop" }),
      displaced: () => this.stop(),
      failed: (message) => this.fail(`${message} Play again to restart it.`),
      disturbed: (cause) => {
        this.stop();
        disturbed(cause);
      },
    });
  }

  /** Why there is no sound, though some was asked for. */
  get failure(): string | undefined {
    return this.output.isHeldBack ? HELD_BACK : this.fault;
  }

  get frames(): number {
    return this.buffers[0]?.[0]?.length ?? 0;
  }

  get volumeDb(): number {
    return this.wantedDb;
  }

  set volumeDb(db: number) {
    this.wantedDb = db;
    this.output.setVolume(10 ** (this.playedDb / 20));
  }

  /** The volume, held low enough that the limiter treats no buffer differently from another. */
  get playedDb(): number {
    return Math.min(this.wantedDb, 20 * Math.log10(HIGHEST_PEAK / this.peak));
  }

  /** Stops, and takes the buffers that `play` chooses from. */
  @action load(buffers: Channels[], { repeats = true } = {}): void {
    this.stop();
    this.buffers = buffers;
    this.repeats = repeats;
    this.peak = peakOf(buffers.flat());
    this.loop = { start: 0, end: this.frames };
    this.output.node?.command({ type: "load", buffers, repeats });
    this.volumeDb = this.wantedDb;
  }

  /** Call it straight from a click or a key press. Resolves to whether the buffer was started. */
  async play(buffer: number, button = buffer): Promise<boolean> {
    const { buffers, output } = this;
    const isOvertaken = () => this.playing !== button || this.buffers !== buffers;
    try {
      output.claim();
      this.fault = undefined;
      this.playing = button;
      while (!output.node && !isOvertaken()) await (this.opening ??= this.open());
      await until(() => output.isRunning || isOvertaken());
    } catch (error) {
      this.fail((error as Error).message);
    }
    if (isOvertaken()) return false;
    output.node?.command({ type: "play", buffer });
    return true;
  }

  @action stop(): void {
    this.playing = undefined;
    this.positionSeconds = this.loop.start / SAMPLE_RATE;
    this.output.node?.command({ type: "stop" });
    this.output.rest();
  }

  setLoop(loop: Span): void {
    this.loop = loop;
    this.output.node?.command({ type: "loop", ...loop });
  }

  /** Frees the audio node. The next `play` makes another. */
  release(): void {
    this.stop();
    this.output.release();
  }

  private async open(): Promise<void> {
    await this.output.openNode(2).finally(() => (this.opening = undefined));
    const { buffers, repeats, loop, output } = this;
    output.node?.command({ type: "load", buffers, repeats });
    output.node?.command({ type: "loop", ...loop });
  }

  private hear(frame: number): void {
    if (this.playing === undefined) return;
    if (frame >= 0) {
      this.positionSeconds = Math.max(0, frame / SAMPLE_RATE - this.output.latencySeconds);
    } else if (!this.repeats) this.stop();
  }

  private fail(message: string): void {
    this.fault = message;
    this.release();
  }
}
