// Turns a trial into buffers of one length, in step with each other and equally loud.
import type { CoreCalls } from "../../../engine/calls.js";
import type { Channels, Listening } from "../../../engine/types.js";
import { peakOf } from "../../../formats/audio/wav-writer.js";
import { type DesignRequest, designRequest } from "../../../render/design-request.js";
import { matchLoudness, renderWhole } from "../../../render/render.js";
import { channelOf } from "../../../scene/speaker-edits.js";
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
import { MOST_FEEDS, stageOf } from "./stage.js";
import { about, idealStageOf, partsOf, playingOf } from "./stimulus-parts.js";

/** Rendered before the excerpt, so that the room and any steering are as they would be by then. */
const LEAD_FRAMES = 2 * SAMPLE_RATE;
/** The most that a stimulus is moved to bring it into step. */
const MARGIN_FRAMES = SAMPLE_RATE / 10;
const ALIGNMENT_FRAMES = 5 * SAMPLE_RATE;
/** The feeds of one tracked trial may take 256 MB. */
const MOST_TRACKED_SAMPLES = 2 ** 26;
/** A head that turns towards a speaker hears up to this much more. */
const TURNED_PEAK_GAIN = 2;

/** How a sitting is heard. */
export interface Hearing extends Pick<Listening, "output" | "hrtfKey"> {
  isTracked?: boolean;
}

/** Gives audio at the player's rate. */
export interface Library {
  source(source: SourceChoice): Promise<Recording>;
  /** As its stimulus takes it: for the ears, as feeds, or as the source of a scene. */
  file(name: string, stimulus: Stimulus): Promise<Recording>;
}

export interface Prepared {
  name: string;
  /** The ears, or else the speakers' feeds. */
  channels: Channels;
  /** What brings those feeds to a tracked head. */
  stage?: DesignRequest;
  /** The most that any output reaches. */
  peak: number;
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

/** A stimulus over the span and a margin on each side. Its ears are what is aligned and matched. */
interface Sound {
  ears: Channels;
  feeds?: Channels;
  stage?: DesignRequest;
}

async function soundOf(
  core: CoreCalls,
  { stimulus, recording }: Loaded,
  { trial, span }: { trial: Trial; span: Span },
  { output, hrtfKey, isTracked }: Hearing,
): Promise<Sound> {
  const [from, to] = [span.start - MARGIN_FRAMES, span.end + MARGIN_FRAMES];
  const playing = playingOf(stimulus, trial);
  if (!playing) {
    const channels = await readPadded(recording, from, to);
    return { ears: channels.length === 1 ? [...channels, ...channels] : channels };
  }
  const { scene, source } = playing;
  const lead = Math.min(span.start, LEAD_FRAMES);
  const input = await readPadded(recording, from - lead, to);
  const withoutLead = (channels: Channels) => channels.map((samples) => samples.subarray(lead));
  const play = async (request: DesignRequest, channels: Channels) => {
    const design = await core.call("design", request.scene, { ...request.options, hrtfKey });
    return renderWhole(core, { recording: inMemory(channels), design });
  };

  if (output === "binaural" && !isTracked) {
    const parts: Channels[] = [];
    for (const { channel, ...request } of partsOf(scene, source, stimulus.ideal)) {
      parts.push(
        await play(request, channel === undefined ? input : input.slice(channel, channel + 1)),
      );
    }
    return {
      ears: withoutLead([0, 1].map((ear) => sum(parts.flatMap((part) => part[ear] ?? [])))),
    };
  }
  const feeds = stimulus.ideal
    ? input
    : await play(designRequest(scene, source, { output: "speakers" }), input);
  const stage: DesignRequest = {
    scene: stimulus.ideal ? idealStageOf(scene, source) : stageOf(scene),
    options: { sampleRate: SAMPLE_RATE, output: "binaural", hrtfKey },
  };
  const ears = withoutLead(await play(stage, feeds));
  return { ears, feeds: withoutLead(feeds), stage: output === "binaural" ? stage : undefined };
}

/** Either every stimulus of a trial follows the head, or none does. */
function canTrack(trial: Trial, method: Method, { start, end }: Span): boolean {
  const counts = stimuliOf(trial).map(({ scene }) =>
    scene ? Math.max(...scene.speakers.map(channelOf)) : Infinity,
  );
  const anchors = method === "mushra" ? 2 * (counts[0] ?? 0) : 0;
  const samples = (end - start) * counts.reduce((total, count) => total + count, anchors);
  return Math.max(...counts) <= MOST_FEEDS && samples <= MOST_TRACKED_SAMPLES;
}

const amplified = (channels: Channels, gainDb: number): Channels => {
  const gain = 10 ** (gainDb / 20);
  return channels.map((samples) => samples.map((sample) => sample * gain));
};

/** Brings audio to the loudness that every stimulus has. */
export async function matched(core: CoreCalls, original: Channels) {
  const { gainDb } = await matchLoudness(core, { recording: inMemory(original) });
  if (!Number.isFinite(gainDb)) throw new Error("it is silent, so it cannot be matched");
  return { channels: amplified(original, gainDb), gainDb };
}

interface Loaded {
  stimulus: Stimulus;
  recording: Recording;
}

async function loadTrial(library: Library, trial: Trial) {
  const loaded: Loaded[] = [];
  let source: Recording | undefined;
  for (const stimulus of stimuliOf(trial)) {
    const { file = "" } = stimulus;
    const recording = await about(trial, stimulus, async () =>
      !file && trial.source
        ? (source ??= await library.source(trial.source))
        : library.file(file, stimulus),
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
  wanted: Hearing = { output: "binaural" },
): Promise<Prepared[]> {
  const { loaded, span } = await loadTrial(library, trial);
  const hearing = { ...wanted, isTracked: wanted.isTracked && canTrack(trial, method, span) };
  const prepared: Prepared[] = [];
  const add = async (name: string, { ears, feeds, stage }: Sound, advanceFrames: number) => {
    const first = MARGIN_FRAMES + advanceFrames;
    const cut = (all: Channels) =>
      all.map((samples) => samples.subarray(first, first + span.end - span.start));
    const { channels: matchedEars, gainDb } = await matched(core, cut(ears));
    const channels = feeds ? amplified(cut(feeds), gainDb) : matchedEars;
    const peak = stage ? TURNED_PEAK_GAIN * peakOf(matchedEars) : peakOf(channels);
    prepared.push({ name, channels, stage, peak, gainDb, advanceFrames });
  };
  let guide: Float32Array | undefined;
  for (const each of loaded) {
    await about(trial, each.stimulus, async () => {
      const sound = await soundOf(core, each, { trial, span }, hearing);
      const { ears, feeds, stage } = sound;
      const middle = sum(ears.map((samples) => samples.subarray(0, ALIGNMENT_FRAMES)));
      const lag = guide ? await core.call("lagFrames", guide, middle, MARGIN_FRAMES) : 0;
      guide ??= middle;
      const isHidden = method === "mushra" && each.stimulus === trial.reference;
      await add(isHidden ? HIDDEN_REFERENCE : each.stimulus.name, sound, lag);
      for (const [name, edgeHz] of isHidden ? Object.entries(ANCHOR_EDGES_HZ) : []) {
        const dulled = (all: Channels) => core.call("lowPassAnchor", all, edgeHz, SAMPLE_RATE);
        await add(
          name,
          { ears: await dulled(ears), feeds: feeds && (await dulled(feeds)), stage },
          lag,
        );
      }
    });
  }
  return prepared;
}
