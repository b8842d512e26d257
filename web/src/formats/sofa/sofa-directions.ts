// SOFA places the source and the listener in a room. Most sets keep the listener at the origin,
// facing along x, and move the source; some fix the source and turn the listener.
import type { MeasuredHrtf } from "../../engine/types.js";
import type { FullScene } from "../../scene/types.js";
import { FileError } from "../file-error.js";

/** Three coordinates for each measurement. */
interface Points {
  coordinates: Float64Array;
  /** SOFA's `Type` attribute. */
  type: string;
}

interface Placements {
  source: Points;
  listener?: Points;
  view?: Points;
  up?: Points;
}

type Vector = readonly [number, number, number];

const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

function unit(vector: Vector): Vector | undefined {
  const length = Math.hypot(...vector);
  return length > 0 ? [vector[0] / length, vector[1] / length, vector[2] / length] : undefined;
}

/** A spherical point of radius 0 gets `unknownRadius`: some files give only its angles. */
function pointAt(points: Points | undefined, index: number, unknownRadius = 1): Vector {
  if (!points) return [0, 0, 0];
  const [first = 0, second = 0, third = 0] = points.coordinates.subarray(3 * index, 3 * index + 3);
  if (points.type.toLowerCase() !== "spherical") return [first, second, third];
  const [azimuth, elevation] = [(first * Math.PI) / 180, (second * Math.PI) / 180];
  const radius = third || unknownRadius;
  const level = radius * Math.cos(elevation);
  return [level * Math.cos(azimuth), level * Math.sin(azimuth), radius * Math.sin(elevation)];
}

/** Where each source is, as the listener sees it. Throws FileError. */
export function sourcesFromListener({
  source,
  listener,
  view,
  up,
}: Placements): Pick<MeasuredHrtf, "directions" | "distances"> {
  if (!/^(spherical|cartesian)$/i.test(source.type)) {
    const type = JSON.stringify(source.type);
    throw new FileError(`its SourcePosition is of type ${type}, not "spherical" or "cartesian"`);
  }
  const directions = new Float64Array(source.coordinates.length);
  const distances = new Float64Array(directions.length / 3);
  // A source with no radius is taken to stand as far off as the others.
  const radius =
    source.coordinates.reduce(
      (most, value, at) => (at % 3 === 2 ? Math.max(most, value) : most),
      0,
    ) || 1;
  for (let index = 0; index < distances.length; index++) {
    const [from, to] = [pointAt(listener, index, 0), pointAt(source, index, radius)];
    const offset: Vector = [to[0] - from[0], to[1] - from[1], to[2] - from[2]];
    distances[index] = Math.hypot(...offset);
    const path = unit(offset);
    if (!path) throw new FileError(`its measurement ${index + 1} has no direction`);
    const front = unit(pointAt(view, index)) ?? [1, 0, 0];
    const top = unit(pointAt(up, index)) ?? [0, 0, 1];
    const left = unit(cross(top, front)) ?? unit(cross([0, 0, 1], front)) ?? [0, 1, 0];
    directions.set([dot(path, front), dot(path, left), dot(path, cross(front, left))], 3 * index);
  }
  return { directions, distances };
}

/** A speaker this far above or below all of a set's measurements is beyond what it covers. */
const MOST_ELEVATION_GAP_DEGREES = 20;

/** A warning if the set lacks the heights of some speakers, as one of the horizon alone does. */
export function heightWarnings(
  { directions }: Pick<MeasuredHrtf, "directions">,
  { speakers }: FullScene,
): string[] {
  let [lowest, highest] = [90, -90];
  for (let at = 0; at < directions.length; at += 3) {
    const [x = 0, y = 0, z = 0] = directions.subarray(at, at + 3);
    const elevation = Math.round((180 / Math.PI) * Math.atan2(z, Math.hypot(x, y)));
    [lowest, highest] = [Math.min(lowest, elevation), Math.max(highest, elevation)];
  }
  const names = speakers
    .filter(
      ({ elevation, subwoofer }) =>
        !subwoofer &&
        Math.max(lowest - elevation, elevation - highest) > MOST_ELEVATION_GAP_DEGREES,
    )
    .map(({ name }) => name);
  if (names.length === 0) return [];
  const covered =
    lowest === highest ? `an elevation of ${lowest}°` : `elevations from ${lowest}° to ${highest}°`;
  return [
    `it covers only ${covered}, so these speakers are heard at the wrong height: ${names.join(", ")}`,
  ];
}
