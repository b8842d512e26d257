export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;
export const clamp = (value: number, { min, max }: { min: number; max: number }): number =>
  Math.min(max, Math.max(min, value));

/** Never gives −0. */
export const rounded = (value: number, decimals: number): number =>
  Number(value.toFixed(decimals)) + 0;

/** The same direction, above −180° and up to 180°. */
export const wrapDegrees = (degrees: number): number =>
  rounded(degrees - 360 * Math.ceil((degrees - 180) / 360), 6);
