import type { CoreCalls } from "../../engine/calls.js";
import type { Session } from "../../session/store.js";
import { placedSources } from "../../sources/source-choice.js";
import { rounded } from "../../util/numbers.js";
import { describeAzimuth, formatFixed } from "../../util/words.js";
import type { Measure, Measurement } from "./lesson.js";

/** A feed below this is shown as silent. */
const SILENT_DB = -60;

/** Asks the core. NaN where the quantity is undefined, or the scene has no such speaker. */
export async function measure(
  core: CoreCalls,
  { scene, source }: Session,
  { measure: quantity, pan, frequency, speaker }: Measurement,
): Promise<number> {
  const { azimuth = 0, elevation = 0 } = placedSources(source)[0] ?? {};
  const sound = pan === undefined ? { azimuth, elevation } : { azimuth: pan };
  if (quantity !== "feed") {
    const [image] = await core.call("localise", scene, [sound], frequency);
    return image?.[quantity] ?? NaN;
  }
  const feeds = await core.call("speakerResponses", scene, sound, [frequency]);
  const index = scene.speakers.findIndex(
    ({ name }) => name.toLowerCase() === speaker?.toLowerCase(),
  );
  return feeds[index]?.[0] ?? NaN;
}

export function formatMeasure(quantity: Measure, value: number): string {
  if (Number.isNaN(value)) return "–";
  switch (quantity) {
    case "shift":
      return `${formatFixed(value, 1)}°`;
    case "thetaV":
    case "thetaE":
      return describeAzimuth(rounded(value, 1));
    case "level":
    case "feed":
      if (value < SILENT_DB) return "silent";
      return `${rounded(value, 1) > 0 ? "+" : ""}${formatFixed(value, 1)}\u00a0dB`;
    case "rV":
    case "rE":
    case "phasiness":
      return formatFixed(value, 2);
  }
}
