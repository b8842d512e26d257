import type { DeckCommand, DeckReport } from "../audio/deck.js";
import type { Channels } from "../engine/types.js";
import { SAMPLE_RATE } from "../sources/recording.js";
import type { Cue } from "./cue.js";

export interface FeederEvents {
  ended(): void;
  failed(error: unknown): void;
}

interface Sent {
  id: number;
  /** In the recording. */
  start: number;
  frames: number;
  reachedSeconds?: number;
  onReached?: () => void;
}

interface Run {
  cue: Cue;
  next: number;
  isReading: boolean;
  isOver: boolean;
}

const CHUNK_FRAMES = SAMPLE_RATE;
const CHUNKS_AHEAD = 4;
/** Two of the engine's fades: a plan that was sent before the lead-in is whole after it. */
const LEAD_IN_FRAMES = 0.05 * SAMPLE_RATE;
/** The playhead looks back by the output's latency, over chunks that the deck has finished. */
const HISTORY_SECONDS = 1;

/**
 * Keeps a deck a few seconds ahead. The deck's own reports drive it, and no timer, so that a hidden
 * tab is fed as well as any other.
 */
export class Feeder {
  private run?: Run;
  private sent: Sent[] = [];
  private lastId = 0;
  private firstFrame = 0;

  constructor(
    private readonly post: (command: DeckCommand, transfer: ArrayBuffer[]) => void,
    private readonly events: FeederEvents,
  ) {}

  get isRunning(): boolean {
    return this.run !== undefined;
  }

  /** What was playing fades out first. */
  start(cue: Cue, frame: number, { leadIn = false } = {}): void {
    this.stop();
    this.firstFrame = frame >= cue.start && frame < cue.end ? frame : cue.start;
    if (leadIn) {
      this.post({ id: ++this.lastId, frames: LEAD_IN_FRAMES, channels: [], joinsNext: false }, []);
    }
    this.run = { cue, next: this.firstFrame, isReading: false, isOver: false };
    void this.refill(this.run);
  }

  /** Changes the span without a break, unless the deck already holds audio that would differ. */
  recue(cue: Cue, seconds: number): void {
    const { run } = this;
    if (!run) return;
    const frame = this.frameAt(seconds);
    const queued = this.sent.filter(({ reachedSeconds }) => reachedSeconds === undefined);
    const hasWrapped = run.isOver || run.next < frame || queued.some(({ start }) => start < frame);
    const fits = frame >= cue.start && run.next + CHUNK_FRAMES < Math.min(cue.end, run.cue.end);
    if (fits && !hasWrapped) run.cue = cue;
    else this.start(cue, frame);
  }

  stop(): void {
    this.run = undefined;
    this.sent = [];
    this.post("cut", []);
  }

  /** The frame of the recording that left the deck at a time on the context's clock. */
  frameAt(seconds: number): number {
    const chunk = this.sent.findLast(({ reachedSeconds = Infinity }) => reachedSeconds <= seconds);
    if (chunk?.reachedSeconds === undefined) return this.firstFrame;
    const elapsed = Math.round((seconds - chunk.reachedSeconds) * SAMPLE_RATE);
    return chunk.start + Math.min(elapsed, chunk.frames);
  }

  hear({ id, seconds }: DeckReport): void {
    const chunk = this.sent.find((each) => each.id === id);
    if (!chunk || !this.run) return;
    chunk.reachedSeconds = seconds;
    this.sent = this.sent.filter(
      ({ reachedSeconds = Infinity, frames }) =>
        reachedSeconds + frames / SAMPLE_RATE > seconds - HISTORY_SECONDS,
    );
    void this.refill(this.run);
    chunk.onReached?.();
  }

  private get chunksAhead(): number {
    return this.sent.filter(({ reachedSeconds }) => reachedSeconds === undefined).length;
  }

  private async refill(run: Run): Promise<void> {
    if (run.isReading) return;
    run.isReading = true;
    try {
      while (!run.isOver && this.chunksAhead < CHUNKS_AHEAD) {
        const frames = Math.min(CHUNK_FRAMES, run.cue.end - run.next);
        const channels = await run.cue.recording.read(run.next, frames);
        if (run !== this.run) return;
        this.advance(run, channels, frames);
      }
    } catch (error) {
      if (run === this.run) this.events.failed(error);
    }
    run.isReading = false;
  }

  private advance(run: Run, channels: Channels, frames: number): void {
    const { start, end, repeats, seamless } = run.cue;
    const isLast = run.next + frames >= end;
    this.send({ start: run.next, frames }, channels, !isLast || (repeats && seamless));
    run.next = isLast ? start : run.next + frames;
    if (isLast && !repeats) {
      run.isOver = true;
      this.send({ start: end - 1, frames: 1, onReached: () => this.events.ended() }, [], false);
    }
  }

  private send(sent: Omit<Sent, "id">, channels: Channels, joinsNext: boolean): void {
    const id = ++this.lastId;
    this.sent.push({ ...sent, id });
    const buffers = channels.map(({ buffer }) => buffer);
    this.post({ id, frames: sent.frames, channels, joinsNext }, buffers);
  }
}
