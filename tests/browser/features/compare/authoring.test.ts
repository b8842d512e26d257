import { readFile } from "node:fs/promises";
import { unzipSync } from "fflate";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { parseTest } from "../../../../web/src/features/compare/test/parse.js";
import { testFromLink } from "../../../../web/src/features/compare/test/link.js";
import { ffmpeg } from "../../../support/ffmpeg.js";
import { fixture, fixturePath } from "../../../support/listening-tests.js";
import { button, eventually, type, usePlayground } from "../../../support/playground.js";
import { auditScreen } from "../../access/audit.js";
import * as listener from "./listener.js";

const visit = usePlayground();
const OPEN = "Open a scene or audio file";

async function goTo(page: Page, view: string) {
  await page.getByRole("link", { name: "Compare" }).click();
  await page.getByRole("link", { name: view }).click();
  return page;
}

const storedKeys = (page: Page) =>
  page.evaluate(async () => {
    const resultOf = <Value>(request: IDBRequest<Value>) =>
      new Promise<Value>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await resultOf(indexedDB.open("sweetspot-compare"));
    return resultOf(database.transaction("records").objectStore("records").getAllKeys());
  });

const noise = (name: string, colour: string, rate: number) => ({
  name,
  mimeType: "audio/wav",
  buffer: ffmpeg(["-f", "lavfi", "-i", `anoisesrc=d=1:c=${colour}:r=${rate}`, "-f", "wav", "-"]),
});

test("a design crosses layouts, seats and excerpts, outlives a reload, and says what cannot play", async () => {
  const page = await goTo(await visit(), "Design a test");
  await page.getByText("1 trial", { exact: true }).waitFor();
  await page.getByLabel("Add a clip").selectOption("Speech");
  await page.getByLabel("Add a layout").selectOption("Three speakers");
  await page.getByLabel("Add a layout").selectOption("Five speakers");
  await button(page, "Add a seat").click();
  await button(page, "Add a seat").click();
  await page.getByText("8 trials").waitFor();
  await button(page, "Add a question").click();
  await page.reload();
  await page.getByText("8 trials").waitFor();
  await auditScreen(page, "ss-author input[type=text]");

  const file = await listener.downloaded(button(page, "Save file"));
  const last = parseTest(JSON.parse(file.buffer.toString())).trials.at(-1)!;
  expect(last.factors).toEqual({ excerpt: "Speech", layout: "Five speakers", seat: "Off centre" });
  expect(last.reference).toMatchObject({ ideal: true, scene: { listener: { y: 0 } } });
  expect(last.conditions.map(({ scene }) => [scene!.speakers.length, scene!.listener.y])).toEqual(
    Array.from({ length: 3 }, () => [5, 0.5]),
  );

  await page.getByLabel("Add a decoder").selectOption("Ambisonic pairs");
  await page.getByText(/"Ambisonic pairs" cannot play in the trial/).waitFor();
  expect(await button(page, "Save file").isDisabled()).toBe(true);
});

test("one file takes a test of the user's own audio to another browser", async () => {
  const author = await goTo(await visit(), "Design a test");
  await author.getByLabel("Paired preference").check();
  await author.getByLabel("Check for headphones").uncheck();
  for (let count = 0; count < 4; count++) await author.getByTitle("Remove").first().click();
  await listener.pick(button(author, "Your own files"), noise("a.wav", "pink", 44100));
  for (const [name, colour] of [
    ["Own audio", "white"],
    ["Own audio (2)", "brown"],
  ] as const) {
    await button(author, "Your own audio").click();
    await listener.pick(button(author, `File for ${name}`), noise("take.wav", colour, 96000));
  }
  await author.getByText("4 trials").waitFor();
  const file = await listener.downloaded(button(author, "Save file"));
  expect(Object.keys(unzipSync(file.buffer))).toEqual([
    "test.json",
    "audio/take.wav",
    "audio/take.wav (2)",
  ]);
  await button(author, "Take the test").click();
  await author.getByText("Before you begin").waitFor();

  const page = await visit();
  await page.goto(author.url());
  await auditScreen(page, "text=This test needs its audio");
  await listener.pick(button(page, OPEN), file);
  await page.getByLabel("I agree").check();
  await button(page, "Begin").click();
  await listener.setVolume(page);
  await listener.choose(page, "Trial 1 of 4", "AB", "2");
  await page.getByText("Trial 2 of 4").waitFor();
  const [{ matching }] = (await listener.sittingOf(page)).answers as [
    { matching: { gainDb: number }[] },
  ];
  expect(matching[0]!.gainDb).toBeLessThan(matching[1]!.gainDb - 3);
  expect((await listener.sittingOf(page)).testHash).toBe(
    (await listener.sittingOf(author)).testHash,
  );

  // A sitting with no answer can be deleted too, and its audio goes with the last thing that plays it.
  const link = author.url();
  author.on("dialog", (dialog) => void dialog.accept());
  await goTo(author, "Design a test");
  await button(author, "Start again").click();
  await author.getByText("1 trial", { exact: true }).waitFor();
  await author.goto(link);
  await author.getByText("Before you begin").waitFor();
  await goTo(author, "Results");
  await auditScreen(author, "text=0 of 4");
  await author.getByTitle("Remove").click();
  await eventually(() => storedKeys(author)).toEqual([]);
});

test("a saved test and link of version 1 open, and a damaged link says so", async () => {
  const page = await visit();
  await listener.pick(button(page, OPEN), fixturePath("v1/test.json"));
  await page.getByText("MUSHRA, 4 trials").waitFor();
  const link = new URL(fixture("v1/test-link.txt").trim(), page.url()).href;
  await page.goto(link.slice(0, -20));
  await page.getByText("It is damaged or was cut short").waitFor();
  await page.goto(link);
  await page.getByText("MUSHRA, 4 trials").waitFor();
});

test("result files give a report for each test, with the command's figures", async () => {
  const page = await visit();
  const names = ["statistics/synthetic-mushra.csv", "v1/result.json", "v1/result.csv"];
  await listener.pick(button(page, OPEN), names.map(fixturePath));
  await page.getByText("3 files open").waitFor();
  await page.getByText("MUSHRA, 1 sitting").waitFor();
  const report = page.locator("section", { hasText: "MUSHRA, 12 sittings" }).last();
  await report.getByText("Kept 10 of 12 listeners").waitFor();
  const { mean, ci95 } = JSON.parse(fixture("statistics/scipy.json")).conditions.C1;
  const [shown, low, high] = [mean, ...ci95].map((value) => value.toFixed(1));
  await report.getByRole("row", { name: `C1 10 ${shown} ${low} to ${high}` }).waitFor();
  expect(await report.getByRole("img").first().locator("circle[r='6']").count()).toBe(6);
  await auditScreen(page, "ss-results table");
});

const field = (page: Page, name: string) => page.getByRole("textbox", { name });

async function openDesigner(options: Parameters<typeof visit>[0] = {}) {
  const page = await goTo(await visit(options), "Design a test");
  await page.getByText("1 trial", { exact: true }).waitFor();
  return page;
}

test("what has just been typed is what is saved and copied", async () => {
  const page = await openDesigner({ permissions: ["clipboard-read", "clipboard-write"] });
  // As a tap does in Safari, this click leaves the focus in the field.
  const tap = (name: string) => button(page, name).dispatchEvent("click");
  await field(page, "Repeats").fill("5");
  const [file] = await Promise.all([page.waitForEvent("download"), tap("Save file")]);
  expect(JSON.parse(await readFile(await file.path(), "utf8")).repeats).toBe(5);

  await field(page, "Repeats").fill("7");
  await tap("Copy link");
  await button(page, "Copied").waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(await testFromLink(new URLSearchParams(link).get("t")!)).toMatchObject({ repeats: 7 });
});

test("a design outlives a reload while typing and a change of method, and follows another tab", async () => {
  const first = await visit();
  const context = await first.context().browser()!.newContext();
  const [page, other] = [await context.newPage(), await context.newPage()];
  await page.goto(`${first.url().split("#")[0]}#compare?view=design`);
  await page.getByText("1 trial", { exact: true }).waitFor();
  await field(page, "Repeats").fill("3");
  await page.reload();
  await page.getByText("3 trials").waitFor();
  await page.getByLabel("Can the difference be heard").check();
  await page.getByText("48 trials").waitFor();
  await page.getByLabel("How good is each").check();
  await page.getByText("3 trials").waitFor();

  await other.goto(page.url());
  await field(other, "Title").fill("From the other tab");
  await eventually(() => field(page, "Title").inputValue()).toBe("From the other tab");
  await field(page, "Instructions").fill("From the first");
  await eventually(() => field(other, "Instructions").inputValue()).toBe("From the first");
  await other.reload();
  expect(await field(other, "Title").inputValue()).toBe("From the other tab");
});

test("a design that cannot be stored says so, and outlives a change of section", async () => {
  const page = await openDesigner();
  await page.evaluate("Storage.prototype.setItem = () => { throw new Error('full'); }; undefined");
  await field(page, "Title").fill("Unstored");
  await page.getByText("will not store the test that you are designing").waitFor();
  await goTo(page, "Results");
  await goTo(page, "Design a test");
  expect(await field(page, "Title").inputValue()).toBe("Unstored");
});

test("a design that version 0.1 stored opens whole", async () => {
  const page = await openDesigner();
  await field(page, "Title").fill("Earlier");
  await page.getByLabel("Add a clip").selectOption("Speech");
  const design = await page.evaluate(async () => {
    const text = localStorage.getItem("sweetspot.test-design")!;
    localStorage.clear();
    const opening = indexedDB.open("sweetspot-compare");
    await new Promise((opened) => (opening.onsuccess = opened));
    const writing = opening.result.transaction("records", "readwrite");
    writing.objectStore("records").put(JSON.parse(text), "template/1");
    await new Promise((written) => (writing.oncomplete = written));
    return JSON.parse(text);
  });
  await page.reload();
  await page.getByText("2 trials").waitFor();
  const stored = await page.evaluate(() => localStorage.getItem("sweetspot.test-design"));
  expect(JSON.parse(stored!)).toEqual(design);
});

test("a loop past the end, a silent file and a blank question are refused in plain words", async () => {
  const page = await openDesigner();
  const expectRefused = async (message: RegExp) => {
    await page.getByRole("alert").getByText(message).waitFor();
    await eventually(() => button(page, "Save file").isDisabled()).toBe(true);
    expect(await button(page, "Copy link").isDisabled()).toBe(true);
  };
  await type(page, "loop to", "55");
  await page.getByText(/The loop of .* ends with its audio/).waitFor();
  await type(page, "loop from", "50");
  await expectRefused(/starts at 50 s: the audio ends at/);
  await type(page, "loop from", "0");

  const silence = ffmpeg(["-f", "lavfi", "-i", "anullsrc=d=1", "-f", "wav", "-"]);
  const file = { name: "hush.wav", mimeType: "audio/wav", buffer: silence };
  await listener.pick(button(page, "Your own files"), file);
  await expectRefused(/"hush.wav": its audio is silent/);
  await button(page, "Remove hush.wav").click();

  await button(page, "Add a question").click();
  await button(page, "Add a question").click();
  await button(page, "Remove question 1").click();
  await button(page, "Add a question").click();
  const second = page.getByRole("textbox", { name: "Question 2", exact: true });
  expect(await second.inputValue()).toBe("Question 3");
  await second.fill("");
  await expectRefused(/^Question 2 is blank/);
});

test("the page leaves a practice trial out or keeps every listener, and names a workbook", async () => {
  const page = await goTo(await visit(), "Results");
  const open = button(page, "Open result files");
  await listener.pick(open, fixturePath("statistics/training-page.csv"));
  await page.getByRole("row", { name: "upmix 2 85.0" }).waitFor();
  await page.getByLabel("Post-screening:").uncheck();
  await page.getByRole("row", { name: "upmix 4 73.1" }).waitFor();
  await page.getByLabel("Post-screening:").check();
  await page.getByText("Trials counted: 4 of 4").click();
  await page.getByRole("checkbox", { name: "training" }).uncheck();
  await page.getByRole("row", { name: "upmix 4 75.0" }).waitFor();
  await auditScreen(page, 'text=Left out, as asked: the trial "training"');

  await listener.pick(open, { name: "a.xlsx", mimeType: "", buffer: Buffer.from("PK\x03\x04\0") });
  await page.getByText("a.xlsx: it is an Excel workbook").waitFor();
});
