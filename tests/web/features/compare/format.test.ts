import { createHash } from "node:crypto";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { parseSitting } from "../../../../web/src/features/compare/sitting/record.js";
import {
  packBundle,
  testAsText,
  unpackBundle,
} from "../../../../web/src/features/compare/test/bundle.js";
import { parseTest } from "../../../../web/src/features/compare/test/parse.js";
import { hashTest, slug } from "../../../../web/src/features/compare/test/identity.js";
import { testFromLink } from "../../../../web/src/features/compare/test/link.js";
import { scheduleOf, trainingOf } from "../../../../web/src/features/compare/test/schedule.js";
import {
  crossTemplate,
  type Template,
} from "../../../../web/src/features/compare/test/template.js";
import { decodeText } from "../../../../web/src/formats/text-file.js";
import { parseJsonText } from "../../../../web/src/formats/text.js";
import { condition, CONDITIONS, exampleTest, fixture } from "../../../support/listening-tests.js";

const SEEDS = Array.from({ length: 1000 }, (_, seed) => seed);
const reference = condition("Original", "direct");

test("a test, a link and a result of version 1 agree, and the seed still gives the same order", async () => {
  const saved = parseTest(JSON.parse(fixture("v1/test.json")));
  const { testHash, seed, answers } = parseSitting(JSON.parse(fixture("v1/result.json")));
  const link = new URLSearchParams(fixture("v1/test-link.txt").trim());
  expect(await testFromLink(link.get("t")!)).toEqual(saved);
  expect(await hashTest(saved)).toBe(testHash);
  expect(await hashTest({ ...saved, instructions: "Other" })).not.toBe(testHash);
  expect(scheduleOf(saved, seed).map(({ trial, stimuli }) => [trial.id, stimuli])).toEqual(
    answers.map(({ trial, stimuli }) => [trial, stimuli]),
  );
});

test("over 1000 seeds X is A half of the time, and each of four conditions is first a quarter", () => {
  const abx = exampleTest();
  const firsts = SEEDS.map((seed) => scheduleOf(abx, seed)[0]!);
  expect(Math.abs(firsts.filter(({ x, stimuli }) => x === stimuli[0]).length - 500)).toBeLessThan(
    50,
  );

  const conditions = ["a", "b", "c", "d"].map((name) => condition(name, "direct"));
  const rating = exampleTest({ method: "rating" }, { conditions });
  const leaders = SEEDS.map((seed) => scheduleOf(rating, seed)[0]!.stimuli[0]);
  for (const { name } of conditions) {
    expect(Math.abs(leaders.filter((each) => each === name).length - 250)).toBeLessThan(50);
  }
});

test("MUSHRA hides the reference and both anchors, and trains once on each excerpt", () => {
  const other = { reference, source: { kind: "clip", id: "tabla" } };
  const mushra = exampleTest({ method: "mushra", repeats: 2 }, { reference }, { reference }, other);
  const schedule = scheduleOf(mushra, 7);
  expect(schedule).toHaveLength(6);
  for (const { stimuli } of schedule) {
    expect(stimuli.toSorted()).toEqual(["Gerzon", "Plain", "anchor35", "anchor70", "reference"]);
  }
  expect(trainingOf(mushra, 7).map(({ trial }) => trial.id)).toEqual(["t1", "t3"]);
});

const ten = Array.from({ length: 10 }, (_, index) => condition(`c${index}`, "direct"));
test.each([
  [{ method: "mushra" }, {}, /"t1" needs a reference/],
  [{ method: "mushra" }, { reference, conditions: ten }, /MUSHRA allows 9/],
  [{ method: "abz" }, {}, /nearest known one is "abx?"/],
  [{ version: 2 }, {}, /from a later Sweetspot/],
  [{}, { conditions: [reference, reference] }, /two conditions named "Original"/],
  [{}, { conditions: [reference, condition("Anchor35", "direct")] }, /reserved/],
  [{}, { conditions: [reference, condition("x", "drect")] }, /conditions\[1\]\.scene .*"drect"/],
  [{}, { conditions: [reference, { name: "x", file: "a.wav" }] }, /"a.wav", which is not among/],
  [{}, { conditions: [reference, { name: "x", file: "a.wav", ideal: true }] }, /a scene for "x"/],
  [{}, { factors: { seat: "Left", Seat: "Right" } }, /two factors named "Seat"/],
  [{ files: [{ name: "a.wav", sha256: "z".repeat(64) }] }, {}, /64 hex digits/],
  [{}, { loop: { startSeconds: 0, endSeconds: 0.4 } }, /a loop of 0.4 s/],
])("a bad test is refused with the cause (%#)", (changes, trial, cause) => {
  expect(() => exampleTest(changes, trial)).toThrow(cause);
});

test("one file carries a test and its audio", async () => {
  const name = "day 1/tâke 1.wav";
  const own = exampleTest(
    { files: [{ name, sha256: createHash("sha256").update("samples").digest("hex") }] },
    { conditions: [...CONDITIONS, { name: "Mine", file: name }] },
  );
  const bundle = await packBundle(own, async () => new Blob(["samples"]));
  const bytes = new Uint8Array(await bundle.arrayBuffer());
  const { test: opened, audio } = await unpackBundle(bytes);
  expect(opened).toEqual(own);
  expect([audio[0]!.name, await audio[0]!.text()]).toEqual([name, "samples"]);
  await expect(unpackBundle(bytes.subarray(0, 200))).rejects.toThrow(/cut short/);

  const repacked = (samples: string) =>
    unpackBundle(
      zipSync({ "mine/test.json": strToU8(testAsText(own)), "x.wav": strToU8(samples) }),
    );
  expect((await repacked("samples")).audio[0]!.name).toBe(name);
  await expect(repacked("others")).rejects.toThrow(`it lacks the ${name}`);
});

test("a title keeps its marks and whole letters in a test's id", () => {
  expect(slug("हिन्दी: Test 2")).toBe("हिन्दी-test-2");
  expect(slug(`a${"𠮷".repeat(50)}`)).toBe(`a${"𠮷".repeat(39)}`);
});

const SAVED = fixture("v1/test.json");

test.each([
  ["a BOM and CRLF", Buffer.from(`\uFEFF${SAVED.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\uFEFF${SAVED}`, "utf16le")],
  [
    "a comment and trailing commas",
    Buffer.from(`// Mine\n${SAVED.replace(/(?<=[\]}"])\n/g, ",\n").replace(/,\n$/, "")}`),
  ],
  [
    "ids in capitals",
    Buffer.from(
      SAVED.replace(/(?<="(format|method|kind|input|hrtf|compensate)": )"[^"]+"/g, (id) =>
        id.toUpperCase(),
      ),
    ),
  ],
])("a test with %s is the same test", (_, bytes) => {
  expect(parseTest(parseJsonText(decodeText(bytes)))).toEqual(parseTest(JSON.parse(SAVED)));
});

const DESIGN: Template = {
  ...exampleTest(),
  conditions: CONDITIONS.map((each) => ({ id: each.name, ...each })) as Template["conditions"],
  excerpts: [{ name: "Song", source: { kind: "clip", id: "fear" }, reference: "none", files: {} }],
  layouts: [],
  seats: [],
};
const seat = (name: string) => ({ name, x: 0, y: 0 });

test.each<[Partial<Template>, string]>([
  [{ title: " " }, "give the test a title"],
  [{ method: "rating", attribute: "" }, "say what listeners judge"],
  [{ excerpts: [] }, "add an excerpt"],
  [{ seats: [seat("Left"), seat("")] }, "seat 2 is blank"],
  [{ seats: [seat("Left"), seat("left ")] }, 'two seats are called "left"'],
  [{ seats: Array.from({ length: 201 }, (_, at) => seat(`${at}`)) }, "201 combinations"],
  [{ questions: [{ label: "Age", choices: Array(21).fill("x") }] }, "21 choices for question 1"],
  [
    { conditions: [{ id: "a", name: "Mine" }] },
    'choose a file for "Mine" under the excerpt "Song"',
  ],
  [
    { excerpts: [{ ...DESIGN.excerpts[0]!, loop: { startSeconds: 3, endSeconds: 2 } }] },
    'the loop of "Song" must end after it starts',
  ],
])("a design's fault is told in the words of its screen (%#)", (changes, message) => {
  expect(() => crossTemplate({ ...DESIGN, ...changes })).toThrow(message);
});

test("a field that ABX hides cannot stop it", () => {
  expect(crossTemplate({ ...DESIGN, attribute: "" }).attribute).toBe("Basic audio quality");
});
