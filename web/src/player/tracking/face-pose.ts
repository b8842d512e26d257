import type { Rotation } from "../../util/rotation.js";
import type { FaceMesh } from "./face-worker.js";
import type { Reading } from "./sensor.js";

type Vector = Rotation[0];

/** Points of the mesh that talking and smiling hardly move. Left and right are the person's own. */
const POINTS = {
  left: [263, 454, 356, 323, 389, 359, 446, 264],
  right: [33, 234, 127, 93, 162, 130, 226, 34],
  brow: [10, 151, 9, 108, 337, 109, 338],
  lip: [2, 164, 97, 326, 167, 393],
};
/** Between the left points and the right ones, on a usual face. It gives the picture its scale. */
const WIDTH_METRES = 0.125;
/** The head turns about a point this far behind those. */
const PIVOT_METRES = 0.04;

const combined = (a: Vector, b: Vector, weight: number): Vector => [
  a[0] + weight * b[0],
  a[1] + weight * b[1],
  a[2] + weight * b[2],
];
const unit = (vector: Vector): Vector => combined([0, 0, 0], vector, 1 / Math.hypot(...vector));
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The camera faces the listener, and its picture is not mirrored. So its right is their left. */
export function readingOf(mesh: FaceMesh, pictureWidth: number): Reading {
  const centreOf = (points: number[]) =>
    points.reduce<Vector>(
      (sum, point) => {
        const [x = 0, y = 0, z = 0] = mesh[point] ?? [];
        return combined(sum, [-z, x - pictureWidth / 2, -y], 1 / points.length);
      },
      [0, 0, 0],
    );
  const [left, right] = [centreOf(POINTS.left), centreOf(POINTS.right)];
  const across = combined(left, right, -1);
  const ear = unit(across);
  const nose = unit(cross(ear, combined(centreOf(POINTS.brow), centreOf(POINTS.lip), -1)));
  const crown = cross(nose, ear);
  const row = (axis: 0 | 1 | 2): Vector => [nose[axis], ear[axis], crown[axis]];
  const middleMetres = (WIDTH_METRES * (left[1] + right[1])) / (2 * Math.hypot(...across));
  return { rotation: [row(0), row(1), row(2)], leftMetres: middleMetres - PIVOT_METRES * nose[1] };
}
