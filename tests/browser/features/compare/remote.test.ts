// A study from its one link to its report. All the answers here are synthetic.
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { packBundle } from "../../../../web/src/features/compare/test/bundle.js";
import { sha256 } from "../../../../web/src/features/compare/test/identity.js";
import { launchChromium, serveFolder } from "../../../support/browser.js";
import { startCollecting, sweetspot } from "../../../support/command.js";
import { condition, exampleTest } from "../../../support/listening-tests.js";
import { button, eventually } from "../../../support/playground.js";
import { scratchFolder } from "../../../support/scratch.js";
import { syntheticSofa } from "../../../web/formats/sofa/synthetic-sofa.js";
import { tonesFile } from "../../player/channels.js";
import * as listener from "./listener.js";

let browser: Awaited<ReturnType<typeof launchChromium>>;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser.close());

/** Our upmixer against another program's 5.1, through the experimenter's head, on a static host. */
async function publish(resultsUrl: string) {
  const at = scratchFolder();
  const contents = {
    "rival.wav": readFileSync(tonesFile("rival.wav", 6, "5.1")),
    "head.sofa": await syntheticSofa(),
  };
  const files = await Promise.all(
    Object.entries(contents).map(async ([name, bytes]) => ({
      name,
      sha256: await sha256(Uint8Array.from(bytes)),
    })),
  );
  const conditions = [
    condition("Ours", "multiband", { speakers: "5.0" }),
    { ...condition("Theirs", "direct", { input: "5.1", speakers: "5.0" }), file: "rival.wav" },
  ];
  const settings = {
    method: "preference",
    repeats: 2,
    headphoneCheck: false,
    files,
    head: "head.sofa",
    resultsUrl,
    completionUrl: "https://example.org/done?id={participant}",
  };
  const study = exampleTest(settings, { conditions, loop: { startSeconds: 0, endSeconds: 0.9 } });
  const bundle = await packBundle(study, async ({ name }) => new Blob([contents[name]]));
  writeFileSync(at("study.zip"), Buffer.from(await bundle.arrayBuffer()));
  const [fragment, folder] = /#compare\?test=(\S+)test\.json/.exec(
    sweetspot(["site", at("site"), "--test", at("study.zip")]).stdout,
  )!;
  const site = await serveFolder(at("site"));
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(site.close));
  return {
    page,
    link: `${site.url}?PROLIFIC_PID=a%26b${fragment}`,
    audio: at(`site/${folder}audio`),
  };
}

async function begin(page: Page) {
  await page.getByLabel("I agree to take part").check();
  await button(page, "Begin").click();
  await listener.setVolume(page);
}

const keptIn = (folder: string) =>
  readdirSync(folder).flatMap((name) =>
    name.endsWith(".json") ? JSON.parse(readFileSync(`${folder}/${name}`, "utf8")) : [],
  );

test(
  "answers arrive as they are given, and after an outage, and the last screen tells the truth",
  { timeout: 120_000 },
  async () => {
    const folder = scratchFolder()();
    const { url, child } = await startCollecting(folder);
    const { page, link } = await publish(url);
    await page.goto(link);
    await page.getByText(`are sent to ${new URL(url).host} as you give them`).waitFor();
    expect(keptIn(folder)).toEqual([]);
    await begin(page);
    await listener.choose(page, "Trial 1 of", "AB", "1");
    await eventually(() => keptIn(folder)).toMatchObject([
      { participant: "a&b", head: { name: "head.sofa" }, answers: { length: 1 } },
    ]);

    child.kill("SIGKILL");
    await once(child, "exit");
    await listener.choose(page, "Trial 2 of", "AB", "2");
    await page.getByText("Not all your answers have arrived").waitFor();
    await page.reload();
    await page.getByText("Not all your answers have arrived").waitFor();
    await startCollecting(folder, "--port", new URL(url).port);
    await page.getByText("All your answers have arrived at").waitFor();
    expect(
      await page.getByRole("link", { name: "Finish at example.org" }).getAttribute("href"),
    ).toBe("https://example.org/done?id=a%26b");
    expect(sweetspot(["results", folder]).stdout).toMatch(
      /1 listener chose between blind pairs.*the SOFA head head\.sofa/,
    );
  },
);

test(
  "a listener can stop and keep their answers, or withdraw them",
  { timeout: 120_000 },
  async () => {
    const folder = scratchFolder()();
    const { page, link } = await publish((await startCollecting(folder)).url);
    await page.goto(link);
    await begin(page);
    await listener.choose(page, "Trial 1 of", "AB", "1");
    await listener.untilTrial(page, "Trial 2 of");
    await button(page, "Leave the test").click();
    await button(page, "Keep my answers so far").click();
    await page.getByText("All your answers have arrived at").waitFor();
    expect(keptIn(folder)).toMatchObject([
      { stoppedAt: expect.any(String), answers: { length: 1 } },
    ]);
    page.once("dialog", (question) => void question.accept());
    await button(page, "Withdraw my answers").click();
    await page.getByText("has taken the request to delete its copy").waitFor();
    await page.reload();
    await page.getByText("You have withdrawn").waitFor();
    expect([keptIn(folder), (await listener.sittingOf(page)).answers]).toEqual([[], []]);
  },
);

test("audio that has changed on its host is refused", async () => {
  const { page, link, audio } = await publish("./");
  writeFileSync(`${audio}/rival.wav`, "other");
  await page.goto(link);
  await page
    .getByText(
      /rival\.wav could not be fetched from .*: it is not the file that the test was made with/i,
    )
    .waitFor();
  expect(await button(page, "Begin").count()).toBe(0);
});
