import { availableParallelism, cpus } from "node:os";
import { ScriptError } from "../../scripts/lib/shell.js";
import { drag } from "./drag.js";
import { hour } from "./hour.js";
import { memory } from "./memory.js";
import { burst, peers, speakers } from "./offline.js";
import { plans } from "./plans.js";
import { playground } from "./playground.js";
import { pose } from "./pose.js";
import { formatReport, type Section } from "./report.js";
import { upmix } from "./upmix.js";

const SECTIONS: Record<string, Section> = {
  plans,
  peers,
  speakers,
  drag,
  pose,
  burst,
  upmix,
  page: playground,
  memory,
  hour,
};

/** Prints Markdown. A missed target is shown but is no failure, since timings depend on the machine. */
export async function runBenchmarks(words: string[]): Promise<void> {
  const quick = words.includes("--quick");
  const chosen = words.filter((word) => word !== "--quick");
  const known = Object.keys(SECTIONS);
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown) throw new ScriptError(`No section "${unknown}": try ${known.join(", ")}`);

  console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}`);
  if (quick) console.log("A quick run: the figures mean nothing.");
  for (const name of chosen.length > 0 ? chosen : known) {
    console.log(`\n${formatReport(await SECTIONS[name]!({ quick }))}`);
  }
}
