// From a saved test back to the design that crosses into it.
import { layouts } from "../../../scene/layouts.js";
import { groupBy } from "../../../util/group-by.js";
import { type Stimulus, stimuliOf, type Test, type Trial } from "./format.js";
import { hashTest } from "./identity.js";
import { type Condition, crossTemplate, type Excerpt, FEEDS, type Template } from "./template.js";

type Sounds = Pick<Template, "conditions" | "excerpts" | "layouts" | "seats" | "formats">;

/** The first trial at each level of a factor. */
const levelsOf = (trials: Trial[], factor: string): [string, Trial][] =>
  [...groupBy(trials, ({ factors }) => factors[factor] ?? "")].flatMap(([level, [first]]) =>
    level && first ? [[level, first] as [string, Trial]] : [],
  );

function excerptOf(name: string, trial: Trial): Excerpt {
  const { reference, loop, practice } = trial;
  const stimuli = stimuliOf(trial);
  const isOriginal = reference?.name === "Original" && reference.file !== undefined;
  const file = reference?.file ?? stimuli.find((each) => each.file)?.file ?? "";
  return {
    name,
    source: trial.source ?? { kind: "file", name: file, size: 0, format: "stereo" },
    loop,
    practice,
    reference: reference?.ideal ? "ideal" : isOriginal ? "original" : (reference?.name ?? "none"),
    files: Object.fromEntries(
      stimuli.flatMap((each) => (each.file ? [[each.name, each.file]] : [])),
    ),
  };
}

function soundsOf({ trials }: Test): Sounds {
  const isCondition = ({ ideal, name, file }: Stimulus) => !ideal && !(name === "Original" && file);
  const stimuli = trials.flatMap(stimuliOf).filter(isCondition);
  const conditions = [...groupBy(stimuli, ({ name }) => name)].map(
    ([name, [first]]): Condition => ({
      id: name,
      name,
      scene: first?.file ? undefined : first?.scene,
    }),
  );
  // The ideal reference keeps the first scene as it was, before any layout was put on it.
  const ideal = trials.find(({ reference }) => reference?.ideal)?.reference?.scene;
  const first = conditions.find(({ scene }) => scene);
  if (ideal && first?.scene) first.scene = { ...ideal, listener: first.scene.listener };
  const formats = stimuli.flatMap(
    ({ file, scene, feeds }): [string, { chosen: string; possible: string[] }][] => {
      const chosen = feeds ? FEEDS : scene?.input;
      return file && chosen ? [[file, { chosen, possible: [chosen] }]] : [];
    },
  );
  return {
    conditions,
    excerpts: levelsOf(trials, "excerpt").map(([name, trial]) => excerptOf(name, trial)),
    layouts: levelsOf(trials, "layout").flatMap(
      ([level]) => layouts.find(({ name }) => name === level)?.id ?? [],
    ),
    seats: levelsOf(trials, "seat").map(([name, trial]) => {
      const { x = 0, y = 0 } = trial.conditions.find(({ scene }) => scene)?.scene?.listener ?? {};
      return { name, x, y };
    }),
    formats: Object.fromEntries(formats),
  };
}

/** It gives the very same test again. Trials that no crossing gives, such as hand-written ones, are kept as they are. */
export async function templateOf(test: Test): Promise<Template> {
  const { format: _format, version: _version, trials, ...settings } = test;
  const crossed = { ...settings, ...soundsOf(test) };
  try {
    if ((await hashTest(crossTemplate(crossed))) === (await hashTest(test))) return crossed;
  } catch {
    // It is no crossing.
  }
  return { ...settings, conditions: [], excerpts: [], layouts: [], seats: [], fixedTrials: trials };
}
