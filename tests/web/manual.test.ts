// The manual's links lead somewhere, and its commands work as they are written.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { referenceText } from "../../scripts/lib/reference.js";
import { ROOT } from "../../scripts/lib/shell.js";
import { filesIn } from "../../scripts/lib/steps.js";
import { TERMS } from "../../web/src/ui/controls/terms.js";

const MANUAL = "dist/web/manual";
const read = (path: string) => fs.readFileSync(join(ROOT, path), "utf8");
const found = (text: string, pattern: RegExp) =>
  [...text.matchAll(pattern)].map(([, first]) => first!);
const PAGES = filesIn("docs").filter((path) => path.endsWith(".md"));

function leadsSomewhere(from: string, link: string): boolean {
  const [file, anchor] = decodeURI(link).split("#");
  const path = file ? join(dirname(from), file) : from;
  return fs.existsSync(join(ROOT, path)) && (!anchor || read(path).includes(`id="${anchor}"`));
}
const isOwn = (link: string) => !/^https?:/.test(link);

test("every page is in the contents, and every link within the manual leads somewhere", () => {
  expect(
    found(read("docs/SUMMARY.md"), /\((.*\.md)\)/g)
      .map((name) => `docs/${name}`)
      .concat("docs/SUMMARY.md")
      .sort(),
  ).toEqual(PAGES);
  const broken = filesIn(MANUAL)
    .filter((page) => page.endsWith(".html"))
    .flatMap((page) =>
      found(read(page), /<\w[^<>]* (?:href|src)="([^"]*)"/g)
        .filter((link) => isOwn(link) && !leadsSomewhere(page, link))
        .map((link) => `${page}: ${link}`),
    );
  expect(broken).toEqual([]);
  expect(
    found(read("README.md"), /\]\((.*?)\)/g).filter(
      (link) => isOwn(link) && !leadsSomewhere("README.md", link),
    ),
  ).toEqual([]);
});

test("the page's links into the manual lead somewhere", () => {
  const source = filesIn("web/src")
    .filter((path) => path.endsWith(".ts"))
    .map(read)
    .join("\n");
  const pages = found(source, /manualPage\("(.*?)"\)/g).map((name) => `${name}.html`);
  const links = [...pages, ...Object.keys(TERMS).map((id) => `glossary.html#${id}`)];
  expect(pages.length).toBeGreaterThan(3);
  expect(links.filter((link) => !leadsSomewhere(`${MANUAL}/index.html`, link))).toEqual([]);
});

test("the library's reference is that of today's types", () => {
  expect(read("docs/reference.md")).toBe(referenceText());
});

const work = fs.mkdtempSync(join(tmpdir(), "sweetspot-manual-"));
const env = { ...process.env, PATH: `${join(work, "node_modules/.bin")}:${process.env.PATH}` };
const shell = (line: string) =>
  promisify(execFile)("bash", ["-e", "-o", "pipefail", "-c", line], { cwd: work, env });
afterAll(() => fs.rmSync(work, { recursive: true }));

/** What the manual takes its reader to have, and the files that it tells them to save. */
beforeAll(async () => {
  fs.mkdirSync(join(work, "node_modules/.bin"), { recursive: true });
  fs.symlinkSync(ROOT, join(work, "node_modules/sweetspot"));
  fs.symlinkSync(join(ROOT, "bin/sweetspot.js"), join(work, "node_modules/.bin/sweetspot"));
  const scene = (input: string, id: string, speakers: string) =>
    JSON.stringify({ version: 1, input, decoder: { id }, speakers });
  const files = {
    "scene.json": scene("stereo", "multiband", "5.0"),
    "dome.json": scene("ambix3", "ambisonic-optimised", "dome"),
    "square.json": scene("ambix", "ambisonic-pairs", "rectangle"),
    "test.json": read("tests/fixtures/v1/test.json"),
    "mushra.csv": read("tests/fixtures/statistics/training-page.csv"),
    "answers/one.json": read("tests/fixtures/v1/result.json"),
  };
  const saved = PAGES.flatMap((page) =>
    [...read(page).matchAll(/Save this as `(.*?)`:\n\n```\w+\n(.*?)```/gs)].map(
      ([, name, text]) => [name!, text!],
    ),
  );
  fs.mkdirSync(join(work, "answers"));
  for (const [name, text] of [...Object.entries(files), ...saved])
    fs.writeFileSync(join(work, name!), text!);
  await shell(
    "ffmpeg -v error -f lavfi -i anoisesrc=d=1:a=0.1 -ac 2 song.wav && ffmpeg -v error -i song.wav in.flac",
  );
  await shell("sweetspot export square.json --to ambdec > square.ambdec");
});

/** They build, install or test, which the build itself, plugin.test.ts and the core's suite do. */
const RUN_ELSEWHERE = /^(npm (ci|run plugin|test)|build\/|cmake |mkdir -p ~|ffmpeg .*ladspa)/;
const SERVES = /^(npx )?sweetspot( collect| --port| *$| +#)/;

async function startAndStop(line: string): Promise<void> {
  // On any free port, since this machine may be using the usual ones.
  const server = spawn("bash", ["-c", line.replace(/ --port \d+| +#.*/g, "") + " --port 0"], {
    cwd: work,
    env,
    detached: true,
  });
  const [first] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
  if (server.exitCode === null) process.kill(-server.pid!);
  expect(String(first), line).toMatch(/http:\/\/127\.0\.0\.1:\d+/);
}

const COMMANDS = PAGES.flatMap((page) =>
  found(read(page), /```sh\n(.*?)```/gs).flatMap((block) =>
    block.replaceAll("\\\n", " ").trim().split("\n"),
  ),
);

test.each(COMMANDS.filter((line) => !RUN_ELSEWHERE.test(line)))("%s", async (line) => {
  // Going through npx would take longer than most of the commands do.
  const direct = line.replace(/^npx /, "");
  if (SERVES.test(line)) await startAndStop(direct);
  else expect((await shell(direct)).stderr).not.toMatch(/error/i);
});
