import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { ROOT } from "../../../../scripts/lib/shell.js";
import { contextCount, hear, useHostPage } from "../../../support/host-page.js";
import { eventually, slider } from "../../../support/playground.js";
import { leftTone } from "./audio.js";

const { visit, newPage, siteUrl } = useHostPage();

const BEFORE_CLICK_BYTES = 60_000;
const FIRST_SOUND_BYTES = 500_000;

/** Each file once, gzipped, audio apart. Worklets' requests are not reported, so each that is named counts. */
function weigh(page: Page) {
  const paths = new Set<string>();
  page.context().on("request", (request) => {
    const [, path] = request.url().split(siteUrl());
    if (path && !path.endsWith(".mp3")) paths.add(path.replace(/#.*/, ""));
  });
  const read = (path: string) => readFileSync(join(ROOT, "dist/web", path));
  return () => {
    const worklets = [...paths].flatMap((path) =>
      path.endsWith(".js") ? (String(read(path)).match(/[\w-]*worklet-[\w-]{8}\.js/g) ?? []) : [],
    );
    const all = new Set([...paths, ...worklets.map((name) => `assets/${name}`)]);
    return [...all].reduce((bytes, path) => bytes + gzipSync(read(path)).length, 0);
  };
}

test.each([
  [
    "a FLAC file on another origin",
    (page: Page) =>
      visit('<sweet-spot src="song.flac"></sweet-spot>', {
        page,
        audio: { "song.flac": leftTone("song.flac") },
      }),
  ],
  ["the iframe, which has workers", (page: Page) => page.goto(`${siteUrl()}embed.html`)],
])("within its budgets: %s", async (name, open) => {
  const page = await newPage();
  const weight = weigh(page);
  await open(page);
  await slider(page, "Listener").waitFor();
  await page.waitForLoadState("networkidle");
  const before = weight();
  await hear(page.locator("sweet-spot"));
  console.info(`${name}: ${before} bytes before the click, ${weight()} by the first sound`);
  expect(before).toBeLessThanOrEqual(BEFORE_CLICK_BYTES);
  expect(weight()).toBeGreaterThan(gzipSync(readFileSync(join(ROOT, "dist/cli/core.wasm"))).length);
  expect(weight()).toBeLessThanOrEqual(FIRST_SOUND_BYTES);
});

declare const window: Window & typeof globalThis & { census(): Record<string, number> };

/** Runs in the page. Counts those objects that are still alive, of the kinds that hold much memory. */
function installCensus() {
  const made: Record<string, WeakRef<object>[]> = { widgets: [], nodes: [], cores: [], files: [] };
  const note = <Value extends object>(kind: string, value: Value) => {
    made[kind]!.push(new WeakRef(value));
    return value;
  };
  const noting = <Class extends Function>(kind: string, constructor: Class) =>
    new Proxy(constructor, { construct: (...args) => note(kind, Reflect.construct(...args)) });
  window.AudioWorkletNode = noting("nodes", AudioWorkletNode);
  window.File = noting("files", File);
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = (async (module: WebAssembly.Module, imports: WebAssembly.Imports) => {
    const instance = await instantiate(module, imports);
    note(
      "cores",
      Object.values(instance.exports).find((each) => each instanceof WebAssembly.Memory)!,
    );
    return instance;
  }) as typeof instantiate;
  new MutationObserver((changes) => {
    for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes])) {
      if (node.nodeName === "SWEET-SPOT") note("widgets", node);
    }
  }).observe(document, { childList: true, subtree: true });
  window.census = () =>
    Object.fromEntries(
      Object.entries(made).map(([kind, all]) => [kind, all.filter((each) => each.deref()).length]),
    );
}

/** Mounts widgets and removes them: some unplayed, most at some stage of loading, some playing. */
async function cycle(count: number) {
  const nextTask = () => new Promise((resolve) => setTimeout(resolve));
  for (let index = 0; index < count; index++) {
    const widget = Object.assign(document.createElement("sweet-spot"), {
      src: "song.wav",
      loop: true,
    });
    document.body.append(widget);
    await nextTask();
    if (index % 4 !== 1) widget.play();
    if (index % 40 === 0) {
      await new Promise((resolve, reject) => {
        widget.addEventListener("ss-play", resolve);
        widget.addEventListener("ss-error", ({ detail }) => reject(new Error(detail.message)));
      });
    } else for (let step = 0; step < index % 7; step++) await nextTask();
    widget.remove();
  }
}

test(
  "200 that are mounted and removed leave nothing behind, and the next one plays",
  { timeout: 300_000 },
  async () => {
    const page = await newPage();
    await page.addInitScript(installCensus);
    await visit("<button>Begin</button>", {
      page,
      audio: { "song.wav": leftTone("song.wav", { seconds: 1 }) },
    });
    await page.getByRole("button").click();
    const census = async () => {
      await page.requestGC();
      return page.evaluate(() => window.census());
    };

    await page.evaluate(cycle, 200);
    // The core that designs belongs to the page.
    await eventually(census).toEqual({ widgets: 0, nodes: 0, cores: 1, files: 0 });
    await page.evaluate(() => document.body.append(document.createElement("sweet-spot")));
    await hear(page.locator("sweet-spot"));
    expect(await census()).toMatchObject({ widgets: 1, nodes: 1 });
    expect(await contextCount(page)).toBe(1);
  },
);
