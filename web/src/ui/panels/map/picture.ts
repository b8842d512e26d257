// From the core's grids to outlines. Coordinates are the screen's, from −1 to 1 across the map.
import { contours } from "d3-contour";
import type { ListeningMap } from "../../../engine/types.js";
import type { Quantity } from "./options.js";
import { DIFFERENCE_SCALES, type Scale, SCALES } from "./scales.js";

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

const pathOf = (rings: Vertex[][]): string =>
  rings.map((ring) => `M${ring.map(([x, y]) => `${x} ${y}`).join("L")}z`).join("");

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
  for (const { edge, side, tone } of bandsOf((rival ? DIFFERENCE_SCALES : SCALES)[quantity])) {
    picture.bands.push({ tone, path: pathOf(await trace(values, edge, side)) });
  }
  if (quantity !== "shift") return picture;

  for (const each of rival ? [rival, map] : [map]) {
    const isRival = each === rival;
    for (const [index, { shift: degrees }] of each.contours.entries()) {
      const rings = await trace(each.shift, degrees, "below");
      const labelAt = isRival ? undefined : labelPlace(rings, LABEL_ROW + 0.16 * index);
      picture.outlines.push({ degrees, path: pathOf(rings), labelAt, isRival });
    }
  }
  return picture;
}
