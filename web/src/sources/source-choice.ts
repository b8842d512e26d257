// What is played, as plain data. Links store it, so ids and keys must keep their meaning.
import * as v from "valibot";
import type { Placement } from "../engine/types.js";
import { isRecord, quote } from "../scene/schema.js";
import { wrapDegrees } from "../util/numbers.js";

export const CLIP_NAMES = {
  fear: "Rock song",
  ragtime: "Ragtime band",
  tabla: "Tabla",
  speech: "Speech",
  birds: "Birdsong",
  applause: "Applause",
} as const;

export const STEM_NAMES = {
  "guitar-1": "Guitar 1",
  "guitar-2": "Guitar 2",
  rhythm: "Rhythm",
  tabla: "Tabla",
  voice: "Voice",
  birds: "Birds",
  "ragtime-left": "Band, left",
  "ragtime-right": "Band, right",
} as const;

export const SIGNAL_NAMES = {
  "noise-bursts": "Noise bursts",
  "pink-noise": "Pink noise",
  clicks: "Clicks",
  tone: "Tone",
  "calibration-noise": "Calibration noise",
} as const;

export type ClipId = keyof typeof CLIP_NAMES;
export type StemId = keyof typeof STEM_NAMES;
export type SignalId = keyof typeof SIGNAL_NAMES;

export interface PlacedStem extends Placement {
  id: StemId;
  /** Goes round the listener, anticlockwise from `azimuth`. */
  circles?: boolean;
  /** How far it lies under its usual level, as music does under dialogue. */
  underDb?: number;
}

export type SourceChoice =
  | { kind: "clip"; id: ClipId }
  /** The audio stays on the user's machine. `format` is what its channels are taken to be. */
  | { kind: "file"; name: string; size: number; format: string }
  | ({ kind: "signal"; signal: SignalId } & Placement)
  | { kind: "stems"; stems: PlacedStem[] };

export interface Loop {
  startSeconds: number;
  endSeconds: number;
}

export interface PlacedSource extends Required<Placement> {
  name: string;
}

export const DEFAULT_SOURCE: SourceChoice = { kind: "clip", id: "fear" };
export const SHORTEST_LOOP_SECONDS = 0.1;
const CIRCLE_SECONDS = 12;

const idOf = <Id extends string>(names: Record<Id, string>) =>
  v.picklist(Object.keys(names) as Id[]);
const finite = v.pipe(v.number(), v.finite());
const placement = {
  azimuth: finite,
  elevation: v.exactOptional(v.pipe(finite, v.minValue(-90), v.maxValue(90))),
};

export const sourceSchema = v.variant("kind", [
  v.object({ kind: v.literal("clip"), id: idOf(CLIP_NAMES) }),
  v.object({
    kind: v.literal("file"),
    name: v.pipe(v.string(), v.maxLength(255)),
    size: finite,
    format: v.string(),
  }),
  v.object({ kind: v.literal("signal"), signal: idOf(SIGNAL_NAMES), ...placement }),
  v.object({
    kind: v.literal("stems"),
    stems: v.pipe(
      v.array(
        v.object({
          id: idOf(STEM_NAMES),
          circles: v.exactOptional(v.boolean()),
          underDb: v.exactOptional(v.pipe(finite, v.minValue(0))),
          ...placement,
        }),
      ),
      v.minLength(1),
      v.maxLength(Object.keys(STEM_NAMES).length),
    ),
  }),
]);

const loopSchema = v.pipe(
  v.object({ startSeconds: v.pipe(finite, v.minValue(0)), endSeconds: finite }),
  v.check((loop) => loop.endSeconds > loop.startSeconds, "it ends before it starts"),
);

function reasonFor({ kind, input, expected, message }: v.BaseIssue<unknown>): string {
  if (input === undefined) return "it is missing";
  if (expected === null)
    return kind === "validation" && isRecord(input) ? message : `it cannot be ${quote(input)}`;
  return `expected ${expected}, not ${quote(input)}`;
}

function parse<Value>(what: string, schema: v.GenericSchema<unknown, Value>, value: unknown) {
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = v.getDotPath(issue);
  throw new Error(`The ${what} cannot be read${path ? ` at "${path}"` : ""}: ${reasonFor(issue)}`);
}

const ID_KEYS = ["kind", "id", "signal", "format"];

function withPlainIds(source: unknown): unknown {
  if (!isRecord(source)) return source;
  const plain = ([key, value]: [string, unknown]) => {
    if (key === "stems" && Array.isArray(value)) return [key, value.map(withPlainIds)];
    const isId = ID_KEYS.includes(key) && typeof value === "string";
    return [key, isId ? value.trim().toLowerCase() : value];
  };
  return Object.fromEntries(Object.entries(source).map(plain));
}

/** Ids may be in any letter case. */
export const parseSource = (value: unknown): SourceChoice =>
  parse("source", sourceSchema, withPlainIds(value));
export const parseLoop = (value: unknown): Loop => parse("loop", loopSchema, value);

/** The sounds that the user places, and where they are once the player has run for a time. */
export function placedSources(source: SourceChoice, playedSeconds = 0): PlacedSource[] {
  if (source.kind === "signal") {
    const { signal, azimuth, elevation = 0 } = source;
    return [{ name: SIGNAL_NAMES[signal], azimuth: wrapDegrees(azimuth), elevation }];
  }
  if (source.kind !== "stems") return [];
  return source.stems.map(({ id, azimuth, elevation = 0, circles }) => ({
    name: STEM_NAMES[id],
    azimuth: wrapDegrees(azimuth + (circles ? (360 * playedSeconds) / CIRCLE_SECONDS : 0)),
    elevation,
  }));
}

/** Whether a sound moves by itself, so that `placedSources` depends on the time. */
export const isCircling = (source: SourceChoice): boolean =>
  source.kind === "stems" && source.stems.some((stem) => stem.circles);

/** Puts one of the `placedSources` somewhere else. One that was circling stays there. */
export function moveSource(source: SourceChoice, index: number, to: Placement): SourceChoice {
  const moved = ({ elevation }: Placement): Placement => ({
    azimuth: to.azimuth,
    elevation: to.elevation ?? elevation ?? 0,
  });
  if (source.kind === "signal") return { ...source, ...moved(source) };
  if (source.kind !== "stems") return source;
  const stems = source.stems.map((stem, i) =>
    i === index ? { ...stem, ...moved(stem), circles: false } : stem,
  );
  return { ...source, stems };
}
