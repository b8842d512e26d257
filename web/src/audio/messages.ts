// What passes between a node and its processor in the worklet.
import type { Equalisation, Plan } from "../engine/types.js";
import type { DeckCommand, DeckReport } from "./deck.js";
import type { StagedCommand } from "./staged-switcher.js";

export const PROCESSOR = "sweetspot";

/** The sources that the processor can hold. */
export interface Sources {
  /** A queue of audio, which goes on through the engine. The node's input is added to it. */
  deck: { command: DeckCommand; report: DeckReport };
  /** Stimuli that are already rendered, for listening tests. */
  switcher: { command: StagedCommand; report: number };
}

export type SourceKind = keyof Sources;

export interface ProcessorOptions {
  module: WebAssembly.Module;
  channels: number;
  /** Without one, the node's input is played. */
  source?: SourceKind;
  /** A linear gain. With one, the output passes through the volume and the limiter. */
  volume?: number;
}

export type Request =
  | { type: "start" }
  | { type: "play"; plan: Plan; gain: number }
  | { type: "command"; command: Sources[SourceKind]["command"] }
  | { type: "setVolume"; volume: number }
  | { type: "equalise"; equalisation: Equalisation }
  | { type: "readMeters" }
  | { type: "stopMeters" }
  | { type: "dispose" };

export interface RawMeters {
  speakerRms: Float32Array;
  steering: Float32Array;
  bands: Float32Array;
}

/** Each request gets one reply, in order. */
export type Reply = { meters?: RawMeters } | { error: string };

/** What a source says unasked, between the replies. */
export interface Report {
  report: Sources[SourceKind]["report"];
}
