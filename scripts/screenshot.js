// Remakes the pictures of the README and the manual from the built page: npm run build && node scripts/screenshot.js
import { join } from "node:path";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { PROGRAMS } from "./lib/prerequisites.js";
import { findProgram, ROOT } from "./lib/shell.js";

/** Each figure is the room of a lesson's step, with one of its choices. */
const FIGURES = {
  shift: "centre&step=2#3",
  "sweet-spot": "centre&step=3#2",
  vectors: "vectors&step=2#1",
  "centre-speaker": "width&step=2#1",
  steering: "steering&step=4#1",
  orders: "height&step=2#3",
};
const SETTLING_MS = 2500;

const server = await preview({ root: join(ROOT, "web"), preview: { host: "127.0.0.1", port: 0 } });
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? findProgram(...PROGRAMS.chromium.names),
});
try {
  const site = server.resolvedUrls?.local[0] ?? "";
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(site);
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await page.waitForTimeout(SETTLING_MS);
  await page.screenshot({ path: join(ROOT, "docs/screenshot.png") });

  await page.getByRole("button", { name: "Pause" }).click();
  await page.setViewportSize({ width: 680, height: 1000 });
  for (const [name, place] of Object.entries(FIGURES)) {
    const [step, choice] = place.split("#");
    await page.goto(`${site}#learn?lesson=${step}`);
    await page
      .locator("ss-lesson-choices input")
      .nth(Number(choice) - 1)
      .check();
    await page.waitForTimeout(SETTLING_MS);
    const room = page.locator("ss-mapped-room");
    await room.evaluate((drawing) => drawing.scrollIntoView());
    await room.screenshot({ path: join(ROOT, `docs/figures/${name}.png`) });
  }
} finally {
  await browser.close();
  await server.close();
}
