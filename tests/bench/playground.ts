// The built page under a user's hand: a drag with the map on, and a decoder's key.
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import { launchChromium, serveFolder } from "../support/browser.js";
import { percentile, type Section, verdict } from "./report.js";

const LAYOUTS = ["three", "nine"];
const FRAME_MS = 1000 / 60;
/** As often as a common mouse reports. */
const MOVE_MS = 8;
const HEARD_WITHIN_MS = 50;

declare const window: Window & { switchesMs: number[]; framesMs: number[] };

/**
 * Runs in the page. A worklet answers its requests in order, and a plan once its engine has it. It
 * stamps each answer with the time, because the page may be busy drawing when the answer arrives.
 */
function timeSwitches(): void {
  const stamp = `const post = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function (answer) { post.call(this, { ...answer, atMs: Date.now() }) }`;
  window.AudioContext = class extends AudioContext {
    constructor(options?: AudioContextOptions) {
      super(options);
      const script = new Blob([stamp], { type: "text/javascript" });
      void this.audioWorklet.addModule(URL.createObjectURL(script));
    }
  };
  window.switchesMs = [];
  let pressedMs: number | undefined;
  const press = (event: Event) => (pressedMs = Date.now() - (performance.now() - event.timeStamp));
  addEventListener("keydown", press, { capture: true });
  window.AudioWorkletNode = class extends AudioWorkletNode {
    constructor(...args: ConstructorParameters<typeof AudioWorkletNode>) {
      super(...args);
      const asked: (number | undefined)[] = [];
      const post = this.port.postMessage.bind(this.port);
      this.port.postMessage = (request, transfer) => {
        asked.push(request.type === "play" ? pressedMs : undefined);
        if (request.type === "play") pressedMs = undefined;
        post(request, transfer as Transferable[]);
      };
      this.port.addEventListener("message", ({ data }) => {
        const sinceMs = "report" in data ? undefined : asked.shift();
        if (sinceMs !== undefined) window.switchesMs.push(data.atMs - sinceMs);
      });
    }
  };
}

/** Circles a speaker with the mouse, which does not wait for the page. */
async function measureDrag(page: Page, seconds: number) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const cpuSeconds = async () =>
    (await devtools.send("Performance.getMetrics")).metrics.find(
      ({ name }) => name === "TaskDuration",
    )!.value;
  const speaker = page.getByRole("slider", { name: "Speaker L", exact: true });
  const box = (await speaker.locator(".target").boundingBox())!;
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  await page.mouse.move(x, y);
  await page.mouse.down();
  const cpuBefore = await cpuSeconds();
  await page.evaluate(() => {
    const frames: number[] = (window.framesMs = []);
    requestAnimationFrame(function note(nowMs) {
      if (frames.push(nowMs) && frames === window.framesMs) requestAnimationFrame(note);
    });
  });
  const moves: Promise<void>[] = [];
  for (let elapsedMs = 0; elapsedMs < 1000 * seconds; elapsedMs += MOVE_MS) {
    const angle = elapsedMs / 150;
    moves.push(page.mouse.move(x + 30 * Math.sin(angle), y + 30 * (1 - Math.cos(angle))));
    await sleep(MOVE_MS);
  }
  await Promise.all(moves);
  const times = await page.evaluate(() => {
    const frames = window.framesMs;
    window.framesMs = [];
    return frames;
  });
  const cpuMs = (1000 * ((await cpuSeconds()) - cpuBefore)) / times.length;
  await page.mouse.up();
  return { cpuMs, framesMs: times.slice(1).map((time, index) => time - times[index]!) };
}

const untilMapped = (page: Page) => page.locator("[data-settled=true]").waitFor();

async function measureSwitches(page: Page, count: number): Promise<number[]> {
  await page.evaluate(() => (window.switchesMs.length = 0));
  for (let press = 0; press < count; press++) {
    await untilMapped(page);
    await page.keyboard.press(press % 2 === 0 ? "1" : "3");
    await page.waitForFunction((done) => window.switchesMs.length > done, press, { polling: 100 });
  }
  return page.evaluate(() => window.switchesMs);
}

async function startPlaying(page: Page, url: string, layout: string): Promise<void> {
  await page.addInitScript(timeSwitches);
  await page.goto(`${url}#listen`);
  await page.getByLabel("Layout", { exact: true }).selectOption(layout);
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await page.locator("button.play.playing").waitFor();
  await untilMapped(page);
}

export const playground: Section = async ({ quick }) => {
  const [seconds, presses] = quick ? [0.5, 2] : [8, 30];
  const [browser, site] = await Promise.all([launchChromium(), serveFolder()]);
  const rows: string[][] = [];
  try {
    for (const layout of LAYOUTS) {
      const page = await browser.newPage({
        viewport: { width: 1440, height: 900 },
        bypassCSP: true,
      });
      await startPlaying(page, site.url, layout);
      // The other decoders' loudness is measured in the first seconds of playing.
      await sleep(500 * seconds);
      const switchesMs = await measureSwitches(page, presses);
      const { cpuMs, framesMs } = await measureDrag(page, seconds);
      await page.close();
      const spread = (times: number[]) =>
        [0.5, 0.95].map((fraction) => percentile(times, fraction).toFixed(1)).join(" / ");
      rows.push([
        layout,
        cpuMs.toFixed(1),
        spread(framesMs),
        ((1000 * framesMs.length) / framesMs.reduce((sum, ms) => sum + ms)).toFixed(0),
        verdict("60 a second", percentile(framesMs, 0.95) < 1.5 * FRAME_MS),
        spread(switchesMs),
        verdict(`${HEARD_WITHIN_MS} ms`, percentile(switchesMs, 0.95) < HEARD_WITHIN_MS),
      ]);
    }
  } finally {
    await browser.close();
    site.close();
  }
  return {
    title: "The page, playing, with the map on",
    method: `Chromium ${browser.version()} at 1440 × 900 with no GPU, in ms; pairs are the median and the 95th percentile. A speaker is dragged for ${seconds} s. A decoder's key is pressed ${presses} times, and timed until the worklet's engine has the plan; the fade and the device's latency come after that.`,
    columns: [
      "Speakers",
      "Main thread's CPU a frame",
      "Frame to frame",
      "Frames a second",
      "Target",
      "Key to worklet",
      "Target",
    ],
    rows,
  };
};
