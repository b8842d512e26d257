// The lines of an .ambdec file, before they are given a meaning.
import { LIMITS } from "../../scene/limits.js";
import { quote } from "../../scene/schema.js";
import { FileError } from "../file-error.js";
import { parseTypedNumber } from "../text.js";

export interface Line {
  number: number;
  /** In lower case. */
  command: string;
  words: string[];
}

/** By command. A block's value is the lines inside it. */
export interface AmbdecLines {
  settings: Map<string, Line>;
  blocks: Map<string, Line[]>;
}

const SETTINGS = new Set([
  "/description",
  "/version",
  ...["chan_mask", "hor_order", "ver_order", "freq_bands", "speakers", "coeff_scale"].map(
    (name) => `/dec/${name}`,
  ),
  ...["input_scale", "nfeff_comp", "delay_comp", "level_comp", "xover_freq", "xover_ratio"].map(
    (name) => `/opt/${name}`,
  ),
]);

const MATRIX_COMMANDS = ["order_gain", "add_row"];
const BLOCKS = new Map([
  ["/speakers/{", ["add_spkr"]],
  ["/matrix/{", MATRIX_COMMANDS],
  ["/lfmatrix/{", MATRIX_COMMANDS],
  ["/hfmatrix/{", MATRIX_COMMANDS],
]);

export const faultAt = ({ number }: Line, what: string): FileError =>
  new FileError(`line ${number}: ${what}`);

export const isAmbdec = (text: string): boolean => /^[^\S\n]*\/(dec\/|speakers\/\{)/im.test(text);

function* linesOf(text: string): Generator<Line> {
  let number = 0;
  for (const [line] of text.matchAll(/^.*$/gm)) {
    number++;
    const [command, ...words] = line.replace(/(^|\s)#.*/, "").match(/"[^"]*"|\S+/g) ?? [];
    if (command) yield { number, command: command.toLowerCase(), words };
  }
}

/** Throws FileError. */
export function readLines(text: string): AmbdecLines {
  const file: AmbdecLines = { settings: new Map(), blocks: new Map() };
  let open: { start: Line; lines: Line[] } | undefined;
  for (const line of linesOf(text)) {
    const { command } = line;
    const isTitle = file.settings.size + file.blocks.size === 0 && !command.startsWith("/");
    if (isTitle) continue;
    if (open && command === "/}") {
      open = undefined;
    } else if (open) {
      if (!BLOCKS.get(open.start.command)?.includes(command)) {
        throw faultAt(line, `${quote(command)} does not belong in ${open.start.command}`);
      }
      if (open.lines.push(line) > LIMITS.speakers + Number(command !== "add_spkr")) {
        throw faultAt(line, `there are more than ${LIMITS.speakers} speakers, which is the limit`);
      }
    } else if (command === "/end") {
      break;
    } else if (file.settings.has(command) || file.blocks.has(command)) {
      throw faultAt(line, `${command} is given twice`);
    } else if (BLOCKS.has(command)) {
      open = { start: line, lines: [] };
      file.blocks.set(command, open.lines);
    } else if (SETTINGS.has(command)) {
      file.settings.set(command, line);
    } else {
      throw faultAt(line, `unknown command ${quote(command)}`);
    }
  }
  if (open) throw faultAt(open.start, `${open.start.command} is not closed: the file is cut short`);
  return file;
}

export function numberIn(line: Line, index = 0): number {
  const word = line.words[index];
  if (word === undefined) throw faultAt(line, `${line.command} lacks a number`);
  // No number here is large enough for a thousands separator, so a comma is a decimal one.
  const value = parseTypedNumber(word.replace(/[,;]$/, "").replace(",", "."));
  if (value === undefined) throw faultAt(line, `${quote(word)} is not a number`);
  return value;
}

export const numbersIn = (line: Line): number[] =>
  line.words.map((_, index) => numberIn(line, index));

export function choiceIn<Value>(line: Line, choices: Record<string, Value>): Value {
  const word = line.words[0]?.toLowerCase() ?? "";
  const found = Object.entries(choices).find(([name]) => name === word);
  if (found) return found[1];
  const known = Object.keys(choices).join(", ");
  throw faultAt(line, `${line.command} must be one of ${known}, not ${quote(word)}`);
}
