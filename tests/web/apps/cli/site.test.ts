import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { ROOT } from "../../../../scripts/lib/shell.js";
import { COMMAND, expectRefusal, sweetspot } from "../../../support/command.js";
import { scratchFolder } from "../../../support/scratch.js";

const listing = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();

test("site writes the whole page with a guide, and updates it without touching other files", () => {
  const at = scratchFolder();
  const first = sweetspot(["site", at("new/site")]);
  expect(first.stdout).toMatch(/HTTPS/);
  expect(listing(at("new/site"))).toEqual(listing(join(ROOT, "dist/web")));

  writeFileSync(at("new/site/song.flac"), "mine");
  writeFileSync(at("new/site/widget.js"), "old");
  expect(sweetspot(["site", at("new/site")]).status).toBe(0);
  expect(readFileSync(at("new/site/song.flac"), "utf8")).toBe("mine");
  expect(readFileSync(at("new/site/widget.js"), "utf8")).toContain("sweet-spot");
});

/** As on a full disk, writing stops part of the way through the first large file. */
const failingSite = (folder: string) =>
  spawnSync("sh", [
    "-c",
    'ulimit -f 100; exec "$@"',
    "sh",
    process.execPath,
    COMMAND,
    "site",
    folder,
  ]);

const contents = (folder: string) =>
  new Map(
    listing(folder)
      .filter((name) => statSync(join(folder, name)).isFile() && !name.endsWith(".partial"))
      .map((name) => [name, readFileSync(join(folder, name)).toString("base64url")]),
  );

test("site succeeds after a first run has failed, and one that fails leaves every file whole", () => {
  const folder = scratchFolder()("site");
  expect(failingSite(folder).status).not.toBe(0);
  expect(listing(folder)).toContain("LICENSE");
  expect(listing(folder)).not.toContain("index.html");
  expect(sweetspot(["site", folder]).status).toBe(0);
  expect(isDeepStrictEqual(contents(folder), contents(join(ROOT, "dist/web")))).toBe(true);

  for (const name of contents(folder).keys()) writeFileSync(join(folder, name), "old");
  expect(failingSite(folder).status).not.toBe(0);
  const [now, built] = [contents(folder), contents(join(ROOT, "dist/web"))];
  const old = Buffer.from("old").toString("base64url");
  expect(
    [...built.keys()].filter((name) => ![old, built.get(name)].includes(now.get(name))),
  ).toEqual([]);
  expect(now.get("index.html")).toBe(old);
});

test("site refuses to replace someone else's page, or a file", () => {
  const at = scratchFolder();
  mkdirSync(at("blog"));
  writeFileSync(at("blog/index.html"), "mine");
  expectRefusal(sweetspot(["site", at("blog")]), 1, /blog: its index\.html is not Sweetspot's/);
  expect(listing(at("blog"))).toEqual(["index.html"]);
  expectRefusal(sweetspot(["site", at("blog/index.html")]), 1, /index\.html: it is a file/);
  expectRefusal(sweetspot(["site"]), 2, /DIR/);
});
