// The core's reader of scene files, against the page's parser.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadGenerator } from "../../../scripts/lib/generate.js";
import { ROOT } from "../../../scripts/lib/shell.js";
import { GENERATED } from "../../../scripts/lib/steps.js";
import { decodeText } from "../../../web/src/formats/text-file.js";
import { parseJsonText } from "../../../web/src/formats/text.js";
import { catalogue } from "../../../web/src/scene/catalogue.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import { roomOf } from "../../../web/src/scene/room.js";
import { SceneError } from "../../../web/src/scene/scene-error.js";
import type { FullScene } from "../../../web/src/scene/types.js";
import { mutateJson, mutateText } from "../../fuzz/mutate.js";
import { randomScene } from "../../support/random-scenes.js";
import { Random } from "../../support/random.js";

const generator = await loadGenerator(GENERATED);
const saved = readFileSync(join(ROOT, "tests/fixtures/v1/scene.json"), "utf8");
const least = { version: 1, input: "stereo", decoder: { id: "direct" }, speakers: "stereo" };

/** One spelling for each meaning. */
function meaningOf(scene: FullScene) {
  const { length, width, height, decay, amount } = roomOf(scene) ?? {};
  const off = {
    subwoofer: false,
    small: false,
    mute: false,
    solo: false,
    trim: 0,
    polarity: 1,
    delayMs: 0,
    aim: 0,
  };
  const { hrtf } = scene;
  const radius = hrtf === "kemar" ? 0 : (typeof hrtf === "object" && hrtf.radius) || 0.0875;
  const speakers = scene.speakers.map((speaker) => ({ ...off, ...speaker }));
  const room = { length, width, height, decay, amount };
  // This also makes −0 into 0.
  return JSON.parse(
    JSON.stringify({ directivity: "omni", ...scene, speakers, room, hrtf: radius }),
  );
}

/** Each library words the faults of syntax in its own way. */
const NOT_JSON = "not JSON";

function byPage(text: string) {
  try {
    return meaningOf(parseScene(parseJsonText(decodeText(Buffer.from(text)))));
  } catch (error) {
    return error instanceof SceneError ? error.message : NOT_JSON;
  }
}

function byCore(text: string) {
  const { value, problem, error } = generator.readScene(text);
  expect(error).toBeUndefined();
  if (problem) {
    const isSyntax = /^not valid JSON|is given twice$|nested too deeply|^the file is empty$/.test(
      problem.message,
    );
    return isSyntax ? NOT_JSON : problem.message;
  }
  const { sphereRadius: radius, ...scene } = value;
  // The bindings leave out what equals its default.
  return meaningOf(parseScene({ version: 1, ...scene, hrtf: radius && { id: "sphere", radius } }));
}

/** Returns whether the scene was good. */
function expectSame(text: string): boolean {
  const expected = byPage(text);
  expect(byCore(text), text.slice(0, 3000)).toEqual(expected);
  return typeof expected === "object";
}

test("they read the same from good scenes", () => {
  const random = new Random(1);
  const texts = [
    saved,
    ...catalogue.layouts.map(({ id }) => JSON.stringify({ ...least, speakers: id })),
    ...catalogue.decoders.flatMap((decoder) =>
      Array.from({ length: 15 }, () => JSON.stringify(randomScene(random, decoder))),
    ),
  ];
  expect(texts.filter((text) => !expectSame(text))).toEqual([]);
});

test.each([
  { input: 5.1, speakers: 7.1, room: " Hall\u00A0", hrtf: "SPHERE", compensate: "Delay+Gain" },
  { decoder: { id: "Gerzon-Improve", form: "ALL-PASS", stage: [] }, room: {} },
  { room: { preset: "studio", amount: 0 }, hrtf: { id: "sphere" }, listener: { yaw: -20 } },
  {
    speakers: [
      { azimuth: 1, name: "" },
      { azimuth: 2, name: "🔈".repeat(50) },
    ],
  },
  { speakers: [{ azimuth: 2, name: "🔈".repeat(51) }] },
  { speakers: [{ azimuth: 30, aim: -20, delayMs: 1.5 }], directivity: "Horn" },
  { speakers: [{ azimuth: 30, delayMs: 101 }] },
  { directivity: "cardioid" },
  { speakers: "5,1" },
  { speakers: [] },
  { speakers: [{ azimuth: 0, polarity: 0 }] },
  { speakers: [{ azimuth: 0, channel: 1.5 }] },
  { speekers: "three" },
  { input: "é".repeat(80) },
  { decoder: { id: "custom" } },
  { decoder: { id: "passive", lowpassHz: 0 } },
  { decoder: { id: "passive", lowpassHz: 1 } },
  { via: [{ id: "transmit", channels: 2.5 }] },
  { hrtf: { id: "kemar" } },
  { room: { preset: "none" } },
  { version: 2, novelty: true },
])("they agree on %j", (change) => {
  expectSame(JSON.stringify({ ...least, ...change }));
});

test("they agree on text as people save it", () => {
  const good = [
    `\uFEFF${saved.replaceAll("\n", "\r\n")}`,
    `// Mine, "quoted\n${saved.replace("{", "{ /* a, ] */")}`,
    saved.replace(/\}\s*$/, ", // last\n}").replace(/\}(\s*)\]/, "},$1]"),
    JSON.stringify({ ...least, speakers: [{ name: 'a\\",] //', azimuth: 0 }] }),
  ];
  expect(good.map(expectSame)).not.toContain(false);
  const twice = saved.replace("{", '{ "version": 1,');
  const bad = ["", " \n", "[,]", "{,}", "[1,,]", "{} /*", `${saved}}`, twice, "[]", "null"];
  expect(bad.map(expectSame)).not.toContain(true);
});

test("they give the same verdict, in the same words, on damaged scenes", () => {
  const random = new Random(2);
  let refused = 0;
  const count = 3000;
  for (let index = 0; index < count; index++) {
    const whole = index % 3 === 0 ? saved : JSON.stringify(randomScene(random), null, 1);
    const mutate = index % 2 === 0 ? mutateJson : mutateText;
    const text = Buffer.from(mutate(Buffer.from(whole), random)).toString();
    // JavaScript reads these as half a character and as infinity. The core's library refuses both.
    if (/\\ud800|e\+?\d{3}/.test(text)) continue;
    // Each quotes its own digits of a whole number that is too long for a double.
    if (/(?<![.\d])\d{17}/.test(text)) continue;
    if (!expectSame(text)) refused++;
  }
  expect(refused).toBeGreaterThan(count / 4);
  expect(refused).toBeLessThan(count * 0.95);
});

test("the core names the place of a fault, and refuses what is far too large", () => {
  const messageFor = (text: string) => generator.readScene(text).problem.message;
  expect(messageFor('{\n  "version": 1\n  "input"')).toMatch(/^not valid JSON: .*line 3, column/);
  expect(messageFor("[".repeat(100_000))).toBe("it is nested too deeply for a scene");
  expect(messageFor(`[${"{},".repeat(100_000)}]`)).toBe("it is too large for a scene");
});
