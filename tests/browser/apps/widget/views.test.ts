import { expect, test } from "vitest";
import { hear, untilSound, useHostPage } from "../../../support/host-page.js";
import { button, eventually } from "../../../support/playground.js";
import * as listener from "../../features/compare/listener.js";
import { leftTone } from "./audio.js";

const { visit } = useHostPage();

test("under a strict policy, the map and the plots are drawn before any click and follow the switch", async () => {
  const page = await visit('<sweet-spot show="map plots"></sweet-spot>');
  const [map, plots] = [page.locator("ss-mapped-room"), page.locator("ss-plots")];
  await map.getByText("Gerzon improvement").waitFor();
  const area = await map.getByText("m²").first().innerText();
  await page.getByRole("radio", { name: "Direct" }).check();
  await plots.locator("ss-chart").getByText("Direct").first().waitFor();
  await eventually(() => map.getByText("m²").first().innerText()).not.toBe(area);
});

test("under a strict policy, an ABX test of the author's file runs to its result", async () => {
  const page = await visit('<sweet-spot src="song.flac" show="abx" trials="1"></sweet-spot>', {
    audio: { "song.flac": leftTone("song.flac", { seconds: 4 }) },
  });
  const widget = page.locator("sweet-spot");
  const results = await page.evaluateHandle(() => {
    const seen: unknown[] = [];
    document.addEventListener("ss-abx-end", ({ detail }) => seen.push(detail));
    return seen;
  });
  await button(page, "Blind test").click();
  await listener.untilTrial(page, "Trial 1 of 1");
  expect(await page.getByRole("radio").count()).toBe(0);
  for (const letter of "ABX") await listener.hear(page, letter);
  await untilSound(widget);
  await page.keyboard.press("1");
  await eventually(() => results.jsonValue()).toBeOneOf([
    [{ right: 1, trials: 1, p: expect.closeTo(0.5) }],
    [{ right: 0, trials: 1, p: expect.closeTo(1) }],
  ]);
  await button(page, "Leave the test").click();
  await hear(widget);
});
