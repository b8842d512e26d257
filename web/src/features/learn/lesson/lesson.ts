// Reads a lesson, and works out the scenes of its steps.
import type { HearingModel } from "../../../engine/types.js";
import { decoderEntry, PLAIN_DECODER } from "../../../scene/catalogue.js";
import { parseScene } from "../../../scene/parse.js";
import {
  checked,
  isRecord,
  quote,
  repeatedInAnyCase,
  withoutSchemaKey,
} from "../../../scene/schema.js";
import type { FullScene } from "../../../scene/types.js";
import type { Session } from "../../../session/store.js";
import { DEFAULT_SOURCE, parseSource, type SourceChoice } from "../../../sources/source-choice.js";
import {
  FIGURE_MARK,
  LESSON_VERSION,
  lessonSchema,
  type Measure,
  type View,
  type WrittenCondition,
  type WrittenLesson,
  type WrittenQuestion,
  type WrittenStep,
} from "./lesson-schema.js";

const DEFAULT_FREQUENCY_HZ = 1000;

/** Something that the core works out for one sound. */
export interface Measurement {
  measure: Measure;
  /** Without it, the source's first placed sound, or else the middle. */
  pan?: number;
  frequency: number;
  /** For `heard`, `heardShift` and `width`. */
  model?: HearingModel;
  /** Whose `feed`. */
  speaker?: string;
}

/** A column of the step's table, which follows the scene on screen. */
export interface Readout extends Measurement {
  label: string;
  changes: Partial<FullScene>;
}

/** A number in the text, which is for the scene that the lesson describes. */
export interface Figure extends Measurement {
  session: Session;
}

/** The choices of a step all set the same keys, so that each undoes the others. */
export interface Choice {
  label: string;
  changes: Partial<FullScene>;
  source?: SourceChoice;
}

/** A part of a goal. With no seats, it is judged where the step puts the listener. */
export type Condition = Measurement & Pick<WrittenCondition, "seats" | "atMost" | "atLeast">;

export interface Question extends Omit<WrittenQuestion, "conditions"> {
  /** The step and the place in it, such as "4.2". */
  id: string;
  conditions: Condition[];
}

export interface Step {
  title: string;
  text: string[];
  formula?: string;
  try?: string;
  listen?: string;
  look?: string;
  headphones: boolean;
  session: Session;
  choices: Choice[];
  /** Ids of the decoder's parameters. */
  controls: string[];
  show: View[];
  model: HearingModel;
  frequency: number;
  readouts: Readout[];
  figures: Map<string, Figure>;
  questions: Question[];
  cite: string[];
  /** Between the first two choices. */
  blindTest: boolean;
}

export interface Lesson {
  title: string;
  summary?: string;
  steps: Step[];
  references: string[];
  /** Where students may post their answers. */
  handInUrl?: string;
  /** As it was written, for saving and for links. */
  data: unknown;
}

type Written = Record<string, unknown>;

const PLAIN_STEREO = {
  version: 1,
  input: "stereo",
  decoder: { id: PLAIN_DECODER },
  speakers: "stereo",
};

/** Puts the place in the file in front of any complaint. */
function at<Value>(place: string, read: () => Value): Value {
  try {
    return read();
  } catch (cause) {
    throw new Error(`${place}: ${(cause as Error).message}`, { cause });
  }
}

function pick(scene: FullScene, keys: string[]): Partial<FullScene> {
  return Object.fromEntries(Object.entries(scene).filter(([key]) => keys.includes(key)));
}

export const withChoice = (session: Session, { changes, source }: Choice): Session => ({
  ...session,
  scene: { ...session.scene, ...changes },
  source: source ?? session.source,
});

/** What a step takes from its lesson, unless it has its own. */
interface Inherited {
  scene: Written;
  source: SourceChoice;
  model?: HearingModel;
}

function readStep(step: WrittenStep, number: number, lesson: Inherited): Step {
  refuseTwins(
    "choices",
    step.choices.map(({ label }) => label),
  );
  refuseTwins(
    "figures",
    step.figures.map(({ name }) => name),
  );
  const scene = { ...lesson.scene, ...step.scene };
  const source = step.source ? parseSource(step.source) : lesson.source;
  const frequency = step.frequency ?? DEFAULT_FREQUENCY_HZ;
  const named = step.model ?? lesson.model;
  // A lesson that names no model may have been written when Gerzon's was the only one.
  const pictured = named ?? "gerzon";
  const modelOf = ({ measure, model: own }: Pick<Measurement, "measure" | "model">) =>
    own ?? (measure === "width" ? pictured : named);
  const base = { scene: parseScene(scene), source };
  const changesOf = (written: Written = {}, keys = Object.keys(written)) =>
    pick(parseScene({ ...scene, ...written }), keys);

  const chosenKeys = step.choices.flatMap((choice) => Object.keys(choice.scene ?? {}));
  const choosesSource = step.choices.some((choice) => choice.source);
  const choices = step.choices.map((choice) =>
    at(`choice ${quote(choice.label)}`, () => ({
      label: choice.label,
      changes: changesOf(choice.scene, chosenKeys),
      source: choice.source ? parseSource(choice.source) : choosesSource ? source : undefined,
    })),
  );
  const session = choices[0] ? withChoice(base, choices[0]) : base;

  const readouts = step.readouts.map(({ scene: own, ...readout }) =>
    at(`readout ${quote(readout.label)}`, () => ({
      ...readout,
      frequency: readout.frequency ?? frequency,
      model: modelOf(readout),
      changes: changesOf(own),
    })),
  );
  const figures = step.figures.map(({ name, choice: label, scene: own, ...figure }) =>
    at(`figure ${quote(name)}`, (): [string, Figure] => {
      const choice = choices.find((each) => sameWord(each.label, label));
      if (label && !choice) throw new Error(`no choice is labelled ${quote(label)}`);
      const chosen = choice ? withChoice(session, choice) : session;
      return [
        name.toLowerCase(),
        {
          ...figure,
          frequency: figure.frequency ?? frequency,
          model: modelOf(figure),
          session: { ...chosen, scene: { ...chosen.scene, ...changesOf(own) } },
        },
      ];
    }),
  );

  const questions = step.questions.map((question, index) => ({
    ...question,
    id: `${number}.${index + 1}`,
    conditions: question.conditions.map((condition) => ({
      ...condition,
      frequency: condition.frequency ?? frequency,
      model: modelOf(condition),
    })),
  }));

  const decoders = [
    session.scene.decoder,
    ...choices.flatMap(({ changes }) => changes.decoder ?? []),
  ];
  const parameters = decoders.flatMap(({ id }) => decoderEntry(id).parameters);
  const controls = step.controls.map((control) => {
    const parameter = parameters.find(({ id }) => sameWord(id, control));
    if (!parameter) throw new Error(`its decoder has no control ${quote(control)}`);
    return parameter.id;
  });

  const { scene: _scene, source: _source, ...rest } = step;
  const text = [step.text].flat().flatMap((each) => each.split(/\n\s*\n/));
  const read = { ...rest, text, session, choices, controls, frequency, model: pictured, readouts };
  return checkedStep({ ...read, questions, figures: new Map(figures) });
}

export const sameWord = (a: string, b?: string): boolean => a.toLowerCase() === b?.toLowerCase();

function refuseTwins(what: string, names: string[]): void {
  const twin = repeatedInAnyCase(names);
  if (twin) throw new Error(`two ${what} are called ${quote(twin)}`);
}

/** A readout's speaker need stand in only one of the choices. */
function checkFeeds({ session, choices, readouts, figures, questions }: Step): void {
  const check = ({ measure, speaker }: Measurement, scenes: Partial<FullScene>[]) => {
    if (measure !== "feed") return;
    if (!speaker) throw new Error(`the measure "feed" needs a "speaker"`);
    const speakers = scenes.flatMap((scene) => scene.speakers ?? []);
    if (speakers.some(({ name }) => sameWord(name, speaker))) return;
    throw new Error(`no speaker is called ${quote(speaker)}`);
  };
  const scenes = [session.scene, ...choices.map(({ changes }) => changes)];
  for (const readout of readouts) check(readout, [...scenes, readout.changes]);
  for (const condition of questions.flatMap(({ conditions }) => conditions))
    check(condition, scenes);
  for (const figure of figures.values()) check(figure, [figure.session.scene]);
}

export const proseOf = (step: Step): string =>
  [
    ...step.text,
    step.try,
    step.listen,
    step.look,
    ...step.questions.flatMap(({ ask, why }) => [ask, why]),
  ].join("\n");

/** Whether a question lacks what its kind needs, or has what its kind would ignore. */
function checkQuestion(question: Question, { figures }: Step): void {
  const { kind, options, answer, tolerance, unit, conditions } = question;
  const given = { options: options[0], answer, tolerance, unit, conditions: conditions[0] };
  const { needs, mayHave = [] }: { needs: string[]; mayHave?: string[] } = {
    choice: { needs: ["options", "answer"] },
    number: { needs: ["answer", "tolerance"], mayHave: ["unit"] },
    prediction: { needs: [], mayHave: ["options"] },
    goal: { needs: ["conditions"] },
  }[kind];
  for (const [key, value] of Object.entries(given)) {
    if (value === undefined && needs.includes(key)) throw new Error(`a ${kind} needs its "${key}"`);
    if (value !== undefined && ![...needs, ...mayHave].includes(key))
      throw new Error(`a ${kind} has no "${key}"`);
  }
  refuseTwins("options", options);
  if (options.length === 1) throw new Error("it needs at least two options");
  if (kind === "choice" && !options.some((option) => sameWord(option, String(answer).trim()))) {
    throw new Error(`the answer ${quote(answer)} is not one of its options`);
  }
  if (kind === "number" && typeof answer === "string" && !figures.has(answer.toLowerCase())) {
    throw new Error(
      `the answer ${quote(answer)} is neither a number, which has no quotes, nor a figure's name`,
    );
  }
  if (conditions.some(({ atMost, atLeast }) => (atMost ?? atLeast) === undefined)) {
    throw new Error(`each condition needs "atMost" or "atLeast"`);
  }
}

function checkedStep(step: Step): Step {
  for (const [mark, name = ""] of proseOf(step).matchAll(FIGURE_MARK)) {
    if (step.figures.has(name.toLowerCase())) continue;
    throw new Error(`the text has ${mark}, but no figure has that name`);
  }
  checkFeeds(step);
  step.questions.forEach((question, index) =>
    at(`question ${index + 1}`, () => checkQuestion(question, step)),
  );
  if (step.blindTest && step.choices.length < 2) {
    throw new Error("a blind test needs two choices to compare");
  }
  if (step.blindTest && step.choices.some(({ source }) => source)) {
    throw new Error("a blind test compares scenes, so its choices must not change the source");
  }
  return step;
}

/** Checks a lesson's keys, and fills in its defaults. */
export function writtenLesson(data: unknown): WrittenLesson {
  if (isRecord(data) && typeof data.version === "number" && data.version > LESSON_VERSION) {
    throw new Error(
      `the lesson has version ${data.version}, from a later Sweetspot; this one reads version ${LESSON_VERSION}`,
    );
  }
  const result = checked(lessonSchema, withoutSchemaKey(data), "the lesson");
  if ("value" in result) return result.value;
  throw new Error(result.message);
}

/** The scene and the source that a step has before any of its choices. */
export const sessionOfStep = (lesson: WrittenLesson, step: WrittenStep): Session => ({
  scene: parseScene({ ...PLAIN_STEREO, ...lesson.scene, ...step.scene }),
  source: parseSource(step.source ?? lesson.source ?? DEFAULT_SOURCE),
});

/** Checks a lesson and works out each step's scenes. Throws an error that names the place. */
export function parseLesson(data: unknown): Lesson {
  const { title, summary, references, handInUrl, steps, model, ...own } = writtenLesson(data);
  const scene = { ...PLAIN_STEREO, ...own.scene };
  at("the lesson's scene", () => parseScene(scene));
  const source = own.source ? parseSource(own.source) : DEFAULT_SOURCE;
  return {
    title,
    summary,
    references,
    handInUrl,
    steps: steps.map((step, index) =>
      at(`step ${index + 1}`, () => readStep(step, index + 1, { scene, source, model })),
    ),
    data,
  };
}
