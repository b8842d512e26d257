// Results as rows in webMUSHRA's columns. Ours stand where its questionnaire's fields do.
import Papa from "papaparse";
import { csvFile, csvText, FORMULA } from "../../../formats/csv.js";
import { FileError } from "../../../formats/file-error.js";
import { repeated } from "../../../scene/schema.js";
import { type Answer, isSkipped, type Sitting } from "../sitting/record.js";
import { isRated, stimuliOf, type Trial } from "../test/format.js";
import { slug } from "../test/identity.js";
import { presentationsPerAttribute } from "../test/schedule.js";
import { restoreAccents } from "./spreadsheets.js";

/** A row's cells by their columns' names. The rows of a long file share one table of those. */
class Cells {
  constructor(
    readonly columns: ReadonlyMap<string, number>,
    readonly values: string[],
  ) {}

  get(column: string): string | undefined {
    return this.values[this.columns.get(column) ?? -1];
  }

  has(column: string): boolean {
    return this.columns.has(column);
  }
}

export interface Row {
  /** Where it is in its file, for messages. */
  unit: "line" | "answer";
  number: number;
  cells: Cells;
}

export const placeOf = ({ unit, number }: Row): string => `${unit} ${number}`;

const columnsOf = (names: string[]) =>
  new Map(names.flatMap((name, column) => (name === "" ? [] : [[name, column] as const])));

export const FACTOR_PREFIX = "factor_";

const testIdOf = ({ test, testHash }: Sitting): string =>
  `${slug(test.title)}-${testHash.slice(0, 12)}`;

const columnName = (text: string): string =>
  text
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, "_");

const factorCells = ({ factors }: Trial): Map<string, string> =>
  new Map(
    Object.entries(factors).map(([name, level]) => [FACTOR_PREFIX + columnName(name), level]),
  );

function choiceCells({ test }: Sitting, trial: Trial, answer: Answer) {
  const [first = "", second = ""] = stimuliOf(trial)
    .map(({ name }) => name)
    .filter((name) => answer.stimuli.includes(name));
  const verdict = answer.choice === answer.x ? "correct" : "incorrect";
  return {
    choice_reference: first,
    choice_non_reference: second,
    choice_answer: test.method === "abx" && answer.choice ? verdict : answer.choice,
    choice_time: answer.milliseconds,
    choice_comment: answer.comment,
  };
}

const ratingCells = ({ stimuli, scores, milliseconds, comment }: Answer) =>
  stimuli.map((name, place) => ({
    rating_stimulus: name,
    rating_score: scores?.[place],
    rating_time: milliseconds,
    rating_comment: comment,
  }));

const locationCells = ({ stimuli, azimuth, predicted, milliseconds, comment }: Answer) => ({
  location_stimulus: stimuli[0],
  location_azimuth: azimuth,
  location_predicted: predicted,
  location_time: milliseconds,
  location_comment: comment,
});

/** Throws FileError if an answer does not belong to the sitting's test. */
export function rowsOf(sitting: Sitting): Row[] {
  const { test } = sitting;
  const factors = [...new Set(test.trials.flatMap((trial) => [...factorCells(trial).keys()]))];
  const presentations = presentationsPerAttribute(test, sitting.turn ?? sitting.seed);
  const isTracked = sitting.answers.some(({ tracking }) => tracking);
  return sitting.answers.flatMap((answer) => {
    const number = answer.index + 1;
    const trial = test.trials.find(({ id }) => id === answer.trial);
    if (!trial) throw new FileError(`answer ${number}: the test has no trial "${answer.trial}"`);
    if (isSkipped(answer)) return [];
    const levels = factorCells(trial);
    const common = [
      ["session_test_id", testIdOf(sitting)],
      ["participant", sitting.participant],
      ...test.questions.map(({ label }, index) => [
        `q${index + 1}_${columnName(slug(label))}`,
        sitting.replies[index],
      ]),
      ["format_version", sitting.version],
      ["test_method", test.method],
      ["headphone_check", sitting.headphoneCheck],
      ...(test.output === "speakers" ? [["channel_check", sitting.channelCheck]] : []),
      ...(test.head || test.ownHead ? [["sofa_head", sitting.head?.name]] : []),
      ...(isTracked ? [["trial_tracking", answer.tracking]] : []),
      ...(test.attributes ? [["trial_attribute", answer.attribute]] : []),
      ["presentation", number],
      ["presentations", presentations],
      ["trial_flags", answer.flags.join(" ")],
      ...factors.map((column) => [column, levels.get(column)]),
      ["session_uuid", sitting.sittingId],
      ["trial_id", trial.id],
    ];
    const single =
      test.method === "localisation" ? locationCells(answer) : choiceCells(sitting, trial, answer);
    const ends = isRated(test.method) ? ratingCells(answer) : [single];
    return ends.map((end): Row => {
      const cells = [...common, ...Object.entries(end)];
      const columns = columnsOf(cells.map(([name]) => `${name}`));
      const values = cells.map(([, cell]) => `${cell ?? ""}`);
      return { unit: "answer", number, cells: new Cells(columns, values) };
    });
  });
}

const SIGNED_COLUMNS = ["location_azimuth", "location_predicted"];

export function writeCsv(rows: Row[]): string {
  const header = [...(rows[0]?.cells.columns.keys() ?? [])];
  const typed = (value: string, column: number) =>
    value && SIGNED_COLUMNS.includes(header[column] ?? "") ? Number(value) : value;
  return csvText([header, ...rows.map(({ cells }) => cells.values.map(typed))]);
}

export const csvFileOf = (sitting: Sitting): Blob => csvFile(writeCsv(rowsOf(sitting)));

const isHeader = (cells: string[]): boolean =>
  cells.some((cell) => /^\s*trial([\s-]+|_)id\s*$/i.test(cell));
const unguarded = (cell: string): string =>
  (cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell).trim();

/** `offset` is where the header's line starts in the text. */
function findHeader(text: string): { offset: number; delimiter: string } {
  for (const { 0: line, index: offset } of text.matchAll(/[^\n]+/g)) {
    if (!/trial[ _-]id/i.test(line)) continue;
    const delimiter = [",", ";", "\t", "|"].find((each) => {
      const cells = line.replaceAll('"', "").split(each);
      return cells.length > 1 && isHeader(cells);
    });
    if (delimiter) return { offset, delimiter };
  }
  throw new FileError("it is not a listening test's results: no header has the column trial_id");
}

function headerOf(cells: string[], place: string): string[] {
  const names = cells.map(restoreAccents).map(columnName);
  const twice = repeated(names.filter((name) => name !== ""));
  if (twice) throw new FileError(`${place}: the column ${twice} is given twice`);
  return names;
}

/** Spare empty cells are harmless, unless a decimal comma has pushed the time into the comment. */
const overflows = (cells: string[], { length }: string[]): boolean =>
  cells.length > length &&
  (cells.slice(length).some((cell) => cell.trim() !== "") || /^\d+$/.test(cells[length - 1] ?? ""));

/**
 * Hands over each row as it is read, since a long file's rows together fill much memory. Passes over
 * titles, blank rows and repeated headers, and finds the delimiter. Throws FileError.
 */
export function readCsv(text: string, take: (row: Row) => void): void {
  if (text.trim() === "") throw new FileError("the file is empty");
  const { offset, delimiter } = findHeader(text);
  // Nearly every cell repeats another, so each different one is cleaned and held once.
  const cleaned = new Map<string, string>();
  const clean = (cell = ""): string => {
    const known = cleaned.get(cell);
    if (known !== undefined) return known;
    const value = unguarded(restoreAccents(cell));
    cleaned.set(cell, value);
    return value;
  };
  let header: string[] = [];
  let columns = columnsOf(header);
  let nextLine = text.slice(0, offset).split("\n").length;
  const step = ({ data: cells, errors }: Papa.ParseStepResult<string[]>): void => {
    const number = nextLine;
    nextLine += cells.join("").split("\n").length;
    if (errors.length > 0) throw new FileError(`line ${number}: a quotation mark is unmatched`);
    if (cells.every((cell) => cell.trim() === "")) return;
    if (isHeader(cells)) {
      header = headerOf(cells, `line ${number}`);
      columns = columnsOf(header);
    } else if (overflows(cells, header)) {
      throw new FileError(
        `line ${number}: it has ${cells.length} cells, and the header ${header.length}`,
      );
    } else {
      const values = header.map((_, column) => clean(cells[column]));
      take({ unit: "line", number, cells: new Cells(columns, values) });
    }
  };
  // The fast mode would first split the whole text into lines.
  Papa.parse<string[]>(text.slice(offset), { delimiter, newline: "\n", fastMode: false, step });
}
