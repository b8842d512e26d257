// Which format the page takes a user's file for, and what it says of it.
import { copyFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ffmpeg } from "../../support/ffmpeg.js";
import { eventually, sessionOf, untilAccepted } from "../../support/playground.js";
import { scratchFolder } from "../../support/scratch.js";
import { materialTones, tonesFile } from "./channels.js";
import { useListening } from "./listening.js";

const visit = useListening();

test("a file that names its speakers plays on them, through the smallest input", async () => {
  const { page, open } = await visit();
  for (const [name, layout, count, input, heard] of [
    ["two-1.wav", "2.1", 3, "5.1", "300|500||700||"],
    ["three-1.caf", "3.1", 4, "5.1", "300|500|700|900||"],
    ["four-1.aiff", "4.1", 5, "5.1", "300|500|700|900|1100|1100"],
    ["six-0.flac", "6.0", 6, "7.1", "300|500|700||900|900|1100|1300"],
    ["three.m4a", "3.0", 3, "3/0", "300|500|700"],
    ["back.m4a", "3.0(back)", 3, "2/1", "300|500|700"],
    ["side.m4a", "5.1(side)", 6, "5.1", "300|500|700|900|1100|1300"],
  ] as const) {
    await open(tonesFile(name, count, layout));
    expect((await sessionOf(page)).scene.input, name).toBe(input);
    await eventually(() => materialTones(page)).toBe(heard);
  }
  // AAC keeps only the bass of an LFE, so what shows is that the centre is silent.
  await open(tonesFile("two-1.m4a", 3, "2.1"));
  await eventually(() => materialTones(page)).toMatch(/^300\|500\|\|(700)?\|\|$/);
});

test("unnamed Opus channels keep their order", async () => {
  const { page, open } = await visit();
  await open(tonesFile("six.opus", 6, "5.1", ["-mapping_family", "255"]));
  await page.getByText("6 channels. It stays").waitFor();
  expect(await materialTones(page)).toBe("300|500|700|900|1100|1300");
});

test("Safari refuses AAC of over two channels, which it gives in another order", async () => {
  const { page, pick, open } = await visit({
    before: (blank) =>
      blank.addInitScript(
        `Object.defineProperty(navigator, "vendor", { value: "Apple Computer, Inc." })`,
      ),
  });
  await pick(tonesFile("film.m4a", 6, "5.1"));
  const refusal = page.getByText(/film.m4a: it is AAC with 6 channels.*convert it to WAV/);
  await refusal.waitFor();
  await open(tonesFile("song.m4a", 2, "stereo"));
  expect(await refusal.count()).toBe(0);
});

test("an unrelated file takes neither a missing file's format nor its loop", async () => {
  const loop = { startSeconds: 0.1, endSeconds: 0.4 };
  const { page, pick, button } = await visit({
    scene: { input: "fuma", decoder: { id: "ambisonic-frontal" } },
    source: { kind: "file", name: "hall.amb", size: 1, format: "fuma" },
    loop,
  });
  await page.getByText("This scene uses hall.amb").waitFor();
  await pick(tonesFile("other.wav", 4, "4.0"));
  await page.getByRole("button", { name: "W Y Z X" }).click();
  await eventually(async () => (await sessionOf(page)).source).toMatchObject({ format: "ambix" });
  expect((await sessionOf(page)).loop).toBeUndefined();
  await button("Use the loop").click();
  expect((await sessionOf(page)).loop).toEqual(loop);
});

test.each(["Learn", "My room", "Compare"])(
  "under %s, the question is asked there",
  async (section) => {
    const { page } = await visit();
    await page.getByRole("link", { name: section, exact: true }).click();
    await page.locator("header input[type=file]").setInputFiles(tonesFile("four.wav", 4, "quad"));
    await page.getByRole("button", { name: "L R Ls Rs" }).click();
    await eventually(async () => (await sessionOf(page)).source).toMatchObject({ format: "2/2" });
  },
);

test("a third-order file plays at its own order", async () => {
  const { page, open } = await visit();
  const path = scratchFolder()("third.caf");
  ffmpeg(["-f", "lavfi", "-i", `aevalsrc=${Array(16).fill("0.1*sin(999*t)").join("|")}:d=1`, path]);
  await open(path);
  await eventually(async () => (await sessionOf(page)).scene.input).toBe("ambix3");
  await untilAccepted(page);
});

test("a format that is not read is named, whatever the file is called", async () => {
  const { page, pick } = await visit();
  await pick(tonesFile("song.m4a", 2, "stereo", ["-c:a", "alac"]));
  await page.getByText(/song.m4a: .*Apple Lossless.*convert it to WAV/).waitFor();
  const misnamed = scratchFolder()("film.wav");
  copyFileSync(tonesFile("film.ac3", 6, "5.1"), misnamed);
  await pick(misnamed);
  await page.getByText(/film.wav: it is a Dolby Digital.*convert it to WAV/).waitFor();
});
