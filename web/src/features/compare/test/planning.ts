// What a study will take: minutes of each listener, and listeners.
import jStat from "jstat";
import { EXCERPT_SECONDS, isRated, type Test } from "./format.js";
import { type Presentation, scheduleOf, trainingOf } from "./schedule.js";

/** These times are assumed, not measured. */
const SECONDS = { opening: 180, perRating: 6, perAnswer: 4, perPointing: 8 };
/** How often each sound of a screen is heard through. */
const HEARINGS = 1.25;

function secondsOf({ method }: Test, { trial, stimuli, x }: Presentation): number {
  if (method === "localisation") return SECONDS.perPointing;
  const { startSeconds = 0, endSeconds = EXCERPT_SECONDS.usual } = trial.loop ?? {};
  const sounds = stimuli.length + Number(x !== undefined || method === "mushra");
  const answering = isRated(method) ? stimuli.length * SECONDS.perRating : SECONDS.perAnswer;
  return HEARINGS * sounds * (endSeconds - startSeconds) + answering;
}

export function minutesFor(test: Test): number {
  const screens = [...trainingOf(test, 0), ...scheduleOf(test, 0)];
  const opening = test.informal ? 0 : SECONDS.opening;
  return Math.ceil(screens.reduce((sum, screen) => sum + secondsOf(test, screen), opening) / 60);
}

/** The chance of finding a difference that is there. */
export const POWER = 0.8;
export const MOST_LISTENERS = 1000;
const MOST_ANSWERS = 20_000;

function powerOfPairedTest(listeners: number, effect: number, alpha: number): number {
  const degrees = listeners - 1;
  const critical = jStat.studentt.inv(1 - alpha / 2, degrees);
  // The noncentral t distribution, as a mean over the quantiles of the sample's variance.
  const steps = 200;
  const chances = Array.from({ length: steps }, (_, step) => {
    const spread = Math.sqrt(jStat.chisquare.inv((step + 0.5) / steps, degrees) / degrees);
    return jStat.normal.cdf(effect * Math.sqrt(listeners) - critical * spread, 0, 1);
  });
  return jStat.mean(chances);
}

/**
 * For a two-sided paired t-test. `effect` is the difference over the standard deviation of the
 * listeners' differences. Nothing, if it takes more than `MOST_LISTENERS`.
 */
export function listenersFor(effect: number, alpha: number): number | undefined {
  // The normal approximation always asks for a few too few.
  const least =
    ((jStat.normal.inv(1 - alpha / 2, 0, 1) + jStat.normal.inv(POWER, 0, 1)) / effect) ** 2;
  for (let count = Math.max(2, Math.floor(least)); count <= MOST_LISTENERS; count++) {
    if (powerOfPairedTest(count, effect, alpha) >= POWER) return count;
  }
  return undefined;
}

const chanceOfAtLeast = (hits: number, count: number, share: number): number =>
  hits > count ? 0 : jStat.beta.cdf(share, hits, count - hits + 1);

/** The fewest answers with which an exact binomial test of one tail tells `share` from a half. */
export function answersFor(share: number, alpha: number): number | undefined {
  for (let count = 1, critical = 1; count <= MOST_ANSWERS; count++) {
    while (chanceOfAtLeast(critical, count, 0.5) > alpha) critical++;
    if (chanceOfAtLeast(critical, count, share) >= POWER) return count;
  }
  return undefined;
}
