// The library as a user loads it: one file, with no bundler.
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parseScene } from "../../../web/src/scene/parse.js";
import { launchChromium, serveFolder } from "../../support/browser.js";
import { loadCore } from "../../support/core.js";
import { largestDifference } from "../../support/samples.js";

const scene = {
  version: 1,
  input: "stereo",
  decoder: { id: "gerzon-improve" },
  speakers: [{ azimuth: 45 }, { azimuth: -45 }, { azimuth: 0, distance: 1.5 }],
  room: "studio",
};

let browser: Browser;
let library: Awaited<ReturnType<typeof serveFolder>>;
let otherHost: Awaited<ReturnType<typeof serveFolder>>;

beforeAll(async () => {
  [browser, library, otherHost] = await Promise.all([
    launchChromium(),
    serveFolder(),
    serveFolder(),
  ]);
});

afterAll(async () => {
  await browser.close();
  library.close();
  otherHost.close();
});

/** A page with `offline(scene, options)`: a node that a left impulse feeds, and the way to render it. */
async function openPage(hostUrl: string): Promise<Page> {
  const page = await browser.newPage();
  await page.goto(`${hostUrl}blank`);
  await page.addScriptTag({
    type: "module",
    content: `
      import { SweetspotNode } from "${library.url}sweetspot.js";
      import { loudness } from "${library.url}core.js";
      window.library = { SweetspotNode, loudness };
      window.offline = async (scene, options) => {
        const context = new OfflineAudioContext(options?.output === "speakers" ? 4 : 2, 4096, 48000);
        context.destination.channelInterpretation = "discrete";
        const node = await SweetspotNode.create(context, scene, options);
        const buffer = context.createBuffer(2, 1, 48000);
        buffer.getChannelData(0)[0] = 1;
        const source = new AudioBufferSourceNode(context, { buffer });
        source.connect(node).connect(context.destination);
        source.start();
        const render = async () => {
          const output = await context.startRendering();
          return Array.from({ length: output.numberOfChannels }, (_, i) => [...output.getChannelData(i)]);
        };
        return { node, render };
      };`,
  });
  await page.waitForFunction("window.offline");
  return page;
}

describe.each(["its own origin", "another origin"])("from %s", (origin) => {
  test("an offline render is the command's, from the first sample", async () => {
    const page = await openPage(origin === "its own origin" ? library.url : otherHost.url);
    const core = await loadCore();
    for (const output of ["binaural", "speakers"] as const) {
      const heard = await page.evaluate(
        async (args) => (await window["offline"](...args)).render(),
        [scene, { output }],
      );
      const impulse = new Float32Array(4096).fill(1, 0, 1);
      const expected = core.render(parseScene(scene), { sampleRate: 48000, output }, [impulse]);
      expect(heard.slice(0, expected.length)).toEqual(
        expected.map((channel) => [...channel.subarray(0, 4096)]),
      );
    }
  });
});

test("setScene resolves when overtaken, rejects a bad scene, and keeps the last good one", async () => {
  const page = await openPage(library.url);
  const { outcomes, firstFrame, isWorkletNode } = await page.evaluate(async (base) => {
    const { node, render } = await window["offline"](base, { output: "speakers", channels: 4 });
    const on = (azimuths: number[], id = "direct") => ({
      ...base,
      decoder: { id },
      speakers: azimuths.map((azimuth) => ({ azimuth })),
    });
    const settled = await Promise.allSettled(
      [
        on([30, -30]),
        on([30, -30], "gerzon-improve"),
        on([0, -30, 180, 30]),
        on([30], "nonsense"),
        on([1, 2, 3, 4, 5]),
      ].map((each) => node.setScene(each)),
    );
    return {
      outcomes: settled.map((each) =>
        each.status === "fulfilled" ? "ok" : `${each.reason.name}: ${each.reason.message}`,
      ),
      firstFrame: (await render()).map((channel) => channel[0]),
      isWorkletNode: node instanceof AudioWorkletNode,
    };
  }, scene);

  expect(outcomes).toEqual([
    "ok",
    expect.stringMatching(/^SceneError: .*at least 3 speakers/),
    "ok",
    expect.stringMatching(/^SceneError: .*"nonsense"/),
    "SceneError: the scene needs 5 output channels, and the node has 4",
  ]);
  expect(firstFrame).toEqual([0, 0, 0, 1]);
  expect(isWorkletNode).toBe(true);
});

test("a pose turns the head on top of the scene's, and a bad one is named", async () => {
  const page = await openPage(library.url);
  const [posed, turned, refusal] = await page.evaluate(async (base) => {
    const first = await window["offline"]({ ...base, listener: { yaw: 20 } });
    await Promise.all([10, 20, 30].map((yaw) => first.node.setPose({ yaw, pitch: 10 })));
    const second = await window["offline"]({ ...base, listener: { yaw: 50, pitch: 10 } });
    const failure = await first.node.setPose({ roll: "left" }).catch(String);
    return [await first.render(), await second.render(), failure];
  }, scene);
  expect(largestDifference(posed, turned)).toBeLessThan(1e-5);
  expect(refusal).toContain('roll must be a number, not "left"');
});

test("the options match loudness and limit, and the node tells its latency, warnings and levels", async () => {
  const page = await openPage(library.url);
  const found = await page.evaluate(async () => {
    const { SweetspotNode, loudness } = window["library"];
    const pair = (trim) => ({
      version: 1,
      input: "stereo",
      decoder: { id: "direct" },
      speakers: [
        { azimuth: 30, trim },
        { azimuth: -30, trim },
      ],
    });
    const play = async (given, options, peak) => {
      const context = new OfflineAudioContext(2, 96000, 48000);
      const node = await SweetspotNode.create(context, given, { output: "speakers", ...options });
      const tone = new OscillatorNode(context, { frequency: 997 });
      const level = new GainNode(context, {
        gain: peak,
        channelCount: 2,
        channelCountMode: "explicit",
      });
      tone.connect(level).connect(node).connect(context.destination);
      tone.start();
      await node.readMeters();
      const output = await context.startRendering();
      const channels = [0, 1].map((channel) => output.getChannelData(channel));
      const most = channels[0].reduce((a, b) => Math.max(a, b));
      return {
        lufs: await loudness(channels),
        most,
        latency: node.latency,
        warnings: node.warnings,
        meters: [...(await node.readMeters())],
      };
    };
    return [
      await play(pair(-10), {}, 0.1),
      await play(pair(-10), { matchLoudness: true }, 0.1),
      await play(pair(0), { limiter: true }, 4),
      await play({ ...pair(0), input: "5.1", speakers: "5.0" }, {}, 0.1),
    ];
  });
  expect(found).toMatchObject([
    {
      lufs: expect.closeTo(-30, 1),
      latency: 0,
      warnings: [],
      meters: [expect.closeTo(0.0224, 3), expect.closeTo(0.0224, 3)],
    },
    { lufs: expect.closeTo(-20, 0) },
    { most: expect.closeTo(0.891, 2), latency: 0.002 },
    { warnings: [expect.stringMatching(/LFE/)] },
  ]);
});
