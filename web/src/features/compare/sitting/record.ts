// One listener's pass through one test: what is stored, and what the JSON download holds.
import * as v from "valibot";
import { FileError } from "../../../formats/file-error.js";
import { checked } from "../../../scene/schema.js";
import { parsedBy, refuseLaterVersion } from "../test/format.js";
import { parseTest } from "../test/parse.js";
import { countPresentations } from "../test/schedule.js";

export const RESULT_FORMAT = "sweetspot-result";
export const RESULT_VERSION = 1;

const text = v.string("must be text");
const number = v.number("must be a number");
const listOf = <Item extends v.GenericSchema>(item: Item) => v.array(item, "must be a list");
const objectOf = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.object(entries, "is missing");

const verdict = v.picklist(["passed", "failed"], 'must be "passed" or "failed"');

const answerSchema = objectOf({
  /** Its place in the schedule, from 0. */
  index: number,
  trial: text,
  /** In the order of their buttons. */
  stimuli: listOf(text),
  x: v.optional(text),
  /** What was judged, where the test has several things. */
  attribute: v.optional(text),
  /** The stimulus that was taken for X, or preferred. */
  choice: v.optional(text),
  scores: v.optional(listOf(number)),
  /** Where the listener pointed, and where the model had it: degrees to the left of the nose. */
  azimuth: v.optional(number),
  predicted: v.optional(number),
  /** The head tracker, and the file that corrected the headphones, if either was in use. */
  tracking: v.optional(text),
  correction: v.optional(text),
  comment: text,
  milliseconds: number,
  /** What disturbed the trial, such as "device-changed". */
  flags: listOf(text),
  volumeDb: number,
  /** What was done to each stimulus to match it to the others. */
  matching: listOf(objectOf({ name: text, gainDb: number, advanceFrames: number })),
  answeredAt: text,
});

const sittingSchema = objectOf({
  format: v.literal(RESULT_FORMAT, `must be "${RESULT_FORMAT}"`),
  version: v.literal(RESULT_VERSION, `must be ${RESULT_VERSION}`),
  sittingId: text,
  participant: text,
  testHash: text,
  seed: number,
  engineVersion: text,
  browser: text,
  sampleRate: number,
  startedAt: text,
  consentedAt: v.optional(text),
  /** To the test's questions, in their order. */
  replies: listOf(text),
  volumeDb: v.optional(number),
  /** How many rounds were right at each attempt. */
  headphoneScores: listOf(number),
  headphoneCheck: v.optional(verdict),
  /** On real speakers, in place of the headphone check. */
  channelCheck: v.optional(verdict),
  /** The SOFA file that stood in for the scenes' heads. */
  head: v.optional(objectOf({ name: text, sha256: text })),
  /** The listener's place in the rotation of subsets, from 0. Without one, the seed chooses. */
  turn: v.optional(
    v.pipe(number, v.integer("must be a whole number"), v.minValue(0, "cannot be negative")),
  ),
  /** When the listener stopped early, and when they took their answers back. */
  stoppedAt: v.optional(text),
  withdrawnAt: v.optional(text),
  trainingDone: number,
  answers: listOf(answerSchema),
  test: parsedBy(parseTest),
});

export type Answer = v.InferOutput<typeof answerSchema>;
export type Sitting = v.InferOutput<typeof sittingSchema>;

/** The flag of a trial that could not play, whose answer holds no choice and no scores. */
export const SKIPPED = "skipped";

export const isSkipped = ({ flags }: Answer): boolean => flags.includes(SKIPPED);

export const presentationsOf = ({ test, turn, seed }: Sitting): number =>
  countPresentations(test, turn ?? seed);

export const stepsDone = (sitting: Sitting): number =>
  [
    sitting.consentedAt,
    sitting.volumeDb,
    sitting.headphoneCheck,
    sitting.channelCheck,
    sitting.turn,
    sitting.stoppedAt,
  ].filter((step) => step !== undefined).length +
  sitting.headphoneScores.length +
  sitting.trainingDone;

/** More steps than a sitting can have, so that one answer outweighs them all. */
const STEPS_PER_ANSWER = 1e6;

/** Rises with all that a listener does, so the fuller of two copies of a sitting has more. */
export const progressOf = (sitting: Sitting): number =>
  STEPS_PER_ANSWER * sitting.answers.length + Math.min(stepsDone(sitting), STEPS_PER_ANSWER - 1);

/** What is posted in place of a sitting that its listener has taken back. */
export const WITHDRAWAL_FORMAT = "sweetspot-withdrawal";

/** Throws FileError. */
export function parseSitting(value: unknown): Sitting {
  refuseLaterVersion(value, "result", RESULT_VERSION);
  const result = checked(sittingSchema, value, "the result");
  if ("message" in result) throw new FileError(result.message);
  return result.value;
}
