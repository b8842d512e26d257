// What can be wrong with a design, in the words of the designer's screen and not of the test file.
import { parseScene } from "../../../scene/parse.js";
import { quote, repeatedInAnyCase } from "../../../scene/schema.js";
import { placedSources } from "../../../sources/source-choice.js";
import {
  EXCERPT_SECONDS,
  isJudged,
  stimuliOf,
  takesReference,
  TEST_LIMITS,
  type Trial,
} from "./format.js";
import type { Excerpt, Template } from "./template.js";

const isBlank = (text: string): boolean => text.trim() === "";

function faultOfNames(noun: string, names: string[]): string | undefined {
  const blank = names.findIndex(isBlank);
  if (blank >= 0) return `${noun} ${blank + 1} is blank: fill it in, or remove it`;
  const twice = repeatedInAnyCase(names.map((name) => name.trim()));
  return twice && `two ${noun}s are called ${quote(twice)}`;
}

const faultOfCount = (what: string, count: number, most: number): string | undefined =>
  count > most ? `there are ${count} ${what}, and the limit is ${most}` : undefined;

function faultOfChoices({ choices }: Template["questions"][number], index: number) {
  if (choices.some((choice) => choice.length > TEST_LIMITS.nameLength)) {
    return `a choice for question ${index + 1} is over ${TEST_LIMITS.nameLength} characters long`;
  }
  return faultOfCount(`choices for question ${index + 1}`, choices.length, TEST_LIMITS.choices);
}

function faultOfExcerpt(
  { method, conditions, output }: Template,
  excerpt: Excerpt,
): string | undefined {
  const { name, loop, files, reference } = excerpt;
  if (loop && loop.endSeconds <= loop.startSeconds) {
    return `the loop of ${quote(name)} must end after it starts, by at least ${EXCERPT_SECONDS.min} s`;
  }
  if (method === "localisation" && placedSources(excerpt.source).length !== 1) {
    return `listeners can point only to one placed sound, so remove ${quote(name)} and add noise bursts`;
  }
  if (
    output === "speakers" &&
    takesReference(method) &&
    ["ideal", "original"].includes(reference)
  ) {
    return `on real speakers, the reference of ${quote(name)} must be one of the conditions`;
  }
  const unfilled = conditions.find(({ id, scene }) => !scene && !files[id]);
  if (unfilled) return `choose a file for ${quote(unfilled.name)} under the excerpt ${quote(name)}`;
  const hasScene = conditions.some(({ scene }) => scene);
  if (method === "mushra" && reference === "ideal" && !hasScene) {
    return `choose another reference for ${quote(name)}: no condition is a scene, so there is no room to play it in`;
  }
  return undefined;
}

export function faultOfTemplate(template: Template): string | undefined {
  const { title, method, attribute, conditions, excerpts, layouts, seats, questions } = template;
  if (isBlank(title)) return "give the test a title";
  const { attributes = [], fixedTrials } = template;
  if (isJudged(method) && attributes.length === 0 && isBlank(attribute))
    return "say what listeners judge";
  if (!fixedTrials && conditions.length === 0) return "add the conditions to compare";
  if (!fixedTrials && excerpts.length === 0) return "add an excerpt to listen to";
  const namesOf = (items: { name: string }[]) => items.map(({ name }) => name);
  const trials = excerpts.length * (layouts.length || 1) * (seats.length || 1);
  return [
    faultOfNames("condition", namesOf(conditions)),
    faultOfNames("excerpt", namesOf(excerpts)),
    isJudged(method) ? faultOfNames("attribute", namesOf(attributes)) : undefined,
    faultOfNames("seat", namesOf(seats)),
    faultOfNames(
      "question",
      questions.map(({ label }) => label),
    ),
    faultOfCount("questions", questions.length, TEST_LIMITS.questions),
    faultOfCount("combinations of excerpt, layout and seat", trials, TEST_LIMITS.trials),
    ...questions.map(faultOfChoices),
    ...excerpts.map((excerpt) => faultOfExcerpt(template, excerpt)),
  ].find(Boolean);
}

/** What only shows once a condition is put on a layout and at a seat. */
export function faultOfCrossing(trial: Trial): string | undefined {
  if (trial.id.length > TEST_LIMITS.nameLength) {
    return `shorten the name of the excerpt or the seat in ${quote(trial.id)}`;
  }
  for (const { name, scene } of stimuliOf(trial)) {
    try {
      if (scene) parseScene(scene);
    } catch (error) {
      return `${quote(name)} cannot play in the trial ${quote(trial.id)}: ${(error as Error).message}`;
    }
  }
  return faultOfCount("conditions", trial.conditions.length, TEST_LIMITS.signals);
}
