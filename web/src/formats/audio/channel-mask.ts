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

function positionsOfSpeakers(speakers: readonly Speaker[]): Map<Speaker, Position> {
  const front: InRow[] = [];
  const rear: InRow[] = [];
  for (const speaker of speakers) {
    if (speaker.subwoofer || Math.abs(speaker.elevation ?? 0) > MAX_ELEVATION) continue;
    const azimuth = ((speaker.azimuth % 360) + 360) % 360;
    if (azimuth < FRONT_HALF_WIDTH) front.push({ speaker, offset: azimuth });
    else if (azimuth > 360 - FRONT_HALF_WIDTH) front.push({ speaker, offset: azimuth - 360 });
    else rear.push({ speaker, offset: 180 - azimuth });
  }
  const atSides = rear.filter(({ offset }) => Math.abs(offset) >= 180 - FURTHEST_SIDE).length >= 2;
  const named = new Map([...nameRow(front, FRONT_ROWS), ...nameRow(rear, rearRows(atSides))]);
  const subwoofer = speakers.find((speaker) => speaker.subwoofer);
  return subwoofer ? named.set(subwoofer, "LFE") : named;
}

/**
 * The mask for a rendered file. It is 0, for "no positions", unless every channel has a speaker at
 * one of WAV's positions and the channels are in WAV's order.
 */
export function outputChannelMask(speakers: readonly Speaker[], output: Output): number {
  if (output === "binaural") return maskOfPositions(["FL", "FR"]);
  const named = positionsOfSpeakers(speakers);
  const mask = maskOfPositions([...named.values()]);
  const inFileOrder = positionsInMask(mask);
  const isTrue = speakers.every(
    (speaker, index) =>
      named.has(speaker) && named.get(speaker) === inFileOrder[(speaker.channel ?? index + 1) - 1],
  );
  return isTrue ? mask : 0;
}
