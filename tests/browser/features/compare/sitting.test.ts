import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { scheduleOf } from "../../../../web/src/features/compare/test/schedule.js";
import { loadCore } from "../../../support/core.js";
import { condition, exampleTest } from "../../../support/listening-tests.js";
import { PAGE_RATE, tapSound } from "../../../support/page-sound.js";
import { button, eventually, slider, usePlayground } from "../../../support/playground.js";
import { auditScreen } from "../../access/audit.js";
import * as listener from "./listener.js";

const visit = usePlayground();
const quick = (repeats: number) => exampleTest({ informal: true, repeats });
const savedJson = async (page: Page) =>
  JSON.parse((await listener.downloaded(button(page, "Download JSON"))).buffer.toString());

/** All markup, that of shadow roots included, and the address. */
const everythingShown = (page: Page) =>
  page.evaluate(() => {
    const markup = (root: Element | ShadowRoot): string =>
      root.innerHTML +
      [...root.querySelectorAll("*")]
        .map((e) => (e.shadowRoot ? markup(e.shadowRoot) : ""))
        .join("");
    return markup(document.documentElement) + location.href;
  });

test("one click starts a blind test, in which nothing shown depends on X", async () => {
  const page = await visit();
  await button(page, "Blind test").click();
  await listener.untilTrial(page, "Trial 1 of 8");
  await page.keyboard.press("1");
  const { test: started, seed, answers } = await listener.sittingOf(page);
  expect(answers).toEqual([]);

  const screens = new Set<string>();
  for (const [index, { stimuli, x }] of scheduleOf(started, seed).entries()) {
    await listener.untilTrial(page, `Trial ${index + 1} of 8`);
    for (const letter of "ABX") await listener.hear(page, letter);
    const shown = await everythingShown(page);
    screens.add(shown.replace(/(<progress[^>]*value=")[^"]*|-->\d<!--|-->\d of/g, ""));
    await page.keyboard.press(x === stimuli[0] ? "1" : "2");
  }
  expect(screens.size).toBe(1);
  await page.getByText(/8 of 8 right \(p = 0\.004\).*was heard/).waitFor();
  await auditScreen(page, "ss-report svg");
});

test("X is A or B to the sample, and both reach the ears at −23 LUFS", async () => {
  const page = await visit({ bypassCSP: true });
  const sound = await tapSound(page);
  await listener.goToTest(page, quick(1));
  await page.reload();
  await listener.untilTrial(page, "Trial 1 of 1");
  const core = await loadCore();
  const peaks: Record<string, number> = {};
  for (const letter of "ABX") {
    await listener.hear(page, letter);
    await sound.until("sound");
    await sound.pass(0.2);
    const heard = await sound.record(1);
    peaks[letter] = heard[0]!.reduce((peak, sample) => Math.max(peak, sample));
    // The meter weighs a loop differently as it is entered at different points.
    expect(Math.abs(core.loudness(heard, PAGE_RATE) + 23)).toBeLessThan(1);
  }
  const { stimuli, x } = scheduleOf(quick(1), (await listener.sittingOf(page)).seed)[0]!;
  expect(peaks.A).not.toBe(peaks.B);
  expect(peaks.X).toBe(x === stimuli[0] ? peaks.A : peaks.B);
});

test("a MUSHRA sitting runs by keyboard alone, from consent to the download", async () => {
  const page = await visit({ viewport: { width: 360, height: 740 } });
  const settings = {
    method: "mushra",
    instructions: "Take your time.",
    questions: [{ label: "Age" }],
    returnTo: "Post it to <b>us</b>",
  };
  await listener.goToTest(
    page,
    exampleTest(settings, { reference: condition("Original", "direct") }),
  );
  await auditScreen(page, "ss-consent button");
  await listener.operate(page.getByRole("textbox", { name: "Age" }), "4");
  await listener.operate(page.getByLabel("I agree"), "Space");
  await listener.operate(button(page, "Begin"));
  await auditScreen(page, "ss-volume-setting button[aria-disabled=false]");
  await listener.setVolume(page);
  await listener.takeHeadphoneCheck(page, { mistakes: 1 });
  await page.getByText("Attempt 1 did not pass").waitFor();
  await auditScreen(page, "ss-headphone-check #play[aria-disabled=false]");
  await listener.takeHeadphoneCheck(page);

  await listener.untilTrial(page, "Training 1 of 1");
  await slider(page, "Rating of A").press("End");
  expect(await slider(page, "Rating of A").getAttribute("aria-valuetext")).toBe("Not rated");
  await listener.rate(page, [0, 0, 0, 0, 0]);
  await listener.operate(page.getByText("Loop and volume"));
  await auditScreen(page, "text=Ready for your answer");
  await listener.operate(button(page, "Next"));

  await listener.untilTrial(page, "Trial 1 of 1");
  await listener.rate(page, [0, 1, 2, 3, 4]);
  await page.keyboard.press("Home");
  await page.evaluate(() => navigator.mediaDevices.dispatchEvent(new Event("devicechange")));
  await page.getByText("This trial is marked").waitFor();
  expect(await page.getByRole("button", { pressed: true }).count()).toBe(0);
  await page.keyboard.press("n");

  await auditScreen(page, "text=Post it to <b>us</b>");
  const asked = page.waitForEvent("dialog").then(async (dialog) => {
    await dialog.dismiss();
    return dialog.message();
  });
  await button(page, "Next listener").click();
  expect(await asked).toContain("have not been downloaded");
  expect(await savedJson(page)).toMatchObject({
    replies: ["4"],
    headphoneScores: [6, 7],
    headphoneCheck: "passed",
    sampleRate: 48000,
    browser: expect.stringContaining("Chrome"),
    answers: [{ scores: [100, 90, 80, 70, 0], flags: ["device-changed"] }],
  });
  await button(page, "Next listener").click();
  await page.getByText("Before you begin").waitFor();
});

test("a reload and a second tab lose no answer", async () => {
  const first = await visit();
  const context = await first.context().browser()!.newContext();
  const [page, other] = [await context.newPage(), await context.newPage()];
  await page.goto(first.url());
  await listener.goToTest(page, quick(3));
  await listener.choose(page, "Trial 1 of 3", "ABX", "1");
  await page.getByText("Trial 2 of 3").waitFor();
  await page.reload();
  await other.goto(page.url());
  await listener.choose(other, "Trial 2 of 3", "ABX", "2");
  await page.getByText("Trial 3 of 3").waitFor();
  await other.close();
  await listener.choose(page, "Trial 3 of 3", "ABX", "1");
  const { answers } = await savedJson(page);
  expect(answers.map(({ stimuli = [""], choice = "" }) => stimuli.indexOf(choice))).toEqual([
    0, 1, 0,
  ]);
});

test.each([
  ["blocked", "IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); }"],
  ["full", "IDBObjectStore.prototype.put = function () { this.transaction.abort(); }"],
])("when storage is %s, the sitting says so, goes on and offers the download", async (_, fault) => {
  const page = await visit();
  await page.evaluate(`${fault}; undefined`);
  await listener.goToTest(page, quick(2));
  await listener.choose(page, "Trial 1 of 2", "ABX", "1");
  await listener.untilTrial(page, "Trial 2 of 2");
  await page.getByText("storage is full or blocked").waitFor();
  expect((await savedJson(page)).answers).toHaveLength(1);
});

test("an open page lets a later version upgrade the storage, and then carries on in memory", async () => {
  const page = await visit();
  await listener.goToTest(page, quick(2));
  await listener.untilTrial(page, "Trial 1 of 2");
  await page.evaluate(
    () => new Promise((opened) => (indexedDB.open("sweetspot-compare", 2).onsuccess = opened)),
  );
  await listener.choose(page, "Trial 1 of 2", "ABX", "1");
  await listener.untilTrial(page, "Trial 2 of 2");
  await auditScreen(page, "text=storage is full or blocked");
});

test("a sighted A/B names its sounds, at the playground's volume; a rating has no reference", async () => {
  const page = await visit();
  await slider(page, "Volume").fill("-30");
  await page.getByRole("link", { name: "Compare" }).click();
  await auditScreen(page, "ss-quick-test button:enabled");
  await button(page, "Sighted A/B").click();
  await listener.untilTrial(page, "Trial 1 of 1");
  await auditScreen(page, "ss-trial button");
  await page.getByRole("button", { name: "Hear A" }).click();
  await page.getByRole("button", { name: "Hear A", pressed: true }).press("Space");
  await page.getByRole("button", { name: "Hear A", pressed: false }).waitFor();
  const isFirst = await button(page, "Hear A: Two speakers, same width").isVisible();
  await listener.choose(page, "Trial 1 of 1", "AB", isFirst ? "1" : "2");
  await page.getByText("same width was chosen over Gerzon improvement in 1 of 1").waitFor();
  expect((await listener.sittingOf(page)).answers).toMatchObject([{ volumeDb: -30 }]);
  await button(page, "Try again").click();
  await eventually(() => listener.sittingOf(page)).toMatchObject({ volumeDb: -30, answers: [] });

  await listener.goToTest(page, exampleTest({ method: "rating", informal: true }));
  await listener.untilTrial(page, "Rate each sound");
  expect(await page.getByRole("button", { name: /^Hear/ }).count()).toBe(2);
});

test("the keys work after a click on a pad or on the margin", async () => {
  const page = await visit();
  await listener.goToTest(page, exampleTest({ method: "rating", informal: true }));
  await listener.untilTrial(page, "Trial 1 of 1");
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await button(page, "Hear A").click();
  await page.getByText("Still to hear: B").waitFor();
  await press("PageUp", "ArrowUp", "ArrowRight");
  expect(await slider(page, "Rating of A").inputValue()).toBe("12");
  await page.mouse.click(20, 400);
  await listener.hear(page, "B");
  await page.mouse.click(20, 400);
  await press("End", "ArrowDown", "n");
  await page.getByText("Your result").waitFor();
  expect((await listener.sittingOf(page)).answers).toMatchObject([{ scores: [12, 99] }]);
});

test("a trial that cannot play can be skipped, and counts for nothing", async () => {
  const page = await visit();
  const late = { loop: { startSeconds: 500, endSeconds: 505 } };
  const broken = exampleTest({ informal: true }, {}, late);
  await listener.goToTest(page, broken);
  for (const [index, { trial }] of scheduleOf(
    broken,
    (await listener.sittingOf(page)).seed,
  ).entries()) {
    if (trial.id === "t1") await listener.choose(page, `Trial ${index + 1} of 2`, "ABX", "1");
    else await button(page, "Skip this trial").click();
  }
  await page.getByText("1 trial could not play").waitFor();
  await page.getByText(/[01] of 1 right/).waitFor();
  const csv = (await listener.downloaded(button(page, "Download CSV"))).buffer.toString();
  expect(csv).toMatch(/^\uFEFFsession_test_id.*\n.*,t1,.*\n$/);
});

test("the first screen keeps what was typed through a reload", async () => {
  const page = await visit();
  await listener.goToTest(page, exampleTest({ questions: [{ label: "Age" }] }));
  await page.getByLabel("Age", { exact: true }).fill("41");
  // A read is answered only after the write before it.
  await page.locator("ss-sitting").evaluate((view) => Reflect.get(view, "run").storage.keys(""));
  await page.reload();
  expect(await page.getByLabel("Age", { exact: true }).inputValue()).toBe("41");
});
