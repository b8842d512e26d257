// Too slow for every run, and it reads Linux's /proc: set SWEETSPOT_LONG_TESTS=1.
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { PROGRAMS } from "../../../../scripts/lib/prerequisites.js";
import { findProgram } from "../../../../scripts/lib/shell.js";
import { browserMemoryMib } from "../../../support/browser-memory.js";
import { serveFolder } from "../../../support/browser.js";
import { ffmpeg, probe } from "../../../support/ffmpeg.js";
import { button, eventually, sessionOf } from "../../../support/playground.js";
import { scratchFolder } from "../../../support/scratch.js";

const MOST_GROWTH_MIB = 400;

test.runIf(process.env.SWEETSPOT_LONG_TESTS).each(["wav", "mp3"])(
  "an hour of %s renders under the memory cap",
  { timeout: 900_000 },
  async (extension) => {
    const at = scratchFolder();
    const [piece, hour] = [at(`piece.${extension}`), at(`hour.${extension}`)];
    ffmpeg(["-f", "lavfi", "-i", "anoisesrc=d=10:a=0.2", "-ac", "2", piece]);
    ffmpeg(["-stream_loop", "359", "-i", piece, "-c", "copy", hour]);

    // A profile on disk: a private window keeps its files in memory.
    const browser = await chromium.launchPersistentContext(at("profile"), {
      executablePath: process.env.CHROMIUM ?? findProgram(...PROGRAMS.chromium.names),
      args: ["--disable-gpu", "--disable-background-networking", "--disable-component-update"],
    });
    const site = await serveFolder();
    onTestFinished(() => (site.close(), browser.close()));
    const system = await browser.browser()!.newBrowserCDPSession();
    const totalMib = () => browserMemoryMib(system);

    const page = await browser.newPage();
    await page.goto(`${site.url}#listen`);
    await button(page, "Export").waitFor();
    const before = await totalMib();
    let most = before;
    const watch = setInterval(async () => (most = Math.max(await totalMib(), most)), 500);
    onTestFinished(() => clearInterval(watch));

    await page.locator(".actions input[type=file]").setInputFiles(hour);
    await eventually(async () => (await sessionOf(page)).source.kind).toBe("file");
    await button(page, "Export").click();
    await page.getByRole("tab", { name: "Audio file" }).click();
    await button(page, "Render and save").click();
    const path = await (await page.waitForEvent("download", { timeout: 0 })).path();

    console.log(`${extension}: Chromium grew from ${before.toFixed()} to ${most.toFixed()} MiB`);
    expect(probe(path).frames).toBeGreaterThan(3600 * 48000);
    expect(most - before).toBeLessThan(MOST_GROWTH_MIB);
  },
);
