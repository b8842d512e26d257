import type { Sweep } from "../engine/types.js";

const SWEEP_COLUMNS = ["pan", "rV", "thetaV", "rE", "thetaE", "phasiness", "level"] as const;
const DECIMALS = 6;

/** Never −0 or an exponent. What is undefined or infinite is left empty. */
export const csvNumber = (value: number): string =>
  Number.isFinite(value) ? String(Number(value.toFixed(DECIMALS))) : "";

export const sweepCsv = ({ rows }: Sweep): string =>
  [SWEEP_COLUMNS, ...rows.map((row) => SWEEP_COLUMNS.map((column) => csvNumber(row[column])))]
    .map((cells) => cells.join(","))
    .join("\n");
