import { expect, test } from "vitest";
import { ambix } from "../../support/harmonics.js";
import { eventually, sceneOf } from "../../support/playground.js";
import { leftOverRightDb, sine, useListening, wavFile } from "./listening.js";

const visit = useListening();

test("a file of the sixth order plays whole, and its decoders can be compared on the sphere", async () => {
  const { page, sound, open, play, button } = await visit();
  const tone = sine(3000, 4);
  const signals = ambix(6, { azimuth: 80 }).map((gain) => tone.map((x) => gain * x));
  await open(wavFile("sixth.wav", signals));
  expect((await sceneOf(page)).input).toBe("ambix6");
  await play();
  expect(leftOverRightDb(await sound.record(0.2))).toBeGreaterThan(6);
  // With nothing in the 32 channels that Web Audio could carry, there must still be sound.
  await open(
    wavFile(
      "upper.wav",
      signals.map((samples, acn) => samples.map((x) => (acn < 32 ? 0 : x))),
    ),
  );
  await sound.pass(0.5);
  await sound.until("sound");

  await page.getByLabel("Compare the sphere with").selectOption("ambisonic-allrad");
  await button("Error on the sphere").click();
  await eventually(() => page.getByText(/From 0° to 90°: mean rE 0\.\d+/).count()).toBe(2);
});

test("a pasted table becomes the speakers, and no name covers another", async () => {
  const { page, button } = await visit();
  const rows = Array.from(
    { length: 24 },
    (_, i) => `Sp${i}\t${(i % 8) * 45}\t${Math.floor(i / 8) * 30}\t3`,
  );
  await button("Paste a table of positions…").click();
  await page.getByLabel("The table").fill(rows.join("\n"));
  await button("Use these speakers").click();
  expect((await sceneOf(page)).speakers[9]).toMatchObject({
    name: "Sp9",
    azimuth: 45,
    elevation: 30,
  });

  await page.locator("ss-height-view .name").first().waitFor();
  const boxes = await page
    .locator(".speaker .name:visible")
    .evaluateAll((names) => names.map((name) => name.getBoundingClientRect().toJSON()));
  const cover = (a, b) =>
    a !== b &&
    a.left < b.right - 2 &&
    b.left < a.right - 2 &&
    a.top < b.bottom - 4 &&
    b.top < a.bottom - 4;
  expect(boxes.length).toBeGreaterThan(36);
  expect(boxes.filter((a) => boxes.some((b) => cover(a, b)))).toEqual([]);
});
