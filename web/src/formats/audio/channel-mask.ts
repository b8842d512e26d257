// Names a layout's speakers as WAV positions, where such names would be true.
import type { Output, Speaker } from "../../scene/types.js";
import { maskOfPositions, type Position, positionsInMask } from "./wav-format.js";

/** A speaker's angle from the middle of its row, in degrees; left is positive. */
interface InRow {
  speaker: Speaker;
  offset: number;
}

// The tolerances in degrees within which a position's name still describes a speaker.
const MAX_ELEVATION = 25;
const OVERHEAD = 75;
const FRONT_HALF_WIDTH = 80;
const CENTRE_HALF_WIDTH = 15;
const FURTHEST_SIDE = 120;

/** From left to right, by the number of speakers. */
const FRONT_ROWS: Position[][] = [
  [],
  ["FC"],
  ["FL", "FR"],
  ["FL", "FC", "FR"],
  ["FL", "FLC", "FRC", "FR"],
  ["FL", "FLC", "FC", "FRC", "FR"],
];

const TOP_FRONT_ROWS: Position[][] = [[], ["TFC"], ["TFL", "TFR"], ["TFL", "TFC", "TFR"]];
const TOP_REAR_ROWS: Position[][] = [[], ["TBC"], ["TBL", "TBR"], ["TBL", "TBC", "TBR"]];

function rearRows(outerPairIsAtSides: boolean): Position[][] {
  const [left, right] = outerPairIsAtSides ? (["SL", "SR"] as const) : (["BL", "BR"] as const);
  return [
    [],
    ["BC"],
    [left, right],
    [left, "BC", right],
    ["SL", "BL", "BR", "SR"],
    ["SL", "BL", "BC", "BR", "SR"],
  ];
}

/** Leaves out a speaker that is on the wrong side for its name, and all of too long a row. */
function nameRow(row: InRow[], names: Position[][]): [Speaker, Position][] {
  const middle = (row.length - 1) / 2;
  return row
    .toSorted((first, second) => second.offset - first.offset)
    .flatMap(({ speaker, offset }, index) => {
      const position = names[row.length]?.[index];
      const isTrue =
        index === middle ? Math.abs(offset) <= CENTRE_HALF_WIDTH : offset * (middle - index) > 0;
      return position && isTrue ? [[speaker, position]] : [];
    });
}

function frontAndRear(layer: Speaker[]): [InRow[], InRow[]] {
  const front: InRow[] = [];
  const rear: InRow[] = [];
  for (const speaker of layer) {
    const azimuth = ((speaker.azimuth % 360) + 360) % 360;
    if (azimuth < FRONT_HALF_WIDTH) front.push({ speaker, offset: azimuth });
    else if (azimuth > 360 - FRONT_HALF_WIDTH) front.push({ speaker, offset: azimuth - 360 });
    else rear.push({ speaker, offset: 180 - azimuth });
  }
  return [front, rear];
}

function positionsOfSpeakers(speakers: readonly Speaker[]): Map<Speaker, Position> {
  const layer = (holds: (elevation: number) => boolean) =>
    frontAndRear(speakers.filter(({ subwoofer, elevation = 0 }) => !subwoofer && holds(elevation)));
  const [front, rear] = layer((elevation) => Math.abs(elevation) <= MAX_ELEVATION);
  const [topFront, topRear] = layer(
    (elevation) => elevation > MAX_ELEVATION && elevation < OVERHEAD,
  );
  const overhead = layer((elevation) => elevation >= OVERHEAD).flat();
  const atSides = rear.filter(({ offset }) => Math.abs(offset) >= 180 - FURTHEST_SIDE).length >= 2;
  const named = new Map([
    ...nameRow(front, FRONT_ROWS),
    ...nameRow(rear, rearRows(atSides)),
    ...nameRow(topFront, TOP_FRONT_ROWS),
    ...nameRow(topRear, TOP_REAR_ROWS),
    ...overhead.slice(0, 1).map(({ speaker }): [Speaker, Position] => [speaker, "TC"]),
  ]);
  const subwoofer = speakers.find((speaker) => speaker.subwoofer);
  return subwoofer ? named.set(subwoofer, "LFE") : named;
}

/** Each output channel's position, in any order. Nothing unless every channel has one. */
export function outputPositions(speakers: readonly Speaker[]): Position[] | undefined {
  const named = positionsOfSpeakers(speakers);
  const byChannel = new Map(
    speakers.map((speaker, index) => [speaker.channel ?? index + 1, speaker]),
  );
  const positions = speakers.flatMap((_, index) => {
    const speaker = byChannel.get(index + 1);
    return (speaker && named.get(speaker)) ?? [];
  });
  return positions.length === speakers.length ? positions : undefined;
}

/**
 * The mask for a rendered file. It is 0, for "no positions", unless every channel has a speaker at
 * one of WAV's positions and the channels are in WAV's order.
 */
export function outputChannelMask(speakers: readonly Speaker[], output: Output): number {
  if (output === "binaural") return maskOfPositions(["FL", "FR"]);
  const positions = outputPositions(speakers) ?? [];
  const mask = maskOfPositions(positions);
  return positionsInMask(mask).join() === positions.join() ? mask : 0;
}
