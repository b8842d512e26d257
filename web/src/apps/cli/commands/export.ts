import {
  changesOf,
  type Export,
  exportScene,
  TARGETS,
} from "../../../formats/exports/export-scene.js";
import { HEADROOM_DB } from "../../../formats/exports/how-to.js";
import type { Instruction, Target } from "../../../formats/exports/target.js";
import { listed } from "../../../formats/exports/text.js";
import { type Recipe, SCENE_FILE } from "../../../formats/recipes/recipe.js";
import { liveJobOf, RECIPES, stepsOf, UNTESTED } from "../../../formats/recipes/recipes.js";
import { LIMITS } from "../../../scene/limits.js";
import { choose, numberOption } from "../shared/arguments.js";
import type { Arguments, Command } from "../shared/command.js";
import { aboutFile, CommandError, UsageError } from "../shared/errors.js";
import { readScene } from "../shared/input-files.js";
import { loadCore } from "../shared/load-core.js";
import { asOneLine, complain, explain, print, warn } from "../shared/terminal.js";

const RECIPE_IDS = RECIPES.map(({ id }) => id);
const IDS = [...TARGETS.map(({ id }) => id), ...RECIPE_IDS];
const DEFAULT_RATE = 48000;
const VERSIONS_HELP = TARGETS.flatMap(({ name, versions }) =>
  versions ? `${name}'s version: ${listed(versions.all, "or")} (default ${versions.usual})` : [],
).join("; ");

function versionOf({ name, versions }: Target, word: string | undefined): string | undefined {
  if (word === undefined) return undefined;
  if (!versions)
    throw new UsageError(`--target-version is not needed: ${name} has one form of file`);
  // As the program prints it, such as 4.1.3.
  const major = /^v?(\d+)(\.\d+)*$/i.exec(word)?.[1];
  if (major && versions.all.includes(major)) return major;
  throw new UsageError(`--target-version must be ${listed(versions.all, "or")} for ${name}`);
}

function refusal(result: Export): string {
  const { shortfalls, alternatives, file } = result;
  const others = alternatives.map(({ id }) => id);
  return [
    ...shortfalls.map(({ why }) => why),
    others.length > 0
      ? `--to ${listed(others, "or")} can express it`
      : `--to ${listed(RECIPE_IDS, "or")} plays it as it is, and "sweetspot render --output speakers" plays it into a file`,
    ...(file ? [`with --approximate, the export ${listed(changesOf(result), "and")}`] : []),
  ].join("; ");
}

function sayInTurn(steps: Instruction[], say: (line: string) => void): void {
  steps.forEach(({ text, command }, index) => {
    say(`${index + 1}. ${text}`);
    if (command) say(`     ${command}`);
  });
}

/** A recipe with no file has only its steps to print. */
async function giveRecipe(recipe: Recipe, path: string, { options }: Arguments): Promise<void> {
  const needless = [...options.keys()].find((name) => name !== "to");
  if (needless) throw new UsageError(`--${needless} has no effect with --to ${recipe.id}`);
  const scene = await readScene(path);
  const core = await loadCore();
  const job = await aboutFile(path, () => liveJobOf(scene, (...args) => core.design(...args)));
  if (recipe.file) print(recipe.file.write(job).trimEnd());
  if (recipe.isUntested) warn(UNTESTED);
  const saving =
    path === SCENE_FILE ? [] : [{ text: `Save a copy of the scene as ${SCENE_FILE}.` }];
  sayInTurn(
    [...saving, ...stepsOf(recipe, job)],
    recipe.file ? explain : (line) => print(asOneLine(line)),
  );
}

export const exportCommand: Command = {
  name: "export",
  summary: "Write a scene's decoder for another program, on standard output",
  operands: ["SCENE"],
  options: {
    to: { value: "TARGET", help: `${listed(IDS, "or")}; required` },
    "target-version": { value: "N", help: VERSIONS_HELP },
    rate: { value: "HZ", help: `The sample rate that it will run at (default ${DEFAULT_RATE})` },
    headroom: { value: "DB", help: "Lower the level by this much (default 0)" },
    approximate: {
      help: "Where the target cannot express the scene, write the nearest that it can",
    },
  },
  async run(args) {
    const [path = ""] = args.operands;
    const to = args.options.get("to");
    const id = to && choose("target", to, IDS);
    const recipe = RECIPES.find((each) => each.id === id);
    if (recipe) return giveRecipe(recipe, path, args);
    const target = TARGETS.find((each) => each.id === id);
    if (!target) throw new UsageError(`--to is missing; give ${listed(IDS, "or")}`);
    const version = versionOf(target, args.options.get("target-version"));
    const rate = numberOption(args, "rate", { ...LIMITS.sampleRate, unit: "Hz", whole: true });
    const headroomDb = numberOption(args, "headroom", { ...HEADROOM_DB, unit: "dB" }) ?? 0;

    const scene = await readScene(path);
    const core = await loadCore();
    const request = { sampleRate: rate ?? DEFAULT_RATE, headroomDb, version };
    const result = await aboutFile(path, () => exportScene(core, scene, target, request));
    const { file, shortfalls } = result;
    if (!file || (shortfalls.length > 0 && !args.options.has("approximate"))) {
      throw new CommandError(
        `${path}: it cannot be exported to ${target.name}: ${refusal(result)}`,
      );
    }

    print(file.text.trimEnd());
    const { safeDb, tonesDb } = file.needs;
    complain(`the safe headroom is ${safeDb} dB; steady tones alone need ${tonesDb} dB`);
    const notes = core.check(scene).notes.map(({ message }) => message);
    for (const warning of [...notes, ...file.warnings]) warn(`${path}: ${warning}`);
    sayInTurn(file.howTo, explain);
  },
};
