import { mkdir, readdir, readFile, stat } from "node:fs/promises";
import { dirname, join, resolve, sep } from "node:path";
import type { Command } from "../shared/command.js";
import { aboutFile, CommandError } from "../shared/errors.js";
import { writeAtomically } from "../shared/output-file.js";
import { pageFolder } from "../shared/page-folder.js";
import { asOneLine, print } from "../shared/terminal.js";
import { readTestFolder, TEST_OPTION } from "../shared/test-folder.js";

/** Together they mark a folder that this command wrote. */
const LANDMARKS = ["sweetspot.js", "widget.js", "embed.html"];
const PAGES = /^(index\.html|embed\.html|widget\.js|sweetspot\.js|core\.js|offline\.js)$/;

const guide = (folder: string): string => `Wrote the page and the widget to ${folder}.

To publish it, upload the whole folder to any static host, at the root or under a path.
  - It must be served over HTTPS: browsers allow this kind of audio on no other pages.
  - For the widget on other sites, the host must send "Access-Control-Allow-Origin: *".
    GitHub Pages and Cloudflare Pages do; Netlify needs a file named _headers.
  - Then open the page there. Share gives links, the widget's tag and an iframe.
The package's docs/publishing.md has the steps for each host.`;

async function holds(path: string, bytes: Buffer): Promise<boolean> {
  const present = await readFile(path).catch(() => undefined);
  return present?.equals(bytes) ?? false;
}

/** By relative path. The entry points come last, after all that they load. */
async function readSite(built: string): Promise<Map<string, Buffer>> {
  const names = await readdir(built, { recursive: true });
  names.sort((first, second) => Number(PAGES.test(first)) - Number(PAGES.test(second)));
  const files = new Map<string, Buffer>();
  for (const name of names) {
    const path = join(built, name);
    if ((await stat(path)).isFile()) files.set(name, await readFile(path));
  }
  return files;
}

async function refuseToReplaceOthers(folder: string, names: string[]): Promise<void> {
  const present = await readdir(folder);
  if (LANDMARKS.every((name) => present.includes(name))) return;
  // Only the top level counts. The assets' names hold their hashes, so their folder can be shared.
  const clash = names.find((name) => present.includes(name));
  if (!clash) return;
  throw new CommandError(
    `${folder}: its ${clash} is not Sweetspot's, and would be replaced; name a new folder, such as ${join(folder, "sweetspot")}`,
  );
}

export const site: Command = {
  name: "site",
  summary: "Write the page and the widget, ready for a static host",
  operands: ["DIR"],
  options: {
    test: { ...TEST_OPTION, help: `${TEST_OPTION.help}, to publish too; may be repeated` },
  },
  async run({ operands: [folder = ""], lists }) {
    const built = pageFolder();
    const files = await aboutFile(built, () => readSite(built));
    const tests = await Promise.all((lists.get("test") ?? []).map((path) => readTestFolder(path)));
    for (const [name, bytes] of tests.flatMap((test) => [...test.files])) files.set(name, bytes);
    // What an earlier run wrote, even one that failed, stays as it is.
    for (const [name, bytes] of files) {
      if (await holds(join(folder, name), bytes)) files.delete(name);
    }
    await aboutFile(folder, async () => {
      if ((resolve(folder) + sep).startsWith(built + sep))
        throw new Error("it is the package's own copy");
      await mkdir(folder, { recursive: true }).catch((error: NodeJS.ErrnoException) => {
        throw error.code === "EEXIST" ? new Error("it is a file, not a folder") : error;
      });
      await refuseToReplaceOthers(folder, [...files.keys()]);
    });
    // Each file appears whole, so a site that was there works wherever this stops.
    for (const [name, bytes] of files) {
      const path = join(folder, name);
      await aboutFile(dirname(path), () => mkdir(dirname(path), { recursive: true }));
      await writeAtomically(path, (append) => append(bytes));
    }
    print(guide(folder));
    for (const { test, fragment } of tests) {
      print(
        `\nThe link to “${asOneLine(test.title)}” is the folder's address, and then:\n  ${fragment}`,
      );
      if (!test.resultsUrl && !test.informal)
        print("It names no resultsUrl, so listeners must send you a file.");
    }
  },
};
