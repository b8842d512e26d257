// The conventions of Ambisonic files: the order and the scale of their channels.
import { formatOf } from "../scene/catalogue.js";

/** A row for each speaker. */
export type Gains = number[][];

export type Scale = "sn3d" | "n3d" | "fuma";

export const HIGHEST_ORDER = 7;

/** Furse and Malham's letter for each channel in ACN order, and its power against SN3D's. */
const FUMA_LETTERS = "WYZXVTRSUQOMKLNP";
// prettier-ignore
const FUMA_POWERS = [
  1 / 2,
  1, 1, 1,
  4 / 3, 4 / 3, 1, 4 / 3, 4 / 3,
  8 / 5, 9 / 5, 45 / 32, 1, 45 / 32, 9 / 5, 8 / 5,
];

/** FuMa files and old ambdec files may have a lower order upwards than around. */
export function fumaLetters(horizontalOrder: number, verticalOrder: number): string {
  return [
    ["W", "W"],
    ["XY", "XYZ"],
    ["UV", "RSTUV"],
    ["PQ", "KLMNOPQ"],
  ]
    .slice(0, Math.max(horizontalOrder, verticalOrder) + 1)
    .map((sets, order) => sets[Number(order <= verticalOrder)])
    .join("");
}

export const acnsOfLetters = (letters: string): number[] =>
  Array.from(letters, (letter) => FUMA_LETTERS.indexOf(letter));

export const orderOfAcn = (acn: number): number => Math.floor(Math.sqrt(acn));
export const channelsOfOrder = (order: number): number => (order + 1) ** 2;
export const acnsUpTo = (order: number): number[] => [...Array(channelsOfOrder(order)).keys()];

export const ambixOfOrder = (order: number): string => (order > 1 ? `ambix${order}` : "ambix");

/** Whether a format is a whole set of spherical harmonics. */
export const isAmbisonic = (input: string): boolean => formatOf(input).order > 0;

export const scaleOf = (input: string): Scale =>
  input.startsWith("fuma") ? "fuma" : input.startsWith("n3d") ? "n3d" : "sn3d";

/** Each channel of an Ambisonic format as its ACN. */
export function acnsOf(input: string): number[] {
  const { order } = formatOf(input);
  return scaleOf(input) === "fuma" ? acnsOfLetters(fumaLetters(order, order)) : acnsUpTo(order);
}

/** From columns with these ACNs to all those up to `order`. A missing one is zero. */
export const inAcnOrder = (gains: Gains, columns: number[], order: number): Gains =>
  gains.map((row) => acnsUpTo(order).map((acn) => row[columns.indexOf(acn)] ?? 0));

const POWERS: Record<Scale, (acn: number) => number> = {
  sn3d: () => 1,
  n3d: (acn) => 2 * orderOfAcn(acn) + 1,
  fuma: (acn) => FUMA_POWERS[acn] ?? NaN,
};

/** For columns in ACN order: the decoder that makes the same feeds from AmbiX. */
export const forAmbix = (gains: Gains, scale: Scale): Gains =>
  gains.map((row) => row.map((gain, acn) => gain * Math.sqrt(POWERS[scale](acn))));
