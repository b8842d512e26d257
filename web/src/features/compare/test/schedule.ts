// The order of everything that a listener hears, which follows from the test and one seed.
import { isRated, RESERVED_NAMES, type Test, type Trial } from "./format.js";
import { Random } from "./random.js";

/** One screen of a sitting. */
export interface Presentation {
  trial: Trial;
  /** The stimuli's names, in the order of their buttons. */
  stimuli: string[];
  /** In ABX, the one that X is. */
  x?: string;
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
  if (reference) return namesIn(trial).map((name) => [reference.name, name]);
  return allPairs(namesIn(trial));
}

export const countPresentations = (test: Test): number =>
  test.repeats * test.trials.reduce((sum, trial) => sum + groupsOf(test, trial).length, 0);

/** Each repeat is a block of its own, so that a sitting that is cut short is still balanced. */
export function scheduleOf(test: Test, seed: number): Presentation[] {
  const random = new Random(seed);
  // In ABX, A and B stay what they are, so that a listener can learn them.
  const block = test.trials.flatMap((trial) =>
    groupsOf(test, trial).map((names) => ({ trial, stimuli: random.shuffled(names) })),
  );
  return Array.from({ length: test.repeats }).flatMap(() =>
    random
      .shuffled(block)
      .map(({ trial, stimuli }): Presentation =>
        test.method === "abx"
          ? { trial, stimuli, x: stimuli[random.below(2)] }
          : { trial, stimuli: random.shuffled(stimuli) },
      ),
  );
}

/** MUSHRA's training: the first trial of each excerpt, in orders unrelated to the test's. */
export function trainingOf(test: Test, seed: number): Presentation[] {
  if (test.method !== "mushra") return [];
  const random = new Random(~seed);
  const excerpts = test.trials.map(({ source, loop, reference }) =>
    JSON.stringify([source, loop, reference?.file]),
  );
  return test.trials
    .filter((_, index) => excerpts.indexOf(excerpts[index] ?? "") === index)
    .map((trial) => ({ trial, stimuli: random.shuffled(groupsOf(test, trial).flat()) }));
}
