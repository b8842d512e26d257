import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import {
  button,
  eventually,
  sceneOf,
  sessionOf,
  slider,
  usePlayground,
} from "../../../support/playground.js";
import { auditScreen } from "../../access/audit.js";

const visit = usePlayground();

const link = (page: Page, name: string) => page.getByRole("link", { name, exact: true });
const heading = (page: Page, name: string) => page.getByRole("heading", { name, exact: true });
const go = (page: Page, hash: string) => page.goto(new URL(hash, page.url()).href);

test("a step computes its figures, follows the listener, and has an address of its own", async () => {
  const page = await visit();
  await link(page, "Learn").click();
  await page.getByRole("link", { name: "Why the centre slides" }).click();
  await link(page, "Next").click();
  await page.getByText("it is already 44.2°").waitFor();
  await page.getByText("Needs headphones").waitFor();
  expect(page.url()).toMatch(/#learn\?lesson=centre&step=2$/);

  await page.keyboard.press("3");
  expect((await sceneOf(page)).listener.y).toBe(0.5);
  await slider(page, "Listener").press("ArrowRight");
  await page.getByRole("row", { name: /As it is now \d/ }).waitFor();

  await page.reload();
  await heading(page, "Take one step sideways").waitFor();
  await page.goBack();
  await heading(page, "A voice from nowhere").waitFor();
});

test("the user's scene and its undo history wait while they learn", async () => {
  const page = await visit({ scene: { room: "hall" } });
  const first = await sessionOf(page);
  await slider(page, "Speaker L").press("ArrowLeft");
  const own = await sessionOf(page);
  await go(page, "#learn?lesson=ambisonics");
  await eventually(async () => (await sceneOf(page)).input).toBe("ambix");
  await link(page, "Listen").click();
  await eventually(() => sessionOf(page)).toEqual(own);
  await button(page, "Undo").click();
  expect(await sessionOf(page)).toEqual(first);

  await go(page, "#learn?lesson=ambisonics");
  await button(page, "Open in Listen").click();
  await page.getByRole("heading", { name: "Decoder" }).waitFor();
  expect((await sceneOf(page)).input).toBe("ambix");
  await button(page, "Undo").click();
  expect(await sessionOf(page)).toEqual(first);
});

test("the user's scene survives a reload in a lesson", async () => {
  const page = await visit({ scene: { room: "hall" } });
  await eventually(async () => (await sceneOf(page)).room).toBe("hall");
  await go(page, "#learn?lesson=centre");
  await page.reload();
  await heading(page, "A voice from nowhere").waitFor();
  await link(page, "Listen").click();
  await eventually(async () => (await sceneOf(page)).room).toBe("hall");
});

test("a clicker turns the steps wherever the focus is, and on into the next lesson", async () => {
  const page = await visit();
  await go(page, "#learn?lesson=centre&step=3&present=1");
  const code = page.getByRole("img", { name: "QR code for this step" }).locator("path");
  const firstCode = await code.getAttribute("d");
  await auditScreen(page, "ss-map-layer svg");
  await slider(page, "Speaker L").press("PageDown");
  await heading(page, "Arriving first").waitFor();
  await eventually(() => code.getAttribute("d")).not.toBe(firstCode);
  await page.keyboard.press("PageDown");
  await heading(page, "Check yourself").waitFor();
  await page.keyboard.press("ArrowRight");
  await heading(page, "Give it the average").waitFor();
  await page.keyboard.press("Escape");
  await eventually(() => page.url()).toMatch(/lesson=third-speaker&step=1$/);
});

test("a teacher's file opens and travels by link, with its text as text", async () => {
  const page = await visit();
  await link(page, "Learn").click();
  const saved = readFileSync(new URL("../../../fixtures/lesson-v1.json", import.meta.url), "utf8");
  const open = (text: string) =>
    page
      .locator("ss-lesson-contents input")
      .setInputFiles({ name: "mine.json", mimeType: "text/plain", buffer: Buffer.from(text) });

  await open(saved.replace('"listen"', '"lisen"'));
  await page.getByText(/mine\.json: .*"lisen"/).waitFor();
  await open(saved.replace("From this seat", "<i>Here</i>"));
  const sentence = "<i>Here</i> the voice shifts 21.1° on two speakers";
  await page.getByText(sentence).waitFor();

  const pupil = await visit();
  await pupil.goto(page.url());
  await pupil.getByText(sentence).waitFor();
  await pupil.goto(page.url().slice(0, -9));
  await pupil.getByText(/cannot be opened.*cut short/).waitFor();
});

test("a lesson ends in a blind test", async () => {
  const page = await visit();
  await go(page, "#learn?lesson=blind-test&step=4");
  await button(page, "Start the blind test").click();
  await eventually(() => page.url()).toContain("#compare");
  await page.getByText(/1 of 16/).waitFor();
});

test("in Present the room stays large, whatever stands beside it", async () => {
  const page = await visit({ viewport: { width: 1280, height: 720 } });
  for (const [step, panel] of [
    ["ambisonics&step=4", "ss-plots svg"],
    ["steering&step=2", "ss-steering-panel svg"],
    ["height&step=3", "ss-height-view"],
  ]) {
    await go(page, `#learn?lesson=${step}&present=1`);
    await page.locator(panel!).first().waitFor();
    const { width, height } = (await page.locator("ss-room").boundingBox())!;
    expect(Math.min(width, height), step).toBeGreaterThan(450);
    expect(await page.getByText("Needs headphones").count()).toBe(0);
  }
});

test("a prediction comes before the answer, and a column says when it is for another seat", async () => {
  const page = await visit({ hash: "#learn?lesson=blind-test&step=1" });
  await page.getByRole("row", { name: "Standard ? ?" }).waitFor();
  await page.getByRole("columnheader", { name: "Stage width middle seat" }).waitFor();
  expect(await page.getByText(/same decoder|rows match/).count()).toBe(0);
  await page.getByRole("radio", { name: "I hear no difference" }).check();
  await button(page, "Show the answer").click();
  await page.getByRole("row", { name: "Standard 29.8° 50°" }).waitFor();
  await page.reload();
  await page.getByText("They are the same decoder").waitFor();
});

test("a handout has each step's picture, and its answers only in the key", async () => {
  const page = await visit({ hash: "#learn?lesson=precedence" });
  await button(page, "Handout").click();
  await page.getByText("the sound is heard 19.9° left").waitFor();
  expect(await page.locator("ss-handout ss-room").count()).toBe(6);
  expect(await page.getByText("This is the precedence effect").count()).toBe(0);
  await page.getByLabel("With the answer key").check();
  await page.getByText("13.3° left, within 1°").waitFor();
  await page.getByText("This is the precedence effect").waitFor();
  await page.emulateMedia({ media: "print" });
  expect(await page.getByRole("button", { name: /^(Print|Play)$/ }).count()).toBe(0);
});
