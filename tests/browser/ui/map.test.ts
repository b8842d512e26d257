import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { layoutOf } from "../../../web/src/scene/layouts.js";
import {
  button,
  dragBy,
  eventually,
  sceneOf,
  slider,
  usePlayground,
} from "../../support/playground.js";

const visit = usePlayground();
const settled = (page: Page) => page.locator(".rooms[data-settled=true]").waitFor();
const card = (page: Page, name: string) =>
  page.getByRole("group", { name: `Listening area of ${name}` });

async function areasOf(page: Page, name: string): Promise<number[]> {
  await card(page, name).waitFor();
  await settled(page);
  return (await card(page, name).locator("strong").allTextContents()).map(parseFloat);
}

/** Whether the first map paints a seat, given as shares of its radius, in a colour of under 4°. */
const isWithinFour = (page: Page, left: number, forward: number) =>
  page
    .locator("ss-map-layer .bands")
    .first()
    .evaluate(
      (bands, [x, y]) => {
        const paths = [...bands.querySelectorAll("path")];
        return /cool-[67]/.test(
          paths.findLast((path) => path.isPointInFill(new DOMPoint(x, y)))!.classList[0]!,
        );
      },
      [-left, -forward],
    );

test("the map draws a strip 3 cm wide by hearing, and a broad one by Gerzon's vectors", async () => {
  const page = await visit({ scene: { decoder: { id: "direct" } } });
  const [sudden] = await areasOf(page, "Direct");
  await page.getByText(/Checked against listeners.*extrapolation/).waitFor();
  await card(page, "Direct").getByText("90° wide").waitFor();
  const across = (...metres: number[]) =>
    Promise.all(metres.map((left) => isWithinFour(page, left / 2, 0)));
  expect(await across(-0.02, -0.008, 0, 0.008, 0.02)).toEqual([false, true, true, true, false]);

  await button(page, "Steady").click();
  await page.getByText(/Not checked against listeners/).waitFor();
  await eventually(async () => (await areasOf(page, "Direct"))[0]).toBeGreaterThan(sudden!);
  await button(page, "Gerzon’s vectors").click();
  await eventually(() => areasOf(page, "Direct")).toEqual([1.5, 3.8]);
  expect(await across(0.07, 0.1)).toEqual([true, false]);
});

test("two speakers of the same width can be drawn and played, and give the scene back", async () => {
  const page = await visit({ scene: { listener: { y: 0.3 } } });
  const own = await sceneOf(page);
  const compare = page.getByLabel("Compare the map with");
  await compare.selectOption({ index: 1 });
  const widths = () => page.locator(".areas .width").allInnerTexts();
  await card(page, "Two speakers, same width").waitFor();
  expect(await widths()).toEqual(["50° wide", "50° wide"]);

  await button(page, "Two speakers, same width").click();
  await eventually(async () =>
    (await sceneOf(page)).speakers.map(({ azimuth }) => Math.round(azimuth)),
  ).toEqual([25, -25]);
  await eventually(() => page.locator(".areas .name").allInnerTexts()).toEqual([
    "Two speakers, same width",
    "Gerzon improvement",
  ]);
  await page.getByRole("radio", { name: "Gerzon improvement" }).click();
  await eventually(() => sceneOf(page)).toEqual(own);
});

test("a steered decoder is drawn on the mixture, with what leaks", async () => {
  const stems = [
    { id: "voice", azimuth: 0 },
    { id: "guitar-1", azimuth: 45 },
  ] as const;
  const page = await visit({
    scene: { decoder: { id: "griesinger" }, speakers: layoutOf("5.0").speakers() },
    source: { kind: "stems", stems: [...stems] },
  });
  await page.getByText(/leaks to other speakers: [1-9]\d% of Voice, \d+% of Guitar 1/).waitFor();
  await eventually(() => page.locator("ss-image-layer .leak").count()).toBe(2);
  await page.getByRole("radio", { name: "Passive surround" }).check();
  await eventually(() => page.locator("ss-image-layer .leak").count()).toBe(0);
});

test("a horn is toed in by its knob and by keys, and the ears' cues follow the seat", async () => {
  const page = await visit({ scene: { decoder: { id: "direct" } } });
  await page.getByLabel("Speakers radiate").selectOption("horn");
  const aims = async () => (await sceneOf(page)).speakers.map(({ aim = 0 }) => aim);
  await dragBy(slider(page, "Aim of L"), 12, -16);
  const [left = 0, right] = await aims();
  expect([left > 15, right]).toEqual([true, -left]);
  await slider(page, "Aim of L").press("ArrowRight");
  expect(await aims()).toEqual([left + 1, -left - 1, 0]);

  await page.getByRole("tab", { name: "Seat" }).click();
  const cues = () =>
    page.getByRole("table", { name: "At your ears" }).getByRole("cell").allInnerTexts();
  await eventually(cues).toEqual(["0\u00a0µs", "0.0\u00a0dB"]);
  await slider(page, "Listener").press("ArrowLeft");
  await eventually(async () => (await cues())[0]).toMatch(/[1-9].*(left|right)/);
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
  await image.getByText("44°", { exact: true }).waitFor();
  await button(page, "Gerzon’s vectors").click();
  await image.getByText("21°", { exact: true }).waitFor();
  const leftOf = async (mark: string) => (await image.locator(mark).boundingBox())!.x;
  expect(await leftOf(".lands")).toBeLessThan((await leftOf(".meant")) - 50);

  await button(page, "Recentre").click();
  await eventually(() => image.locator("text").allTextContents()).toEqual(["rE 0.71", "rV 0.71"]);
  expect(await image.getByRole("listitem").textContent()).toMatch(/heard straight ahead/);
});

test("two decoders show side by side or as a difference, and follow a drag", async () => {
  const page = await visit();
  const compare = page.getByLabel("Compare the map with");
  await button(page, "Gerzon’s vectors").click();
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
