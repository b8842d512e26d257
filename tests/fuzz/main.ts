import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ROOT, ScriptError } from "../../scripts/lib/shell.js";
import type { Core } from "../../web/src/engine/core.js";
import { loadCore } from "../support/core.js";
import { Random } from "../support/random.js";
import { type Parser, PARSERS } from "./parsers.js";

const FOLDER = "build/fuzz";
const MOST_CPU_SECONDS = 2;
const MOST_MESSAGE_CHARACTERS = 500;
/** Any other kind, such as a TypeError, is a crash. */
const REFUSALS = ["Error", "FileError", "SceneError"];

function holdsNaN(value: unknown): boolean {
  if (typeof value === "object" && value !== null) return Object.values(value).some(holdsNaN);
  return Number.isNaN(value) || (typeof value === "string" && /\bNaN\b/.test(value));
}

function faultIn(error: unknown): string | undefined {
  if (!(error instanceof Error) || !REFUSALS.includes(error.name)) return `crash: ${String(error)}`;
  const { message } = error;
  const isClear = /^.+$/.test(message) && !/undefined|\[object /.test(message);
  if (isClear && message.length <= MOST_MESSAGE_CHARACTERS) return undefined;
  return `unclear refusal: ${JSON.stringify(message.slice(0, 150))}`;
}

async function attempt(parser: Parser, bytes: Uint8Array, core: Core) {
  const start = process.cpuUsage();
  let outcome: { isRead: boolean; fault?: string };
  try {
    const value = await parser.read(bytes, core);
    outcome = { isRead: true, fault: holdsNaN(value) ? "NaN in the result" : undefined };
  } catch (error) {
    outcome = { isRead: false, fault: faultIn(error) };
  }
  const isSlow = process.cpuUsage(start).user / 1e6 > MOST_CPU_SECONDS;
  return isSlow ? { ...outcome, fault: `over ${MOST_CPU_SECONDS} s` } : outcome;
}

/** Saves one input for each kind of fault, and gives their number. */
async function fuzz(name: string, seed: number, seconds: number): Promise<number> {
  const parser = PARSERS[name]!;
  const core = await loadCore();
  const random = new Random(seed);
  const seeds = await parser.seeds(core);
  const kinds = new Set<string>();
  let [runs, read] = [0, 0];
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; runs++) {
    let bytes = random.pick(seeds);
    for (let left = random.pick([1, 1, 2, 4]); left > 0; left--)
      bytes = parser.mutate(bytes, random);
    // If the parser hangs or ends the process, this is the input that did it.
    writeFileSync(join(ROOT, FOLDER, "latest"), bytes);
    const { isRead, fault } = await attempt(parser, bytes, core);
    read += Number(isRead);
    const kind = fault?.replace(/\d+/g, "").slice(0, 50);
    if (kind === undefined || kinds.has(kind)) continue;
    kinds.add(kind);
    const path = `${FOLDER}/${name}-${seed}-${runs}`;
    writeFileSync(join(ROOT, path), bytes);
    console.log(`  ${path}: ${fault}`);
  }
  console.log(`${name}: ${runs} inputs, ${read} read, ${kinds.size} kinds of fault`);
  return kinds.size;
}

export async function runFuzzer(args: string[]): Promise<void> {
  const options = { seconds: { type: "string" }, seed: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const known = Object.keys(PARSERS);
  const unknown = positionals.find((name) => !known.includes(name));
  if (unknown) throw new ScriptError(`No parser "${unknown}": try ${known.join(", ")}`);
  const seed = Number(values.seed ?? Date.now() % 1e6);
  const seconds = Number(values.seconds ?? 20);
  if (!Number.isInteger(seed) || !(seconds > 0)) {
    throw new ScriptError("--seed takes a whole number, and --seconds a number above 0");
  }

  console.log(`Seed ${seed}`);
  mkdirSync(join(ROOT, FOLDER), { recursive: true });
  let faults = 0;
  for (const name of positionals.length > 0 ? positionals : known) {
    faults += await fuzz(name, seed, seconds);
  }
  if (faults > 0) throw new ScriptError(`${faults} kinds of fault; their inputs are in ${FOLDER}`);
}
