import { readFile } from "node:fs/promises";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { button, eventually, usePlayground, type Visit } from "../../support/playground.js";

const visit = usePlayground();
const chart = (page: Page) => page.locator("ss-chart").getByRole("slider");
const reading = (page: Page) => eventually(() => chart(page).getAttribute("aria-valuetext"));
const at = (...azimuths: number[]) => azimuths.map((azimuth) => ({ azimuth }));

async function openPlot(plot: string, scene: Visit["scene"]): Promise<Page> {
  const page = await visit({ scene });
  await page.getByRole("tab", { name: "Plot" }).click();
  await page.getByLabel("Quantity to plot").selectOption(plot);
  return page;
}

async function downloaded(page: Page, kind: string): Promise<string> {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    button(page, `Download ${kind}`).click(),
  ]);
  return readFile(await file.path(), "utf8");
}

test("overlaid decoders give Gerzon's Table 1 by pointer, keys, table and downloads", async () => {
  const page = await openPlot("direction", { decoder: { id: "gerzon-preserve" } });
  await page.locator("ss-plots").getByRole("button", { name: "Gerzon’s vectors" }).click();
  await page.getByLabel("Overlay a decoder").selectOption("direct");
  await reading(page).toMatch(/^0°: Gerzon preservation, θE 0.0°.*Direct, θV 0.0°$/);

  await chart(page).hover({ position: { x: 30, y: 50 } });
  await reading(page).toMatch(/^45°: Gerzon preservation, θE 35.4°.*Direct, θE 45.0°/);
  await chart(page).press("Shift+ArrowRight");
  await reading(page).toMatch(/^35°/);

  await page.getByText("Table of values").click();
  const row = page
    .getByRole("table", { name: /Heard direction/ })
    .getByRole("row", { name: /^−45°/ });
  await eventually(() => row.getByRole("cell").allTextContents()).toEqual([
    "−35.4°",
    "−35.4°",
    "−45.0°",
    "−45.0°",
  ]);

  const csv = (await downloaded(page, "CSV")).trim().split("\n");
  expect(csv).toHaveLength(92);
  expect(csv[0]).toContain('"Pan angle (°)","Gerzon preservation, θE: Heard direction (°)"');
  expect(csv.at(-1)).toMatch(/^45,35\.3[78]\d*,35\.3[78]\d*,45,45$/);

  const drawing = await page.evaluate(
    (markup) => {
      const file = new DOMParser().parseFromString(markup, "image/svg+xml");
      const curves = file.querySelectorAll("[clip-path] .curve").length;
      return {
        space: file.documentElement.namespaceURI,
        curves,
        text: file.documentElement.textContent,
      };
    },
    await downloaded(page, "SVG"),
  );
  expect(drawing).toMatchObject({ space: "http://www.w3.org/2000/svg", curves: 4 });
  expect(drawing.text).toMatch(/Pan angle \(°\).*Direct, θV.*leave out precedence/s);

  await button(page, "Remove Direct from the plot").click();
  await reading(page).not.toMatch(/Direct/);
  await page.getByLabel("Overlay a decoder").selectOption("griesinger");
  await page.getByText(/Griesinger.* is not drawn/).waitFor();
});

test("a surround layout is plotted round the listener, with left on the left", async () => {
  const page = await openPlot("length", {
    input: "ambix",
    decoder: { id: "ambisonic-pairs" },
    speakers: at(45, -45, 135, -135),
  });
  await page.getByText("Vector length by azimuth").waitFor();
  const { width } = (await chart(page).boundingBox())!;
  // The centre is 22 px and a radius from the top, and the radius is half the width less 34 px.
  await chart(page).hover({ position: { x: 20, y: width / 2 - 12 } });
  await reading(page).toMatch(/^(89|90|91)°/);
  await button(page, "Polar").click();
  await page.getByText("Azimuth (°)").waitFor();
});

test("the responses show the centre speaker giving way in the treble", async () => {
  const page = await openPlot("response", {});
  await reading(page).toMatch(/^1000 Hz/);
  // The centre's gain is cos φ, with φ going from 35.26° to 54.74°.
  await chart(page).press("Home");
  await reading(page).toBe("20 Hz: L −7.78 dB; R −7.78 dB; C −1.76 dB");
  await chart(page).press("End");
  await reading(page).toMatch(/^20000 Hz: .*C −4\.7\d dB/);
});

test("a steered decoder is plotted at its steady state, round to the rear", async () => {
  const page = await openPlot("direction", {
    decoder: { id: "griesinger" },
    speakers: at(30, -30, 0, 110, -110),
  });
  await page
    .locator("ss-plots")
    .getByText(/Steering has settled/)
    .waitFor();
  await chart(page).press("End");
  await reading(page).toMatch(/^90°: .* −?180\.0°/);
});

test("stability is plotted against width, for every decoder that fits and for plain pairs", async () => {
  const page = await openPlot("tradeoff", {});
  await page.getByText(/from a seat 0.25 m left/).waitFor();
  const cells = (name: string) =>
    page
      .getByRole("table", { name: "Each decoder" })
      .getByRole("row", { name })
      .getByRole("cell")
      .allInnerTexts();
  expect(await cells("Sum and difference")).toEqual(["0°", "0.0°"]);
  // Direct is itself a pair 90° wide, so it lies on the end of their curve.
  const [width, shift] = await cells("Direct");
  await chart(page).press("End");
  await reading(page).toBe(`${width}: Two speakers ${shift}`);
  expect(await downloaded(page, "CSV")).toContain('"Gerzon preservation: Image shift (°)"');
});

test("speakers' names stay text in the CSV and the SVG", async () => {
  const names = ['=1+1,"', "<script>\u0001", "@x"];
  const speakers = at(45, -45, 0).map((speaker, index) => ({ ...speaker, name: names[index] }));
  const page = await openPlot("response", { speakers });
  await reading(page).toMatch(/^1000 Hz/);
  expect(await downloaded(page, "CSV")).toMatch(/,"'=1\+1,"": [^"]+","<script>.: [^"]+","'@x: /);
  const drawing = await page.evaluate(
    (markup) => {
      const file = new DOMParser().parseFromString(markup, "image/svg+xml");
      return [file.querySelector("script, parsererror"), file.documentElement.textContent];
    },
    await downloaded(page, "SVG"),
  );
  expect(drawing).toEqual([null, expect.stringContaining("<script>")]);
});
