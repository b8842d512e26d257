import type { Compensation, Speaker } from "../../scene/types.js";
import type { Gains } from "../b-format.js";

/** What another program's file says. */
export interface DecoderFile {
  speakers: (Speaker & { distance: number })[];
  compensate: Compensation;
  /** The `custom` decoder's parameters, for AmbiX of whichever order has that many columns. */
  decoder?: {
    matrix: Gains;
    highMatrix?: Gains;
    crossover?: number;
    form?: "phase-matched";
    nearField?: true;
  };
  /** Clauses, to follow the file's name. */
  warnings: string[];
}
