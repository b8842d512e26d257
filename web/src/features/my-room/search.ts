import type { CoreCalls } from "../../engine/calls.js";
import { type Arrangement, proposedArrangement, requestOf, todaysArrangement } from "./placing.js";
import type { Survey } from "./survey.js";

/** A change, and each further speaker, must lower the cost by this many degrees to be proposed. */
const WORTHWHILE_DEGREES = 0.25;

export async function assessToday(core: CoreCalls, survey: Survey): Promise<Arrangement> {
  const { today } = await core.call("beginSearch", requestOf(survey));
  return todaysArrangement(survey, today);
}

const subsetsOf = <Item>(items: Item[]): Item[][] =>
  items.reduce<Item[][]>((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);

/**
 * The best arrangement, or nothing if today's is as good. A speaker that may be added need not be,
 * so each selection of them is searched. An error that `onProgress` throws ends the search.
 */
export async function findBetter(
  core: CoreCalls,
  survey: Survey,
  onProgress: (share: number) => void,
): Promise<Arrangement | undefined> {
  const { today, rounds } = await core.call("beginSearch", requestOf(survey));
  const selections = subsetsOf(survey.added);
  let best: Arrangement | undefined;
  let toBeat = today.cost - WORTHWHILE_DEGREES;
  let done = 0;
  for (const added of selections) {
    const request = requestOf(survey, added);
    for (let round = 0; round < rounds; round++) {
      const proposal = await core.call("searchRound", request, round);
      onProgress(++done / (rounds * selections.length));
      const cost = (proposal?.cost ?? Infinity) + WORTHWHILE_DEGREES * added.length;
      if (!proposal || cost >= toBeat) continue;
      toBeat = cost;
      best = proposedArrangement(survey, added, proposal);
    }
  }
  return best;
}
