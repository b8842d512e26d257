// What a student gives their teacher. Teachers keep these files, so the keys keep their meaning.
import * as v from "valibot";
import { FileError } from "../../../formats/file-error.js";
import {
  checked,
  flag,
  isRecord,
  listOf,
  mustBe,
  textUpTo,
  wholeNumberIn,
} from "../../../scene/schema.js";

export const HAND_IN_FORMAT = "sweetspot-hand-in";
export const HAND_IN_VERSION = 1;
const MOST_ANSWERS = 500;

const answerSchema = v.object(
  {
    /** The step and the question in it, such as "4.2". */
    id: textUpTo(10),
    ask: textUpTo(2000),
    /** Empty if it was not answered. */
    given: textUpTo(2000),
    /** Absent for a prediction, which is not marked. */
    isRight: v.optional(flag),
    tries: wholeNumberIn({ min: 0, max: 1e6 }),
  },
  "is missing",
);

const handInSchema = v.object(
  {
    format: v.literal(HAND_IN_FORMAT, mustBe(`"${HAND_IN_FORMAT}"`)),
    version: v.literal(HAND_IN_VERSION, mustBe(String(HAND_IN_VERSION))),
    student: v.pipe(textUpTo(120), v.trim(), v.nonEmpty("is empty")),
    lesson: textUpTo(120),
    /** Tells one edition of a lesson's questions from another. */
    edition: textUpTo(64),
    handedInAt: v.pipe(textUpTo(40), v.isoTimestamp(mustBe("a time"))),
    answers: listOf(answerSchema, MOST_ANSWERS),
  },
  "is missing",
);

export type HandIn = v.InferOutput<typeof handInSchema>;

/** Throws FileError. */
export function parseHandIn(value: unknown): HandIn {
  if (isRecord(value) && Number(value.version) > HAND_IN_VERSION) {
    throw new FileError("it was handed in from a later Sweetspot");
  }
  const result = checked(handInSchema, value, "the hand-in");
  if ("message" in result) throw new FileError(result.message);
  return result.value;
}
