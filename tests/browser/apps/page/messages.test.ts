import { writeFileSync } from "node:fs";
import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import { eventually, sceneOf, slider, untilAccepted } from "../../../support/playground.js";
import { scratchFolder } from "../../../support/scratch.js";
import { useListening } from "../../player/listening.js";

const visit = useListening();
const PHONE = { width: 360, height: 740 };

const notices = (page: Page) => page.getByRole("log").locator(".notice");
const chooseLayout = async (page: Page, label: string) => {
  const menu = page.getByRole("combobox", { name: "Layout" });
  await menu.scrollIntoViewIfNeeded();
  await menu.selectOption({ label });
};
/** Whether it is on screen, with nothing over it. */
const isInSight = (target: Locator) =>
  target.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const root = element.getRootNode() as ShadowRoot;
    return element.contains(root.elementFromPoint(x + width / 2, y + height / 2));
  });

test("on a phone, a layout that cannot play says why in sight, with its fix", async () => {
  const { page } = await visit({ viewport: PHONE });
  await untilAccepted(page);
  await chooseLayout(page, "Two speakers");
  const notice = notices(page).filter({ hasText: "needs at least 3 speakers" });
  expect(await isInSight(notice)).toBe(true);
  expect((await notice.boundingBox())!.height).toBeLessThan(PHONE.height / 4);
  await notice.getByRole("button").first().click();
  await untilAccepted(page);
  expect((await sceneOf(page)).speakers).toHaveLength(2);
  await eventually(() => notices(page).count()).toBe(0);
});

test("a bad SOFA file's reason stands in the Head panel, until a head is chosen", async () => {
  const { page, button } = await visit({ viewport: PHONE });
  const path = scratchFolder()("ears.sofa");
  writeFileSync(path, "not a head");
  await button("Head: KEMAR").click();
  await page.locator("ss-head-chooser input[type=file]").setInputFiles(path);
  expect(await isInSight(notices(page).filter({ hasText: "ears.sofa" }))).toBe(true);
  await page.getByRole("radio", { name: /^Sphere/ }).check();
  await eventually(() => notices(page).count()).toBe(0);
});

test("a reader that cannot be downloaded is reported in plain words", async () => {
  const { page, pick } = await visit({ missing: /compressed-file/ });
  const path = scratchFolder()("song.mp3");
  writeFileSync(path, "ID3 and then some more bytes");
  await pick(path);
  await notices(page).getByText("song.mp3: part of the page could not be downloaded").waitFor();
});

test("too few channels give way to the real reason once the speakers are fewer", async () => {
  const { page, button, play, sound } = await visit();
  await play();
  await button("Speakers").click();
  await notices(page).getByText("need 3 output channels").waitFor();
  await page.keyboard.press("Escape");
  await chooseLayout(page, "Two speakers");
  const fix = page.locator("ss-problem").getByRole("button", { name: /^Switch to/ });
  await fix.waitFor();
  await button("Play").click();
  await button("Play").waitFor();
  await eventually(() => notices(page).count()).toBe(0);
  expect(await isInSight(fix)).toBe(true);
  await fix.click();
  await play();
  await sound.until("sound");
});

test("the original is listed and mapped while it plays, and a choice of decoder ends it", async () => {
  const { page, button, sound } = await visit();
  const decoder = (name: string) => page.getByRole("radio", { name, exact: true });
  const mapOf = (name: string) => page.getByRole("group", { name: `Listening area of ${name}` });
  await page.getByText("Demos", { exact: true }).click();
  await button("5.1 through two channels").click();
  await sound.until("sound");
  for (const next of ["Griesinger steered surround", "Passive surround"]) {
    await page.keyboard.press("o");
    await mapOf("Direct").waitFor();
    expect(await decoder("Direct").isChecked()).toBe(true);
    await decoder(next).click();
    await mapOf(next).waitFor();
    expect(await button("Original").getAttribute("aria-pressed")).toBe("false");
  }
  expect((await sceneOf(page)).decoder.id).toBe("passive");
});

test("a soloed speaker is not called muted, and namesakes have a meter each", async () => {
  const speakers = [
    { name: "A", azimuth: 30 },
    { name: "A", azimuth: -30, mute: true, solo: true },
  ];
  const { page, play } = await visit({ scene: { speakers, decoder: { id: "direct" } } });
  await play();
  const both = slider(page, "Speaker A");
  const levelOf = async (index: number) =>
    parseFloat((await both.nth(index).locator(".level").getAttribute("stroke-dasharray"))!);
  await eventually(() => levelOf(1)).toBeGreaterThan(0);
  expect(await levelOf(0)).toBe(0);
  expect(await both.nth(1).getAttribute("aria-valuetext")).toBe("30° right, 2 m");
});
