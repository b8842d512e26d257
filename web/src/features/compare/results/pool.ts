// Gathers sittings by test, so that each counts once and no two tests are mixed.
import { groupBy } from "../../../util/group-by.js";
import {
  keyOf,
  type Observation,
  type ResultMethod,
  type SittingResults,
  testKey,
} from "./read.js";
import { slug } from "../test/identity.js";
import { asciiPartOf } from "./spreadsheets.js";

/** An observation, with the id of its sitting. */
export interface Datum extends Pick<
  Observation,
  "trial" | "factors" | "first" | "second" | "value" | "predicted"
> {
  listener: string;
}

/** What the experimenter has chosen to count. */
export interface Selection {
  /** The ids of trials to leave out, in any letter case. */
  ignoredTrials: string[];
  /** Whether MUSHRA's post-screening may exclude listeners. */
  isScreened: boolean;
}

export const USUAL_SELECTION: Selection = { ignoredTrials: [], isScreened: true };

/** Its `ignoredTrials` are those that this test has, as it spells them. */
export interface Pool extends Selection {
  /** Tells this test from any other. */
  key: string;
  testId: string;
  method: ResultMethod;
  /** Empty unless the test has several. */
  attribute: string;
  /** The id of every trial, the ignored ones too. */
  trials: string[];
  /** Each has an id, and an answer that counts. */
  sittings: SittingResults[];
  data: Datum[];
  /** What a reader should know of the data, in sentences. */
  notes: string[];
}

/** The same for every way in which people type or save one name. */
export const folded = (name: string): string => name.trim().normalize().toLowerCase();

/** The same for a question as the test words it and as a CSV's header does. */
export const questionKey = (question: string): string => slug(question).replace(/-+/g, " ").trim();

export const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? "" : "s"}`;

export const nameOf = ({ participant, id }: SittingResults): string => participant || id;

const TRACKING_FLAGS = ["tracking-lost", "untracked"];

const answered = (observations: Observation[]) =>
  new Set(observations.map(({ presentation }) => presentation)).size;

/** `sittings` hold only the answers that count, and so cannot show which are `unfinished`. */
function notesOn(sittings: SittingResults[], unfinished: SittingResults[]): (string | false)[] {
  const list = (some: SittingResults[]) => some.map(nameOf).join(", ");
  const failed = sittings.filter((each) => each.failedHeadphoneCheck);
  const miswired = sittings.filter((each) => each.failedChannelCheck);
  const countFlagged = (isMeant: (flag: string) => boolean) => {
    const isFlagged = ({ flags }: Observation) => flags !== "" && flags.split(" ").some(isMeant);
    return sittings.reduce((sum, each) => sum + answered(each.observations.filter(isFlagged)), 0);
  };
  const flagged = countFlagged((flag) => !TRACKING_FLAGS.includes(flag));
  const untracked = countFlagged((flag) => TRACKING_FLAGS.includes(flag));
  const codes = groupBy(sittings, nameOf);
  const returning = [...codes].filter(([, own]) => own.length > 1).map(([code]) => code);
  return [
    unfinished.length > 0 &&
      `Unfinished or with trials skipped, and counted as far as they go: ${list(unfinished)}.`,
    failed.length > 0 && `Failed the headphone check, and still counted: ${list(failed)}.`,
    miswired.length > 0 && `Failed the channel check, and still counted: ${list(miswired)}.`,
    untracked > 0 &&
      `Head tracking was on, but was lost or could not be used, and still counted: ${counted(untracked, "trial")}.`,
    flagged > 0 &&
      `Disturbed by a change of output device or an interruption, and still counted: ${counted(flagged, "trial")}.`,
    returning.length > 0 &&
      `Sat more than once, and counted as a listener each time: ${returning.join(", ")}.`,
  ];
}

/** Names that are alike but for their accents, and that never meet in a sitting. */
function garbledNames(sittings: SittingResults[]): string[] {
  const names = sittings
    .filter(({ isOurs }) => isOurs)
    .map(({ observations }) => new Set(observations.flatMap((o) => [o.trial, o.first, o.second])));
  const all = [...new Set(names.flatMap((own) => [...own]))].filter((name) => name !== "");
  return [...groupBy(all, asciiPartOf).values()].flatMap((alike) =>
    alike.filter((name) =>
      alike.some((other) => !names.some((own) => own.has(name) && own.has(other))),
    ),
  );
}

/** One sitting from all its downloads. Where they differ, the first given stands. */
function mergeCopies(copies: SittingResults[]): { observations: Observation[]; conflicts: number } {
  const byKey = new Map<string, Observation>();
  const earlier = new Set<string>();
  let conflicts = 0;
  for (const { observations, isOurs } of copies) {
    for (const observation of observations) {
      const key = keyOf(observation);
      const known = byKey.get(key);
      const isGarbledCopy = isOurs && earlier.has(asciiPartOf(key));
      if (!known && !isGarbledCopy) byKey.set(key, observation);
      else if (known?.value !== observation.value) conflicts++;
    }
    if (copies.length > 1) for (const each of observations) earlier.add(asciiPartOf(keyOf(each)));
  }
  return { observations: [...byKey.values()], conflicts };
}

function poolOfTest(key: string, given: SittingResults[], selection: Selection): Pool[] {
  let conflicts = 0;
  const whole = [...groupBy(given, (each) => each.key).values()].flatMap((copies, index) => {
    const { observations, conflicts: own } = mergeCopies(copies);
    conflicts += own;
    return copies
      .slice(0, 1)
      .map((first) => ({ ...first, id: first.id || `sitting ${index + 1}`, observations }));
  });

  const spellings = new Map<string, string>();
  const spelt = (name: string): string => {
    const spelling = spellings.get(name.toLowerCase()) ?? name;
    spellings.set(name.toLowerCase(), spelling);
    return spelling;
  };
  const trials = new Set<string>();
  for (const { observations } of whole)
    for (const { trial } of observations) trials.add(spelt(trial));
  const unwanted = selection.ignoredTrials.map(folded);
  const ignoredTrials = [...trials].filter((trial) => unwanted.includes(folded(trial)));
  const isCounted = ({ trial }: Observation) => !ignoredTrials.includes(spelt(trial));

  const sittings = whole
    .map((each) => ({ ...each, observations: each.observations.filter(isCounted) }))
    .filter(({ observations }) => observations.length > 0);
  const data = sittings.flatMap(({ id, observations }) =>
    observations.map(({ trial, factors, first, second, value, predicted }) => ({
      listener: id,
      trial: spelt(trial),
      factors,
      first: spelt(first),
      second: spelt(second),
      value,
      predicted,
    })),
  );

  const unfinished = whole.filter((each) => answered(each.observations) < each.presentations);
  const emptied = whole.length - sittings.length;
  const garbled = garbledNames(whole.filter((each) => !unfinished.includes(each)));
  const quoted = (names: string[]) => names.map((name) => `"${name}"`).join(", ");
  const notes = [
    ignoredTrials.length > 0 &&
      `Left out, as asked: the ${ignoredTrials.length > 1 ? "trials" : "trial"} ${quoted(ignoredTrials)}.`,
    emptied > 0 && `Left out, for having no other trial: ${counted(emptied, "sitting")}.`,
    given.some(({ id }) => id === "") &&
      "With no session_uuid, a new sitting is taken to begin where the questionnaire's replies change or a question comes again.",
    ...notesOn(sittings, unfinished),
    conflicts > 0 &&
      `Downloads of one sitting disagree on ${counted(conflicts, "answer")}; the first given is used.`,
    garbled.length > 0 &&
      `A spreadsheet seems to have garbled some of these names, which are counted apart: ${quoted(garbled)}. Use the files as they were downloaded.`,
  ].filter((note) => note !== false);

  const { isScreened } = selection;
  return whole.slice(0, 1).map(({ testId, method, attribute }) => ({
    key,
    testId,
    attribute,
    method,
    trials: [...trials],
    ignoredTrials,
    isScreened,
    sittings,
    data,
    notes,
  }));
}

/** `selectionFor` is given each pool's key. */
export function poolsOf(
  sittings: SittingResults[],
  selectionFor: (key: string) => Selection = () => USUAL_SELECTION,
): Pool[] {
  const tests = groupBy(sittings, ({ method, testId, isOurs, attribute }) =>
    testKey(method, testId, isOurs, attribute),
  );
  return [...tests].flatMap(([key, own]) => poolOfTest(key, own, selectionFor(key)));
}

export interface Breakdown<Summary> {
  factor: string;
  levels: ({ level: string } & Summary)[];
}

/** Each factor with the way to find a datum's level. For a test that names none, the trial is one. */
export function factorsIn(data: Datum[]): [name: string, levelOf: (datum: Datum) => string][] {
  const names = [...new Set(data.flatMap((datum) => Object.keys(datum.factors)))].toSorted();
  if (names.length === 0) return [["trial", ({ trial }) => trial]];
  return names.map((name) => [name, ({ factors }) => factors[name] ?? "none"]);
}

/** By each factor that varies. */
export function breakdownsOf<Summary>(
  data: Datum[],
  summarise: (part: Datum[]) => Summary,
): Breakdown<Summary>[] {
  return factorsIn(data)
    .map(([factor, levelOf]) => [factor, groupBy(data, levelOf)] as const)
    .filter(([, groups]) => groups.size > 1)
    .map(([factor, groups]) => ({
      factor,
      levels: [...groups]
        .toSorted(([a], [b]) => a.localeCompare(b, "en", { numeric: true }))
        .map(([level, part]) => ({ level, ...summarise(part) })),
    }));
}
