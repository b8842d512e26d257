// What crosses the boundary with the WebAssembly. All of it survives postMessage.
import type { Problem } from "../scene/scene-error.js";
import type { Output } from "../scene/types.js";

/** One array for each channel, all of one length. */
export type Channels = Float32Array<ArrayBuffer>[];

/** What the engine runs. Only the core knows what the numbers mean. */
export interface Plan {
  numbers: Float64Array<ArrayBuffer>;
  spectra: Float32Array<ArrayBuffer>;
  /** The names of a steered decoder's outputs, for its meter readings. */
  steeredOutputs: string[];
}

/** Where a mono signal is placed. Within ±45°, a stereo source's azimuth is its pan angle. */
export interface Placement {
  azimuth: number;
  elevation?: number;
}

export interface DesignOptions {
  sampleRate: number;
  output: Output;
  /** If given, the inputs are mono signals, which the plan first pans into the scene's `input`. */
  placements?: Placement[];
  /** The key of a set given to `Core.loadHrtf`, to use in place of the scene's `hrtf`. */
  hrtfKey?: string;
}

/** What is known of a scene that can play. */
export interface SceneReport {
  /** What the design had to work around, such as too wide a stage. */
  notes: Problem[];
  /** For each speaker, whether the decoder or the bass management sends it anything. */
  speakerIsFed: boolean[];
  /** The format that reaches the decoder, after the `via` stages. */
  decoderInput: string;
  /** How much louder the listener's seat is than the centre, by distance alone. */
  seatGainDb: number;
}

export interface Design extends SceneReport {
  plan: Plan;
  inputChannels: number;
  outputChannels: number;
  /** How long the output goes on after the input has stopped. */
  tailFrames: number;
}

/** A decoder's coefficients in one frequency band. */
export interface DecoderBand {
  /** Such as "Below 5 kHz". */
  label: string;
  /** A row for each speaker, a column for each input. */
  matrix: number[][];
  /** The paper's angles for this band, in degrees. */
  angles: { symbol: string; degrees: number }[];
  /** Any other table that the paper gives, such as the feeds of shared amplifiers. */
  extra?: { title: string; rows: string[]; matrix: number[][] };
}

/** A decoder alone, before delays, trims and bass management. */
export interface DecoderDescription {
  inputs: string[];
  /** From low to high. For a steered decoder, its matrix at rest. */
  bands: DecoderBand[];
  /** The `custom` decoder that does the same, or why there is none. */
  custom: { parameters: Record<string, number | string | boolean | number[][]> } | { why: string };
}

/** A steered decoder at one moment. */
export interface Steering {
  /** +45 is left and −45 right. */
  leftRight: number;
  /** +45 is centre and −45 rear. */
  centreSurround: number;
  /** For each of the decoder's outputs, its name and its gains from Lt and Rt. */
  rows: { name: string; lt: number; rt: number }[];
}

/** A matrix surround decoder's settled outputs for one sound, with Lt = cos t and Rt = sin t. */
export interface SteeredLevels {
  /** t in degrees, from −45 to 135. Both ends are the rear; 0 is left, 45 centre and 90 right. */
  directions: number[];
  /** Against the sound's own level, for each direction. Silence reads −120. */
  outputs: { name: string; levelsDb: number[] }[];
}

export interface MeterReading {
  /** For each speaker, in the scene's order, the RMS since the last reading; 1 is full scale. */
  speakerRms: Float32Array;
  steering?: Steering;
}

export type TestSignal = "pink-noise" | "noise-bursts" | "clicks" | "tone" | "calibration-noise";

/** Head-related impulse responses as measured, before the core prepares them. */
export interface MeasuredHrtf {
  sampleRate: number;
  taps: number;
  /** x, y, z for each measurement; of any length but zero. */
  directions: Float64Array;
  /** In metres, for each measurement. */
  distances: Float64Array;
  /** [measurement][ear][tap], the left ear first. */
  responses: Float32Array;
  /** [measurement][ear], in samples, on top of any delay in the responses. */
  delays: Float64Array;
}
