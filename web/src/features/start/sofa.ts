// What the model finds along a row of seats, for the first screen.
import type { CoreCalls } from "../../engine/calls.js";
import type { Sound } from "../../engine/types.js";
import { catalogue } from "../../scene/catalogue.js";
import type { FullScene } from "../../scene/types.js";
import { formatNumber } from "../../util/words.js";

export const SOFA_METRES = 1;
/** Close together near the middle, where the shift changes fastest. */
export const SEATS_METRES = [
  0,
  0.02,
  0.04,
  0.06,
  0.08,
  0.1,
  0.14,
  0.18,
  0.25,
  0.32,
  0.4,
  0.5,
  0.65,
  0.8,
  SOFA_METRES,
];
export const LIMIT_DEGREES = catalogue.shiftLimitsDegrees.objectionable;
/** Smaller differences between two systems are within the model's own error. */
const LEAST_LEAD_DEGREES = 2;

export async function shiftOf(core: CoreCalls, scene: FullScene, voice: Sound): Promise<number> {
  const [image] = await core.call("hear", scene, [voice], { model: "sudden" });
  return image?.shift ?? NaN;
}

/** For each of `SEATS_METRES`, in the row of the scene's listener. The systems are symmetric. */
export const shiftsAlongSofa = (
  core: CoreCalls,
  scene: FullScene,
  voice: Sound,
): Promise<number[]> =>
  Promise.all(
    SEATS_METRES.map((y) => shiftOf(core, { ...scene, listener: { ...scene.listener, y } }, voice)),
  );

/** How far from the middle the values first pass a limit. Infinity if they never do. */
export function reachUnder(values: number[], limit: number): number {
  const first = values.findIndex((value) => value > limit);
  if (first <= 0) return first === 0 ? 0 : Infinity;
  const [near = 0, far = 0, below = 0, above = 0] = [
    SEATS_METRES[first - 1],
    SEATS_METRES[first],
    values[first - 1],
    values[first],
  ];
  return near + ((far - near) * (limit - below)) / (above - below);
}

const describeReach = (metres: number): string => `${formatNumber(100 * metres, 0)} cm`;

/** Where a system holds the voice, and how it stands against two speakers, in this row. */
export function findingOn(shifts: number[], pair: number[]): string {
  const reach = reachUnder(shifts, LIMIT_DEGREES);
  const holds =
    reach > SOFA_METRES
      ? `It holds the voice within ${LIMIT_DEGREES}° along this whole row.`
      : `It holds the voice within ${LIMIT_DEGREES}° only up to ${describeReach(reach)} from the middle.`;
  if (shifts === pair || reach > SOFA_METRES) return holds;
  const losses = shifts.map((shift, seat) => shift - (pair[seat] ?? NaN));
  const helps = Math.min(...losses) < -LEAST_LEAD_DEGREES;
  const level = reachUnder(losses, LEAST_LEAD_DEGREES);
  if (level > SOFA_METRES)
    return `${holds} In this row it does ${helps ? "better than" : "as well as"} two speakers.`;
  return `${holds} It ${helps ? "beats" : "matches"} two speakers out to about ${describeReach(level)}, and beyond that does worse.${helps ? "" : " Try a seat further forward."}`;
}
