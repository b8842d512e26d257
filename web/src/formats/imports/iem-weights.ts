// The gains that the IEM plug-ins put on each order, before a decoder's matrix.
import { toRadians } from "../../util/numbers.js";

export const WEIGHTINGS = ["none", "maxrE", "inPhase"] as const;
type Weighting = (typeof WEIGHTINGS)[number];

/** Each gives the weight of order n + 1, from those before it. */
const NEXT: Record<Weighting, (weights: number[], n: number, order: number) => number> = {
  none: () => 1,
  // Legendre's recurrence, at the angle that gives the plug-ins' own table.
  maxrE: (weights, n, order) => {
    const cosine = Math.cos(toRadians(137.9 / (order + 1.52)));
    return ((2 * n + 1) * cosine * (weights[n] ?? 0) - n * (weights[n - 1] ?? 0)) / (n + 1);
  },
  inPhase: (weights, n, order) => ((weights[n] ?? 0) * (order - n)) / (order + n + 2),
};

/** The plug-ins make up some of the energy that weights take, even if the matrix has them already. */
export function iemWeights(weighting: Weighting, order: number, areApplied: boolean): number[] {
  const weights = [1];
  for (let n = 0; n < order; n++) weights.push(NEXT[weighting](weights, n, order));
  const overall = ((order + 1) / weights.reduce((sum, each) => sum + each)) ** 0.25;
  return weights.map((weight) => overall * (areApplied ? 1 : weight));
}
