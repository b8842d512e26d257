import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../../../scripts/lib/shell.js";
import { launchChromium, serveFolder } from "../../../support/browser.js";
import { button, eventually } from "../../../support/playground.js";

let browser: Browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

/** A site under a path, which has been visited once. */
async function visited() {
  const root = fs.mkdtempSync(join(tmpdir(), "sweetspot-"));
  const folder = join(root, "course");
  fs.cpSync(join(ROOT, "dist/web"), folder, { recursive: true });
  const host = await serveFolder(root);
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.context().close();
    host.close();
    fs.rmSync(root, { recursive: true });
  });
  const url = `${host.url}course/`;
  await page.goto(url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  return { page, host, folder, url };
}

test("once visited, a lesson plays and the manual searches with the host gone", async () => {
  const { page, host, url } = await visited();
  host.close();
  await page.goto("about:blank");
  await page.goto(`${url}#learn?lesson=steering&step=4`);
  await page.getByText("more of the voice leaks, though: 16").waitFor();
  await button(page, "Play").click();
  await page.getByText("0:01").waitFor();
  await page.goto(`${url}manual/index.html?search=precedence`);
  await page.getByRole("link", { name: /Glossary » Precedence effect/ }).waitFor();
});

test("an update that deletes the old files strands no sitting, and the next visit gets it", async () => {
  const { page, folder, url } = await visited();
  const change = (name: string, from: string, to: string) =>
    fs.writeFileSync(
      join(folder, name),
      fs.readFileSync(join(folder, name), "utf8").replace(from, to),
    );
  change("index.html", "<title>Sweetspot", "<title>Newer");
  change("offline.js", "index.html", "index.html?newer");
  await page.evaluate(async () => (await (await navigator.serviceWorker.ready).update()).scope);
  await eventually(() =>
    page.evaluate(async () => (await navigator.serviceWorker.ready).waiting?.state),
  ).toBe("installed");
  fs.rmSync(join(folder, "assets"), { recursive: true });

  await page.getByRole("link", { name: "Full instrument" }).click();
  await button(page, "Blind test").click();
  await page.getByText(/1 of 8/).waitFor();
  await page.goto("about:blank");
  await page.goto(url);
  expect(await page.title()).toBe("Newer");
});

test("all but the largest files are kept", () => {
  const worker = fs.readFileSync(join(ROOT, "dist/web/offline.js"), "utf8");
  const left = fs
    .readdirSync(join(ROOT, "dist/web/assets"))
    .filter((name) => !worker.includes(name));
  expect(left.map((name) => name.slice(0, 4))).toEqual(["face", "face", "hdf5"]);
});
