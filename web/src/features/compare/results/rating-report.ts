import { groupBy } from "../../../util/group-by.js";
import { HIDDEN_REFERENCE, RESERVED_NAMES } from "../test/format.js";
import { counted, type Pool } from "./pool.js";
import { type ConditionSummary, isTie, type RatingAnalysis, screen } from "./ratings.js";
import {
  AND,
  capitalised,
  fixed,
  isSignificant,
  listenerNames,
  type Part,
  pIs,
  type Plot,
  pValue,
  range,
} from "./report-parts.js";

const ADVISED_LISTENERS = 20;
const PRACTICE = /\b(train(ing)?|practi[cs]e)(?![a-z])/i;
const isTested = (name: string): boolean => !RESERVED_NAMES.includes(name);

function hasUnevenTrials({ data }: Pool): boolean {
  const tested = data.filter(({ first }) => isTested(first));
  const trialsIn = (some: typeof data) => new Set(some.map(({ trial }) => trial)).size;
  const conditions = [...groupBy(tested, ({ first }) => first).values()];
  const all = trialsIn(tested);
  return conditions.some((own) => trialsIn(own) < all);
}

function ratingVerdicts(pool: Pool, analysis: RatingAnalysis): string[] {
  const { conditions, comparisons, excluded } = analysis;
  const listeners = pool.sittings.length - excluded.length;
  const best = conditions.find(({ name }) => isTested(name));
  if (!best) return ["No ratings of a condition are left after post-screening."];
  const leaders = conditions
    .filter((each) => isTested(each.name) && isTie(each, best))
    .map(({ name }) => name);
  const isShared = leaders.length > 1;
  const lead = `Of the conditions under test, ${AND.format(leaders)} ${isShared ? "share" : "has"} the highest mean, ${fixed(best.mean)}.`;
  if (listeners < 2) return [lead, "One listener gives no interval and no test."];
  const others = conditions
    .map(({ name }) => name)
    .filter((name) => isTested(name) && !leaders.includes(name));
  const against = (name: string) =>
    comparisons.find(({ first, second }) => first === best.name && second === name);
  const outcomeOf = (name: string) => {
    const test = against(name);
    if (!test || test.p === null) return "untested";
    if (!isSignificant(test)) return "unsure";
    return test.difference > 0 ? "beaten" : "better";
  };
  const names = (outcome: ReturnType<typeof outcomeOf>) =>
    others.filter((name) => outcomeOf(name) === outcome).join(", ");
  const [it, its] = isShared ? [best.name, `${best.name}'s`] : ["It", "Its"];
  return [
    lead,
    names("beaten") && `${it} was rated above ${names("beaten")} by more than chance explains.`,
    names("unsure") &&
      `${its} lead over ${names("unsure")} could be chance. That does not prove that they are equally good.`,
    names("better") &&
      `But in the trials that hold both, ${best.name} was rated below ${names("better")} by more than chance explains.`,
    names("untested") &&
      `${its} lead over ${names("untested")} cannot be tested: fewer than two listeners rated both in one trial.`,
    hasUnevenTrials(pool) &&
      "Some conditions are missing from some trials, so their means are of different material. Each paired test uses only the trials that hold both.",
    listeners < ADVISED_LISTENERS &&
      `This rests on ${listeners} listeners; about ${ADVISED_LISTENERS} are usually enough under controlled conditions.`,
  ].filter((sentence): sentence is string => !!sentence);
}

function screeningSentences(pool: Pool, { exclusions }: RatingAnalysis): string[] {
  const { sittings, data, isScreened, trials, ignoredTrials } = pool;
  const listenerName = listenerNames(pool);
  const kept = `Kept ${sittings.length - exclusions.length} of ${counted(sittings.length, "listener")}`;
  if (!isScreened) {
    const spared = screen(data).map(({ listener }) => listenerName(listener));
    return [
      `${kept}, because post-screening is off.`,
      `The rules of ITU-R BS.1534-3 would exclude ${spared.join(", ") || "nobody"}.`,
    ];
  }
  const practice = trials.filter((id) => PRACTICE.test(id) && !ignoredTrials.includes(id));
  return [
    data.some(({ first }) => first === HIDDEN_REFERENCE)
      ? `${kept}, by the rules of ITU-R BS.1534-3.`
      : `${kept}. No stimulus is called "${HIDDEN_REFERENCE}", so nobody could be screened by the hidden reference.`,
    ...exclusions.map((each) => `Excluded ${listenerName(each.listener)}, who ${each.reason}.`),
    ...practice.map((id) => `The trial "${id}" is counted. If it was practice, leave it out.`),
  ];
}

function anovaPart({ sittings }: Pool, { anova, excluded }: RatingAnalysis): Part {
  const kept = sittings.length - excluded.length;
  const isPartial = anova.some(({ listeners }) => listeners < kept);
  return {
    heading: "Repeated-measures ANOVA",
    isDetail: true,
    sentences: [
      anova.length > 0
        ? "Of the conditions under test. Each p is corrected for sphericity by Greenhouse and Geisser's ε."
        : "It cannot be done: it needs two conditions under test, and two listeners who rated them all and differ.",
      ...(isPartial ? ["An effect leaves out the listeners who lack any of its cells."] : []),
    ],
    table: anova[0] && [
      ["Effect", "Listeners", "F", "df", "ε", "p", "Partial η²"],
      ...anova.map(({ effect, listeners, f, df, errorDf, epsilon, p, partialEtaSquared }) => [
        capitalised(effect),
        String(listeners),
        f.toFixed(2),
        `${df}, ${errorDf}`,
        epsilon.toFixed(2),
        pValue(p),
        partialEtaSquared.toFixed(2),
      ]),
    ],
  };
}

const ranksPart = ({ friedman, comparisons }: RatingAnalysis): Part => ({
  heading: "Friedman's and Wilcoxon's tests",
  isDetail: true,
  sentences: friedman
    ? [
        `Friedman's test of the conditions under test, on ${counted(friedman.listeners, "listener")}: χ²(${friedman.df}) = ${friedman.chiSquare.toFixed(2)}, ${pIs(friedman.p)}, Kendall's W = ${friedman.w.toFixed(2)}.`,
      ]
    : [],
  table: [
    ["Pair", "Wilcoxon's V", "p", "p (Holm)", "Rank-biserial r"],
    ...comparisons.flatMap(({ first, second, wilcoxon: test }) =>
      test
        ? [
            [
              `${first} − ${second}`,
              String(test.v),
              pValue(test.p),
              pValue(test.pHolm),
              test.r.toFixed(2),
            ],
          ]
        : [],
    ),
  ],
});

export function ratingParts(pool: Pool, analysis: RatingAnalysis): Part[] {
  const isGrade = pool.method === "bs1116";
  const hasOwnEnds = pool.attribute !== "";
  const header = ["Condition", "Listeners", "Mean", "95% interval", "Median", "Quartiles"];
  const row = (each: ConditionSummary) => [
    each.name,
    String(each.listenerMeans.length),
    fixed(each.mean),
    range(each.ci95),
    fixed(each.median),
    range(each.quartiles),
  ];
  const { conditions, comparisons, outliers, breakdowns } = analysis;
  const rank = ({ name }: ConditionSummary) => conditions.findIndex((each) => each.name === name);
  const plot = (some: ConditionSummary[]): Plot => ({
    scale: isGrade ? "grade" : hasOwnEnds ? "rating" : "quality",
    axis: isGrade ? "Difference grade" : pool.attribute || "Score",
    marks: some
      .toSorted((a, b) => rank(a) - rank(b))
      .map((c) => ({ label: c.name, value: c.mean, interval: c.ci95, points: c.listenerMeans })),
  });
  const listenerName = listenerNames(pool);
  const screening = { heading: "Post-screening", sentences: screeningSentences(pool, analysis) };
  const parts: Part[] = [
    { heading: "What it means", sentences: ratingVerdicts(pool, analysis) },
    ...(pool.method === "mushra" ? [screening] : []),
    { heading: "Scores", plots: [plot(conditions)], table: [header, ...conditions.map(row)] },
    {
      heading: "Paired t-tests",
      isDetail: true,
      table: [
        ["Pair", "Difference", "95% interval", "p", "p (Holm)", "Differs", "Cohen's dz"],
        ...comparisons.map((each) => [
          `${each.first} − ${each.second}`,
          fixed(each.difference),
          range(each.ci95),
          pValue(each.p),
          pValue(each.pHolm),
          isSignificant(each) ? "yes" : "not shown",
          each.dz?.toFixed(2) ?? "–",
        ]),
      ],
    },
    anovaPart(pool, analysis),
    ranksPart(analysis),
    ...breakdowns.map(({ factor, levels }) => ({
      heading: `By ${factor}`,
      isDetail: true,
      plots: levels.map((each) => ({ title: each.level, ...plot(each.conditions) })),
      table: [
        [capitalised(factor), ...header],
        ...levels.flatMap((each) => each.conditions.map((one) => [each.level, ...row(one)])),
      ],
    })),
    {
      heading: "Outliers, which are kept",
      isDetail: true,
      table: [
        ["Listener", "Trial", "Condition", "Score"],
        ...outliers.map(({ listener, trial, name, score }) => [
          listenerName(listener),
          trial,
          name,
          fixed(score ?? 0),
        ]),
      ],
    },
  ];
  return parts.filter(({ table }) => table?.length !== 1);
}
