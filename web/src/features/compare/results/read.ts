// A file of results, ours or webMUSHRA's, as sittings and their observations.
import { FileError } from "../../../formats/file-error.js";
import { parseJsonText, parseTypedNumber } from "../../../formats/text.js";
import { quote } from "../../../scene/schema.js";
import { parseSitting, RESULT_VERSION, type Sitting } from "../sitting/record.js";
import { type Method, refuseLaterVersion, RESERVED_NAMES } from "../test/format.js";
import { FACTOR_PREFIX, placeOf, readCsv, type Row, rowsOf } from "./table.js";

/** Beside our own methods, webMUSHRA's BS.1116 page, whose scores are difference grades. */
export type ResultMethod = Method | "bs1116";

export interface Observation {
  trial: string;
  factors: Record<string, string>;
  /** The stimulus that was rated, or the first of a pair. */
  first: string;
  /** Empty for a rating. */
  second: string;
  /** A score or an azimuth; or 1 for a right answer or the first of a pair, and 0 for the other; or no answer. */
  value: number | null;
  /** The model's azimuth, in a test of localisation. */
  predicted?: number;
  comment: string;
  /** Such as "device-changed", with spaces between. */
  flags: string;
  tracking: string;
  /** Its place in the sitting. webMUSHRA gives none. */
  presentation: string;
  time: number | string;
  /** How many earlier answers of the sitting are alike in all else. */
  echoes: number;
}

/** The same in every download that holds this observation. */
export function keyOf(observation: Observation): string {
  const { trial, first, second, presentation, value, time, echoes } = observation;
  // With no presentation, only the answer and its time tell two apart.
  const occasion = presentation || [value, time, echoes];
  return JSON.stringify([trial, first, second, occasion]).toLowerCase();
}

export interface SittingResults {
  testId: string;
  method: ResultMethod;
  /** Whether Sweetspot wrote it. */
  isOurs: boolean;
  /** The same in every download of this sitting. */
  key: string;
  /** Its session_uuid, which some of webMUSHRA's files lack or leave empty. */
  id: string;
  participant: string;
  /** What was judged, where the test has several things. Each is analysed as a test of its own. */
  attribute: string;
  failedHeadphoneCheck: boolean;
  failedChannelCheck: boolean;
  /** The name of the SOFA file that was listened through, if any. */
  head: string;
  /** Each question with its reply. */
  replies: [string, string][];
  /** The whole record, where the file was our JSON. */
  record?: Sitting;
  /** How many presentations the test has, where the file says. */
  presentations: number;
  observations: Observation[];
}

const cell = ({ cells }: Row, column: string): string => (cells.get(column) ?? "").normalize();

function required(row: Row, column: string): string {
  if (!row.cells.has(column)) throw new FileError(`it has no column ${column}`);
  if (cell(row, column) === "") throw new FileError(`${placeOf(row)}: ${column} is empty`);
  return cell(row, column);
}

function numberIn(row: Row, column: string, min: number, max: number): number {
  const text = required(row, column);
  const value = parseTypedNumber(text) ?? NaN;
  if (value >= min && value <= max) return value;
  const wanted = `a number from ${min} to ${max}`;
  throw new FileError(`${placeOf(row)}: ${column} must be ${wanted}, not ${quote(text)}`);
}

function methodOf(row: Row): ResultMethod {
  const stated = cell(row, "test_method").toLowerCase();
  const has = (...columns: string[]) => columns.some((column) => row.cells.has(column));
  if (has("rating_stimulus", "rating_score")) return stated === "rating" ? stated : "mushra";
  if (has("location_azimuth")) return "localisation";
  if (has("rating_reference_score")) return "bs1116";
  if (has("choice_option_a")) return "preference";
  if (has("choice_answer")) return stated === "ab" || stated === "preference" ? stated : "abx";
  throw new FileError(
    "it has none of the columns rating_score, choice_answer and rating_reference_score",
  );
}

function choiceOf(row: Row, method: ResultMethod) {
  const hasOptions = row.cells.has("choice_option_a");
  const first = required(row, hasOptions ? "choice_option_a" : "choice_reference");
  const second = required(row, hasOptions ? "choice_option_b" : "choice_non_reference");
  const given = required(row, "choice_answer");
  const answers = method === "abx" ? ["incorrect", "correct"] : [second, first];
  const known = [...answers, "unknown", "undecided"];
  const value = known.findIndex((each) => each.toLowerCase() === given.toLowerCase());
  if (value >= 0) return { first, second, value: value < answers.length ? value : null };
  const wanted = `one of ${known.join(", ")}`;
  throw new FileError(`${placeOf(row)}: choice_answer must be ${wanted}, not ${quote(given)}`);
}

function outcomeOf(row: Row, method: ResultMethod) {
  if (method === "bs1116") {
    const grade = (column: string) => numberIn(row, column, 1, 5);
    const value = grade("rating_non_reference_score") - grade("rating_reference_score");
    return { first: required(row, "rating_non_reference"), second: "", value };
  }
  if (method === "localisation") {
    return {
      first: required(row, "location_stimulus"),
      second: "",
      value: numberIn(row, "location_azimuth", -360, 360),
    };
  }
  if (method !== "mushra" && method !== "rating") return choiceOf(row, method);
  const name = required(row, "rating_stimulus");
  const first = RESERVED_NAMES.find((each) => each === name.toLowerCase()) ?? name;
  return { first, second: "", value: numberIn(row, "rating_score", 0, 100) };
}

const NO_FACTORS = {};

function factorsOf(row: Row): Record<string, string> {
  const factors = [...row.cells.columns.keys()]
    .filter((column) => column.startsWith(FACTOR_PREFIX) && cell(row, column) !== "")
    .map((column) => [column.slice(FACTOR_PREFIX.length), cell(row, column)]);
  return factors.length > 0 ? Object.fromEntries(factors) : NO_FACTORS;
}

function observationOf(row: Row): Observation {
  refuseLaterVersion({ version: Number(cell(row, "format_version")) }, "result", RESULT_VERSION);
  const { first, second, value } = outcomeOf(row, methodOf(row));
  const time = cell(row, "rating_time") || cell(row, "choice_time") || cell(row, "location_time");
  return {
    trial: required(row, "trial_id"),
    factors: factorsOf(row),
    flags: cell(row, "trial_flags"),
    tracking: cell(row, "trial_tracking"),
    comment:
      cell(row, "rating_comment") || cell(row, "choice_comment") || cell(row, "location_comment"),
    predicted: cell(row, "location_predicted")
      ? numberIn(row, "location_predicted", -360, 360)
      : undefined,
    first,
    second,
    value,
    presentation: cell(row, "presentation"),
    time: parseTypedNumber(time) ?? time,
    echoes: 0,
  };
}

const questionnaireOf = (row: Row): string =>
  JSON.stringify(
    [...row.cells.columns.keys()]
      .filter((column) => !/^(session_|trial_|rating_|choice_|location_)/.test(column))
      .map((column) => cell(row, column).normalize("NFKC")),
  );

/** Gives how often it has been given a key before. */
function counter(): (key: string) => number {
  const counts = new Map<string, number>();
  return (key) => {
    const count = counts.get(key) ?? 0;
    counts.set(key, count + 1);
    return count;
  };
}

const isOurs = (row: Row): boolean => cell(row, "format_version") !== "";

/** webMUSHRA's questions are all the columns that it does not name itself. */
const repliesOf = (row: Row): [string, string][] =>
  [...row.cells.columns.keys()]
    .filter((column) =>
      isOurs(row) ? /^q\d+_/.test(column) : !/^(session|trial|rating|choice)_/.test(column),
    )
    .map((column) => [column.replace(/^q\d+_/, "").replaceAll("_", " "), cell(row, column)]);

/** A sitting's first row, which says who sat, and all its observations. */
interface Group {
  row: Row;
  observations: Observation[];
}

function sittingOf({ row, observations }: Group, key: string): SittingResults {
  const answersLike = counter();
  // Two answers to a pair may well be alike. Two ratings that are alike to the millisecond are one.
  for (const each of observations) {
    if (each.second && !each.presentation) each.echoes = answersLike(keyOf(each));
  }
  return {
    testId: cell(row, "session_test_id"),
    method: methodOf(row),
    isOurs: isOurs(row),
    key,
    id: cell(row, "session_uuid"),
    participant: cell(row, "participant"),
    failedHeadphoneCheck: cell(row, "headphone_check").toLowerCase() === "failed",
    failedChannelCheck: cell(row, "channel_check").toLowerCase() === "failed",
    attribute: cell(row, "trial_attribute"),
    head: cell(row, "sofa_head"),
    replies: repliesOf(row),
    presentations: Number(cell(row, "presentations")) || 0,
    observations,
  };
}

/** Sorts the rows of one test into its sittings. */
class TestRows {
  private readonly byId = new Map<string, Group>();
  private readonly withoutId: Group[] = [];
  private readonly asked = new Set<string>();
  private questionnaire?: string;

  add(row: Row): void {
    const observation = observationOf(row);
    const id = cell(row, "session_uuid").toLowerCase();
    if (id === "") return this.addWithoutId(row, observation);
    const group = this.byId.get(id) ?? { row, observations: [] };
    this.byId.set(id, group);
    group.observations.push(observation);
  }

  sittings(): SittingResults[] {
    const { byId, withoutId } = this;
    if (byId.size > 0) {
      for (const { row } of withoutId) required(row, "session_uuid");
      return [...byId].map(([id, group]) => sittingOf(group, id));
    }
    const sittingsLike = counter();
    return withoutId.map((group) => {
      const contents = questionnaireOf(group.row) + group.observations.map(keyOf).join();
      return sittingOf(group, `${sittingsLike(contents)} ${contents}`);
    });
  }

  /** A sitting then ends where the questionnaire changes or a question comes round again. */
  private addWithoutId(row: Row, observation: Observation): void {
    const question = JSON.stringify([observation.trial, observation.first, observation.second]);
    const questionnaire = questionnaireOf(row);
    if (questionnaire !== this.questionnaire || this.asked.has(question)) {
      this.withoutId.push({ row, observations: [] });
      this.asked.clear();
    }
    this.questionnaire = questionnaire;
    this.asked.add(question);
    this.withoutId.at(-1)?.observations.push(observation);
  }
}

/**
 * The same for all the results of one test, in whatever case its id is written. Our ids end in the
 * test's hash, which tells them apart even where a spreadsheet has garbled the title.
 */
export function testKey(
  method: ResultMethod,
  testId: string,
  isOurs: boolean,
  attribute: string,
): string {
  const id = testId.normalize("NFKC").toLowerCase();
  const [hash] = (isOurs && /-[\da-f]{12}$/.exec(id)) || [];
  return `${method} ${hash ?? id}${attribute && ` ${attribute.toLowerCase()}`}`;
}

function sittingsIn(forEachRow: (take: (row: Row) => void) => void): SittingResults[] {
  const tests = new Map<string, TestRows>();
  forEachRow((row) => {
    const key = testKey(
      methodOf(row),
      required(row, "session_test_id"),
      isOurs(row),
      cell(row, "trial_attribute"),
    );
    const test = tests.get(key) ?? new TestRows();
    tests.set(key, test);
    test.add(row);
  });
  return [...tests.values()].flatMap((test) => test.sittings());
}

export function resultsOf(record: Sitting): SittingResults[] {
  const replies = record.test.questions.map(({ label }, index): [string, string] => [
    label,
    record.replies[index] ?? "",
  ]);
  return sittingsIn((take) => rowsOf(record).forEach(take)).map((each) => ({
    ...each,
    replies,
    record,
  }));
}

export const isJsonText = (text: string): boolean => /^\s*(\{|\/[/*])/.test(text);

/** From JSON or CSV. A sitting that ended before its first answer gives nothing. Throws FileError. */
export function readResults(text: string): SittingResults[] {
  if (isJsonText(text)) return resultsOf(parseSitting(parseJsonText(text)));
  const sittings = sittingsIn((take) => readCsv(text, take));
  if (sittings.length === 0) throw new FileError("it holds no answers");
  return sittings;
}
