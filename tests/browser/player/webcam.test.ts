import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { launchChromium, serveFolder } from "../../support/browser.js";
import { scratchFolder } from "../../support/scratch.js";
import { writeFaceVideo } from "./face-video.js";

const PLACES = [
  {},
  { yaw: 25 },
  { yaw: -25 },
  { pitch: 15 },
  { roll: 20 },
  { leftMetres: 0.1 },
  null,
];

test(
  "a webcam gives each axis with its sign, from our own origin, and says when the face has gone",
  { timeout: 180_000 },
  async () => {
    const video = join(scratchFolder()(), "face.y4m");
    writeFaceVideo(video, PLACES, 3);
    const args = [
      "--use-fake-device-for-media-stream",
      "--use-fake-ui-for-media-stream",
      `--use-file-for-fake-video-capture=${video}`,
    ];
    const [browser, site] = await Promise.all([launchChromium({ args }), serveFolder()]);
    onTestFinished(() => browser.close().then(site.close));
    const page = await browser.newPage();
    const requests: string[] = [];
    page
      .context()
      .on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
    await page.goto(`${site.url}#listen`);
    await page.getByRole("tab", { name: "Seat" }).click();
    expect(requests.filter((request) => request.includes("face"))).toEqual([]);

    await page.getByLabel("Head tracking").selectOption("webcam");
    await page.getByLabel("Leaning sideways").check();
    // The video goes round, so the face that comes back after the empty chair looks ahead.
    await page.getByText(/The camera has (lost your|found no) face/).waitFor({ timeout: 90_000 });
    await page.getByText("Turned").waitFor();
    await page.waitForTimeout(1000);
    await page.keyboard.press("z");
    for (const reading of [
      /Turned (1[7-9]|2\d|3[0-2])° left/,
      /Turned (1[7-9]|2\d|3[0-2])° right/,
      /nose (1\d|20)° up/,
      /left ear (1[5-9]|2[0-4])° up/,
      /leaning ([7-9]|1[0-3]) cm left/,
    ]) {
      await page.getByText(reading).waitFor();
    }
    await page.getByText("The camera has lost your face. The head faces the front.").waitFor();
    expect(requests.filter((request) => !request.startsWith(`GET ${site.url}`))).toEqual([]);
  },
);
