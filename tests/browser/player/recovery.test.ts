// What browsers and devices do to a page that is playing.
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import type { Player } from "../../../web/src/player/player.js";
import { eventually } from "../../support/playground.js";
import { peakOf } from "../../support/samples.js";
import { NOISE_AT_LEFT, passThrough, sounding } from "./channels.js";
import { decibels, sine, useListening, wavFile } from "./listening.js";

const visit = useListening();

declare const window: Window & { tap: { contexts: AudioContext[]; blocks: Float32Array[][] } };
const playerOf = (page: Page) =>
  page.locator("ss-app").evaluateHandle((app): Player => Reflect.get(app, "player"));

test("an interruption is explained and resumed, and so are sleep and a closed context", async () => {
  const { page, sound, play, button } = await visit({ source: NOISE_AT_LEFT });
  await play();
  await page.evaluate(() => {
    const context = window.tap.contexts[0]!;
    context.resume = () => Promise.reject(new Error("a call is using the device"));
    return context.suspend();
  });
  await page.getByText("holding the sound back").waitFor();
  await page.evaluate(() => Reflect.deleteProperty(window.tap.contexts[0]!, "resume"));
  await button("Resume").click();
  await sound.until("sound");
  expect(await page.getByText("holding the sound back").count()).toBe(0);

  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Page.setWebLifecycleState", { state: "frozen" });
  await devtools.send("Page.setWebLifecycleState", { state: "active" });
  await sound.until("sound");

  await page.evaluate(() => window.tap.contexts[0]!.close());
  await page.getByText("The browser closed the sound").waitFor();
  await button("Try again").click();
  await sound.until("sound");
  expect(await sound.contextCount()).toBe(2);
});

test("a device that loses channels stops the speakers, and one that gains them is used", async () => {
  const { page, sound, play, button } = await visit({ source: NOISE_AT_LEFT, deviceChannels: 4 });
  const plugIn = (channels: number) =>
    page.evaluate((value) => {
      Object.defineProperty(window.tap.contexts[0]!.destination, "maxChannelCount", { value });
      navigator.mediaDevices.dispatchEvent(new Event("devicechange"));
    }, channels);
  await button("Speakers").click();
  await play();
  await plugIn(1);
  await page.getByText("need 3 output channels, and this device has 1").waitFor();
  await sound.until("silence");
  await button("Use headphones").click();
  await sound.until("sound");
  expect(sounding(await sound.record(0.1))).toEqual([1]);
  await plugIn(4);
  await eventually(async () => sounding(await sound.record(0.1))).toEqual([1, 2]);
});

test("a worklet that crashes is explained, and starts again from where it was", async () => {
  const { page, sound, play, button, position } = await visit();
  await page.getByText("/ 0:14").waitFor();
  await position.press("PageUp");
  await play();
  await page.evaluate(() => {
    const throwOnce = `const { set } = Float32Array.prototype;
      Float32Array.prototype.set = function (...args) {
        if (!/process.*\\/worklet-/.test(new Error().stack)) return set.apply(this, args);
        delete Float32Array.prototype.set;
        throw new Error("a fault in the engine");
      };`;
    const url = URL.createObjectURL(new Blob([throwOnce], { type: "text/javascript" }));
    return window.tap.contexts[0]!.audioWorklet.addModule(url);
  });
  await page.getByRole("alert").getByText("The audio engine stopped").waitFor();
  await sound.until("silence");
  expect(Number(await position.getAttribute("aria-valuenow"))).toBeGreaterThanOrEqual(4);
  await button("Try again").click();
  await sound.until("sound");
});

test.for([/\/core-.*\.wasm/, /\.hrtf/, /\/worklet-.{8}\.js/])(
  "a failed download of %s is explained, and the sound and the map come on a second try",
  async (missing) => {
    const { page, sound, button } = await visit({ source: NOISE_AT_LEFT, missing });
    await button("Play").click();
    await page.getByRole("log").getByText("could not be downloaded").waitFor();
    visit.restoreFiles();
    await button("Try again").click();
    await sound.until("sound");
    await page.locator("ss-map-layer").waitFor({ state: "attached" });
    expect(await page.getByRole("alert").count()).toBe(0);
  },
);

test("meters and the playhead wait for the output, and a hidden tab plays on without meters", async () => {
  const { page, sound, play } = await visit({
    source: NOISE_AT_LEFT,
    before: (blank) =>
      blank.addInitScript(() => {
        const latency = { value: 0.8, writable: true };
        Object.defineProperty(AudioContext.prototype, "outputLatency", latency);
      }),
  });
  const player = await playerOf(page);
  const readings = await player.evaluateHandle((each) => {
    const seen = { count: 0, blocksBeforeFirst: 0 };
    each.watchMeters(({ speakerRms }) => {
      seen.count++;
      if (!speakerRms.some((rms) => rms > 1e-4)) return;
      seen.blocksBeforeFirst ||= window.tap.blocks.filter(([left]) => left!.some(Boolean)).length;
    });
    return seen;
  });
  await play();
  await sound.pass(1);
  // 0.8 s is 9.4 blocks of the tap. A busy machine's audio clock may run slow.
  const blocksBeforeFirst = () => readings.evaluate((seen) => seen.blocksBeforeFirst);
  await eventually(blocksBeforeFirst).toBeGreaterThanOrEqual(4);
  const lagSeconds = await player.evaluate((each) => {
    const late = each.positionSeconds;
    Reflect.set(AudioContext.prototype, "outputLatency", 0);
    return (each.positionSeconds - late + each.durationSeconds) % each.durationSeconds;
  });
  expect(lagSeconds).toBeCloseTo(0.8, 1);

  const setHidden = (value: boolean) =>
    page.evaluate((hidden) => {
      Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, value);
  const count = () => readings.evaluate((seen) => seen.count);
  await setHidden(true);
  const countWhenHidden = await count();
  expect(sounding(await sound.record(0.5))).toEqual([1, 2]);
  expect(await count()).toBe(countWhenHidden);
  await setHidden(false);
  await eventually(count).toBeGreaterThan(countWhenHidden);
});

test("a file of wild samples, through a scene of wild gains, stays under the ceiling", async () => {
  const { speakers, ...scene } = passThrough("stereo", 2);
  const { page, sound, open, play, button } = await visit({
    scene: { ...scene, speakers: speakers.map((speaker) => ({ ...speaker, trim: 12 })) },
  });
  const wild = sine(1000, 0.5, 0.01).fill(1e30, 6000, 6100);
  wild.set([NaN, Infinity, -Infinity], 12_000);
  await open(wavFile("wild.wav", [wild, wild]));
  await button("Loop").click();
  await page.getByRole("slider", { name: "Volume" }).press("End");
  await play();
  for (const output of ["Speakers", "Headphones"]) {
    await button(output).click();
    await sound.until("sound");
    const peakDb = decibels(Math.max(...(await sound.record(0.8)).map(peakOf)));
    expect(peakDb).toBeGreaterThan(-20);
    expect(peakDb).toBeLessThan(-0.99);
  }
});
