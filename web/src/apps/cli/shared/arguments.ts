import { parseArgs } from "node:util";
import { parseTypedNumber } from "../../../formats/text.js";
import type { Arguments, Command } from "./command.js";
import { unknownName, UsageError } from "./errors.js";
import { usageOf } from "./help.js";

function checkOperands(command: Command, given: string[]): void {
  const usage = `usage: sweetspot ${usageOf(command)}`;
  const missing = command.operands.slice(given.length).find((name) => !name.startsWith("["));
  if (missing) throw new UsageError(`${missing} is missing; ${usage}`);
  const extra = given[command.operands.length];
  if (extra !== undefined && !command.operands.at(-1)?.includes("…")) {
    throw new UsageError(`"${extra}" is one argument too many; ${usage}`);
  }
}

export function parseArguments(command: Command, words: string[]): Arguments {
  const known = new Map(Object.entries(command.options));
  const types = [...known].map(
    ([name, { value }]) => [name, { type: value ? "string" : "boolean" }] as const,
  );
  // Strict parsing would take the -23 of "--loudness -23" for an option.
  const { tokens, positionals } = parseArgs({
    args: words,
    options: Object.fromEntries(types),
    strict: false,
    tokens: true,
  });

  const options = new Map<string, string>();
  const lists = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    const option = known.get(name);
    if (!option) {
      const flags = [...known.keys()].map((each) => `--${each}`);
      throw unknownName("option", rawName, flags);
    }
    if (option.value && (!value || value.startsWith("--"))) {
      throw new UsageError(`${rawName} needs a value: ${rawName} ${option.value}`);
    }
    if (!option.value && value !== undefined) throw new UsageError(`${rawName} takes no value`);
    options.set(name, value ?? "");
    lists.set(name, [...(lists.get(name) ?? []), value ?? ""]);
  }
  checkOperands(command, positionals);
  return { operands: positionals, options, lists };
}

/** The one of `choices` that `word` is, in any letter case. */
export function choose<Choice extends string>(
  kind: string,
  word: string,
  choices: readonly Choice[],
): Choice {
  const choice = choices.find((each) => each === word.toLowerCase());
  if (choice === undefined) throw unknownName(kind, word, choices);
  return choice;
}

interface NumberRule {
  min: number;
  max: number;
  unit?: string;
  whole?: boolean;
}

/** Nothing if the option was not given. */
export function numberOption(args: Arguments, name: string, rule: NumberRule): number | undefined {
  const text = args.options.get(name);
  if (text === undefined) return undefined;
  const { min, max, unit, whole } = rule;
  const value = parseTypedNumber(text, unit) ?? NaN;
  if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
  const kind = whole ? "a whole number" : "a number";
  throw new UsageError(`--${name} needs ${kind} from ${min} to ${max}, not "${text}"`);
}
