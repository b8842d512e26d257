// Rotations of a head, as matrices. x is forward, y left and z up.
import { clamp, toDegrees, toRadians } from "./numbers.js";

type Vector = [x: number, y: number, z: number];
/** Its rows. Its columns are where the nose, the left ear and the crown point. */
export type Rotation = [Vector, Vector, Vector];

interface Angles {
  yaw: number;
  pitch: number;
  roll: number;
}

const AXES = [0, 1, 2] as const;

const rotationWith = (cell: (row: 0 | 1 | 2, column: 0 | 1 | 2) => number): Rotation =>
  AXES.map((row) => AXES.map((column) => cell(row, column))) as Rotation;

/** Anticlockwise, seen from the tip of the axis. */
export function about(axis: "x" | "y" | "z", degrees: number): Rotation {
  const fixed = "xyz".indexOf(axis);
  return rotationWith((row, column) => {
    if (row === fixed || column === fixed) return Number(row === column);
    if (row === column) return Math.cos(toRadians(degrees));
    return (row === (fixed + 2) % 3 ? 1 : -1) * Math.sin(toRadians(degrees));
  });
}

/** Each rotation is about the axes that those before it have left. */
export const inTurn = (...rotations: [Rotation, ...Rotation[]]): Rotation =>
  rotations.reduce((a, b) =>
    rotationWith((row, column) =>
      AXES.reduce<number>((sum, k) => sum + a[row][k] * b[k][column], 0),
    ),
  );

export const inverse = (rotation: Rotation): Rotation =>
  rotationWith((row, column) => rotation[column][row]);

export const rotationOf = ({ yaw, pitch, roll }: Angles): Rotation =>
  inTurn(about("z", yaw), about("y", -pitch), about("x", roll));

export const anglesOf = ([x, y, z]: Rotation): Angles => ({
  yaw: toDegrees(Math.atan2(y[0], x[0])),
  pitch: toDegrees(Math.asin(clamp(z[0], { min: -1, max: 1 }))),
  roll: toDegrees(Math.atan2(z[1], z[2])),
});
