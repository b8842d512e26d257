// What Firefox and WebKit must both do. Each has a file that runs these, so that they run at once.
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { fragmentOf } from "../../../web/src/features/compare/test/link.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import { packForLink } from "../../../web/src/session/link-codec.js";
import { serveFolder } from "../../support/browser.js";
import { loadCore } from "../../support/core.js";
import type { Engine, Tab } from "../../support/engines.js";
import { ffmpeg } from "../../support/ffmpeg.js";
import { exampleTest } from "../../support/listening-tests.js";
import { PAGE_RATE, tapSound } from "../../support/page-sound.js";
import { eventually } from "../../support/playground.js";
import { scratchFolder } from "../../support/scratch.js";
import { type SoundCard, startSoundCard } from "../../support/sound-card.js";
import {
  NOISE_AT_LEFT,
  passThrough,
  sounding,
  tones,
  tonesFile,
  tonesIn,
} from "../player/channels.js";
import { leftOverRightDb, wavFile } from "../player/listening.js";

const THREE = {
  version: 1,
  input: "stereo",
  decoder: { id: "gerzon-improve" },
  speakers: [{ azimuth: 45 }, { azimuth: -45 }, { azimuth: 0 }],
};

const linkTo = async (scene: object) =>
  `#listen?v=1&s=${await packForLink({ scene, source: NOISE_AT_LEFT })}`;

const call = (script: { toString(): string }, ...args: unknown[]) =>
  `(${script.toString()})(...${JSON.stringify(args)})`;

/** Runs in the page. It gives an element, in any shadow root, whose label or text holds the words. */
function search(selector: string, words: string) {
  const roots: (Document | ShadowRoot)[] = [document];
  for (const root of roots) {
    for (const element of root.querySelectorAll("*")) {
      if (element.matches(selector) && (element.ariaLabel ?? element.textContent).includes(words))
        return element;
      if (element.shadowRoot) roots.push(element.shadowRoot);
    }
  }
  return undefined;
}

/** Runs in the page. */
function collectFaults() {
  const faults: string[] = [];
  Object.assign(window, { faults });
  addEventListener("error", ({ message }) => faults.push(message));
  addEventListener("unhandledrejection", ({ reason }) => faults.push(String(reason)));
}

/** The page under test, which gets its scripts once it has loaded: no context exists before a click. */
function pageIn(tab: Tab) {
  const evaluate = (script: object, argument?: unknown) => tab.evaluate(call(script, argument));
  const until = (expression: string) =>
    eventually(() => tab.evaluate(`Boolean(${expression})`)).toBe(true);
  async function find(selector: string, words = "") {
    await until(call(search, selector, words));
    return call(search, selector, words);
  }
  const waitForFunction = (check: object, argument: unknown) => until(call(check, argument));
  const page = { addInitScript: evaluate, evaluate, waitForFunction };
  return {
    tab,
    find,
    click: async (name: string) => tab.click(await find("button:not([role=tab])", name)),
    tap: (deviceChannels = 2) =>
      tapSound(page as unknown as Parameters<typeof tapSound>[0], { deviceChannels }),
  };
}

export function testMainPaths(
  launch: (card: SoundCard) => Promise<Engine>,
  { hidesTabs = true } = {},
) {
  let card: SoundCard;
  let engine: Engine;
  let site: Awaited<ReturnType<typeof serveFolder>>;
  let open: Tab | undefined;

  beforeAll(async () => {
    [card, site] = await Promise.all([startSoundCard(), serveFolder()]);
    engine = await launch(card);
  }, 120_000);
  afterEach(async () => {
    const tab = open;
    open = undefined;
    const faults = await tab?.evaluate("window.faults").finally(() => tab.close());
    expect(faults).toEqual([]);
  });
  afterAll(async () => {
    site.close();
    await Promise.resolve(engine?.close()).finally(() => card.close());
  });

  async function visit(address: string) {
    const tab = (open = await engine.newTab());
    await tab.goto(new URL(address, site.url).href);
    await tab.evaluate(call(collectFaults));
    return pageIn(tab);
  }

  const untilLeftAtTheCard = () =>
    eventually(async () => {
      const ears = await card.record(0.3);
      return sounding(ears).length === 2 && leftOverRightDb(ears) > 3;
    }).toBe(true);

  test("the library's offline render is the command's, from the first sample", async () => {
    const scene = { ...THREE, room: "studio" };
    const { tab } = await visit("blank");
    const heard = await tab.evaluate(`(async () => {
    const { SweetspotNode } = await import("/sweetspot.js");
    const context = new OfflineAudioContext(2, 4096, 48000);
    const node = await SweetspotNode.create(context, ${JSON.stringify(scene)});
    const buffer = context.createBuffer(2, 1, 48000);
    buffer.getChannelData(0)[0] = 1;
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(node).connect(context.destination);
    source.start();
    const output = await context.startRendering();
    return JSON.stringify([0, 1].map((ear) => [...output.getChannelData(ear)]));
  })()`);
    const impulse = new Float32Array(4096).fill(1, 0, 1);
    const options = { sampleRate: 48000, output: "binaural" } as const;
    const ears = (await loadCore()).render(parseScene(scene), options, [impulse]);
    expect(heard).toBe(JSON.stringify(ears.map((ear) => [...ear.subarray(0, 4096)])));
  });

  test("the first click plays through the browser's own destination, to the sound card", async () => {
    const { click } = await visit(await linkTo(THREE));
    await click("Play");
    await untilLeftAtTheCard();
  });

  test("the first page plays music, with the map drawn", async () => {
    const { find, click } = await visit("#listen");
    await find("ss-map-layer");
    await click("Play");
    await eventually(async () => sounding(await card.record(0.2))).toEqual([1, 2]);
  });

  if (hidesTabs)
    test("a hidden tab plays on", async ({ onTestFinished }) => {
      const { tab, click } = await visit(await linkTo(THREE));
      await click("Play");
      await untilLeftAtTheCard();
      const cover = await engine.newTab();
      onTestFinished(() => cover.close());
      await eventually(() => tab.evaluate("document.hidden")).toBe(true);
      // Longer than the audio that the deck holds.
      const ears = await card.record(6);
      expect(sounding(ears.map((ear) => ear.slice(-PAGE_RATE)))).toEqual([1, 2]);
    });

  test("left is on the left, and a key switches the decoder", async () => {
    const { tab, tap, click } = await visit(await linkTo(THREE));
    const sound = await tap(4);
    await click("Play");
    await sound.until("sound");
    expect(leftOverRightDb(await sound.record(0.2))).toBeGreaterThan(3);
    await click("Speakers");
    const speakersHeard = async () => sounding(await sound.record(0.1));
    await eventually(speakersHeard).toEqual([1, 2, 3]);
    await tab.press("1");
    await eventually(speakersHeard).toEqual([1]);
  });

  test.for([
    { name: "four.wav", input: "ambix", count: 4, codec: "pcm_s16le" },
    { name: "four.flac", input: "ambix", count: 4, codec: "flac" },
    // Firefox's own decoder garbles this one.
    { name: "24-bit 5.1.wav", input: "5.1", count: 6, codec: "pcm_s24le" },
  ])("$name reaches the speakers in order", async ({ name, input, count, codec }) => {
    const { tab, tap, find, click } = await visit(await linkTo(passThrough(input, count)));
    const sound = await tap(count);
    const path = scratchFolder()(name);
    const wav = wavFile("tones.wav", tones(count), count === 6 ? { layout: "5.1" } : {});
    ffmpeg(["-i", wav, "-c:a", codec, path]);
    await tab.upload(await find("input[type=file]"), path);
    if (count === 4) await click("W Y Z X");
    await find("p", "It stays on this device");
    await click("Speakers");
    await click("Play");
    await sound.until("sound");
    const inOrder = ["300", "500", "700", "900", "1100", "1300"].slice(0, count);
    await eventually(async () => tonesIn(await sound.record(0.3))).toEqual(inOrder);
  });

  test("Opus with unnamed channels, which only Chromium is known to keep in order, is refused", async () => {
    const { tab, find } = await visit("#listen");
    const path = tonesFile("six.opus", 6, "5.1", ["-mapping_family", "255"]);
    await tab.upload(await find("input[type=file]"), path);
    await find(
      "*",
      "six.opus: it is Opus with 6 channels, which this browser may put out of order",
    );
  });

  test("the widget plays and draws its map on a page of another origin", async ({
    onTestFinished,
  }) => {
    const host = await serveFolder();
    onTestFinished(host.close);
    const { tab, find, click } = await visit(`${host.url}blank`);
    const tag = `<sweet-spot show="map" source='${JSON.stringify(NOISE_AT_LEFT)}'></sweet-spot>`;
    await tab.evaluate(`document.body.innerHTML = ${JSON.stringify(tag)}`);
    await tab.evaluate(`import("${site.url}widget.js").then(() => true)`);
    // The map's figures and key push Play down when they arrive, and a click before then can miss.
    await find("ss-map-layer");
    await click("Play");
    await untilLeftAtTheCard();
  });

  test("a blind trial plays X as A or B, each at −23 LUFS, and takes the answer", async () => {
    const { tab, tap, find, click } = await visit("#listen");
    const sound = await tap();
    const fragment = await fragmentOf(exampleTest({ informal: true, repeats: 1 }));
    await tab.evaluate(`location.href = ${JSON.stringify(fragment)}`);
    await find("*", "Still to hear");
    const core = await loadCore();
    const peaks: Record<string, number> = {};
    for (const letter of "ABX") {
      await click(`Hear ${letter}`);
      await sound.until("sound");
      await sound.pass(0.5);
      const heard = await sound.record(1);
      peaks[letter] = heard[0]!.reduce((peak, sample) => Math.max(peak, sample));
      // The meter weighs a loop differently as it is entered at different points.
      expect(Math.abs(core.loudness(heard, PAGE_RATE) + 23)).toBeLessThan(1);
    }
    expect(peaks.A).not.toBe(peaks.B);
    expect([peaks.A, peaks.B]).toContain(peaks.X);
    await tab.press(peaks.X === peaks.A ? "1" : "2");
    await find("*", "1 of 1 right");
  });
}
