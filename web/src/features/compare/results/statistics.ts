import jStat from "jstat";

export type Interval = [low: number, high: number];

export const SIGNIFICANCE = 0.05;
const TAIL = SIGNIFICANCE / 2;

export const mean = (values: number[]): number => jStat.mean(values);

/** By linear interpolation, which is the default of R and NumPy. jStat's differs on few values. */
export function quantile(values: number[], fraction: number): number {
  const sorted = Float64Array.from(values).toSorted();
  const position = fraction * (sorted.length - 1);
  const below = sorted[Math.floor(position)] ?? NaN;
  const above = sorted[Math.ceil(position)] ?? NaN;
  return below + (above - below) * (position % 1);
}

/** Scores that differ by less than this are equal, and only rounding has set them apart. */
export const ROUNDING_ERROR = 1e-10;

/** Student's t for a mean, and against a mean of zero. One value gives no interval and no test. */
export function tTest(values: number[]): { mean: number; ci95: Interval | null; p: number | null } {
  const centre = mean(values);
  const degrees = values.length - 1;
  if (degrees < 1) return { mean: centre, ci95: null, p: null };
  const deviation = jStat.stdev(values, true);
  const error = deviation < ROUNDING_ERROR ? 0 : deviation / Math.sqrt(values.length);
  const margin = error * jStat.studentt.inv(1 - TAIL, degrees);
  const t = Math.abs(centre) < ROUNDING_ERROR ? 0 : centre / error;
  // The beta form keeps its precision far into the tail.
  const p = jStat.beta.cdf(degrees / (degrees + t * t), degrees / 2, 0.5);
  return { mean: centre, ci95: [centre - margin, centre + margin], p };
}

/** Cohen's d for paired differences. Nothing where they do not vary. */
export function effectSize(differences: number[]): number | null {
  const deviation = differences.length > 1 ? jStat.stdev(differences, true) : 0;
  return deviation < ROUNDING_ERROR ? null : mean(differences) / deviation;
}

/** The exact chance of at least so many heads from a fair coin. */
export const chanceOfAtLeast = (heads: number, tosses: number): number =>
  heads <= 0 ? 1 : jStat.beta.cdf(0.5, heads, tosses - heads + 1);

/** The exact two-sided test of a fair coin. */
export const chanceOfSplit = (heads: number, tosses: number): number =>
  Math.min(1, 2 * chanceOfAtLeast(Math.max(heads, tosses - heads), tosses));

/** Clopper and Pearson's exact 95% interval for a proportion. */
export const proportionInterval = (hits: number, count: number): Interval => [
  hits === 0 ? 0 : jStat.beta.inv(TAIL, hits, count - hits + 1),
  hits === count ? 1 : jStat.beta.inv(1 - TAIL, hits + 1, count - hits),
];

/** Holm's correction, over those tests that have a p. */
export function withHolm<Test extends { p: number | null }>(
  tests: Test[],
): (Test & { pHolm: Test["p"] })[] {
  const sorted = tests.flatMap(({ p }) => p ?? []).toSorted((a, b) => a - b);
  const corrected = new Map<number | null, number>();
  let highest = 0;
  sorted.forEach((p, rank) => {
    highest = Math.max(highest, Math.min(1, p * (sorted.length - rank)));
    corrected.set(p, highest);
  });
  return tests.map((test) => ({ ...test, pHolm: corrected.get(test.p) ?? null }));
}
