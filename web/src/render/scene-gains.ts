import type { CoreCalls } from "../engine/calls.js";
import type { Channels } from "../engine/types.js";
import { SceneError } from "../scene/scene-error.js";
import { inMemory, SAMPLE_RATE, type Recording, type Span } from "../sources/recording.js";
import { clamp } from "../util/numbers.js";
import type { DesignRequest } from "./design-request.js";
import { matchLoudness, TARGET_LUFS } from "./render.js";

/** A quieter source stays below the target, for its loud moments may lie outside the excerpt. */
const MOST_SOURCE_GAIN_DB = 20;
/** A scene that loses or adds more than this has cancelled its source, or is meant to be loud. */
const MOST_CORRECTION_DB = 24;
/** Of a longer span, this much is measured, in pieces spread evenly over it. */
const EXCERPT_FRAMES = 16 * SAMPLE_RATE;
const EXCERPT_PIECES = 8;
/** BS.1770 gives little weight to the first and last 0.3 s, so a shorter span is repeated. */
const SHORTEST_EXCERPT_FRAMES = 6 * SAMPLE_RATE;
const MEASUREMENTS_KEPT = 256;

async function readExcerpt(recording: Recording, { start, end }: Span): Promise<Channels> {
  const length = end - start;
  if (length < SHORTEST_EXCERPT_FRAMES) {
    const times = Math.ceil(SHORTEST_EXCERPT_FRAMES / length);
    return (await recording.read(start, length)).map((samples) => {
      const repeated = new Float32Array(times * length);
      for (let time = 0; time < times; time++) repeated.set(samples, time * length);
      return repeated;
    });
  }
  if (length <= EXCERPT_FRAMES) return recording.read(start, length);
  const pieceFrames = EXCERPT_FRAMES / EXCERPT_PIECES;
  const excerpt = Array.from(
    { length: recording.channelCount },
    () => new Float32Array(EXCERPT_FRAMES),
  );
  for (let piece = 0; piece < EXCERPT_PIECES; piece++) {
    const from = start + Math.floor((length * (piece + 0.5)) / EXCERPT_PIECES - pieceFrames / 2);
    const channels = await recording.read(from, pieceFrames);
    channels.forEach((samples, i) => excerpt[i]?.set(samples, piece * pieceFrames));
  }
  return excerpt;
}

/**
 * The match must not see a muted speaker, which should make the sound quieter. Nor must it see a
 * turned head, or the gain would step each time that the head came to rest.
 */
function asMeasured({ scene, options }: DesignRequest): DesignRequest {
  const speakers = scene.speakers.map(({ mute: _mute, solo: _solo, ...speaker }) => speaker);
  const { x, y } = scene.listener;
  return { scene: { ...scene, speakers, listener: { x, y, yaw: 0 } }, options };
}

export const keyOf = (request: DesignRequest): string => JSON.stringify(asMeasured(request));

/** In LUFS. A seat nearer to the speakers should be louder, so what that adds is left out. */
export async function loudnessThrough(
  core: CoreCalls,
  recording: Recording,
  request: DesignRequest,
): Promise<number> {
  const { scene, options } = asMeasured(request);
  const design = await core.call("design", scene, options);
  const weights = await core.call("loudnessWeights", scene, options.output);
  const { lufs } = await matchLoudness(core, { recording, design }, { weights });
  return options.output === "speakers" ? lufs : lufs - design.seatGainDb;
}

/** The gain that brings one loudness to another, within reason. It is 0 if either is silence. */
export function correctionDb(wantedLufs: number, lufs: number): number {
  const db = wantedLufs - lufs;
  return Number.isFinite(db) ? clamp(db, { min: -MOST_CORRECTION_DB, max: MOST_CORRECTION_DB }) : 0;
}

interface Excerpt {
  recording: Recording;
  span: Span;
  /** Of the whole recording. */
  sourceLufs?: number;
  /** What is measured of the span, once it has been read. */
  samples?: Recording;
  spanLufs?: number;
  /** Of the span through each scene, less what the seat adds. Null for a scene that was refused. */
  renderedLufs: Map<string, number | null>;
}

/**
 * Finds the gain that makes every scene as loud as any other, by rendering an excerpt through it.
 * The whole source is brought to the target, so that a loop round a quiet passage stays quiet.
 */
export class SceneGains {
  private excerpt?: Excerpt;
  private wanted: DesignRequest[] = [];
  private isMeasuring = false;

  constructor(
    private readonly core: CoreCalls,
    private readonly events: { measured(): void; failed(error: unknown): void },
  ) {}

  /** Measures those that are not known yet, in order, in place of any that were waiting. */
  measure(recording: Recording, span: Span, requests: DesignRequest[]): void {
    const old = this.excerpt?.recording === recording ? this.excerpt : undefined;
    if (old?.span.start !== span.start || old.span.end !== span.end) {
      this.excerpt = { recording, span, sourceLufs: old?.sourceLufs, renderedLufs: new Map() };
    }
    this.wanted = [...requests];
    if (!this.isMeasuring) void this.work();
  }

  /** Nothing, until the request has been measured. Always finite after that. */
  gainDb(request: DesignRequest): number | undefined {
    const { sourceLufs, spanLufs, renderedLufs } = this.excerpt ?? {};
    const rendered = renderedLufs?.get(keyOf(request)) ?? undefined;
    if (sourceLufs === undefined || spanLufs === undefined || rendered === undefined) return;
    const sourceGainDb = Number.isFinite(sourceLufs)
      ? Math.min(TARGET_LUFS - sourceLufs, MOST_SOURCE_GAIN_DB)
      : 0;
    return sourceGainDb + correctionDb(spanLufs, rendered);
  }

  forget(): void {
    this.excerpt = undefined;
    this.wanted = [];
  }

  private async work(): Promise<void> {
    this.isMeasuring = true;
    while (this.excerpt && this.wanted.length > 0) {
      const { excerpt } = this;
      try {
        await (excerpt.samples ? this.measureNext(excerpt, excerpt.samples) : this.load(excerpt));
      } catch (error) {
        if (excerpt !== this.excerpt) continue;
        this.forget();
        this.events.failed(error);
      }
    }
    this.isMeasuring = false;
  }

  private async load(excerpt: Excerpt): Promise<void> {
    const { recording, span } = excerpt;
    const lufsOf = async (samples: Recording) =>
      (await matchLoudness(this.core, { recording: samples })).lufs;
    const samples = inMemory(await readExcerpt(recording, span));
    excerpt.spanLufs = await lufsOf(samples);
    excerpt.sourceLufs ??=
      span.end - span.start === recording.frames
        ? excerpt.spanLufs
        : await lufsOf(inMemory(await readExcerpt(recording, { start: 0, end: recording.frames })));
    excerpt.samples = samples;
  }

  private async measureNext({ renderedLufs }: Excerpt, samples: Recording): Promise<void> {
    const request = this.wanted.shift();
    if (!request || renderedLufs.has(keyOf(request))) return;
    const lufs = await loudnessThrough(this.core, samples, request).catch((error: unknown) => {
      if (error instanceof SceneError) return null;
      throw error;
    });
    const [oldest = ""] = renderedLufs.keys();
    if (renderedLufs.size >= MEASUREMENTS_KEPT) renderedLufs.delete(oldest);
    renderedLufs.set(keyOf(request), lufs);
    this.events.measured();
  }
}
