// Which trials a listener gets, where nobody gets them all.
import type { Test, Trial } from "./format.js";

const levelsOf = ({ factors }: Trial): string[] =>
  Object.entries(factors).map((each) => JSON.stringify(each));

/** An order in which every stretch of trials uses each factor's levels about equally often. */
function interleaved(trials: Trial[]): Trial[] {
  const left = [...trials];
  const uses = new Map<string, number>();
  const wear = (trial: Trial) =>
    levelsOf(trial).reduce((sum, level) => sum + (uses.get(level) ?? 0), 0);
  return trials.flatMap(() => {
    const wears = left.map(wear);
    const next = left.splice(wears.indexOf(Math.min(...wears)), 1);
    for (const level of next.flatMap(levelsOf)) uses.set(level, (uses.get(level) ?? 0) + 1);
    return next;
  });
}

/**
 * The trials that count, for the listener whose turn this is. Each turn takes up where the last left
 * off, so that over successive turns no trial is heard more than once more than any other.
 */
export function trialsFor({ trials, trialsPerListener: count }: Test, turn: number): Trial[] {
  const counted = trials.filter(({ practice }) => !practice);
  if (count === undefined) return counted;
  const order = interleaved(counted);
  const first = (turn * count) % order.length;
  return [...order, ...order].slice(first, first + count);
}
