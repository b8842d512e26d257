import * as v from "valibot";
import type { StageChoice } from "../../../scene/types.js";
import { decoderOption, frequencyOption } from "../shared/view-options.js";

export type Quantity = "shift" | "level" | "rE";

/** What is drawn in the room. Lessons store these, so keys and values must keep their meaning. */
export interface MapOptions {
  map: Quantity | "off";
  /** Where each sound was meant to be, and where it lands. */
  images: boolean;
  vectors: boolean;
  /** While none is placed, "placed" is "centre". */
  sounds: "placed" | "centre" | "stage";
  /** In Hz. */
  frequency: number;
  /** A second decoder, on the same speakers. */
  against?: StageChoice;
  comparison: "side-by-side" | "difference";
}

export const DEFAULT_MAP_OPTIONS: MapOptions = {
  map: "shift",
  images: true,
  vectors: false,
  sounds: "placed",
  frequency: 1000,
  comparison: "side-by-side",
};

export const mapOptionsSchema: v.GenericSchema<unknown, Partial<MapOptions>> = v.strictObject({
  map: v.exactOptional(v.picklist(["shift", "level", "rE", "off"])),
  images: v.exactOptional(v.boolean()),
  vectors: v.exactOptional(v.boolean()),
  sounds: v.exactOptional(v.picklist(["placed", "centre", "stage"])),
  frequency: v.exactOptional(frequencyOption),
  against: v.exactOptional(decoderOption),
  comparison: v.exactOptional(v.picklist(["side-by-side", "difference"])),
});
