// Live input. The browser's device is replaced by a stream that the test makes and can unplug.
import { describe, expect, test } from "vitest";
import { eventually } from "../../support/playground.js";
import { tonesIn } from "./channels.js";
import { useListening } from "./listening.js";

const visit = useListening();
const speakers = [30, -30, 0, 110, -110].map((azimuth) => ({ azimuth }));

/** Runs in the page. A line input has 300 Hz on the left and 1100 Hz in the middle. */
function installDevice(kind) {
  navigator.mediaDevices.getUserMedia = async (asked) => {
    window.asked = asked;
    if (kind === "refused") throw new DOMException("Permission denied", "NotAllowedError");
    const context = window.tap.contexts[0];
    const device = new MediaStreamAudioDestinationNode(context);
    if (kind === "microphone") {
      const room = new DelayNode(context, { delayTime: 0.05 });
      context.destination
        .connect(room)
        .connect(new GainNode(context, { gain: 0.3 }))
        .connect(device);
    }
    for (const [frequency, pan] of [
      [300, -1],
      [1100, 0],
    ]) {
      const tone = new OscillatorNode(context, { frequency });
      tone
        .connect(new GainNode(context, { gain: 0.2 }))
        .connect(new StereoPannerNode(context, { pan }))
        .connect(device);
      tone.start();
    }
    window.track = device.stream.getAudioTracks()[0];
    if (kind === "mono") window.track.getSettings = () => ({ channelCount: 1 });
    return device.stream;
  };
}

async function useInput(kind) {
  const listening = await visit({
    scene: { decoder: { id: "multiband" }, speakers },
    deviceChannels: 6,
    before: (page) => page.addInitScript(installDevice, kind),
  });
  const { button, play, sound } = listening;
  await button("Speakers").click();
  await play();
  await button("Pause").click();
  await sound.until("silence");
  await button("Live").click();
  await button("Use an input").click();
  return listening;
}

describe("a live input", () => {
  test("is steered to the speakers, with its delay and its bands shown, until it is unplugged", async () => {
    const { page, sound } = await useInput("line");
    const delay = page.getByText(/reaches you about \d+ ms late/);
    expect(Number((await delay.textContent()).match(/\d+/))).toBeGreaterThan(48);
    expect((await page.evaluate("asked")).audio).toMatchObject({
      echoCancellation: false,
      noiseSuppression: false,
      autoGainControl: false,
    });
    await eventually(async () => tonesIn(await sound.record(0.3)).slice(0, 3)).toEqual([
      "300",
      "",
      "1100",
    ]);
    await page.getByRole("img", { name: /L (4|5)\d%, C (4|5)\d%, R 0%/ }).waitFor();

    await page.evaluate(() => window.track.dispatchEvent(new Event("ended")));
    await page.getByText(/was unplugged or switched off/).waitFor();
    await sound.until("silence");
  });

  test("that hears the page's own sound is held back", async () => {
    const { page, sound, button } = await useInput("microphone");
    await page.getByText(/hears the page's own sound/).waitFor();
    expect(tonesIn(await sound.record(0.3)).join("")).toBe("");
    await button("Play anyway").click();
    await sound.until("sound");
  });

  test.each([
    ["refused", /not allowed to use an input/],
    ["mono", /This input is mono/],
  ])("that is %s is explained", async (kind, words) => {
    const { page } = await useInput(kind);
    await eventually(() => page.getByText(words).isVisible()).toBe(true);
  });
});
