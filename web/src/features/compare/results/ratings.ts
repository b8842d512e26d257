// The analysis of scores, after ITU-R BS.1534-3.
import { groupBy } from "../../../util/group-by.js";
import { HIDDEN_REFERENCE, RESERVED_NAMES } from "../test/format.js";
import { allPairs } from "../test/schedule.js";
import { anova, type EffectTest } from "./anova.js";
import { breakdownsOf, type Datum, factorsIn, type Pool } from "./pool.js";
import { friedman, wilcoxon } from "./rank-tests.js";
import { effectSize, mean, quantile, ROUNDING_ERROR, tTest, withHolm } from "./statistics.js";

const MID_ANCHOR = "anchor70";
const HIGH_SCORE = 90;
const MOST_MISSES_PERCENT = 15;
const EASY_ANCHOR_PERCENT = 25;
const OUTLIER_RANGES = 1.5;

const scoresOf = (data: Datum[]): number[] =>
  data.map(({ value }) => value).filter((value) => value !== null);
const byListener = (data: Datum[]) => groupBy(data, ({ listener }) => listener);
const byCondition = (data: Datum[]) => groupBy(data, ({ first }) => first);
const isHigh = ({ value }: Datum): boolean => (value ?? 0) > HIGH_SCORE;

/** Post-screening: who is excluded, and why. */
export function screen(data: Datum[]): { listener: string; reason: string }[] {
  const anchors = byCondition(data).get(MID_ANCHOR) ?? [];
  const exempt = [...groupBy(anchors, ({ trial }) => trial)]
    .filter(
      ([, own]) =>
        100 * byListener(own.filter(isHigh)).size > EASY_ANCHOR_PERCENT * byListener(own).size,
    )
    .map(([trial]) => trial);
  const rules = [
    {
      name: HIDDEN_REFERENCE,
      says: `the hidden reference below ${HIGH_SCORE}`,
      isMiss: ({ value }: Datum) => (value ?? 0) < HIGH_SCORE,
    },
    {
      name: MID_ANCHOR,
      says: `the 7 kHz anchor above ${HIGH_SCORE}`,
      isMiss: (datum: Datum) => isHigh(datum) && !exempt.includes(datum.trial),
    },
  ];
  return [...byListener(data)].flatMap(([listener, own]) => {
    const faults = rules.flatMap(({ name, says, isMiss }) => {
      const items = own.filter(({ first }) => first === name);
      const misses = items.filter(isMiss).length;
      const isTooMany = 100 * misses > MOST_MISSES_PERCENT * items.length;
      return isTooMany ? `${says} in ${misses} of ${items.length} trials` : [];
    });
    return faults.length > 0 ? { listener, reason: `rated ${faults.join(", and ")}` } : [];
  });
}

export const isTie = (a: { mean: number }, b: { mean: number }): boolean =>
  Math.abs(a.mean - b.mean) < ROUNDING_ERROR;

function summarise(data: Datum[]) {
  return [...byCondition(data)]
    .map(([name, own]) => {
      const scores = scoresOf(own);
      const listenerMeans = [...byListener(own).values()].map((each) => mean(scoresOf(each)));
      const { mean: average, ci95 } = tTest(listenerMeans);
      const quartiles: [number, number] = [quantile(scores, 0.25), quantile(scores, 0.75)];
      return { name, mean: average, ci95, median: quantile(scores, 0.5), quartiles, listenerMeans };
    })
    .toSorted((a, b) => (isTie(a, b) ? a.name.localeCompare(b.name, "en") : b.mean - a.mean));
}

export type ConditionSummary = ReturnType<typeof summarise>[number];

const meansByCondition = (data: Datum[]) =>
  new Map([...byCondition(data)].map(([name, own]) => [name, mean(scoresOf(own))]));

/** Paired t-tests and Wilcoxon's tests over listeners, each on the trials in which the listener rated both. */
function compare(data: Datum[], names: string[]) {
  const pairs = allPairs(names).map(([first, second]) => ({
    first,
    second,
    differences: [] as number[],
  }));
  for (const own of byListener(data).values()) {
    const trials = [...groupBy(own, ({ trial }) => trial).values()].map(meansByCondition);
    for (const { first, second, differences } of pairs) {
      const each = trials
        .map((means) => (means.get(first) ?? NaN) - (means.get(second) ?? NaN))
        .filter(Number.isFinite);
      if (each.length > 0) differences.push(mean(each));
    }
  }
  const tests = pairs.flatMap(({ first, second, differences }) => {
    if (differences.length === 0) return [];
    const { mean: difference, ci95, p } = tTest(differences);
    return {
      first,
      second,
      difference,
      ci95,
      p,
      dz: effectSize(differences),
      ranked: wilcoxon(differences),
    };
  });
  const ranked = withHolm(tests.map((test) => test.ranked));
  return withHolm(tests).map(({ ranked: _own, ...test }, index) => ({
    ...test,
    wilcoxon: ranked[index],
  }));
}

/**
 * For each listener, the mean score of each condition in each group of trials. Only trials that hold
 * every condition count, and only listeners who have every cell.
 */
function completeCells(data: Datum[], names: string[], levelOf: (datum: Datum) => string) {
  const levels = [...groupBy(data, levelOf).keys()];
  const listeners = [...byListener(data).values()].map((own) => {
    const trials = [...groupBy(own, ({ trial }) => trial).values()];
    const whole = trials.filter((trial) =>
      names.every((name) => trial.some(({ first }) => first === name)),
    );
    const byLevel = groupBy(whole.flat(), levelOf);
    const means = levels.map((level) => meansByCondition(byLevel.get(level) ?? []));
    return names.map((name) => means.map((each) => each.get(name) ?? NaN));
  });
  return listeners.filter((cells) => cells.flat().every(Number.isFinite));
}

/** Whether the conditions under test differ at all. The reference and the anchors would inflate that. */
function overallTests(all: Datum[]) {
  const data = all.filter(({ first }) => !RESERVED_NAMES.includes(first));
  const names = [...byCondition(data).keys()];
  const overall = completeCells(data, names, () => "");
  const effects: ({ effect: string } & EffectTest)[] = [];
  const add = (effect: string, test?: EffectTest) => test && effects.push({ effect, ...test });
  add("condition", anova(overall).condition);
  for (const [factor, levelOf] of factorsIn(data)) {
    const tests = anova(completeCells(data, names, levelOf));
    add(factor, tests.factor);
    add(`condition × ${factor}`, tests.interaction);
  }
  return { anova: effects, friedman: friedman(overall.map((cells) => cells.flat())) ?? null };
}

function outliersIn(data: Datum[]) {
  const cells = groupBy(data, ({ trial, first }) => JSON.stringify([trial, first]));
  return [...cells.values()].flatMap((own) => {
    const [low, high] = [quantile(scoresOf(own), 0.25), quantile(scoresOf(own), 0.75)];
    const reach = OUTLIER_RANGES * (high - low) + ROUNDING_ERROR;
    return own
      .filter(({ value }) => value !== null && (value < low - reach || value > high + reach))
      .map(({ listener, trial, first, value }) => ({ listener, trial, name: first, score: value }));
  });
}

export function analyseRatings({ method, data, isScreened }: Pool) {
  const exclusions = method === "mushra" && isScreened ? screen(data) : [];
  const excluded = new Set(exclusions.map(({ listener }) => listener));
  const kept = data.filter(({ listener }) => !excluded.has(listener));
  const conditions = summarise(kept);
  return {
    excluded: [...excluded],
    exclusions,
    conditions,
    comparisons: compare(
      kept,
      conditions.map(({ name }) => name),
    ),
    ...overallTests(kept),
    outliers: outliersIn(kept),
    breakdowns: breakdownsOf(kept, (part) => ({ conditions: summarise(part) })),
  };
}

export type RatingAnalysis = ReturnType<typeof analyseRatings>;
