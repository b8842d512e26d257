import type { CoreCalls } from "../../../engine/calls.js";
import { headData } from "../../../engine/packed-set.js";
import type { MixturePart } from "../../../engine/types.js";
import type { FullScene } from "../../../scene/types.js";
import type { Session } from "../../../session/store.js";
import { type PlacedStem, placedSources } from "../../../sources/source-choice.js";
import { rounded } from "../../../util/numbers.js";
import {
  describeAzimuth,
  describeIld,
  describeItd,
  formatFixed,
  formatNumber,
} from "../../../util/words.js";
import type { Measure } from "./lesson-schema.js";
import type { Measurement } from "./lesson.js";

/** A feed below this is shown as silent. */
const SILENT_DB = -60;

export const MEASURE_NAMES: Record<Measure, { name: string; unit: string }> = {
  heardShift: { name: "Image shift", unit: "°" },
  heard: { name: "Heard at", unit: "°" },
  width: { name: "Stage width", unit: "°" },
  itd: { name: "Earlier at one ear", unit: "µs" },
  ild: { name: "Louder at one ear", unit: "dB" },
  feed: { name: "Speaker’s level", unit: "dB" },
  level: { name: "Level", unit: "dB" },
  leak: { name: "Leak in the mixture", unit: "%" },
  pumping: { name: "Pumping", unit: "dB" },
  thetaV: { name: "θV", unit: "°" },
  thetaE: { name: "θE", unit: "°" },
  rV: { name: "rV", unit: "" },
  rE: { name: "rE", unit: "" },
  shift: { name: "Shift of θE", unit: "°" },
  phasiness: { name: "Phasiness", unit: "" },
};

/** What measuring needs, which the page and Node each find in their own way. */
export interface Instruments {
  core: CoreCalls;
  packedHead: Parameters<typeof headData>[2];
  playTogether(scene: FullScene, stems: PlacedStem[]): Promise<MixturePart[]>;
}

/** Asks the core. NaN where the quantity is undefined, or the scene has no such speaker. */
export async function measure(
  instruments: Instruments,
  { scene, source }: Session,
  { measure: quantity, pan, frequency, model = "sudden", speaker }: Measurement,
): Promise<number> {
  const { core, packedHead } = instruments;
  if (quantity === "leak" || quantity === "pumping") {
    if (source.kind !== "stems") return NaN;
    const parts = await instruments.playTogether(scene, source.stems);
    const part =
      parts[pan === undefined ? 0 : source.stems.findIndex((stem) => stem.azimuth === pan)];
    return (quantity === "leak" ? part && 100 * part.leak : part?.swingDb) ?? NaN;
  }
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
    case "leak":
      return `${formatFixed(value, 1)}%`;
    case "pumping":
      return `${formatFixed(value, 1)}\u00a0dB`;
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

/** Such as "0.5 m left, 1 m back". */
export function describeSeat({ x, y }: { x: number; y: number }): string {
  const way = (metres: number, more: string, less: string) =>
    metres === 0 ? [] : `${formatNumber(Math.abs(metres))}\u00a0m ${metres > 0 ? more : less}`;
  return [way(y, "left", "right"), way(x, "forward", "back")].flat().join(", ") || "middle seat";
}
