// Turns a trial into buffers of one length, in step with each other and equally loud.
import type { CoreCalls } from "../../../engine/calls.js";
import type { Channels } from "../../../engine/types.js";
import { matchLoudness, renderWhole } from "../../../render/render.js";
import { inMemory, type Recording, SAMPLE_RATE, type Span } from "../../../sources/recording.js";
import type { SourceChoice } from "../../../sources/source-choice.js";
import {
  ANCHOR_EDGES_HZ,
  EXCERPT_SECONDS,
  HIDDEN_REFERENCE,
  type Method,
  type Stimulus,
  stimuliOf,
  type Trial,
} from "../test/format.js";
import { about, partsOf } from "./stimulus-parts.js";

/** Rendered before the excerpt, so that the room and any steering are as they would be by then. */
const LEAD_FRAMES = 2 * SAMPLE_RATE;
/** The most that a stimulus is moved to bring it into step. */
const MARGIN_FRAMES = SAMPLE_RATE / 10;
const ALIGNMENT_FRAMES = 5 * SAMPLE_RATE;

/** Gives audio at the player's rate. */
export interface Library {
  source(source: SourceChoice): Promise<Recording>;
  file(name: string): Promise<Recording>;
}

export interface Prepared {
  name: string;
  channels: Channels;
  gainDb: number;
  advanceFrames: number;
}

/** With silence for whatever lies outside the recording. */
async function readPadded(recording: Recording, start: number, end: number): Promise<Channels> {
  const first = Math.max(0, start);
  const channels = await recording.read(first, Math.min(end, recording.frames) - first);
  return channels.map((samples) => {
    const padded = new Float32Array(end - start);
    padded.set(
      samples.map((sample) => (Number.isFinite(sample) ? sample : 0)),
      first - start,
    );
    return padded;
  });
}

const sum = (parts: Float32Array[]): Float32Array<ArrayBuffer> =>
  parts.reduce<Float32Array<ArrayBuffer>>(
    (total, part) => total.map((sample, frame) => sample + (part[frame] ?? 0)),
    new Float32Array(parts[0]?.length ?? 0),
  );

/** The loop or the first seconds, as far as the shortest recording reaches. */
function spanOf({ loop, id }: Trial, recordings: Recording[]): Span {
  const { startSeconds = 0, endSeconds = EXCERPT_SECONDS.usual } = loop ?? {};
  const start = Math.round(startSeconds * SAMPLE_RATE);
  const frames = Math.min(...recordings.map((recording) => recording.frames));
  const end = Math.min(Math.round(endSeconds * SAMPLE_RATE), frames);
  if (end - start >= Math.floor(EXCERPT_SECONDS.min * SAMPLE_RATE) - 1) return { start, end };
  throw new Error(
    `the trial "${id}" has less than ${EXCERPT_SECONDS.min} s of audio in its loop, which starts at ${startSeconds} s: the audio ends at ${(frames / SAMPLE_RATE).toFixed(1)} s`,
  );
}

/** Both ears, over the span and a margin on each side. */
async function earsOf(
  core: CoreCalls,
  { scene, ideal }: Stimulus,
  { source }: Trial,
  recording: Recording,
  { start, end }: Span,
): Promise<Channels> {
  const [from, to] = [start - MARGIN_FRAMES, end + MARGIN_FRAMES];
  if (!scene || !source) {
    const channels = await readPadded(recording, from, to);
    return channels.length === 1 ? [...channels, ...channels] : channels;
  }
  const lead = Math.min(start, LEAD_FRAMES);
  const input = await readPadded(recording, from - lead, to);
  const parts: Channels[] = [];
  for (const { channel, ...request } of partsOf(scene, source, ideal)) {
    const played = channel === undefined ? input : input.slice(channel, channel + 1);
    const design = await core.call("design", request.scene, request.options);
    parts.push(await renderWhole(core, { recording: inMemory(played), design }));
  }
  return [0, 1].map((ear) =>
    sum(parts.flatMap((part) => part[ear]?.subarray(lead, lead + to - from) ?? [])),
  );
}

/** Brings audio to the loudness that every stimulus has. */
export async function matched(core: CoreCalls, original: Channels) {
  const { gainDb } = await matchLoudness(core, { recording: inMemory(original) });
  if (!Number.isFinite(gainDb)) throw new Error("it is silent, so it cannot be matched");
  const gain = 10 ** (gainDb / 20);
  return { channels: original.map((samples) => samples.map((sample) => sample * gain)), gainDb };
}

async function loadTrial(library: Library, trial: Trial) {
  const loaded: { stimulus: Stimulus; recording: Recording }[] = [];
  let source: Recording | undefined;
  for (const stimulus of stimuliOf(trial)) {
    const { file = "" } = stimulus;
    const recording = await about(trial, stimulus, async () =>
      stimulus.scene && trial.source
        ? (source ??= await library.source(trial.source))
        : library.file(file),
    );
    loaded.push({ stimulus, recording });
  }
  const recordings = loaded.map(({ recording }) => recording);
  return { loaded, span: spanOf(trial, recordings) };
}

/** Rejects if a trial's audio is too short or silent, and otherwise gives where its loop ends, in seconds. */
export async function inspectTrial(
  core: CoreCalls,
  library: Library,
  trial: Trial,
): Promise<number> {
  const { loaded, span } = await loadTrial(library, trial);
  const hasSound = async (recording: Recording) => {
    for (const samples of await readPadded(recording, span.start, span.end)) {
      const { lufs } = await matchLoudness(core, { recording: inMemory([samples, samples]) });
      if (Number.isFinite(lufs)) return true;
    }
    return false;
  };
  const heard = new Set<Recording>();
  for (const { stimulus, recording } of loaded) {
    await about(trial, stimulus, async () => {
      if (heard.has(recording) || (await hasSound(recording))) heard.add(recording);
      else throw new Error("its audio is silent throughout the loop");
    });
  }
  return span.end / SAMPLE_RATE;
}

/** Every stimulus of a trial. For MUSHRA the reference and its anchors have their reserved names. */
export async function prepareTrial(
  core: CoreCalls,
  library: Library,
  trial: Trial,
  method: Method,
): Promise<Prepared[]> {
  const { loaded, span } = await loadTrial(library, trial);
  const prepared: Prepared[] = [];
  const add = async (stimulus: Stimulus, name: string, ears: Channels, advanceFrames: number) => {
    const first = MARGIN_FRAMES + advanceFrames;
    const cut = ears.map((samples) => samples.slice(first, first + span.end - span.start));
    const match = await about(trial, stimulus, () => matched(core, cut));
    prepared.push({ name, advanceFrames, ...match });
  };
  let guide: Float32Array | undefined;
  for (const { stimulus, recording } of loaded) {
    const ears = await about(trial, stimulus, () => earsOf(core, stimulus, trial, recording, span));
    const middle = sum(ears.map((samples) => samples.subarray(0, ALIGNMENT_FRAMES)));
    const lag = guide ? await core.call("lagFrames", guide, middle, MARGIN_FRAMES) : 0;
    guide ??= middle;
    const isHidden = method === "mushra" && stimulus === trial.reference;
    await add(stimulus, isHidden ? HIDDEN_REFERENCE : stimulus.name, ears, lag);
    for (const [name, edgeHz] of isHidden ? Object.entries(ANCHOR_EDGES_HZ) : []) {
      await add(stimulus, name, await core.call("lowPassAnchor", ears, edgeHz, SAMPLE_RATE), lag);
    }
  }
  return prepared;
}
