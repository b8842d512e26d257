import { mkdir, readdir, stat } from "node:fs/promises";
import { join } from "node:path";
import { plotFilesOf, plotSvg } from "../../../features/compare/results/plot-svg.js";
import { folded, type Pool, poolsOf } from "../../../features/compare/results/pool.js";
import { readResults, type SittingResults } from "../../../features/compare/results/read.js";
import type { Report } from "../../../features/compare/results/report-parts.js";
import { figuresOf, reportOn } from "../../../features/compare/results/report.js";
import { decodeResults } from "../../../features/compare/results/spreadsheets.js";
import { tidyTable } from "../../../features/compare/results/tidy.js";
import { slug } from "../../../features/compare/test/identity.js";
import { checkTextSize } from "../../../formats/text-file.js";
import type { Command } from "../shared/command.js";
import { aboutFile, CommandError, UsageError } from "../shared/errors.js";
import { readBytes } from "../shared/input-files.js";
import { writeAtomically } from "../shared/output-file.js";
import { asOneLine, explain, print, table, warn } from "../shared/terminal.js";

function asText({ title, subtitle, parts }: Report): string {
  const paragraphs = parts.map(({ heading, sentences = [], table: rows }) =>
    [
      asOneLine(heading),
      ...sentences.map((sentence) => `  ${asOneLine(sentence)}`),
      ...(rows ? [table(rows.map((row) => row.map(asOneLine)))] : []),
    ].join("\n"),
  );
  return [`${asOneLine(title)}: ${subtitle}`, ...paragraphs].join("\n\n");
}

function checkIgnored(ids: string[], pools: Pool[]): void {
  const known = [...new Set(pools.flatMap(({ trials }) => trials))];
  const unknown = ids.find((id) => !known.some((trial) => folded(trial) === folded(id)));
  if (unknown !== undefined) {
    const listed = known.map((trial) => `"${trial}"`).join(", ");
    throw new UsageError(`there is no trial "${unknown}" to ignore; the trials are ${listed}`);
  }
  if (pools.every(({ data }) => data.length === 0)) {
    throw new UsageError("--ignore-trial leaves no trial to analyse");
  }
}

/** A folder stands for the JSON and CSV files in it, such as those that `collect` has kept. */
async function filesAt(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const names = (await aboutFile(path, () => readdir(path))).filter((name) =>
    /^[^.].*\.(json|csv)$/i.test(name),
  );
  if (names.length === 0)
    throw new CommandError(`${path}: it is a folder with no JSON or CSV file in it`);
  return names.toSorted().map((name) => join(path, name));
}

async function writePlots(folder: string, pools: Pool[]): Promise<void> {
  await aboutFile(folder, () => mkdir(folder, { recursive: true }));
  for (const [index, pool] of pools.entries()) {
    const prefix =
      pools.length > 1 ? `${index + 1}-${slug(pool.attribute || pool.testId)}` : "plot";
    for (const { name, plot } of plotFilesOf(reportOn(pool), prefix)) {
      await writeAtomically(join(folder, name), (append) => append(Buffer.from(plotSvg(plot))));
      explain(`Wrote ${join(folder, name)}`);
    }
  }
}

export const results: Command = {
  name: "results",
  summary: "Print the statistics of listening tests, from our CSV or JSON or webMUSHRA's CSV",
  operands: ["FILE…"],
  options: {
    "ignore-trial": {
      value: "ID",
      help: "Leave a trial out, such as one for practice; may be repeated",
    },
    "no-screening": { help: "Keep every listener, whatever MUSHRA's post-screening finds" },
    json: { help: "Print the figures, unrounded, as JSON" },
    tidy: { help: "Print every answer as one CSV table instead" },
    plots: { value: "DIR", help: "Also write each plot there, as SVG" },
  },
  async run({ operands, options, lists }) {
    if (options.has("json") && options.has("tidy"))
      throw new UsageError("give --json or --tidy, not both");
    const files = new Map<string, SittingResults[]>();
    for (const path of (await Promise.all(operands.map(filesAt))).flat()) {
      const bytes = await readBytes(path, checkTextSize);
      files.set(path, await aboutFile(path, () => readResults(decodeResults(path, bytes))));
    }
    const ignoredTrials = lists.get("ignore-trial") ?? [];
    const isScreened = !options.has("no-screening");
    const pools = poolsOf([...files.values()].flat(), () => ({ ignoredTrials, isScreened }));
    if (pools.length > 0) checkIgnored(ignoredTrials, pools);
    for (const [path, { length }] of files) if (length === 0) warn(`${path}: it holds no answers`);
    const folder = options.get("plots");
    if (folder) await writePlots(folder, pools);
    if (options.has("tidy")) return print(tidyTable(pools).trimEnd());
    if (!options.has("json")) return print(pools.map(reportOn).map(asText).join("\n\n\n"));
    const tests = pools.map(figuresOf);
    print(JSON.stringify(tests.length === 1 ? tests[0] : { version: 1, tests }, null, 2));
  },
};
