// One listener's pass through one test: what is stored, and what the JSON download holds.
import * as v from "valibot";
import { FileError } from "../../../formats/file-error.js";
import { checked } from "../../../scene/schema.js";
import { parsedBy, parseTest, refuseLaterVersion } from "../test/format.js";

export const RESULT_FORMAT = "sweetspot-result";
export const RESULT_VERSION = 1;

const text = v.string("must be text");
const number = v.number("must be a number");
const listOf = <Item extends v.GenericSchema>(item: Item) => v.array(item, "must be a list");
const objectOf = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.object(entries, "is missing");

const answerSchema = objectOf({
  /** Its place in the schedule, from 0. */
  index: number,
  trial: text,
  /** In the order of their buttons. */
  stimuli: listOf(text),
  x: v.optional(text),
  /** The stimulus that was taken for X, or preferred. */
  choice: v.optional(text),
  scores: v.optional(listOf(number)),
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
  headphoneCheck: v.optional(v.picklist(["passed", "failed"], 'must be "passed" or "failed"')),
  trainingDone: number,
  answers: listOf(answerSchema),
  test: parsedBy(parseTest),
});

export type Answer = v.InferOutput<typeof answerSchema>;
export type Sitting = v.InferOutput<typeof sittingSchema>;

/** The flag of a trial that could not play, whose answer holds no choice and no scores. */
export const SKIPPED = "skipped";

export const isSkipped = ({ flags }: Answer): boolean => flags.includes(SKIPPED);

/** Throws FileError. */
export function parseSitting(value: unknown): Sitting {
  refuseLaterVersion(value, "result", RESULT_VERSION);
  const result = checked(sittingSchema, value, "the result");
  if ("message" in result) throw new FileError(result.message);
  return result.value;
}
