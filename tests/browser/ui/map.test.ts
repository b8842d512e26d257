import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { button, dragBy, eventually, slider, usePlayground } from "../../support/playground.js";

const visit = usePlayground();
const settled = (page: Page) => page.locator(".rooms[data-settled=true]").waitFor();
const card = (page: Page, name: string) =>
  page.getByRole("group", { name: `Listening area of ${name}` });

async function areasOf(page: Page, name: string): Promise<number[]> {
  await card(page, name).waitFor();
  await settled(page);
  return (await card(page, name).locator("strong").allTextContents()).map(parseFloat);
}

/** Whether the first map's 4° contour encloses a seat, given as shares of the map's radius. */
const isWithinFour = (page: Page, left: number, forward: number) =>
  page
    .locator("ss-map-layer .outline:not(.outer, .rival)")
    .first()
    .evaluate(
      (path: SVGPathElement, [x, y]) => path.isPointInFill(new DOMPoint(x, y)),
      [-left, -forward],
    );

test("the first scene has a map, whose area shrinks with plain stereo", async () => {
  const page = await visit();
  const [four, eleven] = await areasOf(page, "Gerzon improvement");
  await page.getByText(/leaves out .* the precedence effect/).waitFor();
  expect(await isWithinFour(page, 0.12, 0)).toBe(true);

  await button(page, "Two speakers").click();
  const plain = await areasOf(page, "Direct");
  expect(await isWithinFour(page, 0.12, 0)).toBe(false);
  expect(four).toBeGreaterThan(1.5 * plain[0]!);
  expect(eleven).toBeGreaterThan(1.5 * plain[1]!);
  expect(eleven).toBeLessThan(Math.PI * 2 ** 2);
});

test("the map lies the same way round as the room", async () => {
  // A central sound from speakers that are all to the left holds still along the line towards them.
  const speakers = [{ azimuth: 75 }, { azimuth: 15 }];
  const matrix = [
    [1, 0],
    [0, 1],
  ];
  const page = await visit({ scene: { speakers, decoder: { id: "custom", matrix } } });
  await areasOf(page, "Custom matrix");
  expect(await isWithinFour(page, 0.4, 0.4)).toBe(true);
  expect(await isWithinFour(page, -0.4, 0.4)).toBe(false);
  expect(await isWithinFour(page, 0.4, -0.4)).toBe(false);
});

test("the image slides by the patent's 21° on two speakers, and the vectors have lengths", async () => {
  const page = await visit({ scene: { decoder: { id: "direct" }, listener: { y: 0.5 } } });
  const image = page.locator("ss-image-layer");
  await image.getByText("21°", { exact: true }).waitFor();
  const leftOf = async (mark: string) => (await image.locator(mark).boundingBox())!.x;
  expect(await leftOf(".lands")).toBeLessThan((await leftOf(".meant")) - 50);

  await button(page, "Recentre").click();
  await button(page, "Vectors").click();
  await eventually(() => image.locator("text").allTextContents()).toEqual(["rE 0.71", "rV 0.71"]);
  expect(await image.getByRole("listitem").textContent()).toMatch(/heard straight ahead/);
});

test("two decoders show side by side or as a difference, and follow a drag", async () => {
  const page = await visit();
  const compare = page.getByLabel("Compare the map with");
  await compare.selectOption("direct");
  const before = await areasOf(page, "Direct");
  expect(await page.locator("ss-map-layer").count()).toBe(2);

  await button(page, "Difference").click();
  await page.getByText(/Difference in image shift/).waitFor();
  await settled(page);
  expect(await page.locator("ss-map-layer").count()).toBe(1);
  const inBand = (tone: string) =>
    page
      .locator(`ss-map-layer .${tone}`)
      .evaluate((path: SVGPathElement) => path.isPointInFill(new DOMPoint(0.25, 0)));
  expect([await inBand("cool-7"), await inBand("warm-1")]).toEqual([true, false]);

  await dragBy(slider(page, "Speaker L"), 90, 0);
  await eventually(async () => (await areasOf(page, "Direct"))[0]).toBeGreaterThan(before[0]!);

  await compare.selectOption("griesinger");
  await page.getByText(/Nothing to compare/).waitFor();
  await card(page, "Gerzon improvement").waitFor();
});

test("the map can show level or rE, or be off", async () => {
  const page = await visit();
  const choices = page.getByRole("group", { name: "Map", exact: true });
  for (const [name, title] of [
    ["Level", /Level against the centre \(dB\)/],
    ["Focus", /Focus \(rE\) for/],
  ] as const) {
    await choices.getByRole("button", { name }).click();
    await page.getByText(title).waitFor();
    await settled(page);
    expect(await page.locator("ss-map-layer .bands path[d^=M]").count()).toBeGreaterThan(2);
    expect(await page.locator("ss-map-layer .outline").count()).toBe(0);
  }
  await choices.getByRole("button", { name: "Off" }).click();
  await eventually(() => page.locator("ss-map-layer svg").count()).toBe(0);
});
