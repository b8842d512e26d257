// The order of everything that a listener hears, which follows from the test and one seed.
import { type Attribute, isRated, RESERVED_NAMES, type Test, type Trial } from "./format.js";
import { Random } from "./random.js";
import { trialsFor } from "./subset.js";

/** One screen of a sitting. */
export interface Presentation {
  trial: Trial;
  /** The stimuli's names, in the order of their buttons. */
  stimuli: string[];
  /** In ABX, the one that X is. */
  x?: string;
  /** What is judged, where the test has several things. */
  attribute?: Attribute;
}

const namesIn = ({ conditions }: Trial): string[] => conditions.map(({ name }) => name);

export const allPairs = <Item>(items: Item[]): [Item, Item][] =>
  items.flatMap((first, index) =>
    items.slice(index + 1).map((second): [Item, Item] => [first, second]),
  );

/** What shares a screen: all that is rated, each condition and the reference, or every pair. */
function groupsOf({ method }: Test, trial: Trial): string[][] {
  const { reference } = trial;
  if (method === "mushra") return [[...namesIn(trial), ...RESERVED_NAMES]];
  if (isRated(method)) return [namesIn(trial)];
  if (method === "localisation") return namesIn(trial).map((name) => [name]);
  if (reference) return namesIn(trial).map((name) => [reference.name, name]);
  return allPairs(namesIn(trial));
}

/** For one of the test's attributes. */
export const presentationsPerAttribute = (test: Test, turn = 0): number =>
  test.repeats *
  trialsFor(test, turn).reduce((sum, trial) => sum + groupsOf(test, trial).length, 0);

export const countPresentations = (test: Test, turn = 0): number =>
  (test.attributes?.length ?? 1) * presentationsPerAttribute(test, turn);

const screensOf = (test: Test, trials: Trial[], random: Random): Presentation[] =>
  trials.flatMap((trial) =>
    groupsOf(test, trial).map((names) => ({ trial, stimuli: random.shuffled(names) })),
  );

/** In ABX, A and B stay what they are, so that a listener can learn them. */
const presented = (
  { method }: Test,
  { trial, stimuli }: Presentation,
  random: Random,
): Presentation =>
  method === "abx"
    ? { trial, stimuli, x: stimuli[random.below(2)] }
    : { trial, stimuli: random.shuffled(stimuli) };

/**
 * Each repeat is a block of its own, so that a sitting that is cut short is still balanced. Each
 * attribute has all its repeats together. Without a `turn` the seed chooses any subset.
 */
export function scheduleOf(test: Test, seed: number, turn = seed): Presentation[] {
  const random = new Random(seed);
  const block = screensOf(test, trialsFor(test, turn), random);
  const repeated = () =>
    Array.from({ length: test.repeats }).flatMap(() =>
      random.shuffled(block).map((screen) => presented(test, screen, random)),
    );
  if (!test.attributes) return repeated();
  return random
    .shuffled(test.attributes)
    .flatMap((attribute) => repeated().map((screen) => ({ ...screen, attribute })));
}

/**
 * The test's trials for practice or, for MUSHRA with none, the first trial of each excerpt. Their
 * orders are unrelated to the test's.
 */
export function trainingOf(test: Test, seed: number): Presentation[] {
  const random = new Random(~seed);
  const excerpts = test.trials.map(({ source, loop, reference }) =>
    JSON.stringify([source, loop, reference?.file]),
  );
  const practice = test.trials.filter((trial) => trial.practice);
  const firsts = test.trials.filter(
    (_, index) => excerpts.indexOf(excerpts[index] ?? "") === index,
  );
  const screens = screensOf(
    test,
    practice.length === 0 && test.method === "mushra" ? firsts : practice,
    random,
  );
  const { attributes = [] } = test;
  return screens.map((screen, index) => ({
    ...(test.method === "abx" ? presented(test, screen, random) : screen),
    attribute: attributes[index % attributes.length],
  }));
}
