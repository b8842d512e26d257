// The analysis of forced choices, by the exact binomial test.
import { groupBy } from "../../../util/group-by.js";
import { breakdownsOf, type Datum, type Pool } from "./pool.js";
import { chanceOfAtLeast, chanceOfSplit, proportionInterval, withHolm } from "./statistics.js";

/** `hits` are the right answers of an ABX test, or the times that `first` was preferred. */
function countPairs(data: Datum[], isOneSided: boolean) {
  const pairs = groupBy(data, ({ first, second }) => JSON.stringify([first, second].toSorted()));
  const tests = [...pairs]
    .toSorted(([a], [b]) => a.localeCompare(b, "en"))
    .map(([, own]) => {
      const { first = "", second = "" } = own[0] ?? {};
      const isHit = (each: Datum) => each.value === (isOneSided || each.first === first ? 1 : 0);
      const [hits, count] = [own.filter(isHit).length, own.length];
      const p = (isOneSided ? chanceOfAtLeast : chanceOfSplit)(hits, count);
      // Cohen's h, against a half.
      const h = 2 * Math.asin(Math.sqrt(hits / count)) - Math.PI / 2;
      return { first, second, hits, count, ci95: proportionInterval(hits, count), p, h };
    });
  return withHolm(tests);
}

export type PairSummary = ReturnType<typeof countPairs>[number];

export function analyseChoices({ method, data }: Pick<Pool, "method" | "data">) {
  const answered = data.filter(({ value }) => value !== null);
  const summarise = (part: Datum[]) => ({ pairs: countPairs(part, method === "abx") });
  return {
    ...summarise(answered),
    undecided: data.length - answered.length,
    byListener: [...groupBy(answered, ({ listener }) => listener)].map(([listener, own]) => ({
      listener,
      ...summarise(own),
    })),
    breakdowns: breakdownsOf(answered, summarise),
  };
}

export type ChoiceAnalysis = ReturnType<typeof analyseChoices>;
