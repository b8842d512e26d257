import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { browserMemoryMib } from "../support/browser-memory.js";
import { launchChromium, serveFolder } from "../support/browser.js";
import { ffmpeg } from "../support/ffmpeg.js";
import { tapSound } from "../support/page-sound.js";
import { type Section, verdict } from "./report.js";

const MOST_GROWTH_MIB = 400;
const PIECE_SECONDS = 10;
const PLACES = [0.5, 0.95, 0.2];

/** In MiB: before the file is opened, and at the peak. */
async function memoryWhilePlaying(url: string, path: string) {
  const browser = await launchChromium();
  let watch: NodeJS.Timeout | undefined;
  try {
    const system = await browser.newBrowserCDPSession();
    const page = await browser.newPage({ bypassCSP: true });
    page.setDefaultTimeout(120_000);
    const sound = await tapSound(page, {});
    await page.goto(`${url}#listen`);
    await page.getByRole("button", { name: "Play", exact: true }).click();
    await sound.until("sound");
    const before = await browserMemoryMib(system);
    let most = before;
    const note = async () => void (most = Math.max(await browserMemoryMib(system), most));
    watch = setInterval(() => void note().catch(() => {}), 250);

    await page.locator("ss-source-panel input[type=file]").setInputFiles(path);
    await page.getByText("It stays on this device").waitFor();
    const position = page.getByRole("slider", { name: "Position", exact: true });
    for (const place of PLACES) {
      await position.click({
        position: { x: place * (await position.boundingBox())!.width, y: 10 },
      });
      await sound.pass(3);
      await sound.until("sound");
      await sound.clear();
    }
    return { before, most, browserName: `Chromium ${browser.version()}` };
  } finally {
    clearInterval(watch);
    await browser.close();
  }
}

export const hour: Section = async ({ quick }) => {
  const folder = mkdtempSync(join(tmpdir(), "sweetspot-"));
  const site = await serveFolder();
  const rows: string[][] = [];
  let browserName = "";
  try {
    for (const kind of quick ? ["mp3"] : ["wav", "mp3", "m4a", "opus"]) {
      const [piece, whole] = [join(folder, `piece.${kind}`), join(folder, `hour.${kind}`)];
      const repeats = (quick ? 60 : 3600) / PIECE_SECONDS - 1;
      ffmpeg(["-f", "lavfi", "-i", `anoisesrc=d=${PIECE_SECONDS}:a=0.2`, "-ac", "2", piece]);
      ffmpeg(["-stream_loop", `${repeats}`, "-i", piece, "-c", "copy", whole]);
      const measured = await memoryWhilePlaying(site.url, whole);
      const growth = measured.most - measured.before;
      const target = verdict(`${MOST_GROWTH_MIB} MiB`, growth < MOST_GROWTH_MIB);
      rows.push([kind, measured.before.toFixed(), growth.toFixed(), target]);
      browserName = measured.browserName;
      rmSync(whole);
    }
  } finally {
    site.close();
    rmSync(folder, { recursive: true });
  }
  return {
    title: "An hour-long file in the page",
    method: `${browserName}, Linux: the anonymous and shared memory of all its processes, four times a second, while an hour of 48 kHz stereo is opened and played from ${PLACES.length} places. Decoded whole, it would take 1,318 MiB.`,
    columns: ["File", "MiB with a clip playing", "Most growth, MiB", "Target"],
    rows,
  };
};
