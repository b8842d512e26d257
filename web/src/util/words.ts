import { rounded, wrapDegrees } from "./numbers.js";

/** With a true minus sign, and no trailing zeros. */
export const formatNumber = (value: number, decimals = 2): string =>
  String(rounded(value, decimals)).replace("-", "−");

/** With a true minus sign, and always as many decimals, for columns. */
export const formatFixed = (value: number, decimals: number): string =>
  rounded(value, decimals).toFixed(decimals).replace("-", "−");

/** Such as "30° left". */
export function describeAzimuth(degrees: number): string {
  const azimuth = wrapDegrees(degrees);
  if (azimuth === 0) return "straight ahead";
  if (azimuth === 180) return "straight behind";
  return `${formatNumber(Math.abs(azimuth), 1)}° ${azimuth > 0 ? "left" : "right"}`;
}

/** Such as "30° left, 20° up". */
export function describeDirection(direction: { azimuth: number; elevation?: number }): string {
  const { azimuth, elevation = 0 } = direction;
  const height = `, ${formatNumber(Math.abs(elevation), 1)}° ${elevation > 0 ? "up" : "down"}`;
  return describeAzimuth(azimuth) + (elevation === 0 ? "" : height);
}

function towardsEar(value: number, decimals: number, unit: string): string {
  if (!Number.isFinite(value)) return "–";
  const size = `${formatFixed(Math.abs(value), decimals)}\u00a0${unit}`;
  return rounded(value, decimals) === 0 ? size : `${size} ${value > 0 ? "left" : "right"}`;
}

/** An interaural time difference, such as "250 µs left" where the left ear leads. */
export const describeItd = (microseconds: number): string => towardsEar(microseconds, 0, "µs");

/** An interaural level difference, such as "3.0 dB left" where the left ear is louder. */
export const describeIld = (decibels: number): string => towardsEar(decibels, 1, "dB");

export const shortened = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;
