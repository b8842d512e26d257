// A stereo sound is placed by its pan angle, at which 45° is one channel alone, wherever the speakers are.
import { wrapDegrees } from "../util/numbers.js";
import { formatOf } from "./catalogue.js";
import type { FullScene } from "./types.js";

/** Speakers further round than this are not the stage's. */
const FRONT_DEGREES = 75;
/** From here back, a pan is drawn at its own angle, as a matrix surround decoder plays it. */
const SURROUND_DEGREES = 110;

export const isPanned = ({ input }: FullScene): boolean => input === "stereo";

function stretched(degrees: number, from: number, to: number): number {
  const side = Math.abs(degrees);
  if (side >= SURROUND_DEGREES) return degrees;
  const share = (side - from) / (SURROUND_DEGREES - from);
  return (
    Math.sign(degrees) * (side <= from ? (side * to) / from : to + share * (SURROUND_DEGREES - to))
  );
}

/** Between the angle at which a sound is placed and the one at which it is drawn. */
export function panningOf(scene: FullScene) {
  const hard = formatOf("stereo").halfWidth;
  const sides = scene.speakers.flatMap(({ azimuth, subwoofer }) =>
    subwoofer ? [] : Math.abs(wrapDegrees(azimuth)),
  );
  const edge =
    (isPanned(scene) && Math.max(0, ...sides.filter((side) => side <= FRONT_DEGREES))) || hard;
  return {
    drawn: (placed: number) => stretched(placed, hard, edge),
    placed: (drawn: number) => stretched(drawn, edge, hard),
  };
}
