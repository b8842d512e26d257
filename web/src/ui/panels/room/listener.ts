import { svg } from "lit";
import { LIMITS } from "../../../scene/limits.js";
import type { FullScene, Listener } from "../../../scene/types.js";
import { leaning, trackedHead } from "../../../session/tracked-head.js";
import { clamp, rounded, toDegrees, wrapDegrees } from "../../../util/numbers.js";
import { describeAzimuth, formatNumber } from "../../../util/words.js";
import type { Handle } from "./handles.js";
import { type RoomView, towards } from "./view.js";

const SNAP_PIXELS = 5;
const NUDGE_METRES = 0.05;
const NUDGE_DEGREES = 5;
const SNAP_DEGREES = 4;
const GAZE_PIXELS = 46;

const withListener = (scene: FullScene, changes: Partial<Listener>): { scene: FullScene } => ({
  scene: { ...scene, listener: { ...scene.listener, ...changes } },
});

export function describeSeat({ x, y }: Listener): string {
  const parts = [
    y !== 0 && `${formatNumber(Math.abs(y))} m ${y > 0 ? "left" : "right"}`,
    x !== 0 && `${formatNumber(Math.abs(x))} m ${x > 0 ? "forward" : "back"}`,
  ];
  return parts.filter(Boolean).join(", ") || "at the centre";
}

export function seatHandle(scene: FullScene, view: RoomView, movable: boolean): Handle {
  const { listener } = scene;
  const seat = (metres: number): number => clamp(rounded(metres, 2), LIMITS.seat);
  const snapped = (metres: number): number =>
    Math.abs(metres) * view.pixelsPerMetre < SNAP_PIXELS ? 0 : seat(metres);
  const [at, head] = [view.toPixel(listener), view.toPixel(leaning(scene).listener)];
  const yaw = listener.yaw + (trackedHead.shown?.yaw ?? 0);
  return {
    id: "seat",
    classes: "listener",
    at,
    label: "Listener",
    value: { now: listener.y, ...LIMITS.seat, text: describeSeat(listener) },
    movable,
    shape: svg`
      <circle class="target" r="28" />
      <circle class="focus" r="31" />
      <circle class="halo" r="26" />
      <g transform="translate(${head.left - at.left} ${head.top - at.top}) rotate(${-yaw})">
        <rect class="head" x="-17" y="-5" width="34" height="11" rx="4" />
        <path class="head outlined" d="M-4.5 -13.2L0 -19l4.5 5.8a13 14 0 1 1 -9 0z" />
      </g>
      <g class="label"><text class="caption" y="44">${
        listener.x === 0 && listener.y === 0 ? "You" : describeSeat(listener)
      }</text></g>`,
    drag(to, start) {
      const { x, y } = view.toFloor(to);
      return withListener(start.scene, { x: snapped(x), y: snapped(y) });
    },
    nudge: ({ left, forward }) =>
      withListener(scene, {
        x: seat(listener.x + forward * NUDGE_METRES),
        y: seat(listener.y + left * NUDGE_METRES),
      }),
  };
}

/** A knob in front of the nose, which turns the head. */
export function gazeHandle(scene: FullScene, view: RoomView): Handle {
  const { yaw } = scene.listener;
  const head = view.toPixel(scene.listener);
  return {
    id: "gaze",
    classes: "gaze",
    at: towards(head, yaw, GAZE_PIXELS),
    label: "Head direction",
    value: { now: wrapDegrees(yaw), min: -180, max: 180, text: describeAzimuth(yaw) },
    movable: true,
    shape: svg`
      <circle class="target" r="15" />
      <circle class="focus" r="12" />
      <g transform="rotate(${-yaw})">
        <path class="turn" d="M-20 4.6A46 46 0 0 1 20 4.6M-17 0l-3 4.6 5.4 1M17 0l3 4.6-5.4 1" />
        <circle class="knob" r="5" />
      </g>`,
    drag(to, start) {
      const degrees = toDegrees(Math.atan2(head.left - to.left, head.top - to.top));
      const snapped = Math.abs(degrees) < SNAP_DEGREES ? 0 : Math.round(degrees);
      return withListener(start.scene, { yaw: snapped });
    },
    nudge: ({ left, forward }) =>
      withListener(scene, { yaw: wrapDegrees(yaw + (left + forward) * NUDGE_DEGREES) }),
  };
}
