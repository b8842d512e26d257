import type { HearingModel } from "../../../engine/types.js";
import type { Rival } from "../shared/rivals.js";

export type Quantity = "shift" | "level" | "rE";

export interface VectorDetail {
  /** In Hz. Without it, both vectors are for the one frequency. */
  velocityFrequency?: number;
  /** The vector to draw as the sum of an arrow for each speaker. The velocity's then stands alone. */
  sum?: "velocity" | "energy";
}

/** What is drawn in the room. */
export interface MapOptions {
  map: Quantity | "off";
  /** Where each sound was meant to be, and where it lands. */
  images: boolean;
  /** Without it, they are drawn while the model is Gerzon's. */
  vectors?: boolean;
  detail?: VectorDetail;
  /** While none is placed, "placed" is "centre". */
  sounds: "placed" | "centre" | "stage";
  /** Without it, the user chooses. */
  model?: HearingModel;
  /** In Hz. */
  frequency: number;
  against?: Rival;
  comparison: "side-by-side" | "difference";
}

export const DEFAULT_MAP_OPTIONS: MapOptions = {
  map: "shift",
  images: true,
  sounds: "placed",
  frequency: 1000,
  comparison: "side-by-side",
};
