// "sweetspot/core" as Node gets it. The command, which has its own tests, is the other program.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { ROOT } from "../../../../scripts/lib/shell.js";
import type * as Library from "../../../../web/src/apps/library/core/index.js";
import { sweetspot } from "../../../support/command.js";
import { decode, encode } from "../../../support/ffmpeg.js";
import { largestDifference, sine } from "../../../support/samples.js";
import { scratchFolder } from "../../../support/scratch.js";
import { syntheticSofa } from "../../formats/sofa/synthetic-sofa.js";

const instantiate = vi.spyOn(WebAssembly, "instantiate");
const library: typeof Library = await import(join(ROOT, "dist/cli/core.js"));
const { analyse, checkScene, loudness, map, readScene, render, renderBlocks } = library;

const scene = {
  version: 1,
  input: "stereo",
  decoder: { id: "multiband" },
  speakers: "5.0",
  listener: { y: 0.4 },
} as const;
const fixed = { ...scene, decoder: { id: "gerzon-improve" }, speakers: "three" };
const music = decode("web/assets/clips/fear.mp3", 2, "aresample=48000,atrim=2:3");

test("analyse gives the command's columns, as numbers", async () => {
  const [header, ...lines] = sweetspot(["analyse", "-", "--heard", "--frequency", "300"], {
    input: JSON.stringify(fixed),
  })
    .stdout.trim()
    .split("\n");
  const rows = await analyse(fixed, { frequency: 300, heard: true });
  expect(Object.keys(rows[0]!)).toEqual(header!.split(","));
  expect(rows.map(Object.values)).toEqual(
    lines.map((line) => line.split(",").map((cell) => expect.closeTo(Number(cell), 5))),
  );
});

test.each(["speakers", "binaural"] as const)(
  "render gives the command's samples for %s, whole or in blocks",
  async (output) => {
    const at = scratchFolder();
    writeFileSync(at("head.sofa"), await syntheticSofa());
    encode(at("in.wav"), music);
    const own = output === "binaural" ? ["--hrtf", at("head.sofa")] : [];
    sweetspot(["render", "-", at("in.wav"), at("out.wav"), "--output", output, ...own], {
      input: JSON.stringify(scene),
    });
    const options = { output, head: await library.readHead(await syntheticSofa()) };
    const whole = await render(scene, music, options);
    expect(largestDifference(whole, decode(at("out.wav"), whole.length))).toBeLessThan(1e-6);

    const blocks = [
      [0, 1],
      [1, 3000],
      [3000, 48000],
    ].map(([from, to]) => music.map((each) => each.subarray(from, to)));
    const parts: Float32Array[][] = [];
    for await (const part of renderBlocks(scene, blocks, options)) parts.push(part);
    const joined = whole.map((_, channel) =>
      Float32Array.from(parts.flatMap((part) => [...part[channel]!])),
    );
    expect(largestDifference(joined, whole)).toBeLessThan(1e-6);
  },
);

test("a stereo tone of 997 Hz at −20 dBFS is −20 LUFS, as BS.1770 has it", async () => {
  const tone = sine(997, 96000);
  expect(await loudness([tone, tone])).toBeCloseTo(-20, 1);
});

test("an error has its key's path, and fixes that play", async () => {
  expect(() => readScene({ ...scene, speakers: [{ azimuth: 0 }, { azimuth: "left" }] })).toThrow(
    expect.objectContaining({
      name: "SceneError",
      problem: expect.objectContaining({ path: ["speakers", 1, "azimuth"] }),
    }),
  );
  const { error, fixes } = await checkScene(JSON.stringify({ ...fixed, speakers: "stereo" }));
  expect(error).toMatchObject({
    path: ["speakers"],
    message: expect.stringContaining("3 speakers"),
  });
  expect(fixes).toHaveLength(2);
  for (const fix of fixes) expect((await checkScene(fix.scene)).error).toBeUndefined();
  expect(readScene({ $schema: "scene.json", ...scene }).speakers).toHaveLength(5);
});

test.each([
  [() => analyse(scene, { frequency: -1 }), "frequency must be a number from 1 to 20000, not -1"],
  [() => analyse(scene, { frequncy: 1 } as never), 'options has the unknown key "frequncy"'],
  [() => map(scene, { sounds: [0, "a"] as never }), "sounds[1] must be a number"],
  [
    () => render(scene, [music[0]!]),
    "channels has 1 channels, and the scene's input, stereo, has 2",
  ],
  [() => render(scene, [[1], [1]] as never), "channels must be a list with a Float32Array"],
  [
    () => render(scene, music, { output: "ears" as never }),
    'output must be "binaural" or "speakers"',
  ],
  [() => render(scene, music, { head: {} as never }), "head must be what readHead gives"],
  [() => library.exportDecoder(scene, { to: "ffmpeg" }), "with approximate, the export uses"],
  [() => library.readHead("head.sofa" as never), "file must be a file's bytes"],
])("a bad argument is named: %#", async (call, message) => {
  await expect(call()).rejects.toThrow(message);
});

test("a long render reports its progress, and a timer can abort it", async () => {
  const long = [new Float32Array(120 * 48000), new Float32Array(120 * 48000)];
  const stop = new AbortController();
  const heard: number[] = [];
  const onProgress = (fraction: number) =>
    heard.push(fraction) === 3 && setTimeout(() => stop.abort());
  await expect(render(scene, long, { signal: stop.signal, onProgress })).rejects.toMatchObject({
    name: "AbortError",
  });
  expect(heard).toEqual(heard.toSorted((a, b) => a - b));
  expect(heard.at(-1)).toBeLessThan(1);
});

test("ten thousand calls, some of which fail or are left, grow no memory", async () => {
  const short = music.map((each) => each.subarray(0, 128));
  const round = async (y: number) => {
    const moved = { ...fixed, listener: { y } };
    await render(moved, short, { output: "speakers", tail: false });
    for await (const _ of renderBlocks(moved, [short, short], { output: "speakers" })) break;
    await Promise.all([
      loudness(short),
      library.matrices(moved),
      map({ ...moved, speakers: "stereo" }).catch(() => {}),
    ]);
  };
  await round(0);
  const instances = await Promise.all(instantiate.mock.results.map(({ value }) => value));
  const memories = instances.flatMap((each) =>
    Object.values((each.instance ?? each).exports).filter(
      (one) => one instanceof WebAssembly.Memory,
    ),
  );
  const size = () => memories.map((memory) => memory.buffer.byteLength);
  const before = size();
  for (let count = 0; count < 2000; count++) await round(count / 4000);
  expect(before.length).toBeGreaterThanOrEqual(2);
  expect(size()).toEqual(before);
});
