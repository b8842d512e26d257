// A listening test as plain data. Links, files and results store it, so its keys keep their meaning.
import * as v from "valibot";
import { FileError } from "../../../formats/file-error.js";
import { parseScene } from "../../../scene/parse.js";
import {
  checked,
  flag,
  idIn,
  isRecord,
  listOf,
  objectOf,
  quote,
  repeatedInAnyCase,
  textUpTo,
  wholeNumberIn,
} from "../../../scene/schema.js";
import { parseLoop, parseSource } from "../../../sources/source-choice.js";

export const TEST_FORMAT = "sweetspot-test";
export const TEST_VERSION = 1;

export const METHOD_NAMES = {
  ab: "Sighted A/B",
  abx: "ABX",
  preference: "Paired preference",
  mushra: "MUSHRA",
  rating: "Rating with no reference",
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
  /** One of the test's files, played as it is. */
  file: v.optional(name),
});

const trial = objectOf({
  id: name,
  source: v.optional(parsedBy(parseSource)),
  loop: v.optional(parsedBy(parseLoop)),
  /** What the results are reported by, such as the layout, the seat and the excerpt. */
  factors: v.optional(v.record(name, name, "must be an object of names"), () => ({})),
  reference: v.optional(stimulus),
  conditions: listOf(stimulus, TEST_LIMITS.signals),
});

const testSchema = objectOf({
  format: idIn([TEST_FORMAT]),
  version: v.literal(TEST_VERSION, `must be ${TEST_VERSION}`),
  title: name,
  method: idIn(Object.keys(METHOD_NAMES) as Method[]),
  /** What is rated or preferred. */
  attribute: v.optional(name, "Basic audio quality"),
  instructions: prose,
  consent: prose,
  returnTo: prose,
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
export type TestFile = Test["files"][number];

export const isRated = (method: string): boolean => method === "mushra" || method === "rating";
export const takesReference = (method: Method): boolean => method === "mushra" || method === "abx";

export const stimuliOf = ({ reference, conditions }: Trial): Stimulus[] =>
  reference ? [reference, ...conditions] : conditions;

/** The names of the user's files that a trial plays. Only its scenes play its source. */
export const filesOf = (each: Trial): string[] => [
  ...(each.source?.kind === "file" && stimuliOf(each).some(({ scene }) => scene)
    ? [each.source.name]
    : []),
  ...stimuliOf(each).flatMap(({ file }) => file ?? []),
];

export function playedFiles({ files, trials }: Pick<Test, "files" | "trials">): TestFile[] {
  const played = new Set(trials.flatMap(filesOf));
  return files.filter((file) => played.has(file.name));
}

function faultOfTrial({ method }: Test, each: Trial): string | undefined {
  const { reference, conditions, source } = each;
  const stimuli = stimuliOf(each);
  const mostInMushra = TEST_LIMITS.signals - RESERVED_NAMES.length;
  if (method === "mushra" && !reference) return "needs a reference";
  if (reference && !takesReference(method)) return `has a reference, which ${method} does not use`;
  if (stimuli.length < 2) return "needs two things to compare";
  if (method === "mushra" && conditions.length > mostInMushra) {
    return `has ${conditions.length} conditions, and MUSHRA allows ${mostInMushra} beside the hidden reference and the anchors`;
  }
  const twice = repeatedInAnyCase(stimuli.map((one) => one.name));
  if (twice) return `has two conditions named ${quote(twice)}`;
  const factor = repeatedInAnyCase(Object.keys(each.factors));
  if (factor) return `has two factors named ${quote(factor)}`;
  const reserved = conditions.find((one) => RESERVED_NAMES.includes(one.name.toLowerCase()));
  if (reserved) return `has a condition named ${quote(reserved.name)}, which is reserved`;
  const empty = stimuli.find(({ scene, file }) => !scene && !file);
  if (empty) return `has no file or scene for ${quote(empty.name)}`;
  const unclear = stimuli.find(({ scene, file }) => scene && file);
  if (unclear) return `has both a file and a scene for ${quote(unclear.name)}`;
  const misplaced = stimuli.find(({ ideal, scene }) => ideal && !scene);
  if (misplaced) return `needs a scene for ${quote(misplaced.name)}, which is "ideal"`;
  if (!source && stimuli.some(({ scene }) => scene)) return "needs a source for its scenes";
  return undefined;
}

function faultOfExcerpt({ files }: Test, each: Trial): string | undefined {
  const unlisted = filesOf(each).find((used) => !files.some((file) => file.name === used));
  if (unlisted) return `plays ${quote(unlisted)}, which is not among the test's files`;
  if (!each.loop) return undefined;
  const { min, max } = EXCERPT_SECONDS;
  const seconds = Number((each.loop.endSeconds - each.loop.startSeconds).toFixed(3));
  if (seconds >= min && seconds <= max) return undefined;
  return `has a loop of ${seconds} s, and the limits are ${min} and ${max}`;
}

export function refuseLaterVersion(value: unknown, what: string, known: number): void {
  if (!isRecord(value) || typeof value.version !== "number" || value.version <= known) return;
  throw new FileError(
    `the ${what} has version ${value.version}, from a later Sweetspot; this one reads version ${known}`,
  );
}

/** Checks a test and fills in its defaults. Throws FileError. */
export function parseTest(value: unknown): Test {
  refuseLaterVersion(value, "test", TEST_VERSION);
  const result = checked(testSchema, value, "the test");
  if ("message" in result) throw new FileError(result.message);
  const test = result.value;
  const lists = {
    trials: test.trials.map(({ id }) => id),
    questions: test.questions.map(({ label }) => label),
    files: test.files.map((file) => file.name),
  };
  for (const [what, names] of Object.entries(lists)) {
    const twice = repeatedInAnyCase(names);
    if (twice) throw new FileError(`two ${what} are called ${quote(twice)}`);
  }
  for (const each of test.trials) {
    const fault = faultOfTrial(test, each) ?? faultOfExcerpt(test, each);
    if (fault) throw new FileError(`the trial ${quote(each.id)} ${fault}`);
  }
  return test;
}
