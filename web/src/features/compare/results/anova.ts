// Repeated-measures analysis of variance, with Greenhouse and Geisser's correction for sphericity.
import jStat from "jstat";
import { mean, ROUNDING_ERROR } from "./statistics.js";

/** One listener's scores: a row for each condition, and a column for each level of a second factor. */
export type Cells = number[][];

const columnMeans = (rows: number[][]): number[] =>
  (rows[0] ?? []).map((_, column) => mean(rows.map((row) => row[column] ?? NaN)));
const less = (values: number[], others: number[]) =>
  values.map((value, at) => value - (others[at] ?? NaN));
const centred = (values: number[]) => values.map((value) => value - mean(values));
const dot = (a: number[], b: number[]) =>
  a.reduce((sum, value, at) => sum + value * (b[at] ?? NaN), 0);

/** `parts` holds, for each listener, the part of their scores that belongs to the effect. */
function testOf(parts: number[][], df: number) {
  const listeners = parts.length;
  const shared = columnMeans(parts);
  const residuals = parts.map((part) => less(part, shared));
  const effect = listeners * dot(shared, shared);
  const error = residuals.reduce((sum, own) => sum + dot(own, own), 0);
  if (df < 1 || listeners < 2 || error < ROUNDING_ERROR) return undefined;
  const squaredCovariances = residuals.flatMap((a) => residuals.map((b) => dot(a, b) ** 2));
  const epsilon = error ** 2 / (df * squaredCovariances.reduce((sum, each) => sum + each));
  const errorDf = df * (listeners - 1);
  // The beta form of the F distribution keeps its precision far into the tail.
  const chanceWith = (scale: number) =>
    jStat.beta.cdf(error / (error + effect), (scale * errorDf) / 2, (scale * df) / 2);
  return {
    listeners,
    f: effect / df / (error / errorDf),
    df,
    errorDf,
    epsilon,
    pUncorrected: chanceWith(1),
    p: chanceWith(epsilon),
    partialEtaSquared: effect / (effect + error),
  };
}

export type EffectTest = NonNullable<ReturnType<typeof testOf>>;

/** An effect is absent where it cannot be tested: for one level, one listener, or no error at all. */
export function anova(listeners: Cells[]) {
  const [conditions, levels] = [listeners[0]?.length ?? 0, listeners[0]?.[0]?.length ?? 0];
  const interactionOf = (cells: Cells) => {
    const rows = cells.map(centred);
    const shared = columnMeans(rows);
    return rows.flatMap((row) => less(row, shared));
  };
  return {
    condition: testOf(
      listeners.map((cells) => centred(cells.map(mean))),
      conditions - 1,
    ),
    factor: testOf(
      listeners.map((cells) => centred(columnMeans(cells))),
      levels - 1,
    ),
    interaction: testOf(listeners.map(interactionOf), (conditions - 1) * (levels - 1)),
  };
}
