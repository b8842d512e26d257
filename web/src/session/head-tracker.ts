import { rounded, toDegrees, toRadians, wrapDegrees } from "../util/numbers.js";
import { tracked } from "../util/signals.js";
import type { Store } from "./store.js";

/** A sensor that says nothing for this long after being asked is taken to be missing. */
const PATIENCE_MS = 2000;
/** Smaller turns are the sensor's noise, and not worth a new plan. */
const LEAST_TURN_DEGREES = 0.5;

/**
 * Which way a device's user faces, anticlockwise, from its orientation. The screen's top edge
 * points there while it lies flat, and its back while it stands, so the two are summed: alpha
 * alone jumps as a phone comes upright.
 */
export function headingOf(alpha: number, beta: number, gamma: number, screenAngle = 0): number {
  const [a = 0, b = 0, g = 0, turn = 0] = [alpha, beta, gamma, screenAngle].map(toRadians);
  // Top plus back, in the device's own axes; then through the three rotations, last first.
  const [x, y, z] = [Math.sin(turn), Math.cos(turn), -1];
  const across = x * Math.cos(g) + z * Math.sin(g);
  const ahead = y * Math.cos(b) - (z * Math.cos(g) - x * Math.sin(g)) * Math.sin(b);
  return wrapDegrees(toDegrees(a + Math.atan2(-across, ahead)));
}

const trackers = new WeakMap<Store, HeadTracker>();

/** Turns the listener's head as the device turns. It goes on when its controls are out of sight. */
export class HeadTracker {
  @tracked isOn = false;
  private heading?: number;
  private patience?: ReturnType<typeof setTimeout>;

  private constructor(private readonly store: Store) {}

  static get isPossible(): boolean {
    return "DeviceOrientationEvent" in globalThis;
  }

  static of(store: Store): HeadTracker {
    const tracker = trackers.get(store) ?? new HeadTracker(store);
    trackers.set(store, tracker);
    return tracker;
  }

  /** Call it from a click: iOS asks for permission only then. */
  async toggle(): Promise<void> {
    if (this.isOn) return this.turn(false);
    this.store.notices.withdraw(this);
    const sensor = DeviceOrientationEvent as { requestPermission?(): Promise<string> };
    const answer = await sensor.requestPermission?.().catch(() => "denied");
    if (answer === "denied") return this.giveUp("The browser did not allow the motion sensors.");
    this.turn(true);
    this.patience = setTimeout(
      () => this.giveUp("This device reports no motion sensor."),
      PATIENCE_MS,
    );
  }

  private turn(on: boolean): void {
    this.isOn = on;
    this.heading = undefined;
    clearTimeout(this.patience);
    if (on) addEventListener("deviceorientation", this.follow);
    else removeEventListener("deviceorientation", this.follow);
  }

  private giveUp(reason: string): void {
    this.turn(false);
    const message = `${reason} Turn the head by the knob in front of it instead.`;
    this.store.notices.add({ key: this, level: "warning", message });
  }

  /** Only changes of heading count, so that the head can also be set by hand. */
  private readonly follow = ({ alpha, beta, gamma }: DeviceOrientationEvent): void => {
    if (alpha === null || beta === null || gamma === null) return;
    clearTimeout(this.patience);
    const heading = rounded(headingOf(alpha, beta, gamma, screen.orientation?.angle), 1);
    this.heading ??= heading;
    const turned = wrapDegrees(heading - this.heading);
    if (Math.abs(turned) < LEAST_TURN_DEGREES) return;
    this.heading = heading;
    const { listener } = this.store.session.scene;
    this.store.adjustScene({ listener: { ...listener, yaw: wrapDegrees(listener.yaw + turned) } });
  };
}
