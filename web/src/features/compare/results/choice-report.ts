import type { ChoiceAnalysis, PairSummary } from "./choices.js";
import { counted, type Pool } from "./pool.js";
import {
  capitalised,
  isSignificant,
  listenerNames,
  type Part,
  percent,
  pIs,
  type Plot,
  pValue,
  range,
} from "./report-parts.js";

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

export function choiceParts(pool: Pool, analysis: ChoiceAnalysis): Part[] {
  const isAbx = pool.method === "abx";
  const label = ({ first, second }: PairSummary) =>
    `${first} ${isAbx ? "against" : "over"} ${second}`;
  const header = [
    "Pair",
    isAbx ? "Right" : "Chosen",
    "Share",
    "95% interval",
    "p",
    "p (Holm)",
    "Cohen's h",
  ];
  const row = (pair: PairSummary) => [
    label(pair),
    `${pair.hits} of ${pair.count}`,
    percent(pair.hits / pair.count),
    range(pair.ci95, percent),
    pValue(pair.p),
    pValue(pair.pHolm),
    pair.h.toFixed(2),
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
