import { createServer } from "node:http";
import { resolve, sep } from "node:path";
import type { Test } from "../../../features/compare/test/format.js";
import { Archive } from "../collector/archive.js";
import { numberOption } from "../shared/arguments.js";
import type { Command } from "../shared/command.js";
import { aboutFile, CommandError } from "../shared/errors.js";
import { listen, PORTS } from "../shared/listen.js";
import { pageFolder } from "../shared/page-folder.js";
import { print } from "../shared/terminal.js";
import { readTestFolder, TEST_OPTION } from "../shared/test-folder.js";

const USUAL = { port: 4546, postMb: 8, postsPerMinute: 3000, diskMb: 1000 };
const MB = 2 ** 20;
const REQUEST_TIMEOUT_MS = 60_000;

/** A test that names no receiver is given this one, wherever a proxy puts it. */
const postingHere = (test: Test): Test => ({ ...test, resultsUrl: test.resultsUrl ?? "./" });

export const collect: Command = {
  name: "collect",
  summary: "Receive listeners' results and students' answers, into a folder",
  operands: ["DIR"],
  options: {
    port: { value: "N", help: `Default ${USUAL.port}; 0 is any free port` },
    test: { ...TEST_OPTION, help: `${TEST_OPTION.help}, to serve with the page and its audio` },
    "max-size": { value: "MB", help: `The limit on one post (default ${USUAL.postMb})` },
    "max-rate": {
      value: "N",
      help: `The limit on posts a minute from one address (default ${USUAL.postsPerMinute})`,
    },
    "max-disk": { value: "MB", help: `The limit on the folder (default ${USUAL.diskMb})` },
  },
  async run(args) {
    const [folder = ""] = args.operands;
    const port = numberOption(args, "port", PORTS) ?? USUAL.port;
    const postMb =
      numberOption(args, "max-size", { min: 0.01, max: 32, unit: "MB" }) ?? USUAL.postMb;
    const rate =
      numberOption(args, "max-rate", { min: 1, max: 1e6, whole: true }) ?? USUAL.postsPerMinute;
    const diskMb =
      numberOption(args, "max-disk", { min: 0.01, max: 1e6, unit: "MB" }) ?? USUAL.diskMb;
    const testPath = args.options.get("test");
    const served = testPath
      ? { ...(await readTestFolder(testPath, postingHere)), page: pageFolder() }
      : undefined;
    if (served && (resolve(folder) + sep).startsWith(served.page + sep)) {
      throw new CommandError(
        `${folder}: it is inside the page's own folder, which is served to everyone`,
      );
    }

    const archive = await aboutFile(folder, () => Archive.open(folder, diskMb * MB));
    // Only this command needs the web server's code.
    const { createReceiver } = await import("../collector/receiver.js");
    const receiver = createReceiver(archive, {
      mostPostBytes: Math.round(postMb * MB),
      mostPostsPerMinute: rate,
      served,
    });
    const url = await listen(createServer({ requestTimeout: REQUEST_TIMEOUT_MS }, receiver), port);
    print(url);
    if (served)
      print(
        `The link for listeners is that address, or your proxy's, and then:\n  ${served.fragment}`,
      );
    print(
      `Results are kept in ${folder}. The limits are ${postMb} MB a post, ${rate} posts a minute from one address, and ${diskMb} MB in all.`,
    );
  },
};
