// The paragraph that a paper needs, from what the sittings record and not from what was planned.
import { groupBy } from "../../../util/group-by.js";
import type { Sitting } from "../sitting/record.js";
import { isJudged, isRated, RESERVED_NAMES } from "../test/format.js";
import { trainingOf } from "../test/schedule.js";
import { counted, type Pool } from "./pool.js";
import type { ResultMethod } from "./read.js";
import { AND } from "./report-parts.js";

const TASKS: Record<ResultMethod, string> = {
  ab: "chose between named pairs, in a sighted test",
  abx: "took an ABX test",
  preference: "chose between blind pairs",
  mushra: "took a MUSHRA test, after ITU-R BS.1534-3",
  rating: "rated the conditions blind, from 0 to 100, with no reference",
  localisation: "pointed to sounds on a plan of the room that showed no loudspeakers",
  bs1116: "graded impairments, after ITU-R BS.1116",
};

const RATED =
  "Means have 95% intervals by Student's t over the listeners' means. Conditions were compared by repeated-measures ANOVA with the Greenhouse-Geisser correction and by Friedman's test, and in pairs by t-tests and Wilcoxon's signed-rank tests with Holm's correction.";

function analysisOf(method: ResultMethod): string {
  if (method === "localisation")
    return "Front-back confusions were mirrored, and answers were averaged as directions, first for each listener.";
  if (isRated(method) || method === "bs1116") return RATED;
  return `Answers were pooled over listeners, and tested against chance by the exact ${method === "abx" ? "one" : "two"}-sided binomial test with Holm's correction.`;
}

const distinct = (words: (string | undefined)[]): string[] =>
  [...new Set(words.filter((word) => !!word))] as string[];

function playbackOf(records: Sitting[], { test }: Sitting): (string | false)[] {
  const isOnSpeakers = test.output === "speakers";
  const stimuli = test.trials.flatMap(({ conditions }) => conditions);
  const builtIn = stimuli.map(
    ({ scene }) => scene && (scene.hrtf === "kemar" ? "the MIT KEMAR head" : "a spherical head"),
  );
  const heads = distinct(
    records.flatMap(({ head }) => (head ? [`the SOFA head ${head.name}`] : builtIn)),
  );
  const using = (key: "tracking" | "correction") =>
    records.filter(({ answers }) => answers.some((answer) => answer[key])).length;
  const checks = records.flatMap(
    (each) => (isOnSpeakers ? each.channelCheck : each.headphoneCheck) ?? [],
  );
  const passes = checks.filter((check) => check === "passed").length;
  const virtual =
    heads.length > 0 ? `, with virtual loudspeakers heard through ${AND.format(heads)}` : "";
  return [
    `Sweetspot ${AND.format(distinct(records.map((each) => each.engineVersion)))} played the stimuli on ${isOnSpeakers ? "loudspeakers" : `headphones${virtual}`}.`,
    `They were aligned by cross-correlation and matched in loudness by ITU-R BS.1770${isOnSpeakers ? ", both at simulated ears" : ""}, and listeners set their own volume.`,
    using("tracking") > 0 && `Head tracking was used by ${counted(using("tracking"), "listener")}.`,
    using("correction") > 0 &&
      `Headphone correction was used by ${counted(using("correction"), "listener")}.`,
    checks.length > 0 &&
      `${passes} of ${checks.length} passed a ${isOnSpeakers ? "channel" : "headphone"} check.`,
  ];
}

function orderOf({ test, seed }: Sitting): (string | false)[] {
  const practice = trainingOf(test, seed).length;
  return [
    test.trialsPerListener !== undefined &&
      `Each listener was given ${test.trialsPerListener} of the trials.`,
    `Each trial came ${test.repeats === 1 ? "once" : `${test.repeats} times`}, in a random order${practice > 0 ? `, after ${counted(practice, "practice trial")}` : ""}.`,
    (test.attributes?.length ?? 0) > 1 &&
      "Each attribute was judged in a block of its own, and the blocks' order was random.",
  ];
}

/** `excluded` is how many listeners the post-screening left out. */
export function methodText(pool: Pool, excluded: number): string {
  const { method, sittings, data, ignoredTrials } = pool;
  const records = sittings.flatMap(({ record }) => record ?? []);
  const [first] = records.length === sittings.length ? records : [];
  const names = distinct(data.flatMap(({ first: one, second }) => [one, second])).toSorted();
  const tested = names.filter((name) => !RESERVED_NAMES.includes(name));
  const hidden = [
    names.includes("reference") && "a hidden reference",
    names.includes("anchor35") && "a 3.5 kHz anchor",
    names.includes("anchor70") && "a 7 kHz anchor",
  ].filter((each) => each !== false);
  const judged = pool.attribute || (isJudged(method) && first?.test.attribute);
  return [
    `${counted(sittings.length, "listener")} ${TASKS[method]}${judged ? `, judging “${judged}”` : ""}.`,
    `The ${tested.length === 1 ? "condition was" : "conditions were"} ${AND.format(tested)}${hidden.length > 0 ? `, with ${AND.format(hidden)}` : ""}, in ${counted(groupBy(data, ({ trial }) => trial).size, "trial")}.`,
    ...(first ? [...playbackOf(records, first), ...orderOf(first)] : []),
    ignoredTrials.length > 0 &&
      `The analysis left out ${counted(ignoredTrials.length, "further trial")}.`,
    method === "mushra" &&
      (pool.isScreened
        ? `Post-screening excluded ${counted(excluded, "listener")}.`
        : "No post-screening was applied."),
    analysisOf(method),
    !first &&
      "(A CSV file does not record how the sounds were played. Add that, or use Sweetspot's JSON results.)",
  ]
    .filter(Boolean)
    .join(" ");
}
