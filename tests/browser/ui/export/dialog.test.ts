import { readFileSync, writeFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { sweetspot } from "../../../support/command.js";
import { decode, ffmpeg, probe } from "../../../support/ffmpeg.js";
import {
  button,
  eventually,
  sceneOf,
  sessionOf,
  type,
  untilAccepted,
  usePlayground,
} from "../../../support/playground.js";
import { scratchFolder } from "../../../support/scratch.js";
import { layout, ring, sceneWith } from "../../../web/formats/exports/scenes.js";

const visit = usePlayground();

async function saved(page: Page, name: string | RegExp): Promise<Buffer> {
  const [download] = await Promise.all([
    page.waitForEvent("download", { timeout: 50_000 }),
    page.getByRole("button", { name }).click(),
  ]);
  return readFileSync(await download.path());
}

const open = (page: Page, path: string) =>
  page.locator(".actions input[type=file]").setInputFiles(path);

/** Opens stereo noise as the source, and then the tab that renders it. */
async function openAudioTab(page: Page, path: string, seconds: number, rate = 44100) {
  const noise = `anoisesrc=d=${seconds}:r=${rate}:a=0.3:seed=1,pan=stereo|c0=0.9*c0|c1=0.2*c0`;
  ffmpeg(["-f", "lavfi", "-i", noise, path]);
  await open(page, path);
  await eventually(async () => (await sessionOf(page)).source.kind).toBe("file");
  await button(page, "Export").click();
  await page.getByRole("tab", { name: "Audio file" }).click();
}

test("a configuration is the command's, and its code loads only on demand", async () => {
  const page = await visit({
    scene: { speakers: layout("three", {}, {}, { name: "<b>C", distance: 1.6 }) },
  });
  expect(await page.evaluate(() => customElements.get("ss-export-configuration"))).toBeUndefined();
  await button(page, "Export").click();
  await button(page, "CamillaDSP").click();
  await page.getByText("no input within full scale can clip").first().waitFor();
  await page.getByRole("listitem").filter({ hasText: "<b>C (straight ahead) on 3" }).waitFor();
  await page.getByRole("combobox", { name: "Sample rate" }).selectOption("96000");
  await page.getByRole("combobox", { name: "Version" }).selectOption("5");
  await page.getByRole("textbox", { name: "Headroom" }).fill("4,5");

  const file = await saved(page, "Save sweetspot-camilladsp.yml");
  const options = [
    "--to",
    "camilladsp",
    "--target-version",
    "5",
    "--rate",
    "96000",
    "--headroom",
    "4.5",
  ];
  const { stdout } = sweetspot(["export", "-", ...options], {
    input: JSON.stringify(await sceneOf(page)),
  });
  expect(file.toString()).toBe(stdout);
});

test("a target that cannot express the scene says so, and gives a file only once that is accepted", async () => {
  const page = await visit();
  await button(page, "Export").click();
  await button(page, "IEM").click();
  await page.getByText("has one band, and this decoder has two").waitFor();
  expect(await page.getByRole("button", { name: /^Save/ }).count()).toBe(0);
  await page.getByRole("checkbox", { name: /nearest export.*below 5 kHz/ }).check();
  expect(JSON.parse(String(await saved(page, /^Save/))).TransformationMatrix.Matrix).toHaveLength(
    3,
  );
  await button(page, "Use FFmpeg").click();
  await button(page, "Save sweetspot-ffmpeg.txt").waitFor();
});

test("the user's file renders as the command renders it, with its mask", async () => {
  const at = scratchFolder();
  const page = await visit({
    scene: { decoder: { id: "griesinger" }, speakers: layout("7.0"), room: "studio" },
  });
  await openAudioTab(page, at("in.wav"), 2);
  writeFileSync(at("scene.json"), JSON.stringify(await sceneOf(page)));
  for (const [label, output, marked] of [
    ["For headphones", "binaural", "stereo"],
    ["For speakers", "speakers", "7.0"],
  ] as const) {
    await button(page, label).click();
    writeFileSync(at("page.wav"), await saved(page, "Render and save"));
    sweetspot(["render", at("scene.json"), at("in.wav"), at("command.wav"), "--output", output]);
    expect(probe(at("page.wav"))).toMatchObject({ layout: marked, sampleRate: 44100 });
    expect(readFileSync(at("page.wav")).equals(readFileSync(at("command.wav")))).toBe(true);
  }

  await type(page, "Gain", "20");
  await saved(page, "Render and save");
  writeFileSync(at("page.wav"), await saved(page, /^Render again/));
  const peak = decode(at("page.wav")).flatMap((feed) =>
    feed.reduce((a, b) => Math.max(a, Math.abs(b))),
  );
  expect(20 * Math.log10(Math.max(...peak))).toBeCloseTo(-0.05, 1);
});

test("a long render goes to disk, shows progress, and leaves nothing when cancelled", async () => {
  const page = await visit({
    scene: { decoder: { id: "direct" }, speakers: layout("stereo", {}, { channel: 32 }) },
  });
  await openAudioTab(page, scratchFolder()("in.wav"), 150, 8000);
  const filesOnDisk = () =>
    page.evaluate(async () => {
      const folder = await (
        await navigator.storage.getDirectory()
      ).getDirectoryHandle("sweetspot-renders");
      return (await Array.fromAsync(folder.keys())).length;
    });
  // The source stalls part of the way through, until the test has looked.
  await button(page, "For speakers").click();
  await page.evaluate(() => {
    const slice = Reflect.get(Blob.prototype, "slice");
    const gate = new Promise((resolve) => Reflect.set(window, "release", resolve));
    Blob.prototype.slice = function (start = 0, end) {
      const piece = slice.call(this, start, end);
      const read = piece.arrayBuffer.bind(piece);
      if (start > this.size / 10) piece.arrayBuffer = () => gate.then(read);
      return piece;
    };
  });
  await button(page, "Render and save").click();
  await eventually(() =>
    page.getByRole("progressbar").getAttribute("value").then(Number),
  ).toBeGreaterThan(5);
  expect(await filesOnDisk()).toBeGreaterThan(0);
  await button(page, "Cancel").click();
  await page.evaluate(() => Reflect.get(window, "release")());
  await button(page, "Render and save").waitFor();
  expect(await filesOnDisk()).toBe(0);
  expect(await page.getByText("Saved").count()).toBe(0);
});

test(
  "200 exports in one tab all succeed, and the last equals the first",
  { timeout: 240_000 },
  async () => {
    const page = await visit();
    await openAudioTab(page, scratchFolder()("in.wav"), 0.1);
    await button(page, "Render and save").click({ trial: true });
    const digests = await button(page, "Render and save").evaluate(async (start: HTMLElement) => {
      const found: string[] = [];
      HTMLAnchorElement.prototype.click = () => {};
      while (found.length < 200) {
        const file = await new Promise<Blob>((resolve) => {
          URL.createObjectURL = (blob) => (resolve(blob as Blob), "");
          start.click();
        });
        found.push(
          new Uint8Array(await crypto.subtle.digest("SHA-256", await file.arrayBuffer())).join(),
        );
      }
      return found;
    });
    expect(digests).toEqual(Array(200).fill(digests[0]));
  },
);

test("dropped decoders become the scene, as one step of undo, and a bad one changes nothing", async () => {
  const at = scratchFolder();
  const page = await visit();
  const before = await sceneOf(page);
  const decoder = { id: "ambisonic-sampling", shelf: false };
  const input = JSON.stringify(sceneWith({ input: "ambix", decoder, speakers: ring(5) }));
  for (const [target, name] of [
    ["ambdec", "room.ambdec"],
    ["iem", "room.json"],
  ] as const) {
    writeFileSync(at(name), sweetspot(["export", "-", "--to", target], { input }).stdout);
    await open(page, at(name));
    await page.getByText(`Imported the speakers and the decoder in ${name}`).waitFor();
    await untilAccepted(page);
    expect(await sceneOf(page)).toMatchObject({
      input: "ambix",
      decoder: { id: "custom" },
      speakers: { length: 5 },
    });
    await button(page, "Undo").click();
  }
  writeFileSync(at("cut.ambdec"), readFileSync(at("room.ambdec"), "utf8").slice(0, -20));
  await open(page, at("cut.ambdec"));
  await page.getByText(/cut\.ambdec: line \d+: .*cut short/).waitFor();
  expect(await sceneOf(page)).toEqual(before);
});
