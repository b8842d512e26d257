import { expect, test } from "vitest";
import { earsOf, hear, useHostPage } from "../../../support/host-page.js";
import { button, eventually } from "../../../support/playground.js";
import { leftTone } from "./audio.js";

const { visit } = useHostPage();
const leftOverRight = async (page) =>
  (await earsOf(page.locator("body"))).reduce((left, right) => left / right);

test("the host's own audio element plays through the widget, and the two pause together", async () => {
  const page = await visit(
    `<audio id="own" src="tone.wav" loop></audio><sweet-spot input="own" decoders="direct"></sweet-spot>`,
    {
      audio: { "tone.wav": leftTone("tone.wav") },
      also: "; media-src 'self'",
    },
  );
  await button(page, "Play").click();
  await button(page, "Pause").waitFor();
  // The element has a context of its own, from which nothing may be heard.
  const ofContext = (index: number) =>
    page.evaluate(`void (window.ears = contexts[${index}].ears)`).then(() => leftOverRight(page));
  await eventually(async () =>
    [await ofContext(0), await ofContext(1)].filter(Number.isFinite).map((ratio) => ratio > 1.5),
  ).toEqual([true]);
  expect(await page.evaluate(`own.paused`)).toBe(false);
  await page.evaluate(`own.pause()`);
  await button(page, "Play").waitFor();
  await page.evaluate(`own.play()`);
  await button(page, "Pause").click();
  await eventually(() => page.evaluate(`own.paused`)).toBe(true);
});

test("so does a node of the host's own context, and a wrong input is named", async () => {
  const page = await visit(`<sweet-spot input="nothing" decoders="direct"></sweet-spot>`);
  await page.getByText('input: no <audio> or <video> before it has the id "nothing"').waitFor();
  await page.getByRole("alert").click();
  await page.evaluate(() => {
    const context = new AudioContext();
    const tone = new OscillatorNode(context, { frequency: 3000 });
    tone.start();
    const input = tone
      .connect(new GainNode(context, { gain: 0.2 }))
      .connect(new StereoPannerNode(context, { pan: -1 }));
    Object.assign(document.querySelector("sweet-spot")!, { input });
  });
  await hear(page.locator("sweet-spot"));
  await eventually(() => leftOverRight(page)).toBeGreaterThan(1.5);
});
