import * as v from "valibot";
import type { StageChoice } from "../../../scene/types.js";
import { decoderOption, frequencyOption } from "../shared/view-options.js";

export const PLOT_NAMES = {
  direction: "Direction, θV and θE",
  length: "Focus, rV and rE",
  level: "Level",
  phasiness: "Phasiness",
  shift: "Image shift",
  response: "Frequency response",
} as const;

export type PlotId = keyof typeof PLOT_NAMES;

/** Lessons store these, so keys and values must keep their meaning. */
export interface PlotOptions {
  plot: PlotId;
  /** In Hz. */
  frequency: number;
  /** Further decoders, on the same speakers. */
  against: StageChoice[];
  /** Has effect only where sounds can go all the way round. */
  polar: boolean;
  /** Of the sound whose frequency response is drawn. */
  azimuth: number;
}

export const DEFAULT_PLOT_OPTIONS: PlotOptions = {
  plot: "direction",
  frequency: 1000,
  against: [],
  polar: true,
  azimuth: 0,
};

export const plotOptionsSchema: v.GenericSchema<unknown, Partial<PlotOptions>> = v.strictObject({
  plot: v.exactOptional(v.picklist(Object.keys(PLOT_NAMES) as PlotId[])),
  frequency: v.exactOptional(frequencyOption),
  against: v.exactOptional(v.pipe(v.array(decoderOption), v.maxLength(16))),
  polar: v.exactOptional(v.boolean()),
  azimuth: v.exactOptional(v.pipe(v.number(), v.minValue(-180), v.maxValue(180))),
});
