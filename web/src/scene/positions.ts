// Where things stand, for drawing and editing. Metres: x forward, y left, z up.
import { toDegrees, toRadians } from "../util/numbers.js";
import type { FullSpeaker } from "./types.js";

export interface Point {
  x: number;
  y: number;
  z: number;
}

export type Position = Pick<FullSpeaker, "azimuth" | "elevation" | "distance">;

export function toPoint({ azimuth, elevation, distance }: Position): Point {
  const alongFloor = distance * Math.cos(toRadians(elevation));
  return {
    x: alongFloor * Math.cos(toRadians(azimuth)),
    y: alongFloor * Math.sin(toRadians(azimuth)),
    z: distance * Math.sin(toRadians(elevation)),
  };
}

export function toPosition({ x, y, z }: Point): Position {
  return {
    azimuth: toDegrees(Math.atan2(y, x)),
    elevation: toDegrees(Math.atan2(z, Math.hypot(x, y))),
    distance: Math.hypot(x, y, z),
  };
}

/** How far apart two directions are, as an arc in degrees. */
export function degreesApart(a: Position, b: Position): number {
  const p = toPoint({ ...a, distance: 1 });
  const q = toPoint({ ...b, distance: 1 });
  return 2 * toDegrees(Math.asin(Math.min(1, Math.hypot(p.x - q.x, p.y - q.y, p.z - q.z) / 2)));
}

export const hasHeight = (speakers: FullSpeaker[]): boolean =>
  speakers.some(({ elevation }) => elevation !== 0);
