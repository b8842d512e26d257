import { expect, test } from "vitest";
import { layoutOf } from "../../../web/src/scene/layouts.js";
import { parseScene } from "../../../web/src/scene/parse.js";

const least = {
  version: 1,
  input: "stereo",
  decoder: { id: "direct" },
  speakers: [{ azimuth: 30 }],
};

test("fills in the defaults, and a checked scene passes through unchanged", () => {
  const scene = parseScene(least);
  expect(scene).toEqual({
    ...least,
    via: [],
    speakers: [{ name: "1", azimuth: 30, elevation: 0, distance: 2 }],
    compensate: "delay",
    bassCrossover: 80,
    listener: { x: 0, y: 0, yaw: 0 },
    room: "none",
    hrtf: "kemar",
  });
  expect(parseScene(scene)).toEqual(scene);
});

test("takes a preset's id for the speakers, and nothing else from the preset", () => {
  const { speakers, listener, decoder } = parseScene({ ...least, speakers: "Car" });
  expect(speakers).toEqual([
    { name: "L", azimuth: 48, elevation: -20, distance: 1 },
    { name: "R", azimuth: -48, elevation: -20, distance: 1 },
    { name: "C", azimuth: 0, elevation: -10, distance: 0.85 },
  ]);
  expect([listener.y, decoder]).toEqual([0, least.decoder]);
  expect(parseScene({ ...least, speakers: 5.1 }).speakers[3]).toMatchObject({ subwoofer: true });
  expect(() => parseScene({ ...least, speakers: "hexgon" })).toThrow(
    'speakers has the unknown value "hexgon"; the nearest known one is "hexagon"',
  );
});

test("a preset takes other angles exactly", () => {
  const cuboid = layoutOf("cuboid").speakers(33.3, 21.7);
  expect(cuboid[0]).toEqual({ name: "LFU", azimuth: 33.3, elevation: 21.7 });
  expect(cuboid[7]).toEqual({ name: "RBD", azimuth: 33.3 - 180, elevation: -21.7 });
});

test("takes ids in any letter case", () => {
  const given = {
    input: 5.1,
    decoder: { id: "Gerzon-Improve", form: "ALL-PASS" },
    room: "Hall",
    hrtf: "KEMAR",
  };
  expect(parseScene({ ...least, ...given })).toMatchObject({
    input: "5.1",
    decoder: { id: "gerzon-improve", form: "all-pass" },
    room: "hall",
    hrtf: "kemar",
  });
});

test.each([
  [
    { speekers: [] },
    'the scene has the unknown key "speekers"; the nearest known one is "speakers"',
  ],
  [
    { speakers: [{ azimut: 3 }] },
    'speakers[0] has the unknown key "azimut"; the nearest known one is "azimuth"',
  ],
  [{ speakers: [{}] }, "speakers[0].azimuth is missing"],
  [{ speakers: [{ azimuth: "30" }] }, 'speakers[0].azimuth must be a number, not "30"'],
  [{ speakers: [{ azimuth: NaN }] }, "speakers[0].azimuth must be a number, not NaN"],
  [
    { speakers: [{ azimuth: 0, distance: 0 }] },
    "speakers[0].distance must be from 0.1 to 100, not 0",
  ],
  [{ version: "1" }, 'version must be 1, not "1"'],
  [{ speakers: [] }, "speakers must hold at least one speaker"],
  [
    { speakers: Array.from({ length: 129 }, () => ({ azimuth: 0 })) },
    "speakers has 129 entries, and the limit is 128",
  ],
  [
    { decoder: { id: "gerzon-improv", width: 1 } },
    'decoder.id has the unknown value "gerzon-improv"; the nearest known one is "gerzon-improve"',
  ],
  [
    { decoder: { id: "gerzon-improve", widht: 1 } },
    'decoder has the unknown key "widht"; the nearest known one is "width"',
  ],
  [{ decoder: { id: "gerzon-improve", width: 3 } }, "decoder.width must be from 0 to 2, not 3"],
  [{ decoder: { width: 1 } }, "decoder.id is missing"],
  [{ decoder: { id: "custom" } }, "decoder.matrix is missing"],
  [{ decoder: "direct" }, 'decoder must be an object, not "direct"'],
  [{ via: [{ id: "transmit", channels: 2.5 }] }, "via[0].channels must be a whole number, not 2.5"],
  [{ room: { decay: 99 } }, "room.decay must be from 0.1 to 10, not 99"],
  [
    { version: 2, novelty: true },
    "the scene has version 2, from a later Sweetspot; this one reads version 1",
  ],
])("refuses %j", (change, message) => {
  expect(() => parseScene({ ...least, ...change })).toThrow(message);
});

test("an object in place of an id is refused like any other wrong value", () => {
  const scene = { version: 1, input: { toString: 0 } };
  expect(() => parseScene(scene)).toThrow("input has the unknown value an object");
});

test("refuses what is no scene at all", () => {
  expect(() => parseScene([])).toThrow("the scene must be an object, not a list");
  expect(() => parseScene(JSON.parse('{"__proto__": {}}'))).toThrow('unknown key "__proto__"');
});
