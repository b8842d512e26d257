import { toDegrees, toRadians } from "../../util/numbers.js";
import { about, inTurn, type Rotation } from "../../util/rotation.js";
import type { Sensor } from "./sensor.js";

/**
 * From the Device Orientation specification's angles, whose axes are the screen's right, its top and
 * its face. However the device is held, turns are then measured from there, about the true vertical.
 */
export const rotationOfDevice = (alpha: number, beta: number, gamma: number): Rotation =>
  inTurn(about("z", alpha), about("x", beta), about("y", gamma));

/** Which way its user faces: along the screen's top edge while it lies, and through its back while it stands. */
export function headingOf([x, y]: Rotation, screenDegrees = 0): number {
  const turn = toRadians(screenDegrees);
  const ahead = (row: typeof x) => row[0] * Math.sin(turn) + row[1] * Math.cos(turn) - row[2];
  return toDegrees(Math.atan2(ahead(y), ahead(x)));
}

export const phone: Sensor = async (events, signal) => {
  const sensor = DeviceOrientationEvent as { requestPermission?(): Promise<string> };
  const answer = await sensor.requestPermission?.().catch(() => "denied");
  if (answer === "denied") throw new Error("The browser did not allow the motion sensors.");
  addEventListener(
    "deviceorientation",
    ({ alpha, beta, gamma }) => {
      if (alpha === null || beta === null || gamma === null) return;
      const rotation = rotationOfDevice(alpha, beta, gamma);
      events.read({ rotation, heading: headingOf(rotation, screen.orientation?.angle) });
    },
    { signal },
  );
};
