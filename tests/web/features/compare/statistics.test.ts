import { expect, test } from "vitest";
import { analyseChoices } from "../../../../web/src/features/compare/results/choices.js";
import { poolsOf } from "../../../../web/src/features/compare/results/pool.js";
import { analyseRatings } from "../../../../web/src/features/compare/results/ratings.js";
import { readResults } from "../../../../web/src/features/compare/results/read.js";
import * as statistics from "../../../../web/src/features/compare/results/statistics.js";
import { fixture } from "../../../support/listening-tests.js";

const scipy = JSON.parse(fixture("statistics/scipy.json"));

/** To a part in a million, however small. */
function expectSame(actual: unknown, expected: number | number[]) {
  const values = [actual].flat() as number[];
  [expected].flat().forEach((wanted, index) => {
    expect(Math.abs(values[index]! - wanted), `${values[index]} for ${wanted}`).toBeLessThanOrEqual(
      1e-6 * Math.abs(wanted),
    );
  });
}

test("the binomial tests and intervals are SciPy's", () => {
  for (const { hits, count, oneSided, twoSided, ci95 } of scipy.binomial) {
    expectSame(statistics.chanceOfAtLeast(hits, count), oneSided);
    expectSame(statistics.chanceOfSplit(hits, count), twoSided);
    expectSame(statistics.proportionInterval(hits, count), ci95);
  }
});

test("Student's t is SciPy's, from two values up", () => {
  for (const { values, ci95, p } of scipy.t) {
    expectSame(statistics.tTest(values).ci95, ci95);
    expectSame(statistics.tTest(values).p, p);
  }
});

test("values with no spread give no NaN", () => {
  expect(statistics.tTest([100, 100])).toEqual({ mean: 100, ci95: [100, 100], p: 0 });
  expect(statistics.tTest([0, 0, 0])).toEqual({ mean: 0, ci95: [0, 0], p: 1 });
  expect(statistics.tTest([7])).toEqual({ mean: 7, ci95: null, p: null });
  expect(statistics.quantile([7], 0.75)).toBe(7);
});

test("MUSHRA's screening, means, medians, outliers and corrected pairs are SciPy's", () => {
  const [pool] = poolsOf(readResults(fixture("statistics/synthetic-mushra.csv")));
  const { excluded, conditions, comparisons, outliers } = analyseRatings(pool!);
  expect(excluded).toEqual(scipy.excluded);
  expect(outliers).toHaveLength(scipy.outliers);
  expect(conditions).toHaveLength(6);
  for (const condition of conditions) {
    for (const key of ["mean", "ci95", "median", "quartiles"] as const) {
      expectSame(condition[key], scipy.conditions[condition.name][key]);
    }
  }
  expect(comparisons).toHaveLength(15);
  comparisons.forEach((comparison, index) => {
    const expected = scipy.comparisons[index];
    expect([comparison.first, comparison.second]).toEqual([expected.first, expected.second]);
    for (const key of ["ci95", "p", "pHolm"] as const) expectSame(comparison[key], expected[key]);
  });
});

const SMALL_SAMPLES = fixture("statistics/small-samples.jsonl")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

/** Matches the same structure, with each number within a part in a million. */
function nearly(expected: unknown, floor = 1e-7): unknown {
  if (typeof expected === "number") {
    return expect.closeTo(expected, -Math.log10(2 * (1e-6 * Math.abs(expected) + floor)));
  }
  if (Array.isArray(expected)) return expected.map((each) => nearly(each, floor));
  if (typeof expected !== "object" || expected === null) return expected;
  const entries = Object.entries(expected);
  return Object.fromEntries(
    entries.map(([key, each]) => [key, nearly(each, key.startsWith("p") ? 1e-14 : floor)]),
  );
}

test("small tests of ratings, with ties, gaps and no spread, give NumPy's and SciPy's figures", () => {
  const names = ["reference", "anchor70", "a", "b"];
  const samples = SMALL_SAMPLES.filter(({ scores }) => scores);
  expect(samples).toHaveLength(150);
  for (const sample of samples) {
    const rows = (sample.scores as (number | null)[][][]).flatMap((trials, listener) =>
      trials.flatMap((scores, trial) =>
        scores.flatMap((score, at) =>
          score === null ? [] : `small,s${listener},t${trial},${names[at]},${score}`,
        ),
      ),
    );
    const csv = [
      "session_test_id,session_uuid,trial_id,rating_stimulus,rating_score",
      ...rows,
    ].join("\n");
    const analysis = analyseRatings(poolsOf(readResults(csv), () => sample)[0]!);
    const comparisons = analysis.comparisons
      .map(({ first, second, difference, ci95, ...rest }) =>
        names.indexOf(first) < names.indexOf(second)
          ? { first, second, difference, ci95, ...rest }
          : {
              first: second,
              second: first,
              difference: -difference,
              ci95: ci95 && [-ci95[1], -ci95[0]],
              ...rest,
            },
      )
      .toSorted(
        (x, y) =>
          names.indexOf(x.first) - names.indexOf(y.first) ||
          names.indexOf(x.second) - names.indexOf(y.second),
      );
    const conditions = analysis.conditions.map(({ name, mean, ci95, median, quartiles }) => [
      name,
      { mean, ci95, median, quartiles },
    ]);
    expect(analysis.excluded, csv).toEqual(sample.excluded);
    expect(Object.fromEntries(conditions), csv).toEqual(nearly(sample.conditions));
    const tTests = comparisons.map(({ dz: _dz, wilcoxon: _wilcoxon, ...tTest }) => tTest);
    expect(tTests, csv).toEqual(nearly(sample.comparisons));
    const outliers = analysis.outliers.map(({ score }) => score!).toSorted((x, y) => x - y);
    expect(outliers, csv).toEqual(sample.outliers);
  }
});

test("tests of choices, from one answer to 48,000, give SciPy's figures", () => {
  const samples = SMALL_SAMPLES.filter(({ pairs }) => pairs);
  expect(samples).toHaveLength(52);
  for (const { method, pairs } of samples) {
    const data = (pairs as { hits: number; count: number }[]).flatMap(({ hits, count }, pair) =>
      Array.from({ length: count }, (_, index) => ({
        listener: "s",
        trial: "t",
        factors: {},
        first: "a",
        second: `b${pair}`,
        value: Number(index < hits),
      })),
    );
    expect(analyseChoices({ method, data }).pairs).toMatchObject(nearly(pairs) as object[]);
  }
});

test("a difference that is only rounding is no difference", () => {
  expect(statistics.tTest([0.1 + 0.2 - 0.3, 0.1 + 0.2 - 0.3]).p).toBe(1);
  expect(statistics.tTest([0.1 + 0.2, 0.3]).p).toBe(0);
});
