import { expect, test } from "vitest";
import { type Pool, USUAL_SELECTION } from "../../../../web/src/features/compare/results/pool.js";
import { analyseRatings } from "../../../../web/src/features/compare/results/ratings.js";
import { answersFor, listenersFor } from "../../../../web/src/features/compare/test/planning.js";
import { fixture } from "../../../support/listening-tests.js";

const cases = fixture("statistics/repeated-measures.jsonl")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const near = (figures: object) =>
  Object.fromEntries(
    Object.entries(figures).map(([key, value]) => [key, expect.closeTo(value, 5)]),
  );

function analyse(scores: (number | null)[][][]) {
  const data = scores.flatMap((trials, listener) =>
    trials.flatMap((row, trial) =>
      row.flatMap((value, condition) =>
        value === null
          ? []
          : {
              listener: `${listener}`,
              trial: `${trial}`,
              factors: {},
              first: `c${condition}`,
              second: "",
              value,
            },
      ),
    ),
  );
  return analyseRatings({ ...USUAL_SELECTION, method: "rating", data } as Pool);
}

test("ANOVA, Friedman's and Wilcoxon's tests and the effect sizes are R's", () => {
  let effectsChecked = 0;
  for (const expected of cases) {
    const { anova, friedman, comparisons } = analyse(expected.scores);
    for (const [name, key] of [
      ["condition", "condition"],
      ["trial", "trial"],
      ["condition × trial", "interaction"],
    ]) {
      if (!expected[key!]) continue;
      const own = anova.find(({ effect }) => effect === name)!;
      expect(own).toMatchObject(near(expected[key!]));
      expect(own.partialEtaSquared).toBeCloseTo(
        (own.f * own.df) / (own.f * own.df + own.errorDf),
        9,
      );
      effectsChecked++;
    }
    if (expected.friedman.p === null) expect(friedman).toBeNull();
    else expect(friedman).toMatchObject(near(expected.friedman));
    const pair = comparisons.find(
      ({ first, second }) => [first, second].toSorted().join() === "c0,c1",
    )!;
    expect(pair.wilcoxon!.p).toBeCloseTo(expected.wilcoxon, 9);
    expect(pair.dz && (pair.first === "c0" ? 1 : -1) * pair.dz).toEqual(
      expected.dz && expect.closeTo(expected.dz, 9),
    );
  }
  expect(effectsChecked).toBeGreaterThan(250);
});

test("the numbers of listeners are those of R's power.t.test and pbinom", () => {
  const effects = [
    [0.2, 0.05],
    [0.5, 0.05],
    [0.8, 0.005],
    [1.5, 0.05],
    [3, 0.05],
  ] as const;
  expect(effects.map(([effect, alpha]) => listenersFor(effect, alpha))).toEqual([
    199, 34, 25, 6, 4,
  ]);
  expect([answersFor(0.7, 0.05), answersFor(0.6, 0.025), answersFor(0.9, 0.05)]).toEqual([
    37, 199, 8,
  ]);
});
