import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import {
  button,
  eventually,
  sceneOf,
  sessionOf,
  type,
  untilAccepted,
  usePlayground,
} from "../../../support/playground.js";
import { auditScreen } from "../../access/audit.js";
import { sine, wavFile } from "../../player/listening.js";

const visit = usePlayground();

async function enter(page: Page): Promise<Page> {
  await page.getByRole("link", { name: "My room" }).click();
  await page.getByRole("table", { name: "Image shift and stage width at each seat" }).waitFor();
  return page;
}

const speakerNames = async (page: Page) => (await sceneOf(page)).speakers.map(({ name }) => name);

test("a search proposes a layout, both can be heard from any seat, and it can be undone", async () => {
  const page = await visit({ scene: { room: "hall" } });
  const own = await sessionOf(page);
  await enter(page);
  await button(page, "Find a better layout").click();
  await page.getByText(/^Add C, .* from the left wall/).waitFor();
  await page.getByText(/^Set the delays: L .* ms, C .* ms/).waitFor();
  await page.getByText(/^Point L at the main seat, then turn it \d+° inwards/).waitFor();
  expect(await page.getByRole("rowheader", { name: "Proposal" }).count()).toBe(3);
  await auditScreen(page, "ss-room-comparison li");

  await page.getByRole("radio", { name: "Armchair" }).check();
  await eventually(async () => (await sceneOf(page)).listener).toEqual({ x: 0.4, y: -1.2, yaw: 0 });
  expect(await speakerNames(page)).toEqual(["L", "R", "C"]);
  await untilAccepted(page);
  await button(page, "Today").click();
  await eventually(() => speakerNames(page)).toEqual(["L", "R"]);

  await button(page, "Undo last step").click();
  await eventually(() => page.getByRole("rowheader", { name: "Proposal" }).count()).toBe(0);
  await page.getByRole("link", { name: "Listen" }).click();
  await eventually(() => sessionOf(page)).toEqual(own);
});

test("a search can be cancelled, and the next says so if it finds nothing", async () => {
  const page = await enter(await visit());
  // The search's worker never arrives, so the search cannot end before it is cancelled.
  await page.route("**/worker-*.js", () => {});
  await button(page, "Find a better layout").click();
  await page.getByRole("progressbar", { name: "Search" }).waitFor();
  await button(page, "Cancel the search").click();
  await page.getByRole("progressbar").waitFor({ state: "hidden" });
  expect(await button(page, "Undo last step").isDisabled()).toBe(true);

  await page.unrouteAll({ behavior: "ignoreErrors" });
  await button(page, "Remove C").click();
  await button(page, "Find a better layout").click();
  await page.getByText("No change is worth making").waitFor();
});

test("measurements are typed in the user's unit, checked, and kept over a reload", async () => {
  const page = await enter(await visit());
  await type(page, "Armchair, from the left wall", "3,5 m");
  await page.getByRole("combobox", { name: "Measured in" }).selectOption("cm");
  await type(page, "Width", "345");
  await page.getByText("“Armchair” is outside the room").waitFor();
  expect(await button(page, "Find a better layout").isDisabled()).toBe(true);
  await type(page, "Width", "450 cm");

  await page.reload();
  const valueOf = (name: string) => page.getByRole("textbox", { name }).inputValue();
  expect(await valueOf("Armchair, from the left wall")).toBe("350");
  expect(await valueOf("Width")).toBe("450");
});

test("feet and inches are read, and a reload keeps what is still being typed", async () => {
  const page = await enter(await visit());
  const field = (name: string) => page.getByRole("textbox", { name });
  await type(page, "Width", `12'6"`);
  expect(await field("Width").inputValue()).toBe("3.81");
  await field("Length").fill("510 cm");
  await page.reload();
  expect(await field("Length").inputValue()).toBe("5.1");
  await field("Name of Armchair").fill("Stool");
  await page.reload();
  await field("Name of Stool").waitFor();
});

test("a proposal outlives new names", async () => {
  const page = await enter(await visit());
  await button(page, "Find a better layout").click();
  await page.getByText(/^Add C, /).waitFor();
  await type(page, "Name of Armchair", "Stool");
  await type(page, "Name of C", "Spare");
  await page.getByText(/^Add Spare, /).waitFor();
  await page.getByRole("radio", { name: "Stool" }).waitFor();
  await eventually(() => speakerNames(page)).toEqual(["L", "R", "Spare"]);
});

test("a dropped 5.1 file plays on the room's speakers, and is still there after Listen", async () => {
  const page = await visit();
  const own = await sessionOf(page);
  await enter(page);
  const channels = Array.from({ length: 6 }, () => sine(440, 0.2));
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], "film.wav"));
      return transfer;
    },
    [...readFileSync(wavFile("film.wav", channels))],
  );
  await page.locator("ss-floor-plan").dispatchEvent("drop", { dataTransfer });
  await page.getByText(/It is converted to Stereo/i).waitFor();
  await eventually(() => speakerNames(page)).toEqual(["L", "R"]);
  expect(await page.getByText(/^\s*Changed /).count()).toBe(0);

  await page.getByRole("link", { name: "Listen" }).click();
  await eventually(() => sessionOf(page)).toEqual(own);
  await enter(page);
  await eventually(async () => (await sessionOf(page)).source).toMatchObject({ name: "film.wav" });
  expect(await speakerNames(page)).toEqual(["L", "R"]);
});

test("the room follows another tab, and one that cannot be read is set aside", async () => {
  const page = await visit();
  await page.evaluate(() => localStorage.setItem("sweetspot.my-room", '{"version":99}'));
  await enter(page);
  await page.getByText("your measurements cannot be read").waitFor();
  await type(page, "Width", "5");
  expect(await page.evaluate(() => localStorage.getItem("sweetspot.my-room.unread"))).toBe(
    '{"version":99}',
  );

  const [other] = await Promise.all([
    page.waitForEvent("popup"),
    page.evaluate(() => void open(location.href)),
  ]);
  await type(other, "Length", "6");
  await eventually(() => page.getByRole("textbox", { name: "Length" }).inputValue()).toBe("6");
  await type(page, "Width", "5.5");
  await eventually(() => other.getByRole("textbox", { name: "Width" }).inputValue()).toBe("5.5");
  expect(await other.getByRole("textbox", { name: "Length" }).inputValue()).toBe("6");
});
