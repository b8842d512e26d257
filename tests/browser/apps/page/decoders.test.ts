import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import {
  button,
  eventually,
  sceneOf,
  slider,
  type,
  untilAccepted,
  usePlayground,
} from "../../../support/playground.js";

const visit = usePlayground();
const decoder = (page: Page, id: string) => page.locator(`input[name=decoder][value="${id}"]`);
const openTab = (page: Page, name: string) => page.getByRole("tab", { name }).click();
const firstFix = (page: Page) => page.locator("ss-problem button.primary");

test("a decoder's controls come from the catalogue, and outlast a switch to another", async () => {
  const page = await visit();
  await page
    .locator("ss-decoder-controls")
    .getByRole("slider", { name: /^(Stereo w|W)idth$/ })
    .fill("1.5");
  await page.keyboard.press("1");
  expect((await sceneOf(page)).decoder).toEqual({ id: "direct" });
  await decoder(page, "gerzon-improve").check();
  expect((await sceneOf(page)).decoder).toEqual({ id: "gerzon-improve", width: 1.5 });

  await type(page, "Azimuth of L", "21");
  expect((await sceneOf(page)).decoder.id).toBe("gerzon-improve");
});

test("a decoder that does not fit says why, and one click makes it fit", async () => {
  const page = await visit();
  await untilAccepted(page);
  await slider(page, "Speaker C").press("Delete");
  await page.getByText("the last scene that worked").waitFor();
  await firstFix(page).click();
  await untilAccepted(page);
  expect(await sceneOf(page)).toMatchObject({
    decoder: { id: "gerzon-improve" },
    speakers: { length: 3 },
  });
});

test("the matrix view shows the paper's gains, and they can be edited as a custom decoder", async () => {
  const page = await visit();
  await openTab(page, "Matrix");
  const centre = page.locator("ss-matrix-view table").first().getByRole("row", { name: /^C/ });
  // cos(35.26°) / √2
  expect(await centre.locator(".gain").first().textContent()).toBe("0.5774");
  await button(page, "Edit as a custom decoder").click();
  await page.getByRole("textbox", { name: "L to C" }).first().fill("0.25");
  await page.keyboard.press("Enter");
  await untilAccepted(page);
  await openTab(page, "Matrix");
  await eventually(() => centre.locator(".gain").allTextContents()).toEqual(["0.2500", "0.5774"]);
});

test("the chain sends five channels through three", async () => {
  const page = await visit({ scene: { decoder: { id: "hierarchy" } } });
  await openTab(page, "Chain");
  await page.getByLabel("Source format").selectOption("5/0");
  await page.getByLabel("Add a stage", { exact: true }).selectOption("transmit");
  await page
    .getByRole("group", { name: "Stage 1" })
    .getByRole("textbox", { name: /channels/i })
    .first()
    .fill("3");
  await page.keyboard.press("Enter");
  await untilAccepted(page);
  expect(await sceneOf(page)).toMatchObject({ input: "5/0", via: [{ id: "transmit" }] });
  await page
    .getByRole("group", { name: "Stage 1" })
    .getByRole("button", { name: "Remove" })
    .click();
  expect((await sceneOf(page)).via).toEqual([]);
});

test("a speaker has a trim, a polarity, a channel and a size", async () => {
  const page = await visit();
  await button(page, "Settings of C").click();
  await type(page, "Trim", "-3 dB");
  await type(page, "Output channel", "1");
  await page.getByLabel("Invert polarity").check();
  await page.getByRole("checkbox", { name: "Small" }).check();
  await type(page, "Small speakers' crossover", "120");
  await untilAccepted(page);
  expect(await sceneOf(page)).toMatchObject({
    speakers: [{ channel: 3 }, {}, { trim: -3, channel: 1, polarity: -1, small: true }],
    bassCrossover: 120,
  });
});
