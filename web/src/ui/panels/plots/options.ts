import type { HearingModel } from "../../../engine/types.js";
import type { Rival } from "../shared/rivals.js";

export const PLOT_NAMES = {
  direction: "Direction",
  shift: "Image shift",
  tradeoff: "Stability against width",
  length: "Focus, rV and rE",
  level: "Level",
  phasiness: "Phasiness",
  response: "Frequency response",
} as const;

export type PlotId = keyof typeof PLOT_NAMES;

export interface PlotOptions {
  plot: PlotId;
  /** Without it, the user chooses. */
  model?: HearingModel;
  /** In Hz. */
  frequency: number;
  /** Without it, both vectors are for that one frequency. */
  velocityFrequency?: number;
  against: Rival[];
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
