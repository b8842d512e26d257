import type { Rotation } from "../../util/rotation.js";

export interface Reading {
  /** From any front of the sensor's own, with z up. */
  rotation: Rotation;
  /** Which way the user faces, in degrees from that front. Default: along the rotation's nose. */
  heading?: number;
  /** From any place of the sensor's own. */
  leftMetres?: number;
}

export interface SensorEvents {
  read(reading: Reading): void;
  /** It cannot tell where the head is, until the next reading. The reason is a sentence. */
  lost(reason: string): void;
}

/** Reports until the signal aborts. It rejects, with a sentence, if it cannot start. */
export type Sensor = (events: SensorEvents, signal: AbortSignal) => Promise<void>;
