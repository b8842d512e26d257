// Tests that use only the order of scores, and so assume nothing of their distribution.
import jStat from "jstat";
import { ROUNDING_ERROR } from "./statistics.js";

const total = (values: number[]): number => values.reduce((sum, value) => sum + value, 0);

/** From 1 up. Values that tie share the mean of their ranks. */
const ranksOf = (values: number[]): number[] =>
  values.map((value) => {
    const below = values.filter((other) => other < value - ROUNDING_ERROR).length;
    const alike = values.filter((other) => Math.abs(other - value) <= ROUNDING_ERROR).length;
    return below + (alike + 1) / 2;
  });

/** With more differences than this, the normal approximation stands in for the exact distribution. */
const MOST_EXACT = 200;

/** The chance that ranks, each kept by the toss of a coin, add up to no more than `limit`. */
function chanceOfRankSum(ranks: number[], limit: number): number {
  if (ranks.length > MOST_EXACT) {
    const deviation = Math.sqrt(total(ranks.map((rank) => rank ** 2))) / 2;
    return jStat.normal.cdf(limit + 0.5, total(ranks) / 2, deviation);
  }
  // In halves, so that tied ranks are whole numbers too.
  const chances = new Float64Array(2 * limit + 1).fill(1, 0, 1);
  for (const rank of ranks) {
    for (let sum = chances.length - 1; sum >= 0; sum--) {
      chances[sum] =
        ((chances[sum] ?? 0) + (sum >= 2 * rank ? (chances[sum - 2 * rank] ?? 0) : 0)) / 2;
    }
  }
  return total([...chances]);
}

/**
 * Wilcoxon's signed-rank test, two-sided, and exact even with ties. Differences of zero are dropped.
 * `v` is the sum of the positive ones' ranks, and `r` the rank-biserial correlation.
 */
export function wilcoxon(differences: number[]): { v: number; r: number; p: number | null } {
  const kept = differences.filter((difference) => Math.abs(difference) > ROUNDING_ERROR);
  const ranks = ranksOf(kept.map(Math.abs));
  const all = total(ranks);
  const v = total(ranks.filter((_, index) => (kept[index] ?? 0) > 0));
  const p = Math.min(1, 2 * chanceOfRankSum(ranks, Math.min(v, all - v)));
  return { v, r: all > 0 ? (2 * v - all) / all : 0, p: differences.length < 2 ? null : p };
}

/**
 * Friedman's test, corrected for ties, with a row for each listener and a column for each condition.
 * `w` is Kendall's concordance. Nothing for fewer than two of either, or where every row is all ties.
 */
export function friedman(scores: number[][]) {
  const [listeners, conditions] = [scores.length, scores[0]?.length ?? 0];
  const centred = scores.map((row) => ranksOf(row).map((rank) => rank - (conditions + 1) / 2));
  const spread = total(centred.flat().map((rank) => rank ** 2));
  if (listeners < 2 || spread === 0) return undefined;
  const sums = Array.from({ length: conditions }, (_, column) =>
    total(centred.map((row) => row[column] ?? 0)),
  );
  const df = conditions - 1;
  const chiSquare = (df * total(sums.map((sum) => sum ** 2))) / spread;
  return {
    listeners,
    chiSquare,
    df,
    p: 1 - jStat.chisquare.cdf(chiSquare, df),
    w: chiSquare / (listeners * df),
  };
}
