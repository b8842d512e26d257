// The trackers here are simulated by their messages.
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { exampleTest } from "../../support/listening-tests.js";
import { eventually, sceneOf } from "../../support/playground.js";
import { rmsDb } from "../../support/samples.js";
import * as listener from "../features/compare/listener.js";
import { leftOverRightDb, useListening } from "./listening.js";

const visit = useListening();
const source = { kind: "signal", signal: "pink-noise", azimuth: 0 } as const;

function installSupperware() {
  const port = { name: "Head Tracker", state: "connected" };
  const input = { ...port, id: "in", type: "input", onmidimessage: null };
  const tracker = { yaw: 0, isStarted: false, input, access: {} };
  const output = {
    ...port,
    id: "out",
    type: "output",
    send: (bytes) => (tracker.isStarted = bytes[6] === 0x28),
  };
  tracker.access = { inputs: new Map([["in", input]]), outputs: new Map([["out", output]]) };
  Object.assign(window, { tracker });
  Object.assign(navigator, { requestMIDIAccess: async () => tracker.access });
  setInterval(() => {
    const steps = (Math.round((2048 * tracker.yaw * Math.PI) / 180) + 16384) % 16384;
    const data = Uint8Array.of(
      0xf0,
      0,
      0x21,
      0x42,
      0x40,
      0,
      steps >> 7,
      steps & 127,
      0,
      0,
      0,
      0,
      0xf7,
    );
    if (tracker.isStarted) Reflect.get(input, "onmidimessage")?.({ data });
  }, 10);
}

const withTracker = { before: (page: Page) => page.addInitScript(installSupperware) };
const turn = (page: Page, yaw: number) => page.evaluate(`tracker.yaw = ${yaw}`);
const unplug = (page: Page) =>
  page.evaluate(
    `tracker.isStarted = false; tracker.access.onstatechange({ port: { ...tracker.input, state: "disconnected" } })`,
  );

test("a MIDI tracker turns the sound, one key recentres, and unplugging glides back", async () => {
  const { page, sound, play, button } = await visit({ source, ...withTracker });
  const balance = async () => leftOverRightDb(await sound.record(0.15));
  await page.getByRole("tab", { name: "Seat" }).click();
  await page.getByLabel("Head tracking").selectOption("midi");
  await play();
  const address = page.url();
  await turn(page, 70);
  await eventually(balance).toBeLessThan(-5);
  await page.getByText("Turned 70° left").waitFor();
  await page.getByRole("heading", { name: "Decoder" }).click();
  await page.keyboard.press("z");
  await eventually(async () => Math.abs(await balance())).toBeLessThan(1);
  await turn(page, 0);
  await eventually(balance).toBeGreaterThan(5);
  await unplug(page);
  await page.getByText("The tracker was unplugged. The head faces the front.").waitFor();
  await eventually(async () => Math.abs(await balance())).toBeLessThan(1);
  expect([
    page.url(),
    (await sceneOf(page)).listener.yaw,
    await button("Undo").isDisabled(),
  ]).toEqual([address, 0, true]);
});

test("a blind test follows the head, and its result says so", async () => {
  const { page, sound } = await visit(withTracker);
  await listener.goToTest(page, exampleTest({ informal: true, repeats: 2 }, { source }));
  await page.getByText("Head tracking and headphone correction").click();
  await page.getByLabel("Head tracking", { exact: true }).selectOption("midi");
  await page.getByText("Turned 0°").waitFor();
  await page.getByRole("heading", { name: "Example" }).click();
  await listener.untilTrial(page, "Trial 1 of");
  for (const [letter, yaw] of [
    ["A", 70],
    ["B", -70],
    ["X", 70],
  ] as const) {
    await listener.hear(page, letter);
    await turn(page, yaw);
    await eventually(
      async () => Math.sign(yaw) * leftOverRightDb(await sound.record(0.15)),
    ).toBeLessThan(-3);
  }
  await page.keyboard.press("1");
  await listener.untilTrial(page, "Trial 2 of");
  await unplug(page);
  await listener.choose(page, "Trial 2 of", "ABX", "1");
  await page.getByText("Your result").waitFor();
  expect((await listener.sittingOf(page)).answers).toMatchObject([
    { tracking: "midi", flags: [] },
    { tracking: "midi", flags: ["tracking-lost"] },
  ]);
});

test("a refused camera says why", async () => {
  const refuse = () => {
    navigator.mediaDevices.getUserMedia = () =>
      Promise.reject(new DOMException("", "NotAllowedError"));
  };
  const { page } = await visit({ before: (blank) => blank.addInitScript(refuse) });
  await page.getByRole("tab", { name: "Seat" }).click();
  await page.getByLabel("Head tracking").selectOption("webcam");
  await page.getByText("The browser did not allow the camera.").waitFor();
  expect(await page.getByLabel("Head tracking").inputValue()).toBe("off");
});

test("an AutoEq file corrects the headphones and not the speakers, and outlives a reload", async () => {
  const { page, sound, play, button } = await visit({
    source: { ...source, signal: "tone" },
    scene: { speakers: "stereo", decoder: { id: "direct" } },
  });
  const level = async () => rmsDb((await sound.record(0.2))[0]!);
  const open = (text: string) =>
    page
      .locator("header input[type=file]")
      .setInputFiles({ name: "ParametricEQ.txt", mimeType: "", buffer: Buffer.from(text) });
  await play();
  await sound.pass(0.5);
  const flat = await level();
  await open("Preamp: -9 dB\r\nFilter 1: ON HSC Fc 10 Hz Gain -3 dB Q 0.7\r\n");
  await eventually(level).toBeCloseTo(flat - 12, 0);
  await open("Preamp: 0 dB\nFilter 1: ON BP Fc 100 Hz");
  await page.getByText('ParametricEQ.txt: line 2: the filter type "BP" is not known').waitFor();
  await page.reload();
  await play();
  await eventually(level).toBeCloseTo(flat - 12, 0);
  await button("Speakers").click();
  await eventually(level).toBeGreaterThan(flat - 5);
});
