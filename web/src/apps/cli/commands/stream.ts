import { pipeline } from "node:stream/promises";
import type { Core } from "../../../engine/core.js";
import type { Design } from "../../../engine/types.js";
import { wavFrames } from "../../../formats/audio/wav-writer.js";
import { formatOf } from "../../../scene/catalogue.js";
import { LIMITS } from "../../../scene/limits.js";
import { numberOption } from "../shared/arguments.js";
import type { Command } from "../shared/command.js";
import { CommandError, UsageError } from "../shared/errors.js";
import { readScene } from "../shared/input-files.js";
import { designFor, LISTENING_OPTIONS, listeningOf } from "../shared/listening.js";
import { loadCore } from "../shared/load-core.js";
import { complain, warn } from "../shared/terminal.js";

const DEFAULT_RATE = 48000;
const SAMPLE_BYTES = Float32Array.BYTES_PER_ELEMENT;
const TAIL_PIECE_FRAMES = 8192;
/** How WAV, FLAC, Ogg, AIFF and CAF files begin. As a sample, none is between −1 and 1. */
const FILE_MARKS = ["RIFF", "RF64", "fLaC", "OggS", "FORM", "caff"];

/** Each read's whole frames, as channels. A frame that is cut in two waits for the next read. */
async function* framesOf(reads: AsyncIterable<Buffer>, channelCount: number) {
  const frameBytes = channelCount * SAMPLE_BYTES;
  let waiting: Buffer = Buffer.alloc(0);
  let isFirst = true;
  for await (const read of reads) {
    const bytes = Buffer.concat([waiting, read]);
    const frames = Math.floor(bytes.length / frameBytes);
    waiting = bytes.subarray(frames * frameBytes);
    if (frames === 0) continue;
    if (isFirst && FILE_MARKS.includes(bytes.toString("latin1", 0, SAMPLE_BYTES))) {
      throw new CommandError(
        'the input is an audio file, not raw samples; pipe it through "ffmpeg -i FILE -f f32le -"',
      );
    }
    isFirst = false;
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    yield Array.from({ length: channelCount }, (_, channel) => {
      const samples = new Float32Array(frames);
      for (let frame = 0; frame < frames; frame++) {
        samples[frame] = view.getFloat32(frame * frameBytes + channel * SAMPLE_BYTES, true);
      }
      return samples;
    });
  }
  if (waiting.length > 0) {
    warn(
      `the input ended ${waiting.length} bytes into a frame, and those are left out; a frame is ${channelCount} channels of 32-bit floats`,
    );
  }
}

/** The output's bytes for each read, and then for the tail. */
async function* played(core: Core, design: Design, rate: number, reads: AsyncIterable<Buffer>) {
  const engine = core.openEngine(design, rate);
  let tailFrames = 0;
  for await (const input of framesOf(reads, design.inputChannels)) {
    tailFrames = design.tailFrames;
    yield wavFrames(core.renderBlock(engine, input, input[0]?.length ?? 0), 1);
  }
  for (; tailFrames > 0; tailFrames -= TAIL_PIECE_FRAMES) {
    yield wavFrames(core.renderBlock(engine, [], Math.min(tailFrames, TAIL_PIECE_FRAMES)), 1);
  }
}

export const stream: Command = {
  name: "stream",
  summary: "Play raw 32-bit floats through a scene as they come, from pipe to pipe",
  operands: ["SCENE"],
  options: {
    rate: { value: "HZ", help: `The input's sample rate (default ${DEFAULT_RATE})` },
    ...LISTENING_OPTIONS,
  },
  async run(args) {
    const [path = ""] = args.operands;
    const listening = listeningOf(args);
    const rule = { ...LIMITS.sampleRate, unit: "Hz", whole: true };
    const rate = numberOption(args, "rate", rule) ?? DEFAULT_RATE;
    if (path === "-" || listening.sofaPath === "-") {
      throw new UsageError(
        "standard input carries the samples, so the scene and the head must be files",
      );
    }
    if (process.stdin.isTTY || process.stdout.isTTY) {
      throw new UsageError(
        "it reads and writes raw samples, so give it a pipe or a file at each end",
      );
    }

    const scene = await readScene(path);
    const core = await loadCore();
    const { design, warnings } = await designFor(core, scene, path, {
      ...listening,
      sampleRate: rate,
    });
    warnings.forEach(warn);
    if (process.stderr.isTTY) {
      const names = formatOf(scene.input).channels.map(({ name }) => name);
      const lateMs = Math.round((1000 * design.latencyFrames) / rate);
      complain(`${names.join(" ")} in, ${design.outputChannels} channels out, ${lateMs} ms late`);
    }
    await pipeline(
      process.stdin,
      (reads) => played(core, design, rate, reads),
      process.stdout,
      // Otherwise a fault in the input would destroy the output too, and be reported twice.
      { end: false },
    ).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "EPIPE") throw error;
    });
  },
};
