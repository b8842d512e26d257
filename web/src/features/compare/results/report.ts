// An analysis in words, tables and the data of plots. The page and the command both show this.
import { HIDDEN_REFERENCE, isRated, METHOD_NAMES, RESERVED_NAMES } from "../test/format.js";
import { analyseChoices, type ChoiceAnalysis, type PairSummary } from "./choices.js";
import { counted, nameOf, type Pool } from "./pool.js";
import {
  analyseRatings,
  type ConditionSummary,
  isTie,
  type RatingAnalysis,
  screen,
} from "./ratings.js";
import { groupBy, type Interval, SIGNIFICANCE } from "./statistics.js";

export interface Plot {
  scale: "quality" | "grade" | "share";
  axis: string;
  marks: { label: string; value: number; interval: Interval | null; points?: number[] }[];
}

export interface Part {
  heading: string;
  /** Folded away at first. */
  isDetail?: boolean;
  sentences?: string[];
  plots?: (Plot & { title?: string })[];
  /** The first row is the header. */
  table?: string[][];
}

export interface Report {
  title: string;
  subtitle: string;
  parts: Part[];
}

const ADVISED_LISTENERS = 20;
const AND = new Intl.ListFormat("en-GB");
const PRACTICE = /\b(train(ing)?|practi[cs]e)(?![a-z])/i;
const fixed = (value: number): string => value.toFixed(1).replace(/^-(?=0\.0$)/, "");
const percent = (share: number): string => `${Math.round(100 * share)}%`;
const range = (ends: Interval | null, show = fixed): string => ends?.map(show).join(" to ") ?? "–";
const pValue = (p: number | null): string =>
  p === null ? "–" : p < 0.001 ? "< 0.001" : p.toFixed(3);
const pIs = (p: number): string => `p ${p < 0.001 ? "" : "= "}${pValue(p)}`;
const isSignificant = ({ pHolm }: { pHolm: number | null }) => (pHolm ?? 1) < SIGNIFICANCE;
const isTested = (name: string): boolean => !RESERVED_NAMES.includes(name);
const capitalised = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

/** Gives a listener's participant code, or else the id. */
function listenerNames({ sittings }: Pool): (listener: string) => string {
  const names = new Map(sittings.map((each) => [each.id, nameOf(each)]));
  return (listener) => names.get(listener) ?? listener;
}

function verdictOn(pair: PairSummary, { method }: Pool): string {
  const { first, second, hits, count, ci95, pHolm } = pair;
  if (method === "abx") {
    const score = `${first} against ${second}: ${hits} of ${count} right (${pIs(pHolm)}).`;
    return isSignificant(pair)
      ? `${score} Guessing would rarely do so well, so the difference was heard.`
      : `${score} Guessing could do as well, so no difference was shown. That does not prove that they sound the same: the true rate of right answers could be as high as ${percent(ci95[1])}.`;
  }
  if (2 * hits === count) {
    return `${first} and ${second} were each chosen in ${hits} of ${count} trials (${pIs(pHolm)}), so no preference was shown. That does not prove that they are equally liked.`;
  }
  const [winner, loser] = 2 * hits > count ? [first, second] : [second, first];
  const score = `${winner} was chosen over ${loser} in ${Math.max(hits, count - hits)} of ${count} trials (${pIs(pHolm)}).`;
  return isSignificant(pair)
    ? `${score} Chance would rarely be so one-sided, so a preference was shown.`
    : `${score} Chance could do the same, so no preference was shown. That does not prove that they are equally liked.`;
}

function choiceParts(pool: Pool, analysis: ChoiceAnalysis): Part[] {
  const isAbx = pool.method === "abx";
  const label = ({ first, second }: PairSummary) =>
    `${first} ${isAbx ? "against" : "over"} ${second}`;
  const header = ["Pair", isAbx ? "Right" : "Chosen", "Share", "95% interval", "p", "p (Holm)"];
  const row = (pair: PairSummary) => [
    label(pair),
    `${pair.hits} of ${pair.count}`,
    percent(pair.hits / pair.count),
    range(pair.ci95, percent),
    pValue(pair.p),
    pValue(pair.pHolm),
  ];
  const plot = (pairs: PairSummary[]): Plot => ({
    scale: "share",
    axis: isAbx ? "Right answers" : "Chosen",
    marks: pairs.map((p) => ({ label: label(p), value: p.hits / p.count, interval: p.ci95 })),
  });
  const { pairs, undecided, byListener, breakdowns } = analysis;
  const listenerName = listenerNames(pool);
  const isShared = byListener.length > 1;
  const sentences = [
    ...pairs.map((pair) => verdictOn(pair, pool)),
    pool.method === "ab" && "The names were in view, so expectation may have decided this.",
    undecided > 0 && `Left out, as undecided: ${counted(undecided, "answer")}.`,
    isShared &&
      "The trials of all listeners are counted together, so the result speaks of this group, and one keen listener can carry it.",
  ].filter((sentence) => sentence !== false);
  const listeners: Part = {
    heading: "By listener",
    isDetail: true,
    table: [
      ["Listener", ...header],
      ...byListener.flatMap((each) =>
        each.pairs.map((pair) => [listenerName(each.listener), ...row(pair)]),
      ),
    ],
  };
  return [
    { heading: "What it means", sentences },
    {
      heading: `Exact binomial test, ${isAbx ? "one" : "two"}-sided`,
      plots: [plot(pairs)],
      table: [header, ...pairs.map(row)],
    },
    ...breakdowns.map(({ factor, levels }) => ({
      heading: `By ${factor}`,
      isDetail: true,
      plots: levels.map((each) => ({ title: each.level, ...plot(each.pairs) })),
      table: [
        [capitalised(factor), ...header],
        ...levels.flatMap((each) => each.pairs.map((pair) => [each.level, ...row(pair)])),
      ],
    })),
    ...(isShared ? [listeners] : []),
  ];
}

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

function ratingParts(pool: Pool, analysis: RatingAnalysis): Part[] {
  const isGrade = pool.method === "bs1116";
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
    scale: isGrade ? "grade" : "quality",
    axis: isGrade ? "Difference grade" : "Score",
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
        ["Pair", "Difference", "95% interval", "p", "p (Holm)", "Differs"],
        ...comparisons.map((each) => [
          `${each.first} − ${each.second}`,
          fixed(each.difference),
          range(each.ci95),
          pValue(each.p),
          pValue(each.pHolm),
          isSignificant(each) ? "yes" : "not shown",
        ]),
      ],
    },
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

const isScored = ({ method }: Pool): boolean => isRated(method) || method === "bs1116";

function partsOf(pool: Pool): Part[] {
  if (pool.data.length === 0) {
    return [{ heading: "What it means", sentences: ["Every trial is left out."] }];
  }
  return isScored(pool)
    ? ratingParts(pool, analyseRatings(pool))
    : choiceParts(pool, analyseChoices(pool));
}

export function reportOn(pool: Pool): Report {
  const { testId, method, sittings, notes } = pool;
  const parts = partsOf(pool);
  if (notes.length > 0) parts.splice(1, 0, { heading: "About the data", sentences: notes });
  const methodName = method === "bs1116" ? "ITU-R BS.1116" : METHOD_NAMES[method];
  return {
    title: testId,
    subtitle: `${methodName}, ${counted(sittings.length, "sitting")}`,
    parts,
  };
}

/** The figures behind a report, unrounded. */
export const figuresOf = (pool: Pool) => ({
  version: 1,
  test: pool.testId,
  method: pool.method,
  sittings: pool.sittings.length,
  notes: pool.notes,
  ignoredTrials: pool.ignoredTrials,
  screened: pool.method === "mushra" && pool.isScreened,
  ...(isScored(pool) ? analyseRatings(pool) : analyseChoices(pool)),
});
