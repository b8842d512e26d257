import { expect, test } from "vitest";
import { parseScene } from "../../../web/src/scene/parse.js";
import { loadCore } from "../../support/core.js";
import { spectrumAt } from "../../support/spectra.js";

const core = await loadCore();
const RATE = 48_000;
const one = (aim: number, changes: object = {}) =>
  parseScene({
    version: 1,
    input: "mono",
    decoder: { id: "direct" },
    speakers: [{ azimuth: 0, aim }],
    directivity: "horn",
    ...changes,
  });
const ears = (scene: ReturnType<typeof one>) =>
  core.render(scene, { sampleRate: RATE, output: "binaural" }, [Float32Array.of(1)]);
const levelDb = (samples: Float32Array, hz: number) =>
  20 * Math.log10(Math.hypot(...spectrumAt(samples, hz, RATE)));
const heardLossDb = (scene: ReturnType<typeof one>, hz: number) =>
  levelDb(ears(scene)[0]!, hz) - levelDb(ears(one(0, { directivity: "omni" }))[0]!, hz);

test.each([1000, 2000, 8000, 16_000])("a horn is 6 dB down at ±45°, at %d Hz", (hz) => {
  for (const aim of [45, -45]) expect(Math.abs(heardLossDb(one(aim), hz) + 6)).toBeLessThan(0.2);
  expect(heardLossDb(one(0), hz)).toBeCloseTo(0, 2);
});

test.each(["bookshelf", "horn"])(
  "the model and the headphones agree on a %s, which is omnidirectional in the bass",
  (directivity) => {
    for (const aim of [30, 90, 180]) {
      const scene = one(aim, { directivity });
      expect(Math.abs(heardLossDb(scene, 50))).toBeLessThan(0.1);
      for (const hz of [400, 1000, 4000]) {
        expect(
          Math.abs(core.localise(scene, [{ azimuth: 0 }], hz)[0]!.level - heardLossDb(scene, hz)),
        ).toBeLessThan(0.15);
      }
    }
  },
);

test("a speaker that is turned to a wall sends more by that wall", () => {
  // Anticlockwise turns a front speaker to the listener's right.
  const room = { length: 30, width: 4, height: 30, decay: 1 };
  const [left, right] = ears(one(60, { room, speakers: [{ azimuth: 0, aim: 60 }] })).map(
    (samples) => {
      const start = Math.round(((Math.hypot(2, 4) - 2) / 343) * RATE);
      return levelDb(samples.slice(start - 20, start + 150), 4000);
    },
  );
  expect(right).toBeGreaterThan(left! + 6);
});

test("toe-in offsets the lead of the nearer speaker, and changes no feed", () => {
  const pair = (aim: number) =>
    parseScene({
      version: 1,
      input: "stereo",
      decoder: { id: "direct" },
      speakers: [
        { azimuth: 30, aim },
        { azimuth: -30, aim: -aim },
      ],
      directivity: "horn",
      listener: { y: 0.3 },
    });
  const [out, straight, toed] = [-30, 0, 30].map(
    (aim) => core.steadiness(pair(aim), { model: "sudden" }).shift,
  );
  expect(toed).toBeLessThan(straight! - 2);
  expect(out).toBeGreaterThan(straight!);
  const feeds = (aim: number) =>
    core.render(pair(aim), { sampleRate: RATE, output: "speakers" }, [
      Float32Array.of(1),
      Float32Array.of(0.5),
    ]);
  expect(feeds(30)).toEqual(feeds(0));
});

test("a speaker's own delay comes on top of the compensation", () => {
  const speakers = [
    { azimuth: 30, distance: 2 - 0.343, delayMs: 99 },
    { azimuth: -30, delayMs: 0.5 },
  ];
  const scene = parseScene({ version: 1, input: "stereo", decoder: { id: "direct" }, speakers });
  const feeds = core.render(scene, { sampleRate: RATE, output: "speakers" }, [
    Float32Array.of(1),
    Float32Array.of(1),
  ]);
  expect(feeds.map((samples) => samples.indexOf(1))).toEqual([4800, 24]);
});

test.each([
  [
    { speakers: [{ azimuth: 0, delayMs: -1 }] },
    "speakers[0].delayMs must be from 0 to 100, not -1",
  ],
  [{ speakers: [{ azimuth: 0, aim: "in" }] }, "speakers[0].aim"],
  [{ directivity: "cardioid" }, "directivity"],
])("a bad value is named: %j", (changes, message) => {
  expect(() => one(0, changes)).toThrow(message);
});
