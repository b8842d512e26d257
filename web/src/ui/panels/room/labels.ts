// Finds each label a place where it covers no handle and no other label.
import type { Pixel } from "./view.js";

export interface Box {
  middle: Pixel;
  halfWidth: number;
  halfHeight: number;
}

export interface Label extends Omit<Box, "middle"> {
  /** Where its middle may go, the best first. */
  places: Pixel[];
}

export const squareAt = (middle: Pixel, half: number): Box => ({
  middle,
  halfWidth: half,
  halfHeight: half,
});

/** Just clear of a round handle, in a direction that is a unit vector. */
export function beside(at: Pixel, radius: number, away: Pixel, size: Omit<Box, "middle">): Pixel {
  const gapAt = (distance: number): number =>
    Math.hypot(
      Math.max(0, Math.abs(away.left) * distance - size.halfWidth),
      Math.max(0, Math.abs(away.top) * distance - size.halfHeight),
    );
  let distance = radius;
  // The gap grows no faster than the distance, so these steps never overshoot.
  while (radius - gapAt(distance) > 0.5) distance += radius - gapAt(distance);
  return { left: at.left + away.left * distance, top: at.top + away.top * distance };
}

const overlap = (a: Box, b: Box): boolean =>
  Math.abs(a.middle.left - b.middle.left) < a.halfWidth + b.halfWidth &&
  Math.abs(a.middle.top - b.middle.top) < a.halfHeight + b.halfHeight;

/** Each label's middle, or nothing where there is no room. Earlier labels choose first. */
export function placeLabels(
  labels: Label[],
  obstacles: Box[],
  { width, height }: { width: number; height: number },
): (Pixel | undefined)[] {
  const taken = [...obstacles];
  return labels.map(({ places, halfWidth, halfHeight }) => {
    const isInside = ({ left, top }: Pixel) =>
      Math.abs(left - width / 2) + halfWidth < width / 2 &&
      Math.abs(top - height / 2) + halfHeight < height / 2;
    const free = places
      .map((middle) => ({ middle, halfWidth, halfHeight }))
      .find((box) => isInside(box.middle) && !taken.some((other) => overlap(box, other)));
    if (free) taken.push(free);
    return free?.middle;
  });
}
