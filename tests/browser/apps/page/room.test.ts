import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import {
  button,
  centreOf,
  dragBy,
  eventually,
  sceneOf,
  slider,
  type,
  usePlayground,
} from "../../../support/playground.js";

const visit = usePlayground();
const azimuths = async (page: Page) => (await sceneOf(page)).speakers.map(({ azimuth }) => azimuth);

test("a dragged speaker follows the pointer, with its mirror image, as one undo step", async () => {
  const page = await visit();
  const left = slider(page, "Speaker L");
  const before = await centreOf(left);
  expect(before.x).toBeLessThan((await centreOf(slider(page, "Speaker R"))).x);

  await dragBy(left, 90, 0);
  const [moved, mirrored] = await azimuths(page);
  expect(moved).toBeLessThan(40);
  expect(mirrored).toBe(-moved!);
  expect(Math.abs((await centreOf(left)).x - before.x - 90)).toBeLessThan(5);

  await page.keyboard.press("Control+z");
  expect(await azimuths(page)).toEqual([45, -45, 0]);
  await button(page, "Redo").click();
  expect(await azimuths(page)).toEqual([moved, mirrored, 0]);
});

test("speakers and the listener move by keys and by typed numbers", async () => {
  const page = await visit();
  await page.getByLabel("Mirror moves").uncheck();
  await slider(page, "Speaker L").press("Shift+ArrowLeft");
  await slider(page, "Speaker L").press("ArrowUp");
  await slider(page, "Listener").press("Shift+ArrowRight");
  await type(page, "Azimuth of R", "−30°");
  await type(page, "Distance of C", "1,5");
  expect(await sceneOf(page)).toMatchObject({
    speakers: [{ azimuth: 50, distance: 2.05 }, { azimuth: -30, distance: 2 }, { distance: 1.5 }],
    listener: { x: 0, y: -0.25 },
  });

  await type(page, "Distance of C", "near");
  await page.getByText("Distance of C: “near” is not a number").waitFor();
  expect(await page.getByRole("textbox", { name: "Distance of C" }).inputValue()).toBe("1.5");
});

test("speakers are added, muted, soloed and removed, and their names stay text", async () => {
  const page = await visit();
  await button(page, "Add speaker").click();
  await type(page, "Name", "<img src=x>");
  const added = slider(page, "Speaker <img src=x>");
  await button(page, "Solo L").click();
  expect(await added.getAttribute("aria-valuetext")).toContain("not soloed");
  await slider(page, "Speaker R").press("m");
  await added.press("Delete");
  expect((await sceneOf(page)).speakers).toMatchObject([{ solo: true }, { mute: true }, {}]);
});

test("one click lights the speakers that sound, and a key switches the decoder in mid-drag", async () => {
  const page = await visit();
  const lit = () =>
    page
      .locator("ss-room .level")
      .evaluateAll((rings) =>
        rings.map((ring) => parseFloat(ring.getAttribute("stroke-dasharray")!) > 0.2),
      );
  await button(page, "Play").click();
  await eventually(lit).toEqual([true, true, true]);

  const { x, y } = await centreOf(slider(page, "Listener"));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 40, y);
  await page.keyboard.press("1");
  await page.mouse.move(x - 80, y);
  await page.mouse.up();
  await eventually(lit).toEqual([true, true, false]);
  expect((await sceneOf(page)).decoder.id).toBe("direct");
  expect((await sceneOf(page)).listener.y).toBeGreaterThan(0.3);
  expect(await slider(page, "Speaker C").getAttribute("aria-valuetext")).toContain("silent");
});

test("on a phone, a finger drags the listener and nothing overflows", async () => {
  const page = await visit({ viewport: { width: 360, height: 740 }, hasTouch: true });
  const { x, y } = await centreOf(slider(page, "Listener"));
  const device = await page.context().newCDPSession(page);
  await device.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
  for (const step of [20, 40, 60]) {
    const touchPoints = [{ x: x + step, y: y - step }];
    await device.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
  }
  await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await eventually(async () => (await sceneOf(page)).listener.y).toBeLessThan(-0.7);
  expect(await page.evaluate(() => [scrollY, document.documentElement.scrollWidth])).toEqual([
    0, 360,
  ]);
});
