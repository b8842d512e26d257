// The system's Firefox and WebKitGTK, behind the few actions that their shared tests need. Both
// run under their default autoplay rules, and get real clicks and keys.
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable } from "node:stream";
import { type ElementHandle, type KeyInput, launch } from "puppeteer-core";
import { Builder, type WebElement } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { PROGRAMS } from "../../scripts/lib/prerequisites.js";
import { findProgram } from "../../scripts/lib/shell.js";
import { type SoundCard, stop } from "./sound-card.js";

export interface Tab {
  goto(url: string): Promise<unknown>;
  /** Gives the value of an expression in the page, after awaiting it. */
  evaluate<Value>(expression: string): Promise<Value>;
  /** `element` is an expression, here and below. */
  click(element: string): Promise<void>;
  upload(element: string, path: string): Promise<void>;
  press(key: string): Promise<void>;
  close(): Promise<void>;
}

export interface Engine {
  /** It comes to the front. */
  newTab(): Promise<Tab>;
  close(): Promise<void>;
}

const WINDOW = { width: 1280, height: 800 };

export async function launchFirefox({ env }: SoundCard): Promise<Engine> {
  const browser = await launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? findProgram(...PROGRAMS.firefox.names),
    env,
    defaultViewport: WINDOW,
    timeout: 60_000,
  });
  async function newTab(): Promise<Tab> {
    const page = await browser.newPage();
    await page.bringToFront();
    const handle = async (element: string) =>
      (await page.evaluateHandle(element)) as ElementHandle<HTMLInputElement>;
    return {
      goto: (url) => page.goto(url),
      evaluate: (expression) => page.evaluate(expression) as Promise<never>,
      click: async (element) => (await handle(element)).click(),
      upload: async (element, path) => (await handle(element)).uploadFile(path),
      press: (key) => page.keyboard.press(key as KeyInput),
      close: () => page.close(),
    };
  }
  return { newTab, close: () => browser.close() };
}

async function startDisplay() {
  const screen = ["-screen", "0", `${WINDOW.width}x${WINDOW.height + 100}x24`];
  // It picks a free display, and writes its number when it is ready.
  const server = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", ...screen], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [number] = await once(server.stdout as Readable, "data");
  return { server, name: `:${String(number).trim()}` };
}

export async function launchWebKit({ env, folder }: SoundCard): Promise<Engine> {
  const [display, port] = await Promise.all([startDisplay(), findFreePort("127.0.0.1")]);
  const service = spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], {
    env: {
      ...env,
      DISPLAY: display.name,
      GDK_BACKEND: "x11",
      XDG_CACHE_HOME: folder,
      XDG_DATA_HOME: folder,
      // With no GPU, compositing in software would take most of a core.
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    },
    stdio: "ignore",
  });
  const stopPrograms = () => stop(service).then(() => stop(display.server));
  const url = `http://127.0.0.1:${port}`;
  const driver = await waitForServer(url, 60_000)
    .then(() =>
      new Builder()
        .disableEnvironmentOverrides()
        .usingServer(url)
        .withCapabilities({ browserName: "MiniBrowser" })
        .build(),
    )
    .catch(async (error: unknown) => {
      await stopPrograms();
      throw error;
    });
  // Closing the last window would end the session, so this one stays.
  const home = await driver.getWindowHandle();

  async function newTab(): Promise<Tab> {
    await driver.switchTo().window(home);
    // MiniBrowser opens a tab in the background, where a click never arrives.
    await driver.switchTo().newWindow("window");
    await driver.manage().window().setRect(WINDOW);
    const handle = await driver.getWindowHandle();
    const select = () => driver.switchTo().window(handle);
    const evaluate = <Value>(expression: string) =>
      select().then(() => driver.executeScript<Value>(`return ${expression}`));
    return {
      goto: (address) => driver.get(address),
      evaluate,
      async click(element) {
        const origin = await evaluate<WebElement>(element);
        await driver.executeScript("arguments[0].scrollIntoView({ block: 'center' })", origin);
        await driver.actions().move({ origin, duration: 0 }).click().perform();
      },
      upload: async (element, path) => (await evaluate<WebElement>(element)).sendKeys(path),
      press: (key) => driver.actions().sendKeys(key).perform(),
      close: () => select().then(() => driver.close()),
    };
  }
  return { newTab, close: () => driver.quit().finally(stopPrograms) };
}
