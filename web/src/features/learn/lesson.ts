// The lesson format. Files and links store it, so its keys must keep their meaning.
import * as v from "valibot";
import type { HearingModel } from "../../engine/types.js";
import { decoderEntry, PLAIN_DECODER } from "../../scene/catalogue.js";
import { LIMITS } from "../../scene/limits.js";
import { parseScene } from "../../scene/parse.js";
import {
  checked,
  flag,
  idIn,
  isRecord,
  listOf,
  numberIn,
  objectOf,
  quote,
  repeatedInAnyCase,
  textUpTo,
} from "../../scene/schema.js";
import type { FullScene } from "../../scene/types.js";
import type { Session } from "../../session/store.js";
import { DEFAULT_SOURCE, parseSource, type SourceChoice } from "../../sources/source-choice.js";

const LESSON_VERSION = 1;
const MOST = { steps: 50, choices: 9, readouts: 4, figures: 12, paragraphs: 12, citations: 20 };
const DEFAULT_FREQUENCY_HZ = 1000;

const MEASURES = [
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
] as const;
const MODELS = ["sudden", "steady", "gerzon"] as const;
const VIEWS = ["map", "image", "vectors", "plot", "matrix", "steering"] as const;
export type Measure = (typeof MEASURES)[number];
export type View = (typeof VIEWS)[number];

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

export interface Step {
  title: string;
  text: string[];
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
  cite: string[];
  /** Between the first two choices. */
  blindTest: boolean;
}

export interface Lesson {
  title: string;
  summary?: string;
  steps: Step[];
  references: string[];
  /** As it was written, for saving and for links. */
  data: unknown;
}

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
const record = v.custom<Record<string, unknown>>(
  isRecord,
  ({ input }) => `must be an object, not ${quote(input)}`,
);
const frequency = v.optional(numberIn({ min: 20, max: 20_000 }));
const listOrNone = <Item extends v.GenericSchema>(item: Item, most: number) =>
  v.optional(listOf(item, most), () => []);
const model = v.optional(idIn(MODELS));
const setting = { scene: v.optional(record), source: v.optional(record) };
const measurement = {
  measure: idIn(MEASURES),
  pan: v.optional(numberIn(LIMITS.azimuth)),
  frequency,
  model,
  speaker: v.optional(title),
  scene: v.optional(record),
};

const stepSchema = objectOf({
  title,
  text: v.lazy((text) => (Array.isArray(text) ? listOf(paragraph, MOST.paragraphs) : paragraph)),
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
  cite: listOrNone(paragraph, MOST.citations),
  blindTest: v.optional(flag, false),
});

const lessonSchema = objectOf({
  version: v.literal(LESSON_VERSION, `must be the number ${LESSON_VERSION}`),
  title,
  summary: v.optional(paragraph),
  model,
  ...setting,
  steps: v.pipe(listOf(stepSchema, MOST.steps), v.minLength(1, "must hold at least one step")),
  references: listOrNone(paragraph, MOST.citations),
});

type Written = Record<string, unknown>;
type WrittenStep = v.InferOutput<typeof stepSchema>;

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

function readStep(step: WrittenStep, lesson: Inherited): Step {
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
  return checkedStep({ ...read, figures: new Map(figures) });
}

const sameWord = (a: string, b?: string): boolean => a.toLowerCase() === b?.toLowerCase();

function refuseTwins(what: string, names: string[]): void {
  const twin = repeatedInAnyCase(names);
  if (twin) throw new Error(`two ${what} are called ${quote(twin)}`);
}

/** A readout's speaker need stand in only one of the choices. */
function checkFeeds({ session, choices, readouts, figures }: Step): void {
  const check = ({ measure, speaker }: Measurement, scenes: Partial<FullScene>[]) => {
    if (measure !== "feed") return;
    if (!speaker) throw new Error(`the measure "feed" needs a "speaker"`);
    const speakers = scenes.flatMap((scene) => scene.speakers ?? []);
    if (speakers.some(({ name }) => sameWord(name, speaker))) return;
    throw new Error(`no speaker is called ${quote(speaker)}`);
  };
  const scenes = [session.scene, ...choices.map(({ changes }) => changes)];
  for (const readout of readouts) check(readout, [...scenes, readout.changes]);
  for (const figure of figures.values()) check(figure, [figure.session.scene]);
}

export const proseOf = (step: Step): string =>
  [...step.text, step.try, step.listen, step.look].join("\n");

function checkedStep(step: Step): Step {
  for (const [mark, name = ""] of proseOf(step).matchAll(FIGURE_MARK)) {
    if (step.figures.has(name.toLowerCase())) continue;
    throw new Error(`the text has ${mark}, but no figure has that name`);
  }
  checkFeeds(step);
  if (step.blindTest && step.choices.length < 2) {
    throw new Error("a blind test needs two choices to compare");
  }
  if (step.blindTest && step.choices.some(({ source }) => source)) {
    throw new Error("a blind test compares scenes, so its choices must not change the source");
  }
  return step;
}

/** Checks a lesson and works out each step's scenes. Throws an error that names the place. */
export function parseLesson(data: unknown): Lesson {
  if (isRecord(data) && typeof data.version === "number" && data.version > LESSON_VERSION) {
    throw new Error(
      `the lesson has version ${data.version}, from a later Sweetspot; this one reads version ${LESSON_VERSION}`,
    );
  }
  const result = checked(lessonSchema, data, "the lesson");
  if ("message" in result) throw new Error(result.message);
  const { title, summary, references, steps, scene: ownScene, source: ownSource } = result.value;
  const scene = { ...PLAIN_STEREO, ...ownScene };
  at("the lesson's scene", () => parseScene(scene));
  const source = ownSource ? parseSource(ownSource) : DEFAULT_SOURCE;
  return {
    title,
    summary,
    references,
    steps: steps.map((step, index) =>
      at(`step ${index + 1}`, () => readStep(step, { scene, source, model: result.value.model })),
    ),
    data,
  };
}
