// A student's answers, which the browser keeps. Its stored form must keep its meaning.
import * as v from "valibot";
import type { Store } from "../../../session/store.js";
import { StoredValue } from "../../../session/stored-value.js";
import { oncePer } from "../../../util/once-per.js";
import { tracked } from "../../../util/signals.js";
import type { Lesson, Question, Step } from "../lesson/lesson.js";
import { HAND_IN_FORMAT, HAND_IN_VERSION, type HandIn } from "./hand-in.js";

const answerSchema = v.object({
  given: v.string(),
  isRight: v.optional(v.boolean()),
  tries: v.number(),
});
const bookSchema = v.object({
  version: v.literal(1),
  student: v.string(),
  /** By the lesson's edition, and then by the question's id. */
  answers: v.record(v.string(), v.record(v.string(), answerSchema)),
});
export type Answer = v.InferOutput<typeof answerSchema>;
type Pages = v.InferOutput<typeof bookSchema>;

export const questionsOf = ({ steps }: Lesson): Question[] =>
  steps.flatMap(({ questions }) => questions);

/** Changes with the questions, and not with the text round them, so that mending that loses no answer. */
export const editionOf = oncePer((lesson: Lesson): string => {
  const marked = questionsOf(lesson).map(({ why: _why, ...question }) => question);
  const bytes = new TextEncoder().encode(JSON.stringify([lesson.title, marked]));
  return (bytes.reduce((hash, byte) => Math.imul(hash, 31) + byte, 0) >>> 0).toString(16);
});

export class AnswerBook {
  @tracked private pages: Pages;
  private readonly stored: StoredValue<Pages>;

  static readonly of = oncePer((store: Store) => new AnswerBook(store));

  private constructor(store: Store) {
    this.stored = new StoredValue(store, {
      key: "sweetspot.answers",
      what: "your answers",
      parse: (json) => v.parse(bookSchema, json),
      follow: (pages) => (this.pages = pages),
    });
    this.pages = this.stored.read() ?? { version: 1, student: "", answers: {} };
  }

  get student(): string {
    return this.pages.student;
  }

  set student(student: string) {
    this.write({ student });
  }

  answerTo(lesson: Lesson, { id }: Question): Answer | undefined {
    return this.pages.answers[editionOf(lesson)]?.[id];
  }

  awaitsPrediction(lesson: Lesson, { questions }: Step): boolean {
    return questions.some(
      (question) => question.kind === "prediction" && !this.answerTo(lesson, question),
    );
  }

  record(lesson: Lesson, question: Question, given: string, isRight?: boolean): void {
    const { answers } = this.pages;
    const edition = editionOf(lesson);
    const tries = (this.answerTo(lesson, question)?.tries ?? 0) + 1;
    this.write({
      answers: {
        ...answers,
        [edition]: { ...answers[edition], [question.id]: { given, isRight, tries } },
      },
    });
  }

  clear(lesson: Lesson): void {
    const { [editionOf(lesson)]: _cleared, ...answers } = this.pages.answers;
    this.write({ answers });
  }

  handIn(lesson: Lesson): HandIn {
    return {
      format: HAND_IN_FORMAT,
      version: HAND_IN_VERSION,
      student: this.student.trim(),
      lesson: lesson.title,
      edition: editionOf(lesson),
      handedInAt: new Date().toISOString(),
      answers: questionsOf(lesson).map((question) => ({
        id: question.id,
        ask: question.ask,
        ...(this.answerTo(lesson, question) ?? {
          given: "",
          tries: 0,
          isRight: question.kind === "prediction" ? undefined : false,
        }),
      })),
    };
  }

  private write(changes: Partial<Pages>): void {
    this.pages = { ...this.pages, ...changes };
    this.stored.write(this.pages);
  }
}
