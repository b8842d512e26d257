// A lesson as it is written. Files and links store it, so its keys must keep their meaning.
import * as v from "valibot";
import { LIMITS } from "../../../scene/limits.js";
import {
  flag,
  idIn,
  isRecord,
  listOf,
  mustBe,
  numberIn,
  objectOf,
  quote,
  textUpTo,
} from "../../../scene/schema.js";
import { webAddress } from "../../../session/web-address.js";

export const LESSON_VERSION = 1;
export const MOST = {
  steps: 50,
  choices: 9,
  readouts: 6,
  figures: 12,
  paragraphs: 12,
  citations: 20,
  questions: 10,
  seats: 9,
};

export const MEASURES = [
  "shift",
  "thetaV",
  "thetaE",
  "rV",
  "rE",
  "level",
  "phasiness",
  "feed",
  "heard",
  "heardShift",
  "width",
  "itd",
  "ild",
  "leak",
  "pumping",
] as const;
const MODELS = ["sudden", "steady", "gerzon"] as const;
const VIEWS = [
  "map",
  "image",
  "vectors",
  "velocity-sum",
  "energy-sum",
  "plot",
  "tradeoff",
  "matrix",
  "steering",
  "sphere",
  "ears",
  "listeners",
] as const;
const QUESTION_KINDS = ["choice", "number", "prediction", "goal"] as const;
export type Measure = (typeof MEASURES)[number];
export type View = (typeof VIEWS)[number];

/** `{name}` in a step's text. */
export const FIGURE_MARK = /\{([\p{L}\p{M}\p{N}_]+)\}/gu;

const title = v.pipe(textUpTo(120), v.trim(), v.nonEmpty("must not be empty"));
const figureName = v.pipe(
  title,
  v.check(
    (name) => `{${name}}`.replace(FIGURE_MARK, "") === "",
    ({ input }) => `must be one word of letters and digits, not ${quote(input)}`,
  ),
);
const paragraph = textUpTo(2000);
const record = v.custom<Record<string, unknown>>(isRecord, mustBe("an object"));
const amount = numberIn({ min: -1e9, max: 1e9 });
const frequency = v.optional(numberIn({ min: 20, max: 20_000 }));
const listOrNone = <Item extends v.GenericSchema>(item: Item, most: number) =>
  v.optional(listOf(item, most), () => []);
const model = v.optional(idIn(MODELS));
const setting = { scene: v.optional(record), source: v.optional(record) };
const sound = {
  measure: idIn(MEASURES),
  pan: v.optional(numberIn(LIMITS.azimuth)),
  frequency,
  model,
  speaker: v.optional(title),
};
const measurement = { ...sound, scene: v.optional(record) };
const metres = v.optional(numberIn({ min: -100, max: 100 }), 0);

const conditionSchema = objectOf({
  ...sound,
  seats: listOrNone(objectOf({ x: metres, y: metres }), MOST.seats),
  atMost: v.optional(amount),
  atLeast: v.optional(amount),
});

const questionSchema = objectOf({
  kind: idIn(QUESTION_KINDS),
  ask: v.pipe(paragraph, v.trim(), v.nonEmpty("must not be empty")),
  options: listOrNone(
    v.pipe(textUpTo(300), v.trim(), v.nonEmpty("must not be empty")),
    MOST.choices,
  ),
  answer: v.optional(v.union([textUpTo(300), amount], mustBe("text or a number"))),
  tolerance: v.optional(numberIn({ min: 0, max: 1e9 })),
  unit: v.optional(textUpTo(20)),
  conditions: listOrNone(conditionSchema, MOST.readouts),
  why: v.optional(paragraph),
});

const stepSchema = objectOf({
  title,
  text: v.lazy((text) => (Array.isArray(text) ? listOf(paragraph, MOST.paragraphs) : paragraph)),
  formula: v.optional(paragraph),
  try: v.optional(paragraph),
  listen: v.optional(paragraph),
  look: v.optional(paragraph),
  headphones: v.optional(flag, false),
  ...setting,
  choices: listOrNone(objectOf({ label: title, ...setting }), MOST.choices),
  controls: listOrNone(title, MOST.choices),
  show: listOrNone(idIn(VIEWS), VIEWS.length),
  frequency,
  model,
  readouts: listOrNone(objectOf({ label: title, ...measurement }), MOST.readouts),
  figures: listOrNone(
    objectOf({ name: figureName, choice: v.optional(title), ...measurement }),
    MOST.figures,
  ),
  questions: listOrNone(questionSchema, MOST.questions),
  cite: listOrNone(paragraph, MOST.citations),
  blindTest: v.optional(flag, false),
});

export const lessonSchema = objectOf({
  version: v.literal(LESSON_VERSION, `must be the number ${LESSON_VERSION}`),
  title,
  summary: v.optional(paragraph),
  model,
  ...setting,
  handInUrl: v.optional(webAddress),
  steps: v.pipe(listOf(stepSchema, MOST.steps), v.minLength(1, "must hold at least one step")),
  references: listOrNone(paragraph, MOST.citations),
});

export type WrittenLesson = v.InferOutput<typeof lessonSchema>;
export type WrittenStep = v.InferOutput<typeof stepSchema>;
export type WrittenQuestion = v.InferOutput<typeof questionSchema>;
export type WrittenCondition = v.InferOutput<typeof conditionSchema>;
