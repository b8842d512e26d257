// Reading a test, and the rules that hold between its keys.
import { FileError } from "../../../formats/file-error.js";
import { checked, quote, repeatedInAnyCase, withoutSchemaKey } from "../../../scene/schema.js";
import { placedSources } from "../../../sources/source-choice.js";
import {
  EXCERPT_SECONDS,
  filesOf,
  isJudged,
  refuseLaterVersion,
  RESERVED_NAMES,
  stimuliOf,
  takesReference,
  type Test,
  TEST_LIMITS,
  TEST_VERSION,
  testSchema,
  type Trial,
} from "./format.js";
import { realSpeakersOf } from "./real-speakers.js";

function faultOfTrial({ method, output }: Test, each: Trial): string | undefined {
  const { reference, conditions, source } = each;
  const stimuli = stimuliOf(each);
  const mostInMushra = TEST_LIMITS.signals - RESERVED_NAMES.length;
  if (method === "mushra" && !reference) return "needs a reference";
  if (reference && !takesReference(method)) return `has a reference, which ${method} does not use`;
  if (method === "localisation") {
    const isPlaced = source && placedSources(source).length === 1;
    if (!isPlaced || stimuli.some(({ file }) => file))
      return "needs one placed sound, played through scenes";
    if (stimuli.length === 0) return "needs a condition";
  } else if (stimuli.length < 2) return "needs two things to compare";
  if (method === "mushra" && conditions.length > mostInMushra) {
    return `has ${conditions.length} conditions, and MUSHRA allows ${mostInMushra} beside the hidden reference and the anchors`;
  }
  const twice = repeatedInAnyCase(stimuli.map((one) => one.name));
  if (twice) return `has two conditions named ${quote(twice)}`;
  const factor = repeatedInAnyCase(Object.keys(each.factors));
  if (factor) return `has two factors named ${quote(factor)}`;
  const reserved = conditions.find((one) => RESERVED_NAMES.includes(one.name.toLowerCase()));
  if (reserved) return `has a condition named ${quote(reserved.name)}, which is reserved`;
  const empty = stimuli.find(({ scene, file }) => !scene && !file);
  if (empty) return `has no file or scene for ${quote(empty.name)}`;
  const misplaced = stimuli.find(({ ideal, scene, file }) => ideal && (!scene || file));
  if (misplaced) return `needs a scene for ${quote(misplaced.name)}, which is "ideal", and no file`;
  const unfed = stimuli.find(({ feeds, scene, file }) => feeds && !(scene && file));
  if (unfed) return `needs a file and a scene for ${quote(unfed.name)}, which is "feeds"`;
  const unreal = output === "speakers" && stimuli.find(({ scene, ideal }) => ideal || !scene);
  if (unreal)
    return `cannot play ${quote(unreal.name)} on real speakers: give it a scene that is not "ideal"`;
  if (!source && stimuli.some(({ file }) => !file)) return "needs a source for its scenes";
  return undefined;
}

function faultOfExcerpt({ files }: Test, each: Trial): string | undefined {
  const unlisted = filesOf(each).find((used) => !files.some((file) => file.name === used));
  if (unlisted) return `plays ${quote(unlisted)}, which is not among the test's files`;
  if (!each.loop) return undefined;
  const { min, max } = EXCERPT_SECONDS;
  const seconds = Number((each.loop.endSeconds - each.loop.startSeconds).toFixed(3));
  if (seconds >= min && seconds <= max) return undefined;
  return `has a loop of ${seconds} s, and the limits are ${min} and ${max}`;
}

function faultOfSettings(test: Test): string | undefined {
  const { method, attributes, head, ownHead, trialsPerListener = 1 } = test;
  const counted = test.trials.filter(({ practice }) => !practice).length;
  if (counted === 0) return "every trial is for practice";
  if (trialsPerListener > counted) {
    return `each listener is to have ${trialsPerListener} trials, and there are only ${counted}`;
  }
  if (attributes && !isJudged(method)) {
    return `attributes are not judged in ${method}`;
  }
  if (test.informal && test.resultsUrl) {
    return "an informal test asks for no consent, so it cannot send its results";
  }
  if (head && !test.files.some(({ name }) => name === head)) {
    return `the head ${quote(head)} is not among the test's files`;
  }
  if (test.output === "speakers" && (head || ownHead)) return "real speakers need no head";
  return undefined;
}

/** Checks a test and fills in its defaults. Throws FileError. */
export function parseTest(value: unknown): Test {
  refuseLaterVersion(value, "test", TEST_VERSION);
  const result = checked(testSchema, withoutSchemaKey(value), "the test");
  if ("message" in result) throw new FileError(result.message);
  const test = result.value;
  const lists = {
    trials: test.trials.map(({ id }) => id),
    questions: test.questions.map(({ label }) => label),
    files: test.files.map((file) => file.name),
    attributes: test.attributes?.map(({ name }) => name) ?? [],
  };
  for (const [what, names] of Object.entries(lists)) {
    const twice = repeatedInAnyCase(names);
    if (twice) throw new FileError(`two ${what} are called ${quote(twice)}`);
  }
  for (const each of test.trials) {
    const fault = faultOfTrial(test, each) ?? faultOfExcerpt(test, each);
    if (fault) throw new FileError(`the trial ${quote(each.id)} ${fault}`);
  }
  const fault = faultOfSettings(test);
  if (fault) throw new FileError(fault);
  if (test.output === "speakers") realSpeakersOf(test);
  return test;
}
