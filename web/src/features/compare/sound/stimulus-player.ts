import { AudioOutput, type Disturbance, HELD_BACK } from "../../../audio/output.js";
import type { Channels, Design } from "../../../engine/types.js";
import { workers } from "../../../engine/workers.js";
import { peakOf } from "../../../formats/audio/wav-writer.js";
import { PoseFollower } from "../../../player/pose-follower.js";
import type { DesignRequest } from "../../../render/design-request.js";
import { posed } from "../../../session/tracked-head.js";
import { SAMPLE_RATE, type Span } from "../../../sources/recording.js";
import { action, tracked, until } from "../../../util/signals.js";

export type { Disturbance };

/** At 0 dB every stimulus is at −23 LUFS. */
export const BOOTH_VOLUME_DB = { min: -48, max: 12, beforeSetting: -12 };
/** Just under the limiter's ceiling. */
const HIGHEST_PEAK = 0.89;
/** Every stage waits this long, so that the time that its design takes does not give it away. */
const STAGING_MS = 40;

interface LoadOptions {
  repeats?: boolean;
  /** For each buffer, if they are feeds on their way to a tracked head. */
  stages?: DesignRequest[];
  /** The most that an output can reach. Default: the buffers' own peak. */
  peak?: number;
}

/** Plays a listening test's stimuli, which are already rendered, and switches between them. */
export class StimulusPlayer {
  /** The button that is sounding, as the caller numbers them. */
  @tracked playing?: number;
  @tracked positionSeconds = 0;
  @tracked loop: Span = { start: 0, end: 0 };
  @tracked private buffers: Channels[] = [];
  @tracked private wantedDb = 0;
  @tracked private fault?: string;
  /** How many channels the real speakers take. Without it, the sound is for headphones. */
  @tracked speakerChannels?: number;
  private repeats = true;
  private stages: DesignRequest[] = [];
  private readonly poses = new PoseFollower((error) => this.fail((error as Error).message));
  private peak = 0;
  private opening?: Promise<void>;
  private readonly output: AudioOutput<"switcher">;

  constructor(disturbed: (cause: Disturbance) => void) {
    this.output = new AudioOutput("switcher", {
      isForHeadphones: () => this.speakerChannels === undefined,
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
  @action load(buffers: Channels[], { repeats = true, stages = [], peak }: LoadOptions = {}): void {
    this.stop();
    this.buffers = buffers;
    this.repeats = repeats;
    this.stages = stages;
    this.peak = peak ?? peakOf(buffers.flat());
    this.loop = { start: 0, end: this.frames };
    this.sendBuffers();
    this.volumeDb = this.wantedDb;
  }

  /** Call it straight from a click or a key press. Resolves to whether the buffer was started. */
  async play(buffer: number, button = buffer): Promise<boolean> {
    const { buffers, output } = this;
    const isOvertaken = () => this.playing !== button || this.buffers !== buffers;
    try {
      output.claim();
      this.requireChannels();
      this.fault = undefined;
      this.playing = button;
      while (!output.node && !isOvertaken()) await (this.opening ??= this.open());
      await until(() => output.isRunning || isOvertaken());
      await this.followHead(buffer, isOvertaken);
    } catch (error) {
      this.fail((error as Error).message);
    }
    if (isOvertaken()) return false;
    output.node?.command({ type: "play", buffer });
    return true;
  }

  @action stop(): void {
    this.playing = undefined;
    this.poses.stop();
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

  private requireChannels(): void {
    const { speakerChannels = 0, output } = this;
    const { deviceChannels = 2 } = output;
    if (speakerChannels <= deviceChannels) return;
    throw new Error(
      `This test needs ${speakerChannels} output channels, and the device has ${deviceChannels}. Choose another device.`,
    );
  }

  /** Readies a buffer's stage for the head as it is now, and keeps it so. */
  private async followHead(buffer: number, isOvertaken: () => boolean): Promise<void> {
    const stage = this.stages[buffer];
    if (!stage) return;
    const send = (design: Design) => this.output.node?.command({ type: "stage", buffer, design });
    const { scene, options } = posed(stage);
    const [design] = await Promise.all([
      workers.design.call("design", scene, options),
      new Promise((resume) => setTimeout(resume, STAGING_MS)),
    ]);
    if (isOvertaken()) return;
    send(design);
    this.poses.follow(stage, send);
  }

  private async open(): Promise<void> {
    await this.output.openNode(this.speakerChannels ?? 2).finally(() => (this.opening = undefined));
    this.sendBuffers();
    this.output.node?.command({ type: "loop", ...this.loop });
  }

  private sendBuffers(): void {
    const { buffers, repeats, stages } = this;
    this.output.node?.command({ type: "load", buffers, repeats, isStaged: stages.length > 0 });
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
