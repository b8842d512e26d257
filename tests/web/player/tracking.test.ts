import { describe, expect, test } from "vitest";
import { poseFrom } from "../../../web/src/player/tracking/head-tracker.js";
import { MidiPoses } from "../../../web/src/player/tracking/midi.js";
import { headingOf, rotationOfDevice } from "../../../web/src/player/tracking/phone.js";
import { rotationOf } from "../../../web/src/util/rotation.js";

const about = (pose: object) =>
  Object.fromEntries(
    Object.entries(pose).map(([axis, degrees]) => [axis, expect.closeTo(degrees, 1)]),
  );

function held([alpha, beta, gamma]: number[], screenDegrees = 0) {
  const rotation = rotationOfDevice(alpha!, beta!, gamma!);
  return { rotation, heading: headingOf(rotation, screenDegrees) };
}

describe("a phone", () => {
  test.each([
    ["turned left while it leans", [350, 40, 0], [20, 40, 0], { yaw: 30, pitch: 0, roll: 0 }],
    [
      "turned left while upright, which it reports as gamma",
      [0, 90, 0],
      [70, 90, -40],
      { yaw: 30, pitch: 0, roll: 0 },
    ],
    ["lifted at its top edge", [123, 40, 0], [123, 60, 0], { yaw: 0, pitch: 20, roll: 0 }],
    [
      "lifted at its left edge while flat",
      [200, 0, 0],
      [200, 0, 15],
      { yaw: 0, pitch: 0, roll: 15 },
    ],
  ])("%s", (_, from, to, pose) => {
    expect(poseFrom(held(from), held(to))).toEqual(about(pose));
  });

  test("on its side, lifting the far edge is still a nod", () => {
    expect(poseFrom(held([0, 0, -30], 90), held([0, 0, -50], 90))).toEqual(
      about({ yaw: 0, pitch: 20, roll: 0 }),
    );
  });
});

test("after recentring with the head bowed, a turn about the vertical is only a yaw", () => {
  const at = (yaw: number) => ({ rotation: rotationOf({ yaw, pitch: -20, roll: 5 }) });
  expect(poseFrom(at(170), at(-150))).toEqual(about({ yaw: 40, pitch: 0, roll: 0 }));
});

test("Supperware's angles are 14 bits with a sign, in 2048ths of a radian", () => {
  const message = Uint8Array.of(0xf0, 0, 0x21, 0x42, 0x40, 0, 16, 0, 120, 0, 0, 64, 0xf7);
  expect(new MidiPoses().take(message)).toEqual(about({ yaw: 57.3, pitch: -28.65, roll: 1.79 }));
  expect(new MidiPoses().take(message.with(4, 0x42))).toBeUndefined();
});

test("MrHeadTracker gives a pose once all three angles have come", () => {
  const poses = new MidiPoses();
  const controllers = [
    [48, 0],
    [16, 96],
    [49, 64],
    [17, 64],
    [7, 1],
    [50, 0],
    [18, 48],
  ];
  const taken = controllers.map(([controller, value]) =>
    poses.take(Uint8Array.of(0xb3, controller!, value!)),
  );
  expect(taken.filter(Boolean)).toEqual([about({ yaw: 90, pitch: 1.41, roll: -45 })]);
});
