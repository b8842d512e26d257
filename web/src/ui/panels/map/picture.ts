// From the core's grids to outlines. Coordinates are the screen's, from −1 to 1 across the map.
import { contours } from "d3-contour";
import type { ListeningMap } from "../../../engine/types.js";
import { clamp } from "../../../util/numbers.js";
import type { Quantity } from "./options.js";
import { DIFFERENCE_SCALES, type Scale, SCALES } from "../shared/scales.js";

type Vertex = [x: number, y: number];

export interface Outline {
  degrees: number;
  path: string;
  labelAt?: Vertex;
  /** It belongs to the decoder that is not playing. */
  isRival: boolean;
}

export interface Picture {
  radiusMetres: number;
  /** In painting order. */
  bands: { tone: string; path: string }[];
  outlines: Outline[];
}

/** Labels go near this row, which is in view in every layout and clear of a central listener. */
const LABEL_ROW = -0.42;
const LABEL_REACH = 0.9;
const SLICE_MS = 4;

function ringsAround(values: Float32Array, edge: number, side: "below" | "above"): Vertex[][] {
  const size = Math.sqrt(values.length);
  const sign = side === "above" ? 1 : -1;
  // A plain loop, since this runs many times in each frame of a drag.
  const signed: number[] = [];
  for (const value of values) signed.push(sign * value);
  const { coordinates } = contours()
    .size([size, size])
    .contour(signed, sign * edge);
  const scaled = (cells = 0): number => Math.round(1e4 * ((2 * cells) / size - 1)) / 1e4;
  return coordinates.flat().map((ring) => ring.map(([x, y]): Vertex => [scaled(x), scaled(y)]));
}

/** A ring ends where it began, so it needs no closing. */
const pathOf = (lines: Vertex[][]): string =>
  lines.map((line) => `M${line.map(([x, y]) => `${x} ${y}`).join("L")}`).join("");

const WHOLE_MAP = "M-1 -1H1V1H-1z";

/** Between the middles of the four nearest cells. */
function valueAt(values: Float32Array, [x, y]: Vertex): number {
  const size = Math.sqrt(values.length);
  const [column = 0, row = 0] = [x, y].map((at) =>
    clamp(((at + 1) * size - 1) / 2, { min: 0, max: size - 1.001 }),
  );
  const along = (start: number): number => {
    const first = start * size + Math.floor(column);
    return (values[first] ?? NaN) * (1 - (column % 1)) + (values[first + 1] ?? NaN) * (column % 1);
  };
  return along(Math.floor(row)) * (1 - (row % 1)) + along(Math.floor(row) + 1) * (row % 1);
}

/** The stretches of some rings along which other values are under a limit. */
function stretchesUnder(rings: Vertex[][], values: Float32Array, limit: number): Vertex[][] {
  const stretches: Vertex[][] = [];
  for (const ring of rings) {
    let stretch: Vertex[] | undefined;
    for (const vertex of ring) {
      if (!(valueAt(values, vertex) < limit)) stretch = undefined;
      else if (stretch) stretch.push(vertex);
      else stretches.push((stretch = [vertex]));
    }
  }
  return stretches;
}

function labelPlace(rings: Vertex[][], row: number): Vertex | undefined {
  const cost = ([x, y]: Vertex): number => 8 * Math.abs(y - row) + Math.abs(x) + (x < 0 ? 1 : 0);
  const inside = rings.flat().filter(([x, y]) => Math.hypot(x, y) < LABEL_REACH);
  return inside.reduce<Vertex | undefined>(
    (best, vertex) => (best && cost(best) <= cost(vertex) ? best : vertex),
    undefined,
  );
}

/** Outwards from the bare band, so that each is painted over the one that contains it. */
function bandsOf({ edges, tones }: Scale) {
  const bare = tones.indexOf("");
  const bands = edges.map((edge, index) =>
    index < bare
      ? { edge, side: "below" as const, tone: tones[index] ?? "" }
      : { edge, side: "above" as const, tone: tones[index + 1] ?? "" },
  );
  return [...bands.slice(0, bare).toReversed(), ...bands.slice(bare)];
}

/** With `rival`, of the difference. It works in short slices, so that frames come between them. */
export async function pictureOf(
  quantity: Quantity,
  map: ListeningMap,
  rival?: ListeningMap,
): Promise<Picture> {
  let sliceStartedMs = performance.now();
  const traced: { what: unknown[]; rings: Vertex[][] }[] = [];
  const trace = async (...what: Parameters<typeof ringsAround>): Promise<Vertex[][]> => {
    const known = traced.find((each) => each.what.every((part, index) => part === what[index]));
    if (known) return known.rings;
    if (performance.now() - sliceStartedMs > SLICE_MS) {
      await new Promise((resume) => setTimeout(resume));
      sliceStartedMs = performance.now();
    }
    const rings = ringsAround(...what);
    traced.push({ what, rings });
    return rings;
  };

  const values = rival
    ? map[quantity].map((value, cell) => value - (rival[quantity][cell] ?? NaN))
    : map[quantity];
  const picture: Picture = { radiusMetres: map.radius, bands: [], outlines: [] };
  if (quantity === "shift" && !rival) {
    // The best colour goes everywhere, and the seats where a sound shifts too far to the left or to
    // the right are painted over it. What is left between them can be far narrower than a cell.
    const { edges, tones } = SCALES.shift;
    if (map.shift.some(Number.isFinite))
      picture.bands.push({ tone: tones[0] ?? "", path: WHOLE_MAP });
    for (const [index, edge] of edges.entries()) {
      for (const shifts of [map.leftward, map.rightward]) {
        picture.bands.push({
          tone: tones[index + 1] || "bare",
          path: pathOf(await trace(shifts, edge, "above")),
        });
      }
    }
  } else {
    for (const { edge, side, tone } of bandsOf((rival ? DIFFERENCE_SCALES : SCALES)[quantity])) {
      picture.bands.push({ tone, path: pathOf(await trace(values, edge, side)) });
    }
  }
  if (quantity !== "shift") return picture;

  for (const each of rival ? [rival, map] : [map]) {
    const isRival = each === rival;
    for (const [index, { shift: degrees }] of each.contours.entries()) {
      const { leftward, rightward } = each;
      const rings = [
        ...stretchesUnder(await trace(leftward, degrees, "above"), rightward, degrees),
        ...stretchesUnder(await trace(rightward, degrees, "above"), leftward, degrees),
      ];
      const labelAt = isRival ? undefined : labelPlace(rings, LABEL_ROW + 0.16 * index);
      picture.outlines.push({ degrees, path: pathOf(rings), labelAt, isRival });
    }
  }
  return picture;
}
