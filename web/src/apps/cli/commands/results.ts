import { folded, type Pool, poolsOf } from "../../../features/compare/results/pool.js";
import { readResults, type SittingResults } from "../../../features/compare/results/read.js";
import { figuresOf, type Report, reportOn } from "../../../features/compare/results/report.js";
import { decodeResults } from "../../../features/compare/results/spreadsheets.js";
import { checkTextSize } from "../../../formats/text-file.js";
import type { Command } from "../shared/command.js";
import { aboutFile, UsageError } from "../shared/errors.js";
import { readBytes } from "../shared/input-files.js";
import { asOneLine, print, table } from "../shared/terminal.js";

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
  },
  async run({ operands, options, lists }) {
    const files: SittingResults[][] = [];
    for (const path of operands) {
      const bytes = await readBytes(path, checkTextSize);
      files.push(await aboutFile(path, () => readResults(decodeResults(path, bytes))));
    }
    const ignoredTrials = lists.get("ignore-trial") ?? [];
    const isScreened = !options.has("no-screening");
    const pools = poolsOf(files.flat(), () => ({ ignoredTrials, isScreened }));
    checkIgnored(ignoredTrials, pools);
    if (!options.has("json")) return print(pools.map(reportOn).map(asText).join("\n\n\n"));
    const tests = pools.map(figuresOf);
    print(JSON.stringify(tests.length === 1 ? tests[0] : { version: 1, tests }, null, 2));
  },
};
