import type { Layout, ShapeAngle } from "../generated/bindings.js";
import { byId, catalogue } from "./catalogue.js";
import type { Speaker } from "./types.js";

export interface LayoutPreset extends Omit<Layout, "speakers"> {
  /** In WAV order, for the angles of `shape`. Those that are left out take their defaults. */
  speakers(...shapeDegrees: number[]): Speaker[];
}

function turned(speaker: Speaker, index: number, angle: ShapeAngle, degrees: number): Speaker {
  // In this order the sum is exact, so a typed angle comes out as it was typed.
  const moved = (from: number, slope: number) => from - slope * angle.default + slope * degrees;
  const azimuthSlope = angle.azimuthSlopes[index] ?? 0;
  const elevationSlope = angle.elevationSlopes[index] ?? 0;
  return {
    ...speaker,
    azimuth: moved(speaker.azimuth, azimuthSlope),
    ...(elevationSlope !== 0 && { elevation: moved(speaker.elevation ?? 0, elevationSlope) }),
  };
}

export const layouts: LayoutPreset[] = catalogue.layouts.map((layout) => ({
  ...layout,
  speakers: (...shapeDegrees) =>
    layout.speakers.map((speaker, index) =>
      (layout.shape ?? []).reduce(
        (sofar, angle, at) => turned(sofar, index, angle, shapeDegrees[at] ?? angle.default),
        { ...speaker },
      ),
    ),
}));

export const layoutOf = (id: string): LayoutPreset => byId(layouts, id);
