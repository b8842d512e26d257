import { type AudioSample, AudioSampleSink, type InputAudioTrack } from "mediabunny";
import type { Channels } from "../engine/types.js";
import { FileError } from "../formats/file-error.js";
import type { Recording } from "./recording.js";

/** A decoder that starts in the middle of a file is wrong at first, for up to this long. */
const WARM_UP_SECONDS = 0.3;
/** For playing, for the waveform and for the loudness excerpt. */
const CURSORS = 3;

/** One decoder, working forward through the track. It keeps only what the last read touched. */
class Cursor {
  reads = 0;
  private readonly samples: AsyncGenerator<AudioSample, void>;
  private blocks: { start: number; end: number; channels: Channels }[] = [];
  private end?: number;

  constructor(sink: AudioSampleSink, seconds: number) {
    this.samples = sink.samples(seconds - WARM_UP_SECONDS);
  }

  holds(frame: number): boolean {
    return frame >= (this.blocks[0]?.start ?? Infinity) && frame <= (this.end ?? 0);
  }

  async read(start: number, frames: number, channelCount: number): Promise<Channels> {
    this.reads++;
    while ((this.end ?? -Infinity) < start + frames) {
      const { value: sample } = await this.samples.next();
      if (!sample) break;
      this.keep(sample);
    }
    this.blocks = this.blocks.filter(({ end }) => end > start);
    return Array.from({ length: channelCount }, (_, channel) => {
      const output = new Float32Array(frames);
      for (const block of this.blocks) {
        const offset = block.start - start;
        if (offset >= frames) break;
        const part = block.channels[channel]?.subarray(Math.max(0, -offset), frames - offset);
        if (part) output.set(part, Math.max(0, offset));
      }
      return output;
    });
  }

  close(): void {
    void this.samples.return();
  }

  private keep(sample: AudioSample): void {
    // Some containers round their timestamps, so only the first is believed.
    const start = this.end ?? Math.round(sample.timestamp * sample.sampleRate);
    this.end = start + sample.numberOfFrames;
    const channels = Array.from({ length: sample.numberOfChannels }, (_, planeIndex) => {
      const plane = new Float32Array(sample.numberOfFrames);
      sample.copyTo(plane, { planeIndex, format: "f32-planar" });
      return plane;
    });
    sample.close();
    this.blocks.push({ start, end: this.end, channels });
  }
}

/** A compressed track that is decoded as it is read, through WebCodecs. */
export async function streamTrack(track: InputAudioTrack, seconds: number): Promise<Recording> {
  const sink = new AudioSampleSink(track);
  // The header of an HE-AAC file may give half the true rate, and one channel for two.
  const first = await sink.getSample(Math.max(0, await track.getFirstTimestamp()));
  if (!first) throw new FileError("it holds no audio");
  const { sampleRate, numberOfChannels: channelCount } = first;
  first.close();

  let cursors: Cursor[] = [];
  function cursorAt(frame: number): Cursor {
    const found = cursors.find((cursor) => cursor.holds(frame));
    // One that has been read on from is probably playing.
    const spare = cursors.find(({ reads }) => reads === 1) ?? cursors[0];
    const dropped = found ?? (cursors.length < CURSORS ? undefined : spare);
    if (!found) dropped?.close();
    const cursor = found ?? new Cursor(sink, frame / sampleRate);
    cursors = [...cursors.filter((each) => each !== dropped), cursor];
    return cursor;
  }

  function close(): void {
    for (const cursor of cursors.splice(0)) cursor.close();
  }

  let turn: Promise<unknown> = Promise.resolve();
  return {
    sampleRate,
    channelCount,
    frames: Math.round(seconds * sampleRate),
    read(start, frames) {
      const result = turn.then(() => cursorAt(start).read(start, frames, channelCount));
      turn = result.catch(close);
      return result;
    },
    close,
  };
}
