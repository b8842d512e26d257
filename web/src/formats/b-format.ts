// The conventions of first-order decoder files.

/** A row for each speaker. */
export type Gains = number[][];

/** Each scale's W, Y, Z and X for the sound whose SN3D signals are all 1. */
const LEVELS = {
  sn3d: [1, 1, 1, 1],
  n3d: [1, Math.sqrt(3), Math.sqrt(3), Math.sqrt(3)],
  fuma: [Math.SQRT1_2, 1, 1, 1],
};

export type Scale = keyof typeof LEVELS;

export const isFirstOrderField = (input: string): input is "ambix" | "fuma" =>
  input === "ambix" || input === "fuma";

export const ACN_ORDER = ["W", "Y", "Z", "X"];

/** From the named columns to W Y Z X. A missing one is zero. */
export const inAcnOrder = (gains: Gains, columns: string[]): Gains =>
  gains.map((row) => ACN_ORDER.map((name) => row[columns.indexOf(name)] ?? 0));

/** The decoder, in W Y Z X order, that makes the same feeds from AmbiX. */
export const forAmbix = (gains: Gains, scale: Scale): Gains =>
  gains.map((row) => LEVELS[scale].map((level, column) => level * (row[column] ?? 0)));
