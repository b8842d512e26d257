import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ffmpeg } from "../../support/ffmpeg.js";
import { PAGE_RATE } from "../../support/page-sound.js";
import { eventually } from "../../support/playground.js";
import { peakOf, rmsDb } from "../../support/samples.js";
import { scratchFolder } from "../../support/scratch.js";
import {
  clickDb,
  decibels,
  leftOverRightDb,
  loopLufs,
  sine,
  toneDb,
  useListening,
  wavFile,
} from "./listening.js";

const visit = useListening();

describe("the page", () => {
  test("makes no context before a click, plays music after one, and resumes if suspended", async () => {
    const { page, sound, play } = await visit();
    await page.getByText("/ 0:14").waitFor();
    expect(await page.getByRole("button", { name: /play/i }).count()).toBe(1);
    expect(await sound.contextCount()).toBe(0);
    await play();
    for (const ear of await sound.record(0.5)) {
      expect(rmsDb(ear)).toBeGreaterThan(-35);
      expect(rmsDb(ear)).toBeLessThan(-20);
    }
    await sound.suspend();
    await sound.until("sound");
    expect(await sound.contextCount()).toBe(1);
  });

  test("puts a signal panned left in the left ear, and one panned right in the right", async () => {
    const source = { kind: "signal", signal: "pink-noise", azimuth: 45 } as const;
    const { page, sound, play } = await visit({ source });
    const balanceDb = async () => leftOverRightDb(await sound.record(0.3));
    await play();
    expect(await balanceDb()).toBeGreaterThan(3);
    await page.locator("ss-source-panel").getByRole("slider").press("End");
    await eventually(balanceDb).toBeLessThan(-3);
  });

  test("matches the decoders within 0.1 LU by FFmpeg's meter, off centre too", async () => {
    const { page, sound, play } = await visit({
      scene: { listener: { y: 0.5 } },
      source: { kind: "clip", id: "ragtime" },
      loop: { startSeconds: 4, endSeconds: 5 },
    });
    await play();
    const loudness = async () => (await sound.pass(0.2), loopLufs(await sound.record(1)));
    const first = await loudness();
    const decoders = page.getByRole("radiogroup", { name: "Decoder" }).getByRole("radio");
    for (const index of [0, 1, 2]) {
      await decoders.nth(index).check();
      await eventually(async () => Math.abs((await loudness()) - first)).toBeLessThan(0.1);
    }
  });

  test("brings a loud file to −23 LUFS, and holds its peaks under the ceiling at full volume", async () => {
    const { page, sound, open, play, button } = await visit();
    const tone = sine(1000, 1, 0.9);
    await open(wavFile("loud.wav", [tone, tone]));
    await button("Loop").click();
    await play();
    expect(loopLufs(await sound.record(1))).toBeCloseTo(-23, 0);

    const spiky = sine(1000, 1, 0.01).fill(1, 24_000, 24_004);
    await open(wavFile("spiky.wav", [spiky, spiky]));
    await page.getByRole("slider", { name: "Volume" }).press("End");
    await sound.until("sound");
    const peakDb = decibels(Math.max(...(await sound.record(1.2)).map(peakOf)));
    expect(peakDb).toBeGreaterThan(-2);
    expect(peakDb).toBeLessThan(-0.99);
  });

  test("makes no click at play, seek, loop, volume, pause or a change of source", async () => {
    const { page, sound, open, play, button, position } = await visit();
    // At another rate, so that the seams between resampled pieces are heard too.
    const tone = sine(500, 20.0003, 0.1, 44_100);
    await open(wavFile("tone.wav", [tone, tone], { sampleRate: 44_100 }));
    await play();
    await sound.pass(1.2);
    expect(toneDb((await sound.take())[0]!.subarray(-PAGE_RATE / 2), 500)).toBeGreaterThan(-35);

    await position.click();
    await sound.until("sound");
    const { x, y, width } = (await position.boundingBox())!;
    await page.mouse.move(x + 0.2 * width, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + 0.213 * width, y + 10, { steps: 2 });
    await page.mouse.up();
    await page.getByRole("slider", { name: "Loop end" }).waitFor();
    await sound.pass(0.6);
    await page.getByRole("slider", { name: "Volume" }).press("PageUp");
    await button("Pause").click();
    await sound.until("silence");
    await play();
    const quiet = sine(300, 20, 0.01);
    await open(wavFile("quiet.wav", [quiet, quiet]));
    await sound.until("sound");
    await sound.pass(0.2);
    expect(clickDb((await sound.take())[0]!)).toBeLessThan(-70);
  });

  test("plays an impulse in 48,037 frames once, and goes back to 0 and to Play", async () => {
    const { sound, open, button, position } = await visit();
    const impulse = new Float32Array(48_037).fill(0.5, 1000, 1001);
    await open(wavFile("impulse.wav", [impulse, impulse]));
    await button("Play").click();
    await eventually(async () => peakOf((await sound.take())[0]!)).toBeGreaterThan(0);
    await button("Play").waitFor();
    await sound.pass(0.3);
    const [left] = await sound.take();
    const threshold = peakOf(left!) / 30;
    const isLoud = (sample: number) => Math.abs(sample) > threshold;
    expect(left!.findLastIndex(isLoud) - left!.findIndex(isLoud)).toBeLessThan(500);
    expect(await position.getAttribute("aria-valuenow")).toBe("0");
  });

  test("asks for a link's missing file, and then plays it with the link's loop", async () => {
    const { page, sound, button, open, play } = await visit({
      source: { kind: "file", name: "song.wav", size: 1, format: "stereo" },
      loop: { startSeconds: 1, endSeconds: 2 },
    });
    await page.getByText("This scene uses song.wav").waitFor();
    await button("Play").click();
    await page.getByText("Open your copy of song.wav").waitFor();
    const tones = Float32Array.from([...sine(300, 1), ...sine(700, 1)]);
    await open(wavFile("Song (1).wav", [tones, tones]));
    await play();
    const [left] = await sound.record(0.3);
    expect(toneDb(left!, 700) - toneDb(left!, 300)).toBeGreaterThan(30);
  });

  test("refuses a bad file by name and reason, and plays on", async () => {
    const { page, sound, pick, play } = await visit();
    const at = scratchFolder();
    writeFileSync(at("notes.mp3"), "These are not the samples that you are looking for.");
    ffmpeg(["-f", "lavfi", "-i", "sine=d=1", "-ac", "6", "-c:a", "libvorbis", at("six.ogg")]);
    await play();
    await pick(at("notes.mp3"));
    await page.getByText("notes.mp3: it is damaged, or is not").waitFor();
    await pick(at("six.ogg"));
    await page.getByText("six.ogg: it is Vorbis with 6 channels").waitFor();
    await sound.until("sound");
  });

  test("streams a long compressed file at its pitch, without a seam, from any point", async () => {
    const { page, sound, open, play, position } = await visit({
      before: (blank) => blank.addInitScript("delete BaseAudioContext.prototype.decodeAudioData"),
    });
    const path = scratchFolder()("long.flac");
    const parts = ["sine=300:r=16000:d=200", "sine=700:r=16000:d=200"];
    const inputs = parts.flatMap((part) => ["-f", "lavfi", "-i", part]);
    ffmpeg([...inputs, "-filter_complex", "concat=v=0:a=1", "-ac", "2", path]);
    await open(path);
    await page.getByText("/ 6:40").waitFor();
    await play();
    expect(toneDb((await sound.record(0.3))[0]!, 300)).toBeGreaterThan(-35);
    await position.click({ position: { x: 0.9 * (await position.boundingBox())!.width, y: 10 } });
    await eventually(async () => toneDb((await sound.record(0.2))[0]!, 700)).toBeGreaterThan(-35);
    expect(clickDb((await sound.record(1.3))[0]!)).toBeLessThan(-70);
  });

  test("shares one context among twenty players, and starting one pauses the other", async () => {
    const { page, sound, play, button } = await visit();
    const others = await page.locator("ss-app").evaluateHandle((app) => {
      const [store, player] = [Reflect.get(app, "store"), Reflect.get(app, "player")];
      const make = () =>
        new player.constructor(new store.constructor(store.session), { lazy: true });
      return Array.from({ length: 20 }, make);
    });
    expect(await sound.contextCount()).toBe(0);
    await play();
    await others.evaluate((players) => players.forEach((player) => player.play()));
    await button("Play").waitFor();
    const statuses = () => others.evaluate((players) => players.map(({ status }) => status));
    await eventually(statuses).toEqual([...Array(19).fill("paused"), "playing"]);
    await sound.until("sound");
    await others.evaluate((players) => players.forEach((player) => player.dispose()));
    await sound.until("silence");
    await play();
    expect(await sound.contextCount()).toBe(1);
  });

  test("says when a download fails, and plays when it is tried again", async () => {
    const { page, sound, button } = await visit({
      before: (blank) => blank.route("**/*.mp3", (route) => route.abort()),
    });
    await button("Play").click();
    await page.getByRole("alert").getByText("could not be downloaded").waitFor();
    await page.unrouteAll();
    await button("Try again").click();
    await sound.until("sound");
  });

  test.for([
    ["WebAssembly.validate = () => false", "no WebAssembly SIMD"],
    ["Object.defineProperty(window, 'isSecureContext', { value: false })", "only on secure pages"],
  ])("explains a browser that cannot play: %s", async ([script, reason]) => {
    const { page, sound, button } = await visit({
      before: (blank) => blank.addInitScript(script!),
    });
    await button("Play").click();
    await page.getByText(reason!).waitFor();
    expect(await sound.contextCount()).toBe(0);
  });
});
