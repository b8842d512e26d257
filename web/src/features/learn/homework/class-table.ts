// The answers of a class, by student and question.
import { csvText } from "../../../formats/csv.js";
import { groupBy } from "../../../util/group-by.js";
import { tracked } from "../../../util/signals.js";
import type { HandIn } from "./hand-in.js";

type Answer = HandIn["answers"][number];

export interface ClassTable {
  lesson: string;
  questions: (Pick<Answer, "id" | "ask"> & { isMarked: boolean })[];
  /** By name, and then by time. Two students may share a name, so a later one replaces no earlier one. */
  rows: { handIn: HandIn; answers: (Answer | undefined)[]; right: number; isRepeat: boolean }[];
}

const byName = new Intl.Collator(undefined, { sensitivity: "accent", numeric: true });

/** One for each edition of each lesson. */
export function classTables(handIns: HandIn[]): ClassTable[] {
  const editions = groupBy(handIns, ({ lesson, edition }) => `${edition} ${lesson}`);
  return [...editions.values()].map((group) => {
    const asked = groupBy(
      group.flatMap(({ answers }) => answers),
      ({ id }) => id,
    );
    const questions = [...asked].map(([id, [first]]) => ({
      id,
      ask: first?.ask ?? "",
      isMarked: first?.isRight !== undefined,
    }));
    const sorted = group.toSorted(
      (a, b) =>
        byName.compare(a.student, b.student) || Date.parse(a.handedInAt) - Date.parse(b.handedInAt),
    );
    const rows = sorted.map((handIn, index) => ({
      handIn,
      answers: questions.map(({ id }) => handIn.answers.find((answer) => answer.id === id)),
      right: handIn.answers.filter(({ isRight }) => isRight).length,
      isRepeat: index > 0 && byName.compare(sorted[index - 1]?.student ?? "", handIn.student) === 0,
    }));
    return { lesson: group[0]?.lesson ?? "", questions, rows };
  });
}

export function classCsv({ questions, rows }: ClassTable): string {
  const marked = questions.filter(({ isMarked }) => isMarked).length;
  const cells = (answer: Answer | undefined, isMarked = false) => [
    answer?.given,
    ...(isMarked ? [Number(answer?.isRight ?? false), answer?.tries] : []),
  ];
  return csvText([
    [
      "student",
      "handed in",
      "right",
      "out of",
      ...questions.flatMap(({ id, ask, isMarked }) => [
        `Q${id} ${ask}`,
        ...(isMarked ? [`Q${id} right`, `Q${id} tries`] : []),
      ]),
    ],
    ...rows.map(({ handIn, answers, right }) => [
      handIn.student,
      handIn.handedInAt,
      right,
      marked,
      ...answers.flatMap((answer, index) => cells(answer, questions[index]?.isMarked)),
    ]),
  ]);
}

/** The files that the teacher has opened. They are other people's work, so the browser does not keep them. */
class Pile {
  @tracked handIns: HandIn[] = [];

  /** The same file counts once, however often it is opened. */
  add(handIn: HandIn): void {
    const text = JSON.stringify(handIn);
    if (!this.handIns.some((each) => JSON.stringify(each) === text))
      this.handIns = [...this.handIns, handIn];
  }
}

export const CLASS_HASH = "#learn?view=class";
export const pile = new Pile();
