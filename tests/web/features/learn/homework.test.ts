import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { editionOf } from "../../../../web/src/features/learn/homework/answer-book.js";
import { classCsv, classTables } from "../../../../web/src/features/learn/homework/class-table.js";
import { parseHandIn } from "../../../../web/src/features/learn/homework/hand-in.js";
import { isRightNumber } from "../../../../web/src/features/learn/homework/marking.js";
import { parseLesson } from "../../../../web/src/features/learn/lesson/lesson.js";
import { lessonInstruments } from "../../../support/lessons.js";

const lessonWith = (question: object, text = "Words.") =>
  parseLesson({
    version: 1,
    title: "T",
    steps: [
      {
        title: "S",
        text,
        figures: [{ name: "length", measure: "rE", pan: 0 }],
        questions: [{ kind: "number", ask: "How long?", ...question }],
      },
    ],
  });

test("a number is right up to the edge of its tolerance, against a constant or a figure", async () => {
  const instruments = await lessonInstruments();
  const marks = (question: object, ...given: number[]) => {
    const [step] = lessonWith(question).steps;
    return Promise.all(
      given.map((each) => isRightNumber(instruments, step!.questions[0]!, step!, each)),
    );
  };
  expect(await marks({ answer: 0.3, tolerance: 0.1 }, 0.4, 0.2, 0.41)).toEqual([true, true, false]);
  // For a pair at ±30°, rE is cos 30°.
  expect(await marks({ answer: "Length", tolerance: 0.005 }, 0.87, 0.86)).toEqual([true, false]);
});

test("mending a lesson's text keeps its edition, and changing an answer does not", () => {
  const question = { answer: 1, tolerance: 0 };
  const edition = editionOf(lessonWith(question));
  expect(editionOf(lessonWith({ ...question, why: "Because." }, "Other words."))).toBe(edition);
  expect(editionOf(lessonWith({ ...question, answer: 2 }))).not.toBe(edition);
});

test("a class's table keeps every hand-in, and its CSV runs no formula", () => {
  const handIn = (student: string, day: number, given: string, edition = "a") =>
    parseHandIn({
      format: "sweetspot-hand-in",
      version: 1,
      student,
      lesson: "T",
      edition,
      handedInAt: `2026-01-0${day}T09:00:00Z`,
      answers: [
        { id: "1.1", ask: "Guess", given, tries: 1 },
        { id: "1.2", ask: "Which?", given, isRight: given === "B", tries: day },
      ],
    });
  const [first, second] = classTables([
    handIn("s10", 1, "=1+1"),
    handIn("S2", 3, "B"),
    handIn("s2", 2, "A"),
    handIn("s1", 1, "B", "b"),
  ]);
  expect(second!.rows).toHaveLength(1);
  expect(first!.rows.map(({ isRepeat }) => isRepeat)).toEqual([false, true, false]);
  expect(classCsv(first!).split("\n")).toEqual([
    "student,handed in,right,out of,Q1.1 Guess,Q1.2 Which?,Q1.2 right,Q1.2 tries",
    "s2,2026-01-02T09:00:00Z,0,1,A,A,0,2",
    "S2,2026-01-03T09:00:00Z,1,1,B,B,1,3",
    `s10,2026-01-01T09:00:00Z,0,1,"'=1+1","'=1+1",0,1`,
    "",
  ]);
});

test("a saved lesson keeps the edition that its stored answers are filed under", () => {
  const saved = (name: string) =>
    JSON.parse(readFileSync(new URL(`../../../fixtures/${name}`, import.meta.url), "utf8"));
  const handIn = saved("hand-in-v1.answers");
  expect(parseHandIn(handIn)).toEqual(handIn);
  expect(editionOf(parseLesson(saved("lesson-questions-v1.json")))).toBe(handIn.edition);
});
