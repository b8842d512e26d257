// The lessons that a teacher is writing, which the browser keeps. Their stored form must keep its meaning.
import * as v from "valibot";
import type { Store } from "../../../session/store.js";
import { StoredValue } from "../../../session/stored-value.js";
import { oncePer } from "../../../util/once-per.js";
import { tracked } from "../../../util/signals.js";
import { LESSON_VERSION, type WrittenLesson } from "../lesson/lesson-schema.js";

export interface Draft {
  id: string;
  /** It has a lesson's shape, but may lack a title or an answer until it is finished. */
  lesson: WrittenLesson;
}

const list = v.array(v.unknown());
const unfinishedStep = v.looseObject({
  title: v.string(),
  choices: list,
  controls: list,
  show: list,
  readouts: list,
  figures: list,
  questions: list,
  cite: list,
});
const unfinishedLesson = v.looseObject({
  title: v.string(),
  steps: v.array(unfinishedStep),
  references: list,
});
const shelfSchema = v.object({
  version: v.literal(1),
  drafts: v.array(
    v.object({
      id: v.string(),
      lesson: v.custom<WrittenLesson>((lesson) => v.is(unfinishedLesson, lesson)),
    }),
  ),
});

export const BLANK_LESSON: WrittenLesson = {
  version: LESSON_VERSION,
  title: "",
  model: "sudden",
  steps: [],
  references: [],
};

export class Drafts {
  @tracked all: Draft[];
  /** The draft that was last previewed, as its link holds it. */
  previewed?: { id: string; step: number; packed?: string };
  private readonly stored: StoredValue<v.InferOutput<typeof shelfSchema>>;

  static readonly of = oncePer((store: Store) => new Drafts(store));

  private constructor(store: Store) {
    this.stored = new StoredValue(store, {
      key: "sweetspot.lesson-drafts",
      what: "your drafts of lessons",
      parse: (json) => v.parse(shelfSchema, json),
      follow: ({ drafts }) => (this.all = drafts),
    });
    this.all = this.stored.read()?.drafts ?? [];
  }

  lessonOf(id: string): WrittenLesson | undefined {
    return this.all.find((draft) => draft.id === id)?.lesson;
  }

  /** Gives the new draft's id. */
  add(lesson: WrittenLesson): string {
    const id = Date.now().toString(36);
    this.keep([...this.all, { id, lesson }]);
    return id;
  }

  replace(id: string, lesson: WrittenLesson): void {
    this.keep(this.all.map((draft) => (draft.id === id ? { id, lesson } : draft)));
  }

  remove(id: string): void {
    this.keep(this.all.filter((draft) => draft.id !== id));
  }

  private keep(drafts: Draft[]): void {
    this.all = drafts;
    this.stored.write({ version: 1, drafts });
  }
}
