// Fits the model's three constants with each set of listeners left out in turn.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, say, ScriptError } from "../../scripts/lib/shell.js";
import { loadCore } from "../support/core.js";
import {
  byFormula,
  type Condition,
  conditions,
  type Constants,
  meanError,
  sceneOf,
} from "../support/listeners.js";
import { drawScatter } from "./scatter.js";

/** The sets that the fit uses, with their weights. The last two are three points on a curve each. */
const FITTED: Record<string, number> = {
  "Line of 3": 1,
  "Ring of 14": 1,
  "Order 7 on 14": 1,
  "Line of 8": 1,
  "Line of 15": 1,
  "Ring of 28": 1,
  "Ring of 56": 1,
  "Focused on 14": 1,
  "Level panning": 0.3,
  "Time panning": 0.3,
};

/** A compass search, from a start that is not the answer. */
function fit(leftOut?: string): Constants {
  const cost = (constants: Constants) =>
    Object.entries(FITTED)
      .filter(([set]) => set !== leftOut)
      .reduce(
        (sum, [set, weight]) => sum + weight * meanError(set, (each) => byFormula(each, constants)),
        0,
      );
  let best: Constants = [2, 2, 2];
  let least = cost(best);
  for (let step = 1.3; step > 1.003;) {
    const before = least;
    for (let move = 0; move < 6; move++) {
      const trial = best.map((value, at) =>
        at === move >> 1 ? value * step ** (move % 2 ? 1 : -1) : value,
      ) as Constants;
      const trialCost = cost(trial);
      if (trialCost < least) [best, least] = [trial, trialCost];
    }
    if (least === before) step = Math.sqrt(step);
  }
  return best;
}

export async function checkHearing() {
  if (conditions.length === 0)
    throw new ScriptError("Set SWEETSPOT_LISTENER_DATA to the folder of listeners' results.");
  const core = await loadCore();
  const by = (model: "sudden" | "gerzon") => (condition: Condition) =>
    core.hear(sceneOf(condition), [{ placement: { azimuth: 0 } }], { model })[0]!.heard;
  say(
    `Fitted to all: ${fit()
      .map((value) => value.toFixed(2))
      .join(", ")}`,
  );
  console.log("| Set | Conditions | Model | Left out of the fit | Energy vector | Wierstorf's |");
  for (const set of new Set([...Object.keys(FITTED), ...conditions.map((each) => each.set)])) {
    const constants = set in FITTED ? fit(set) : undefined;
    const errors = [
      by("sudden"),
      (each: Condition) => byFormula(each, constants),
      by("gerzon"),
      (each: Condition) => each.binaural,
    ]
      .map((predict) => meanError(set, predict))
      .map((error) => (Number.isNaN(error) ? "" : `${error.toFixed(1)}°`));
    console.log(
      `| ${set} | ${conditions.filter((each) => each.set === set).length} | ${errors.join(" | ")} |`,
    );
  }
  const panels = { "Sweetspot’s model": by("sudden"), "Gerzon’s energy vector": by("gerzon") };
  writeFileSync(join(ROOT, "docs/hearing.svg"), drawScatter(panels));
}
