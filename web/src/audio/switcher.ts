// The part of a listening test that runs in the worklet: one position in several buffers.
import { Fader } from "./fader.js";

const FADE_SECONDS = 0.005;
const FRAMES_PER_REPORT = 2048;

export type SwitcherCommand =
  /** All buffers have one length. A staged one is speakers' feeds, on their way to the ears. */
  | { type: "load"; buffers: Float32Array[][]; repeats: boolean; isStaged?: boolean }
  | { type: "play"; buffer: number }
  | { type: "stop" }
  /** In frames, without its end. */
  | { type: "loop"; start: number; end: number };

/**
 * Every command takes effect in silence, after a raised-cosine fade out, and is followed by a fade
 * in, as ITU-R BS.1534-3 asks. So does a loop's end. The position runs on through a switch.
 */
export class Switcher {
  private position = 0;
  private framesSinceReport = 0;
  private readonly fader: Fader;
  private readonly waiting: SwitcherCommand[] = [];
  private buffers: Float32Array[][] = [];
  private playing?: number;
  private isStaged = false;
  private repeats = true;
  private start = 0;
  private end = 0;

  /** While it plays, `report` hears its position in frames, and −1 when a sound ends by itself. */
  constructor(
    sampleRate: number,
    private readonly report: (position: number) => void = () => {},
    private readonly inputOfStage?: (buffer: number) => Float32Array[],
  ) {
    this.fader = new Fader(Math.round(FADE_SECONDS * sampleRate));
  }

  obey(command: SwitcherCommand): void {
    this.waiting.push(command);
  }

  /** `output` must arrive silent. */
  render(output: Float32Array[], frames: number): void {
    for (let frame = 0; frame < frames; frame++) {
      while (this.fader.isSilent && this.waiting.length > 0) this.apply(this.waiting.shift());
      const { playing = -1, position } = this;
      const channels = this.buffers[playing];
      if (!channels) return;
      const gain = this.fader.next(this.end - 1 - position, this.waiting.length > 0);
      const targets = (this.isStaged && this.inputOfStage?.(playing)) || output;
      for (let channel = 0; channel < channels.length; channel++) {
        const target = targets[channel];
        if (target) target[frame] = gain * (channels[channel]?.[position] ?? 0);
      }
      if (++this.position < this.end) continue;
      this.position = this.start;
      if (this.repeats) continue;
      this.playing = undefined;
      this.report(-1);
    }
    this.framesSinceReport = (this.framesSinceReport + frames) % FRAMES_PER_REPORT;
    if (this.playing !== undefined && this.framesSinceReport < frames) this.report(this.position);
  }

  private apply(command?: SwitcherCommand): void {
    switch (command?.type) {
      case "load":
        ({
          buffers: this.buffers,
          repeats: this.repeats,
          isStaged: this.isStaged = false,
        } = command);
        this.playing = undefined;
        this.position = this.start = 0;
        this.end = command.buffers[0]?.[0]?.length ?? 0;
        break;
      case "play":
        this.playing = command.buffer;
        if (!this.repeats) this.position = this.start;
        break;
      case "loop":
        ({ start: this.start, end: this.end } = command);
        if (this.position < this.start || this.position >= this.end) this.position = this.start;
        break;
      default:
        this.playing = undefined;
        this.position = this.start;
    }
  }
}
