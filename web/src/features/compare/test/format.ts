// A listening test as plain data. Links, files and results store it, so its keys keep their meaning.
import * as v from "valibot";
import { FileError } from "../../../formats/file-error.js";
import { parseScene } from "../../../scene/parse.js";
import {
  flag,
  idIn,
  isRecord,
  listOf,
  objectOf,
  textUpTo,
  wholeNumberIn,
} from "../../../scene/schema.js";
import { webAddress } from "../../../session/web-address.js";
import { parseLoop, parseSource } from "../../../sources/source-choice.js";

export const TEST_FORMAT = "sweetspot-test";
export const TEST_VERSION = 1;

export const METHOD_NAMES = {
  ab: "Sighted A/B",
  abx: "ABX",
  preference: "Paired preference",
  mushra: "MUSHRA",
  rating: "Rating with no reference",
  localisation: "Localisation",
} as const;
export type Method = keyof typeof METHOD_NAMES;

/** webMUSHRA's names for the hidden reference and the anchors. */
export const HIDDEN_REFERENCE = "reference";
export const ANCHOR_EDGES_HZ = { anchor35: 3500, anchor70: 7000 };
export const RESERVED_NAMES = [HIDDEN_REFERENCE, ...Object.keys(ANCHOR_EDGES_HZ)];

/** The five equal parts of the scale from 0 to 100. */
export const QUALITY_BANDS = ["Bad", "Poor", "Fair", "Good", "Excellent"];

export const EXCERPT_SECONDS = { min: 0.5, usual: 12, max: 60 };
export const TEST_LIMITS = {
  trials: 200,
  repeats: 100,
  signals: 12,
  questions: 20,
  choices: 20,
  attributes: 8,
  files: 500,
  nameLength: 255,
};

/** Checks with one of the project's parsers, and keeps its message. */
export const parsedBy = <Value>(parse: (value: unknown) => Value) =>
  v.pipe(
    v.unknown(),
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        return parse(dataset.value);
      } catch (error) {
        addIssue({ message: `is not valid: ${(error as Error).message}` });
        return NEVER;
      }
    }),
  );

const name = v.pipe(textUpTo(TEST_LIMITS.nameLength), v.trim(), v.nonEmpty("is empty"));
const prose = v.optional(textUpTo(10_000), "");

const stimulus = objectOf({
  name,
  scene: v.optional(parsedBy(parseScene)),
  /** Each sound or channel from a speaker in its own direction, in the scene's room. */
  ideal: v.optional(flag),
  /** One of the test's files. It goes to the ears as it is or, with a scene, is that scene's source. */
  file: v.optional(name),
  /** The file holds a feed for each of the scene's output channels, so no decoder is used. */
  feeds: v.optional(flag),
});

const trial = objectOf({
  id: name,
  source: v.optional(parsedBy(parseSource)),
  loop: v.optional(parsedBy(parseLoop)),
  /** What the results are reported by, such as the layout, the seat and the excerpt. */
  factors: v.optional(v.record(name, name, "must be an object of names"), () => ({})),
  /** It comes before the others, and is not recorded. */
  practice: v.optional(flag),
  reference: v.optional(stimulus),
  conditions: listOf(stimulus, TEST_LIMITS.signals),
});

export const testSchema = objectOf({
  format: idIn([TEST_FORMAT]),
  version: v.literal(TEST_VERSION, `must be ${TEST_VERSION}`),
  title: name,
  method: idIn(Object.keys(METHOD_NAMES) as Method[]),
  /** What is rated or preferred. */
  attribute: v.optional(name, "Basic audio quality"),
  /** In place of `attribute`: each is judged in a block of its own, on a scale with these ends. */
  attributes: v.optional(
    v.pipe(
      listOf(
        objectOf({ name, low: v.optional(name), high: v.optional(name) }),
        TEST_LIMITS.attributes,
      ),
      v.minLength(1, "must hold at least one attribute"),
    ),
  ),
  instructions: prose,
  consent: prose,
  returnTo: prose,
  /** Where answers are posted, where a finished listener goes on to, and the folder that holds `files`. */
  resultsUrl: v.optional(webAddress),
  completionUrl: v.optional(webAddress),
  audioUrl: v.optional(webAddress),
  /** Default: headphones. */
  output: v.optional(idIn(["binaural", "speakers"])),
  /** One of the test's files, a SOFA head, in place of the scenes' own. */
  head: v.optional(name),
  /** Whether a listener may open a SOFA file of their own. */
  ownHead: v.optional(flag),
  /** Default: all. */
  trialsPerListener: v.optional(wholeNumberIn({ min: 1, max: TEST_LIMITS.trials })),
  questions: v.optional(
    listOf(
      objectOf({ label: name, choices: v.optional(listOf(name, TEST_LIMITS.choices), () => []) }),
      TEST_LIMITS.questions,
    ),
    () => [],
  ),
  /** How many times each trial is presented. */
  repeats: v.optional(wholeNumberIn({ min: 1, max: TEST_LIMITS.repeats }), 1),
  /** For oneself: no consent, questions, volume setting or headphone check. */
  informal: v.optional(flag, false),
  headphoneCheck: v.optional(flag, true),
  files: v.optional(
    listOf(
      objectOf({
        name,
        sha256: v.pipe(
          textUpTo(64),
          v.toLowerCase(),
          v.regex(/^[\da-f]{64}$/, "must be 64 hex digits"),
        ),
      }),
      TEST_LIMITS.files,
    ),
    () => [],
  ),
  trials: v.pipe(listOf(trial, TEST_LIMITS.trials), v.minLength(1, "must hold at least one trial")),
});

export type Test = v.InferOutput<typeof testSchema>;
export type Trial = Test["trials"][number];
export type Stimulus = Trial["conditions"][number];
export type Attribute = NonNullable<Test["attributes"]>[number];
export type TestFile = Test["files"][number];

export const isRated = (method: string): boolean => method === "mushra" || method === "rating";
/** Whether listeners judge an attribute. */
export const isJudged = (method: string): boolean => method !== "abx" && method !== "localisation";
export const takesReference = (method: Method): boolean => method === "mushra" || method === "abx";

export const stimuliOf = ({ reference, conditions }: Trial): Stimulus[] =>
  reference ? [reference, ...conditions] : conditions;

/** The names of the user's files that a trial plays. Only its scenes play its source. */
export const filesOf = (each: Trial): string[] => [
  ...(each.source?.kind === "file" && stimuliOf(each).some(({ file }) => !file)
    ? [each.source.name]
    : []),
  ...stimuliOf(each).flatMap(({ file }) => file ?? []),
];

export function playedFiles({
  files,
  trials,
  head,
}: Pick<Test, "files" | "trials" | "head">): TestFile[] {
  const played = new Set([head, ...trials.flatMap(filesOf)]);
  return files.filter((file) => played.has(file.name));
}

export function refuseLaterVersion(value: unknown, what: string, known: number): void {
  if (!isRecord(value) || typeof value.version !== "number" || value.version <= known) return;
  throw new FileError(
    `the ${what} has version ${value.version}, from a later Sweetspot; this one reads version ${known}`,
  );
}
