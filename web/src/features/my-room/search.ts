import type { CoreCalls } from "../../engine/calls.js";
import { type Arrangement, proposedArrangement, requestOf, todaysArrangement } from "./placing.js";
import type { Survey } from "./survey.js";

/** A gain in cost under this is within the error of the model itself, and so is not worth making. */
export const WORTHWHILE_DEGREES = 2;
/** Each further speaker must lower the cost by this much more. */
const DEGREES_PER_SPEAKER = 1;
const LEAST_MENTIONED_DEGREES = 0.3;

export interface Outcome {
  /** Without it, nothing was found that is worth doing. */
  better?: Arrangement;
  /** What the best change would gain in cost, if it gains a little but not enough. */
  slightGain?: number;
}

export async function assessToday(core: CoreCalls, survey: Survey): Promise<Arrangement> {
  const { today } = await core.call("beginSearch", requestOf(survey));
  return todaysArrangement(survey, today);
}

const subsetsOf = <Item>(items: Item[]): Item[][] =>
  items.reduce<Item[][]>((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);

/**
 * Looks for the best arrangement. A speaker that may be added need not be,
 * so each selection of them is searched. An error that `onProgress` throws ends the search.
 */
export async function findBetter(
  core: CoreCalls,
  survey: Survey,
  onProgress: (share: number) => void,
): Promise<Outcome> {
  const { today, rounds } = await core.call("beginSearch", requestOf(survey));
  const selections = subsetsOf(survey.added);
  let best: Arrangement | undefined;
  let toBeat = today.cost - WORTHWHILE_DEGREES;
  let leastCost = today.cost;
  let done = 0;
  for (const added of selections) {
    const request = requestOf(survey, added);
    for (let round = 0; round < rounds; round++) {
      const proposal = await core.call("searchRound", request, round);
      onProgress(++done / (rounds * selections.length));
      leastCost = Math.min(leastCost, proposal?.cost ?? Infinity);
      const cost = (proposal?.cost ?? Infinity) + DEGREES_PER_SPEAKER * added.length;
      if (!proposal || cost >= toBeat) continue;
      toBeat = cost;
      best = proposedArrangement(survey, added, proposal);
    }
  }
  if (best) return { better: best };
  const gain = today.cost - leastCost;
  return gain < LEAST_MENTIONED_DEGREES ? {} : { slightGain: gain };
}
