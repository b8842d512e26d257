import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { firstSession } from "../../web/src/apps/page/address.js";
import type { Scene } from "../../web/src/scene/types.js";
import { packForLink } from "../../web/src/session/link-codec.js";
import type { Session } from "../../web/src/session/store.js";
import type { Loop, SourceChoice } from "../../web/src/sources/source-choice.js";
import { launchChromium, serveFolder } from "./browser.js";

export interface Visit extends BrowserContextOptions {
  /** What differs from the first scene. With no scene, source or loop, the visitor comes to `hash`. */
  scene?: Partial<Scene>;
  source?: SourceChoice;
  loop?: Loop;
  /** Default: the playground. */
  hash?: string;
  /** Files that the host fails to give, until `restoreFiles`. */
  missing?: RegExp;
  /** Runs before the page loads. */
  before?: (page: Page) => Promise<unknown>;
}

/** Serves the built page to a test file. A page that throws or leaves its origin fails its test. */
export function usePlayground() {
  let browser: Browser;
  let site: Awaited<ReturnType<typeof serveFolder>>;
  const faults: string[] = [];

  beforeAll(async () => {
    [browser, site] = await Promise.all([launchChromium(), serveFolder()]);
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    site.close();
    await browser.close();
  });

  const visit = async ({
    scene,
    source,
    loop,
    missing,
    before,
    hash = "#listen",
    ...options
  }: Visit = {}) => {
    site.withhold(missing);
    const viewport = { width: 1440, height: 900 };
    const page = await browser.newPage({
      viewport,
      reducedMotion: "reduce",
      serviceWorkers: "block",
      ...options,
    });
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (!request.url().includes(site.url)) faults.push(`Requested ${request.url()}`);
    });
    const packed = await packForLink({
      scene: { ...firstSession().scene, ...scene },
      source,
      loop,
    });
    await before?.(page);
    await page.goto(
      scene || source || loop ? `${site.url}#listen?v=1&s=${packed}` : site.url + hash,
    );
    await slider(page, "Listener").waitFor();
    return page;
  };
  return Object.assign(visit, { restoreFiles: () => site.withhold() });
}

export const slider = (page: Page, name: string): Locator =>
  page.getByRole("slider", { name, exact: true });
export const button = (page: Page, name: string): Locator =>
  page.getByRole("button", { name, exact: true });

export const sessionOf = (page: Page): Promise<Session> =>
  page.locator("ss-app").evaluate((app) => Reflect.get(app, "store").session);
export const sceneOf = async (page: Page) => (await sessionOf(page)).scene;

/** Waits until the core has accepted the scene that is on screen. */
export async function untilAccepted(page: Page): Promise<void> {
  await page.waitForFunction(() => {
    const { goodScene, session, problem } = Reflect.get(document.querySelector("ss-app")!, "store");
    return goodScene === session.scene && !problem;
  });
}

/** `expect.poll`, with the patience that a loaded machine needs. */
export const eventually = <Value>(read: () => Value | Promise<Value>) =>
  expect.poll(read, { timeout: 30_000 });

/** Where a handle in one of the room's drawings stands, its label apart. */
export async function centreOf(handle: Locator): Promise<{ x: number; y: number }> {
  const { x, y, width, height } = (await handle.locator(".target").boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

export async function dragBy(handle: Locator, right: number, down: number): Promise<void> {
  const { mouse } = handle.page();
  const { x, y } = await centreOf(handle);
  await mouse.move(x, y);
  await mouse.down();
  await mouse.move(x + right, y + down, { steps: 4 });
  await mouse.up();
}

export async function type(page: Page, label: string, text: string): Promise<void> {
  const field = page.getByRole("textbox", { name: label });
  await field.fill(text);
  await field.press("Enter");
}
