// What the core takes and gives. All of it survives postMessage. Most types are generated from the
// bindings, and the headers in core/include say what their properties mean.
import type { Hearing, Placement } from "../generated/bindings.js";
import type { Output, Pose } from "../scene/types.js";

export type * from "../generated/bindings.js";

/** One array for each channel, all of one length. */
export type Channels = Float32Array<ArrayBuffer>[];

export interface DesignOptions {
  sampleRate: number;
  output: Output;
  /** If given, the inputs are mono signals, which the plan first pans into the scene's `input`. */
  placements?: Placement[];
  /** The key of a set given to `Core.loadHrtf`, to use in place of the scene's `hrtf`. */
  hrtfKey?: string;
  /** Gives every scene the same latency, so that a switch between two leaves no gap. */
  hasFixedLatency?: boolean;
  /** From a head tracker, on top of the scene's own pose. */
  pose?: Pose;
}

/** How the sound reaches the listener, whatever its source. */
export type Listening = Pick<DesignOptions, "output" | "hrtfKey" | "hasFixedLatency">;

/** A steered decoder at one moment. */
export interface Steering {
  /** +45 is left and −45 right. */
  leftRight: number;
  /** +45 is centre and −45 rear. */
  centreSurround: number;
  /** For each of the decoder's outputs, its name and its gains from Lt and Rt. */
  rows: { name: string; lt: number; rt: number }[];
}

export interface MeterReading {
  /** For each speaker, in the scene's order, the RMS since the last reading; 1 is full scale. */
  speakerRms: Float32Array;
  steering?: Steering;
  /** For each output of a decoder that steers in bands, its power in each of `shownBandsHz`. */
  bands?: { name: string; powers: Float32Array }[];
}

export type TestSignal = "pink-noise" | "noise-bursts" | "clicks" | "tone" | "calibration-noise";

export type HearingModel = Hearing["model"];
