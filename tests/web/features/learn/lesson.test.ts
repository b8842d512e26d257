import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import template from "../../../../web/lessons/template.json";
import {
  hashForLessonData,
  lessonFromLink,
  placeFromLink,
} from "../../../../web/src/features/learn/lesson/lesson-link.js";
import { parseLesson, withChoice } from "../../../../web/src/features/learn/lesson/lesson.js";
import { decodeText } from "../../../../web/src/formats/text-file.js";
import { parseJsonText } from "../../../../web/src/formats/text.js";

const fixture = (name: string) =>
  readFileSync(new URL(`../../../fixtures/${name}`, import.meta.url), "utf8");
const saved = fixture("lesson-v1.json");
const parametersOf = (hash: string) => new URLSearchParams(hash.trim().split("?")[1]);
const withStep = (step: object) => ({
  version: 1,
  title: "T",
  steps: [{ title: "S", text: "Words.", ...step }],
});

const asking = (question: object) => withStep({ questions: [{ ask: "Well?", ...question }] });

test("a lesson saved in version 1 keeps its meaning", () => {
  const { title, steps } = parseLesson(JSON.parse(saved));
  expect(title).toBe("My lesson");
  expect(steps[0]).toMatchObject({
    headphones: true,
    controls: ["phiLow"],
    session: {
      scene: { decoder: { id: "direct" }, listener: { x: 0, y: 0.5 } },
      source: { kind: "stems", stems: [{ id: "voice", azimuth: 0 }] },
    },
  });
  expect(steps[0]!.session.scene.speakers.map(({ azimuth }) => azimuth)).toEqual([45, -45, 0]);
  expect(steps[0]!.figures.get("three")!.session.scene.decoder.id).toBe("gerzon-improve");
  expect(steps[1]).toMatchObject({ blindTest: true, session: { source: { id: "ragtime" } } });
});

test("a link made in version 1 opens its lesson at its step", async () => {
  const link = parametersOf(fixture("lesson-link-v1.txt"));
  const { lesson } = (await lessonFromLink(link))!;
  expect(lesson).toEqual(parseLesson(JSON.parse(saved)));
  expect(placeFromLink(link, lesson).step).toBe(1);
});

test("the template travels in a link, and a link that is cut short says so", async () => {
  const hash = await hashForLessonData(template);
  expect((await lessonFromLink(parametersOf(hash)))!.lesson.data).toEqual(template);
  await expect(lessonFromLink(parametersOf(hash.slice(0, -9)))).rejects.toThrow("cut short");
  await expect(lessonFromLink(parametersOf("?v=2&l=x"))).rejects.toThrow("later version");
});

test.each([
  ["0", 0],
  ["99", 1],
  ["two", 0],
])("step=%s becomes a step that exists", (step, index) => {
  expect(placeFromLink(new URLSearchParams({ step }), parseLesson(template)).step).toBe(index);
});

test.each([
  ["a BOM and CRLF", Buffer.from(`\uFEFF${saved.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\uFEFF${saved}`, "utf16le")],
  ["a comment and a trailing comma", Buffer.from(`// Mine\n${saved.replace("true\n", "true,\n")}`)],
  [
    "ids in capitals",
    Buffer.from(
      saved.replace(
        /: \[?"(direct|stems|voice|shift|vectors|phiLow)"|(?<="speakers"): "three"/g,
        (id) => id.toUpperCase(),
      ),
    ),
  ],
])("%s change nothing", (_, bytes) => {
  const { steps } = parseLesson(parseJsonText(decodeText(bytes)));
  expect(steps).toEqual(parseLesson(JSON.parse(saved)).steps);
});

test("each choice undoes the others, and leaves alone what none of them sets", () => {
  const choices = [{ label: "Hall", scene: { room: "hall" } }, { label: "Plain" }];
  const [step] = parseLesson(withStep({ choices })).steps;
  const listener = { x: 0, y: 1, yaw: 0 };
  const moved = { ...step!.session, scene: { ...step!.session.scene, listener } };
  expect(moved.scene.room).toBe("hall");
  expect(withChoice(moved, step!.choices[1]!).scene).toMatchObject({ room: "none", listener });
});

test.each([
  [{ ...withStep({}), version: 2 }, /version 2, from a later Sweetspot/],
  [{ ...withStep({}), steps: [] }, /steps must hold at least one step/],
  [withStep({ lisen: "x" }), /steps\[0\] has the unknown key "lisen".*"listen"/],
  [withStep({ text: "It is {far}." }), /step 1: the text has \{far\}, but no figure/],
  [withStep({ scene: { speakers: "tree" } }), /step 1: speakers .*"tree".*"three"/],
  [withStep({ choices: [{ label: "A", scene: { room: "hal" } }] }), /step 1: choice "A": room/],
  [withStep({ figures: [{ name: "f", measure: "rE", choice: "B" }] }), /no choice is labelled "B"/],
  [withStep({ readouts: [{ label: "L", measure: "feed" }] }), /needs a "speaker"/],
  [
    withStep({ readouts: [{ label: "C", measure: "feed", speaker: "C" }] }),
    /no speaker is called "C"/,
  ],
  [withStep({ choices: [{ label: "A" }, { label: "a" }] }), /two choices are called "a"/],
  [withStep({ figures: ["f", "f"].map((name) => ({ name, measure: "rE" })) }), /two figures/],
  [withStep({ figures: [{ name: "far left", measure: "rE" }] }), /name must be one word/],
  [withStep({ text: "Um {größe}." }), /the text has \{größe\}, but no figure/],
  [withStep({ controls: ["phiLow"] }), /no control "phiLow"/],
  [
    asking({ kind: "choice", options: ["A", "B"] }),
    /step 1: question 1: a choice needs its "answer"/,
  ],
  [asking({ kind: "choice", options: ["A", "B"], answer: "C" }), /"C" is not one of its options/],
  [asking({ kind: "number", answer: 3 }), /needs its "tolerance"/],
  [asking({ kind: "number", answer: "3", tolerance: 0 }), /neither a number.* nor a figure/],
  [asking({ kind: "prediction", answer: "A" }), /a prediction has no "answer"/],
  [asking({ kind: "goal", conditions: [{ measure: "rE" }] }), /"atMost" or "atLeast"/],
  [{ ...withStep({}), handInUrl: "javascript:alert(1)" }, /handInUrl must be an address/],
  [withStep({ blindTest: true }), /needs two choices/],
  [withStep({ source: { kind: "clip", id: "jazz" } }), /step 1: .*source.*jazz/],
])("a bad lesson is refused with the place and the cause: %#", (data, message) => {
  expect(() => parseLesson(data)).toThrow(message);
});
