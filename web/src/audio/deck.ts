// The part of the player that runs in the worklet: a queue of audio, faded at every break.
import { Fader } from "./fader.js";

export interface Chunk {
  id: number;
  frames: number;
  /** None for a silence. */
  channels: Float32Array[];
  /** Whether the next chunk goes on from this one's last sample. */
  joinsNext: boolean;
}

export type DeckCommand = Chunk | "cut";

/** The deck has begun a chunk, at this time on the context's clock. */
export interface DeckReport {
  id: number;
  seconds: number;
}

export const FADE_FRAMES = 480;

/**
 * It fades out whenever it sees the audio about to stop: at a cut, at a loop's end, at the end of
 * the file, and when the page is too busy to refill it. So none of those can click.
 */
export class Deck {
  /** As many as the widest chunk has had. They never pass through Web Audio, which stops at 32. */
  channelCount = 2;
  private readonly queue: Chunk[] = [];
  private readonly fader = new Fader(FADE_FRAMES);
  private offset = 0;
  /** How many chunks to drop once the fade is over. */
  private cutChunks = 0;

  constructor(private readonly onReached: (id: number, frameInBlock: number) => void) {}

  obey(command: DeckCommand): void {
    if (command === "cut") this.cutChunks = this.queue.length;
    else {
      this.channelCount = Math.max(this.channelCount, command.channels.length);
      this.queue.push(command);
    }
  }

  /** `output` must arrive silent. */
  render(output: Float32Array[], frames: number): void {
    for (let frame = 0; frame < frames;) {
      if (this.cutChunks > 0 && this.fader.isSilent) {
        for (; this.cutChunks > 0; this.cutChunks--) this.queue.shift();
        this.offset = 0;
      }
      const chunk = this.queue[0];
      if (!chunk) return;
      if (this.offset === 0) this.onReached(chunk.id, frame);
      frame = this.renderChunk(chunk, output, frame, frames);
      if (this.offset === chunk.frames) {
        this.queue.shift();
        this.offset = 0;
        this.cutChunks = Math.max(0, this.cutChunks - 1);
      }
    }
  }

  /** Returns the frame at which the block, the chunk or a cut's fade ended. */
  private renderChunk(chunk: Chunk, output: Float32Array[], frame: number, frames: number): number {
    let remaining = this.framesBeforeBreak();
    while (frame < frames && this.offset < chunk.frames) {
      const gain = this.fader.next(--remaining, this.cutChunks > 0);
      for (let channel = 0; channel < chunk.channels.length; channel++) {
        const samples = output[channel];
        if (samples) samples[frame] = gain * (chunk.channels[channel]?.[this.offset] ?? 0);
      }
      frame++;
      this.offset++;
      if (this.cutChunks > 0 && this.fader.isSilent) break;
    }
    return frame;
  }

  private framesBeforeBreak(): number {
    let frames = -this.offset;
    for (const chunk of this.queue) {
      frames += chunk.frames;
      if (!chunk.joinsNext) break;
    }
    return frames;
  }
}
