import type { CoreCalls } from "../../engine/calls.js";
import { headData } from "../../engine/packed-set.js";
import type { Session } from "../../session/store.js";
import { placedSources } from "../../sources/source-choice.js";
import { rounded } from "../../util/numbers.js";
import { describeAzimuth, describeIld, describeItd, formatFixed } from "../../util/words.js";
import type { Measure, Measurement } from "./lesson.js";

/** A feed below this is shown as silent. */
const SILENT_DB = -60;

/** Asks the core. NaN where the quantity is undefined, or the scene has no such speaker. */
export async function measure(
  core: CoreCalls,
  { scene, source }: Session,
  { measure: quantity, pan, frequency, model = "sudden", speaker }: Measurement,
  packedHead: Parameters<typeof headData>[2],
): Promise<number> {
  const { azimuth = 0, elevation = 0 } = placedSources(source)[0] ?? {};
  const sound = pan === undefined ? { azimuth, elevation } : { azimuth: pan };
  const hearing = { model, frequency };
  if (quantity === "width") return (await core.call("steadiness", scene, hearing)).width;
  if (quantity === "heard" || quantity === "heardShift") {
    const [image] = await core.call("hear", scene, [{ placement: sound }], hearing);
    return image?.[quantity === "heard" ? "heard" : "shift"] ?? NaN;
  }
  if (quantity === "itd" || quantity === "ild") {
    const head = await headData(scene.hrtf, undefined, packedHead);
    return (await core.call("earCues", scene, [sound], head))[0]?.[quantity] ?? NaN;
  }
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
    case "heardShift":
      return `${formatFixed(value, 1)}°`;
    case "width":
      return `${formatFixed(value, 0)}°`;
    case "itd":
      return describeItd(value);
    case "ild":
      return describeIld(value);
    case "heard":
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
