import { Random } from "../test/random.js";

export interface CheckRound {
  task: "quietest" | "hidden-tone";
  /** Which of the three sounds is the right answer, from 0. */
  target: number;
  seed: number;
}

/** After this many failures a listener may go on, and the results say that they failed. */
export const CHECK_ATTEMPTS = 3;

/**
 * Loudspeakers, and headsets that mix the channels, get the first task wrong. One ear, or a headset
 * with one channel, leaves the second to chance. A pass needs every round.
 */
export function checkRounds(sittingSeed: number, attempt: number): CheckRound[] {
  const random = new Random(sittingSeed ^ Math.imul(attempt + 1, 0x9e3779b9));
  const roundsOf = (task: CheckRound["task"], length: number) =>
    Array.from({ length }, () => ({ task, target: random.below(3), seed: random.below(2 ** 31) }));
  return [...roundsOf("quietest", 3), ...roundsOf("hidden-tone", 4)];
}
