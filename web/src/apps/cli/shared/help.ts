import type { Command } from "./command.js";
import { table } from "./terminal.js";

export function usageOf({ name, operands, options }: Command): string {
  return [name, ...operands, ...(Object.keys(options).length > 0 ? ["[options]"] : [])].join(" ");
}

export function commandHelp(command: Command): string {
  const options = Object.entries(command.options).map(([name, { value = "", help }]) => [
    `--${name} ${value}`,
    help,
  ]);
  return [
    `Usage: sweetspot ${usageOf(command)}`,
    `${command.summary}.`,
    `Options:\n${table([...options, ["--help", "Show this help"]])}`,
  ].join("\n\n");
}

export function generalHelp(commands: Command[]): string {
  const rows = commands.map(({ name, operands, summary }) => [
    [name, ...operands].join(" "),
    summary,
  ]);
  const options = [
    ["--help", "Show this help or, after a command, its options"],
    ["--version", "Show the version"],
  ];
  return [
    "Hear, see and compare loudspeaker matrix decoders.",
    "Usage: sweetspot [command] [options]",
    `Commands:\n${table(rows)}`,
    `Options:\n${table(options)}`,
  ].join("\n\n");
}
