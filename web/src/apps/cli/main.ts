#!/usr/bin/env node
import { version } from "../../../../package.json";
import { COMMANDS, DEFAULT_COMMAND } from "./commands.js";
import { parseArguments } from "./shared/arguments.js";
import { CommandError, unknownName } from "./shared/errors.js";
import { commandHelp, generalHelp } from "./shared/help.js";
import { complain, print } from "./shared/terminal.js";

const HELP_FLAGS = ["--help", "-h"];
const VERSION_FLAGS = ["--version", "-v"];

function commandNamed(name: string) {
  const command = COMMANDS.find((each) => each.name === name);
  if (command) return command;
  const names = COMMANDS.map((each) => each.name);
  throw unknownName("command", name, names);
}

async function main(words: string[]): Promise<void> {
  const [first = "", second] = words;
  if (VERSION_FLAGS.includes(first)) return print(version);
  if (first === "help" || HELP_FLAGS.includes(first)) {
    return print(second ? commandHelp(commandNamed(second)) : generalHelp(COMMANDS));
  }
  const isNamed = words.length > 0 && !first.startsWith("-");
  const command = isNamed ? commandNamed(first) : DEFAULT_COMMAND;
  const rest = isNamed ? words.slice(1) : words;
  if (rest.some((word) => HELP_FLAGS.includes(word))) return print(commandHelp(command));
  await command.run(parseArguments(command, rest));
}

function fail(error: unknown): void {
  complain(error instanceof Error ? error.message : String(error));
  process.exitCode = error instanceof CommandError ? error.exitStatus : 1;
}

// A reader that stops early, as `head` does, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(error);
});
// With standard error gone, there is nowhere to complain.
process.stderr.on("error", () => {});

main(process.argv.slice(2)).catch(fail);
