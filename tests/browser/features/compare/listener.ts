// A listener who uses only the keyboard.
import { readFile } from "node:fs/promises";
import type { Locator, Page } from "playwright-core";
import { checkRounds } from "../../../../web/src/features/compare/sitting/headphone-check.js";
import type { Sitting } from "../../../../web/src/features/compare/sitting/record.js";
import type { Test } from "../../../../web/src/features/compare/test/format.js";
import { fragmentOf } from "../../../../web/src/features/compare/test/link.js";
import { button } from "../../../support/playground.js";

export const goToTest = async (page: Page, test: Test) =>
  page.goto(new URL(await fragmentOf(test), page.url()).href);

/** The secrets, which only a script can reach. */
export const sittingOf = (page: Page): Promise<Sitting> =>
  page.locator("ss-sitting").evaluate((view) => Reflect.get(view, "run").sitting);

export async function tabTo(control: Locator): Promise<void> {
  await control.and(control.page().locator(":not([aria-disabled=true])")).waitFor();
  for (let presses = 0; presses < 100; presses++) {
    if (await control.evaluate((element) => element.matches(":focus"))) return;
    await control.page().keyboard.press("Tab");
  }
  throw new Error("the keyboard cannot reach the control");
}

export async function operate(control: Locator, key = "Enter"): Promise<void> {
  await tabTo(control);
  await control.page().keyboard.press(key);
}

export async function untilTrial(page: Page, heading: string): Promise<void> {
  await page.getByText(heading).waitFor();
  await page.getByText("Still to hear").waitFor();
}

/** Plays a sound by its key, and waits until it counts as heard. */
export async function hear(page: Page, letter: string): Promise<void> {
  await page.keyboard.press(letter);
  await page.getByText(new RegExp(`Still to hear:.* ${letter}`)).waitFor({ state: "hidden" });
}

export async function choose(page: Page, heading: string, letters: string, key: string) {
  await untilTrial(page, heading);
  for (const letter of letters) await hear(page, letter);
  await page.keyboard.press(key);
}

/** Gives each sound in turn 100, less 10 for each of its steps. */
export async function rate(page: Page, steps: number[]): Promise<void> {
  await hear(page, "R");
  for (const [place, count] of steps.entries()) {
    await hear(page, "ABCDEFGHIJKL"[place]!);
    await page.keyboard.press("End");
    for (let step = 0; step < count; step++) await page.keyboard.press("PageDown");
  }
}

export async function setVolume(page: Page): Promise<void> {
  await operate(button(page, "Hear speech"));
  await operate(button(page, "The volume is right"));
}

export async function takeHeadphoneCheck(page: Page, { mistakes = 0 } = {}): Promise<void> {
  await page.getByText("Round 1 of").waitFor();
  const { seed, headphoneScores } = await sittingOf(page);
  for (const [index, { target }] of checkRounds(seed, headphoneScores.length).entries()) {
    await operate(button(page, "Hear the three sounds"));
    await operate(button(page, `Sound ${((target + Number(index < mistakes)) % 3) + 1}`));
  }
}

export async function downloaded(control: Locator) {
  const [file] = await Promise.all([control.page().waitForEvent("download"), operate(control)]);
  return {
    name: file.suggestedFilename(),
    mimeType: "",
    buffer: await readFile(await file.path()),
  };
}

export async function pick(control: Locator, files: Parameters<Locator["setInputFiles"]>[0]) {
  const [chooser] = await Promise.all([
    control.page().waitForEvent("filechooser"),
    control.click(),
  ]);
  await chooser.setFiles(files);
}
