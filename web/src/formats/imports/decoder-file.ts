import type { Compensation, Speaker } from "../../scene/types.js";
import type { Gains } from "../b-format.js";

/** What another program's file says. */
export interface DecoderFile {
  speakers: (Speaker & { distance: number })[];
  compensate: Compensation;
  /** The `custom` decoder's parameters, for AmbiX, if the file has a first-order decoder. */
  decoder?: {
    matrix: Gains;
    highMatrix?: Gains;
    crossover?: number;
    form?: "phase-matched";
    nearField?: true;
  };
  /** The order of a decoder that is higher than first. */
  higherOrder?: number;
  /** Clauses, to follow the file's name. */
  warnings: string[];
}
