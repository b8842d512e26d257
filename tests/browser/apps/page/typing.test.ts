import { readFileSync } from "node:fs";
import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import { sessionFromLink } from "../../../../web/src/session/link.js";
import { button, eventually, sceneOf, usePlayground } from "../../../support/playground.js";

const visit = usePlayground();

const field = (page: Page, name: string) => page.getByRole("textbox", { name });
const azimuthOfL = async (page: Page) => (await sceneOf(page)).speakers[0]!.azimuth;
/** As on a touch screen, where a press leaves the focus in the field. */
const pressInPlace = (target: Locator) => target.evaluate((each: HTMLElement) => each.click());

test("arrows step from what is typed, and Ctrl+Z undoes it before and after Enter", async () => {
  const page = await visit();
  const before = await azimuthOfL(page);
  const azimuth = field(page, "Azimuth of L");
  await azimuth.fill("60");
  await azimuth.press("ArrowUp");
  expect([await azimuth.inputValue(), await azimuthOfL(page)]).toEqual(["61", 61]);
  await azimuth.fill("20");
  await azimuth.press("Control+z");
  expect([await azimuth.inputValue(), await azimuthOfL(page)]).toEqual(["61", 61]);
  await azimuth.press("Control+z");
  expect([await azimuth.inputValue(), await azimuthOfL(page)]).toEqual([`${before}`, before]);
});

test("a change from elsewhere leaves a draft alone, and a press commits it", async () => {
  const page = await visit();
  await field(page, "Azimuth of L").fill("52");
  await page.locator("ss-app").evaluate((app) => {
    const store = Reflect.get(app, "store");
    const { speakers } = store.session.scene;
    store.updateScene({ speakers: speakers.with(0, { ...speakers[0], azimuth: 33 }) });
  });
  expect(await field(page, "Azimuth of L").inputValue()).toBe("52");
  await pressInPlace(button(page, "Share"));
  expect(await azimuthOfL(page)).toBe(52);
});

test("text that cannot be used stops a save, says why in the dialog, and can be mended", async () => {
  const page = await visit({ permissions: ["clipboard-read", "clipboard-write"] });
  const saved: string[] = [];
  page.on("download", async (file) => saved.push(readFileSync(await file.path(), "utf8")));
  await button(page, "Export").click();
  await button(page, "CamillaDSP").click();
  const save = button(page, "Save sweetspot-camilladsp.yml");
  await save.waitFor();
  await field(page, "Headroom").fill("lots");
  await save.click();
  const refusal = page.locator("ss-dialog").getByText("Headroom: “lots” is not a number");
  await refusal.waitFor();
  expect(await field(page, "Headroom").inputValue()).toBe("lots");

  await field(page, "Headroom").fill("7,25");
  expect(await refusal.count()).toBe(0);
  await pressInPlace(button(page, "Copy"));
  await button(page, "Copied").waitFor();
  await save.click();
  await eventually(() => saved.length).toBe(1);
  expect(saved[0]).toContain("7.25");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(saved[0]);
});

test("a reload keeps what is being typed, and the address then holds it", async () => {
  const page = await visit();
  for (const degrees of [37, 58]) {
    await field(page, "Azimuth of L").fill(String(degrees));
    await page.reload();
    expect(await field(page, "Azimuth of L").inputValue()).toBe(String(degrees));
  }
  await eventually(async () => {
    const link = new URLSearchParams(page.url().split("?")[1]);
    return (await sessionFromLink(link))?.scene.speakers[0]?.azimuth;
  }).toBe(58);
});
