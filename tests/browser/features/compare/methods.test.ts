import { expect, test } from "vitest";
import { condition, exampleTest } from "../../../support/listening-tests.js";
import { eventually } from "../../../support/playground.js";
import { sounding, tonesFile } from "../../player/channels.js";
import { useListening } from "../../player/listening.js";
import * as listener from "./listener.js";

const visit = useListening();

test("on real speakers, the channel check finds crossed cables, and a trial plays on the scene's channels", async () => {
  const { page, sound, button } = await visit({ deviceChannels: 6 });
  const speakers = [
    { name: "L", azimuth: 45 },
    { name: "R", azimuth: -45 },
    { name: "C", azimuth: 0, channel: 5 },
  ];
  const conditions = [
    condition("Three", "gerzon-improve", { speakers }),
    condition("Two", "direct", { speakers }),
  ];
  await listener.goToTest(page, exampleTest({ method: "ab", output: "speakers" }, { conditions }));
  await page.getByLabel("I agree to take part").check();
  await button("Begin").click();
  await listener.setVolume(page);
  for (const wiring of [
    { 1: "R", 2: "L", 5: "C" },
    { 1: "L", 2: "R", 5: "C" },
  ]) {
    for (const round of [1, 2, 3]) {
      await page.getByText(`Round ${round} of 3`).waitFor();
      await sound.until("silence");
      await listener.operate(button("Hear the noise"));
      await sound.until("sound");
      const [channel, ...others] = sounding(await sound.record(0.1));
      expect(others).toEqual([]);
      await listener.operate(
        page.getByRole("button", { name: new RegExp(`^${wiring[channel!]}, `) }),
      );
    }
    if (wiring[1] === "R")
      await page.getByText("Channel 1 is for L, and you heard it from R.").waitFor();
  }
  for (const [name, channels] of [
    ["Three", [1, 2, 5]],
    ["Two", [1, 2]],
  ] as const) {
    await listener.operate(page.getByRole("button", { name: new RegExp(`^Hear .: ${name}`) }));
    await eventually(async () => sounding(await sound.record(0.1))).toEqual(channels);
  }
  expect((await listener.sittingOf(page)).channelCheck).toBe("passed");
});

test("from the playground, a listener points by keyboard and sees their answers against the map", async () => {
  const { page, button } = await visit({ scene: { listener: { y: 0.4 } } });
  await page.getByRole("tab", { name: "Seat" }).click();
  await button("Check the map with your own ears").click();
  for (let trial = 1; trial <= 14; trial++) {
    await listener.untilTrial(page, `Trial ${trial} of 14`);
    await listener.hear(page, "A");
    await page.keyboard.press("Shift+ArrowLeft");
    await page.keyboard.press("n");
  }
  await page.getByText("from the model's predictions").waitFor();
  const { answers } = await listener.sittingOf(page);
  const predictions = Object.fromEntries(answers.map(({ trial, predicted }) => [trial, predicted]));
  expect(new Set(answers.map(({ azimuth }) => azimuth))).toEqual(new Set([5]));
  expect(predictions["Bursts placed 30° left"]).toBeGreaterThan(
    predictions["Bursts placed 30° right"]! + 20,
  );
  const { name, buffer } = await listener.downloaded(button("Save as SVG"));
  expect([name, String(buffer)]).toEqual([
    expect.stringMatching(/\.svg$/),
    expect.stringMatching(/^<svg xmlns=.*prediction/s),
  ]);
});

test("the designer takes another program's 5.1, and opens its saved test again", async () => {
  const { page, button } = await visit({
    scene: { speakers: "5.0", decoder: { id: "multiband" } },
    loop: { startSeconds: 0, endSeconds: 0.9 },
  });
  page.on("dialog", (question) => void question.accept());
  await page.goto(new URL("#compare?view=design", page.url()).href);
  await button("Your own audio").click();
  await listener.pick(button("File for Own audio"), tonesFile("theirs.wav", 6, "5.1"));
  await page.getByText("on the speakers of Multiband upmixer").waitFor();
  await button("Add an attribute").click();
  await page.getByText("2 trials", { exact: true }).waitFor();
  await page.getByText("How many listeners?").click();
  await page.getByText(/\d+ listeners\s+would show that 80% of\s+the\s+time/).waitFor();
  const saved = await listener.downloaded(button("Save file"));
  await button("Start again").click();
  await page.getByText("1 trial", { exact: true }).waitFor();
  await listener.pick(button("Open a saved test"), saved);
  await page.getByText("on the speakers of Multiband upmixer").waitFor();
  await button("Check all the audio").click();
  await page.getByText("Every trial renders").waitFor();
  expect(await page.getByLabel("Attribute 2", { exact: true }).inputValue()).toBe("Width");
});
