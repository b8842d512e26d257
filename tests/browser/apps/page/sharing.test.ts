import { readFile } from "node:fs/promises";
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

const visit = usePlayground();

const drop = (page: Page, name: string, text: string) =>
  page.locator("ss-app").evaluate(
    (app, file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([file.text], file.name));
      app.dispatchEvent(new DragEvent("drop", { dataTransfer, cancelable: true }));
    },
    { name, text },
  );

test("the shared link, a reload and Back each restore the session", async () => {
  const page = await visit();
  await page.getByRole("radio", { name: "Tabla" }).check();
  await slider(page, "Speaker L").press("ArrowLeft");
  const session = await sessionOf(page);

  await button(page, "Share").click();
  await page.getByText("works for nobody else").waitFor();
  const field = page.getByRole("textbox", { name: "Link" });
  await eventually(async () => (await field.inputValue()) === page.url()).toBe(true);
  const link = page.url();

  await page.reload();
  expect(await sessionOf(page)).toEqual(session);
  await page.goto(new URL("blank", link).href);
  await page.goBack();
  expect(await sessionOf(page)).toEqual(session);

  const remembers = `localStorage.setItem("sweetspot.opens-in-instrument", "true")`;
  const recipient = await visit({ hash: "", before: (blank) => blank.addInitScript(remembers) });
  await recipient.goto(link);
  await eventually(() => sessionOf(recipient)).toEqual(session);
  await recipient.goBack();
  await eventually(async () => (await sceneOf(recipient)).speakers[0]?.azimuth).toBe(45);
});

test("a damaged link says so, and the page still works", async () => {
  const page = await visit({ scene: { room: "hall" } });
  await page.goto(page.url().slice(0, -12));
  await page.reload();
  await page.getByRole("alert").getByText("cut short").waitFor();
  expect((await sceneOf(page)).decoder.id).toBe("gerzon-improve");
});

test("Share says when a file cannot travel", async () => {
  const page = await visit({
    source: { kind: "file", name: "mine.wav", size: 9, format: "stereo" },
  });
  await button(page, "Share").click();
  expect(await page.getByText("cannot travel").textContent()).toContain("mine.wav");
});

test("a saved scene opens again, and a bad one changes nothing", async () => {
  const page = await visit({ scene: { decoder: { id: "bridged-centre", k: 0.5 } } });
  const scene = await sceneOf(page);
  await button(page, "Share").click();
  await page.getByRole("tab", { name: "Scene file" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Save scene.json").click(),
  ]);
  const text = await readFile(await download.path(), "utf8");
  await page.keyboard.press("Escape");

  await slider(page, "Speaker C").press("Delete");
  await drop(page, "saved.json", `\uFEFF// mine\n${text}`);
  await eventually(() => sceneOf(page)).toEqual(scene);

  await drop(page, "typo.json", text.replace("azimuth", "azimut"));
  expect(await page.getByRole("alert").textContent()).toMatch(/typo\.json: .*azimut/);
  expect(await sceneOf(page)).toEqual(scene);
});
