// Someone else's page, with the widget in it.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { ROOT } from "../../scripts/lib/shell.js";
import { launchChromium, serveFolder } from "./browser.js";
import { eventually } from "./playground.js";

declare const window: Window & { contexts: AudioContext[]; ears: AnalyserNode[] };

/** Runs in the page. Unlike `tapSound` it needs no script of its own, and so obeys any policy. */
function installEars() {
  window.contexts = [];
  window.AudioContext = class extends AudioContext {
    constructor(options?: AudioContextOptions) {
      super(options);
      window.contexts.push(this);
      const [card, splitter] = [new GainNode(this), new ChannelSplitterNode(this)];
      window.ears = [0, 1].map(
        (ear) => splitter.connect(new AnalyserNode(this), ear) as AnalyserNode,
      );
      Object.assign(this, { ears: window.ears });
      card.connect(splitter);
      card.connect(this.destination);
      Object.defineProperty(this, "destination", { value: card });
    }
  };
}

/** The energy in each ear just now, of whatever frame holds `inside`. */
export const earsOf = (inside: Locator): Promise<number[]> =>
  inside.evaluate(() =>
    (window.ears ?? []).map((ear) => {
      const samples = new Float32Array(ear.fftSize);
      ear.getFloatTimeDomainData(samples);
      return samples.reduce((energy, sample) => energy + sample ** 2, 0);
    }),
  );

export const contextCount = (page: Page) => page.evaluate(() => window.contexts.length);

export const untilSound = (inside: Locator) =>
  eventually(async () => Math.max(0, ...(await earsOf(inside)))).toBeGreaterThan(1e-3);

/** Presses Play, and waits for sound. */
export async function hear(player: Locator): Promise<void> {
  await player.getByRole("button", { name: "Play", exact: true }).click();
  await player.getByRole("button", { name: "Pause", exact: true }).waitFor();
  await untilSound(player);
}

/** Pages on which an exception, a refusal by the security policy or a missing file fails the test. */
export function useWatchedPages(args: string[] = []) {
  let browser: Browser;
  const faults: string[] = [];
  beforeAll(async () => {
    browser = await launchChromium({ args });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0).filter((fault) => !/missing\.|favicon/.test(fault))).toEqual([]);
  });
  afterAll(() => browser.close());

  return async (): Promise<Page> => {
    const page = await browser.newPage({
      viewport: { width: 1100, height: 900 },
      reducedMotion: "reduce",
      serviceWorkers: "block",
    });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error") faults.push(`${message.text()} ${message.location().url}`);
    });
    page.context().on("response", (response) => {
      if (!response.ok()) faults.push(`${response.status()} ${response.url()}`);
    });
    await page.addInitScript(installEars);
    return page;
  };
}

/** Serves the widget under a sub-path, and a host on another origin that allows nothing else. */
export function useHostPage(args?: string[]) {
  const newPage = useWatchedPages(args);
  const files = new Map<string, string | Uint8Array>();
  let site: Awaited<ReturnType<typeof serveFolder>>;
  let allowed = "";
  const host = createServer(({ url = "" }, response) => {
    const policy = `default-src 'none'; script-src ${site.url} 'wasm-unsafe-eval'; connect-src ${site.url}${allowed}`;
    const type = url === "/" ? "text/html; charset=utf-8" : "application/octet-stream";
    response.writeHead(files.has(url) ? 200 : 404, {
      "content-type": type,
      "content-security-policy": policy,
    });
    response.end(files.get(url));
  });
  beforeAll(async () => {
    site = await serveFolder(join(ROOT, "dist"));
    await new Promise<void>((resolve) => host.listen(0, "127.0.0.1", resolve));
  });
  afterAll(() => {
    site.close();
    host.closeAllConnections();
    host.close();
  });

  const siteUrl = () => `${site.url}web/`;
  /** `audio` lies beside the host's page, which may then fetch from itself too. */
  async function visit(
    body: string,
    {
      audio,
      also = "",
      page,
    }: { audio?: Record<string, Uint8Array>; also?: string; page?: Page } = {},
  ) {
    const script = `<script type="module" src="${siteUrl()}widget.js"></script>`;
    files.clear();
    files.set("/", `<!doctype html>${/<script|<iframe/.test(body) ? "" : script}${body}`);
    for (const [name, bytes] of Object.entries(audio ?? {})) files.set(`/${name}`, bytes);
    allowed = (audio ? " 'self'" : "") + also;
    page ??= await newPage();
    await page.goto(`http://127.0.0.1:${(host.address() as AddressInfo).port}/`);
    return page;
  }
  return { visit, newPage, siteUrl };
}
