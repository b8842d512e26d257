// The targets that can hold any linear scene.
import { execSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter } from "node:path";
import { describe, expect, test } from "vitest";
import { NEW_FFMPEG_FOLDER } from "../../../../scripts/lib/toolchain.js";
import type { Channels } from "../../../../web/src/engine/types.js";
import { wavFrames, wavHeader } from "../../../../web/src/formats/audio/wav-writer.js";
import type { ExportedFile } from "../../../../web/src/formats/exports/export-scene.js";
import { decode, probe } from "../../../support/ffmpeg.js";
import { scratchFolder } from "../../../support/scratch.js";
import { playCamillaDsp, playEqualizerApo } from "./players.js";
import {
  core,
  errorDb,
  exported,
  feedsOf,
  layout,
  noiseFor,
  ring,
  SCENES,
  sceneWith,
} from "./scenes.js";

const MATCH_DB = -70;

/** Runs commands as a user's shell does, with the FFmpeg in that folder or else the system's. */
function ffmpegIn(name: string, folder?: string) {
  const env = { ...process.env, PATH: [folder ?? [], process.env.PATH].flat().join(delimiter) };
  const run = (command: string, cwd?: string) => execSync(command, { cwd, env, stdio: "pipe" });
  const [major = 0, minor = 0] = /(\d+)\.(\d+)/
    .exec(run("ffmpeg -version").toString())!
    .slice(1)
    .map(Number);
  const isNew = major > 7 || (major === 7 && minor >= 1);
  return { name: `${name} FFmpeg ${major}`, run, wording: isNew ? "7.1 or later" : "an older" };
}

const FFMPEGS = [
  ffmpegIn("the system's"),
  // Without conda, `npm test` cannot install it.
  ...(existsSync(NEW_FFMPEG_FOLDER) ? [ffmpegIn("conda-forge's", NEW_FFMPEG_FOLDER)] : []),
];

/** By the how-to's own command for that version. Gives the path of the file that it writes. */
function convert(
  { text, howTo }: ExportedFile,
  input: Channels,
  program = FFMPEGS[0]!,
  sampleRate = 48000,
) {
  const at = scratchFolder();
  const frames = input[0]!.length;
  const header = wavHeader({ sampleRate, channelCount: input.length, frames, channelMask: 0 });
  writeFileSync(at("in.wav"), Buffer.concat([header, wavFrames(input)]));
  writeFileSync(at("sweetspot-ffmpeg.txt"), text);
  const { command } = howTo.find((step) => step.text.includes(program.wording))!;
  program.run(command!.replace("in.flac", "in.wav"), at());
  return at("out.wav");
}

function playFfmpeg(...args: Parameters<typeof convert>): Channels {
  const bytes = readFileSync(convert(...args));
  const outputs = bytes.readUInt16LE(bytes.indexOf("fmt ") + 10);
  const samples = new Float32Array(
    new Uint8Array(bytes.subarray(bytes.indexOf("data") + 8)).buffer,
  );
  return Array.from({ length: outputs }, (_, channel) =>
    samples.filter((_sample, index) => index % outputs === channel),
  );
}

describe.each(Object.entries(SCENES))("%s", (_name, changes) => {
  const scene = sceneWith(changes);
  const input = noiseFor(scene);
  const feeds = feedsOf(scene, input);
  async function fileFor(target: string, version?: string) {
    const { file, shortfalls } = await exported(scene, target, 4.5, 48000, version);
    expect([shortfalls, file!.warnings]).toEqual([[], []]);
    return file!;
  }

  test.each(FFMPEGS)("$name plays what the engine plays", async (program) => {
    const played = playFfmpeg(await fileFor("ffmpeg"), input, program);
    expect(errorDb(played, feeds, -4.5)).toBeLessThan(MATCH_DB);
  });

  test.each([3, 4, 5])("so does the file for CamillaDSP %i", async (version) => {
    const played = playCamillaDsp((await fileFor("camilladsp", `${version}`)).text, input, version);
    expect(errorDb(played, feeds, -4.5)).toBeLessThan(MATCH_DB);
  });

  test("so does Equalizer APO's, and leaves no input on a spare channel", async () => {
    const channels = Math.max(input.length, feeds.length);
    const played = playEqualizerApo((await fileFor("equalizer-apo")).text, input, channels);
    expect(played.splice(feeds.length).flat().some(Boolean)).toBe(false);
    expect(errorDb(played, feeds, -4.5)).toBeLessThan(MATCH_DB);
  });
});

test.each([44100, 192000])("filters and delays are right at %i Hz", async (rate) => {
  const scene = sceneWith(SCENES["bass-managed 5.1"]);
  const input = noiseFor(scene);
  const { file } = await exported(scene, "ffmpeg", 0, rate);
  const played = playFfmpeg(file!, input, FFMPEGS.at(-1), rate);
  expect(errorDb(played, feedsOf(scene, input, rate))).toBeLessThan(MATCH_DB);
});

test.each(FFMPEGS)("$name filters as many channels as it can mix", async (program) => {
  const speakers = [
    ...ring(62),
    { azimuth: 0, small: true },
    { azimuth: 0, subwoofer: true, distance: 3 },
  ];
  const scene = sceneWith({ input: "ambix", decoder: { id: "ambisonic-sampling" }, speakers });
  const input = noiseFor(scene, 1000);
  const played = playFfmpeg((await exported(scene, "ffmpeg")).file!, input, program);
  expect(errorDb(played, feedsOf(scene, input))).toBeLessThan(MATCH_DB);
});

test.each(FFMPEGS)("$name takes a graph that is too long for a command line", async (program) => {
  const speakers = ring(64).map((each, index) => ({ ...each, distance: 1.5 + 0.013 * index }));
  const scene = sceneWith({ input: "ambix", decoder: { id: "ambisonic-sampling" }, speakers });
  const input = noiseFor(scene, 1000);
  const { file } = await exported(scene, "ffmpeg");
  // Linux's limit on one argument.
  expect(file!.text.length).toBeGreaterThan(131072);
  expect(errorDb(playFfmpeg(file!, input, program), feedsOf(scene, input))).toBeLessThan(MATCH_DB);
});

test("FFmpeg's commands hold nothing that cmd.exe and a POSIX shell read differently", async () => {
  const { howTo } = (await exported(sceneWith({}), "ffmpeg")).file!;
  const commands = howTo.flatMap(({ command }) => command ?? []);
  expect(commands).toHaveLength(3);
  for (const command of commands) {
    expect(command.replace(/"[^"$`\\%!]*"/g, "quoted")).toMatch(/^[\w ./:-]+$/);
  }
});

test.each([
  ["a 5.1 film", 6, 48000],
  ["stereo at another rate", 2, 44100],
])("Equalizer APO's file for stereo leaves alone %s", async (_name, count, rate) => {
  const input = noiseFor(sceneWith(SCENES["bass-managed 5.1"])).slice(0, count);
  const { file } = await exported(sceneWith({}), "equalizer-apo", 3);
  expect(errorDb(playEqualizerApo(file!.text, input, 6, rate).slice(0, count), input)).toBe(
    -Infinity,
  );
});

test("a scene whose speakers are all muted is silent", async () => {
  const speakers = layout("stereo", { mute: true }, { mute: true });
  const scene = sceneWith({ decoder: { id: "direct" }, speakers });
  const input = noiseFor(scene);
  const textFor = async (target: string) => (await exported(scene, target)).file!.text;
  const outputs = [
    ...playFfmpeg((await exported(scene, "ffmpeg")).file!, input, FFMPEGS.at(-1)).map((samples) => [
      ...samples,
    ]),
    ...playCamillaDsp(await textFor("camilladsp"), input),
    ...playEqualizerApo(await textFor("equalizer-apo"), input, 2),
  ];
  expect(outputs.map((samples) => samples.filter((each) => each === 0).length)).toEqual(
    Array(6).fill(input[0]!.length),
  );
});

test.each([
  ["mixed down", 2],
  ["two-band", 2],
  ["two-band", 1],
] as const)(
  "Equalizer APO's file for %s leaves alone a device of %i, where it would make DC or lose a feed",
  async (name, channels) => {
    const scene = sceneWith(SCENES[name]);
    const input = noiseFor(scene).slice(0, channels);
    const { file } = await exported(scene, "equalizer-apo");
    expect(errorDb(playEqualizerApo(file!.text, input, channels), input)).toBe(-Infinity);
  },
);

test("CamillaDSP's channel check does not take speaker-test's order for the channels'", async () => {
  const { howTo } = (await exported(sceneWith(SCENES["bass-managed 5.1"]), "camilladsp")).file!;
  expect(howTo.at(-1)).toEqual({
    text: expect.stringMatching(/order of its own.*counted from 0/),
    command: "speaker-test -D DEVICE -c 6 -l 1",
  });
});

test.each(
  FFMPEGS.flatMap((program) => [
    [program.name, "7.0", "7.0", program] as const,
    [program.name, "nine", undefined, program] as const,
  ]),
)(
  "the how-to runs in %s for %s, and its files are marked %s",
  async (_name, id, marked, program) => {
    const at = scratchFolder();
    const scene = sceneWith({ decoder: { id: "direct" }, speakers: layout(id) });
    const { file } = await exported(scene, "ffmpeg");
    const out = convert(file!, noiseFor(scene), program, 44100);
    program.run(file!.howTo.at(-1)!.command!, at());

    const channelCount = scene.speakers.length;
    expect(probe(out)).toMatchObject({ channelCount, layout: marked, sampleRate: 48000 });
    expect(probe(at("check.wav"))).toMatchObject({ channelCount, layout: marked });
    const secondsHeard = decode(at("check.wav")).map((samples) =>
      [samples.findIndex(Boolean), samples.findLastIndex(Boolean)].map((at) =>
        Math.round(at / 48000),
      ),
    );
    expect(secondsHeard).toEqual(scene.speakers.map((_, index) => [index, index + 1]));
  },
);

test.each(["two-band", "delayed, trimmed and inverted", "bass-managed 5.1", "UHJ"] as const)(
  "the safe headroom of %s is what its worst input needs",
  async (name) => {
    const scene = sceneWith(SCENES[name]);
    const options = { sampleRate: 48000, output: "speakers" } as const;
    const inputs = noiseFor(scene, 1);
    const responses = inputs.map((_, one) =>
      core.render(
        scene,
        options,
        inputs.map((_each, other) => Float32Array.of(Number(one === other))),
      ),
    );
    // The signs of an output's responses, backwards, add up to its largest possible sample.
    const peaks = responses[0]!.map((_, output) => {
      const worst = responses.map((response) => response[output]!.map(Math.sign).reverse());
      return feedsOf(scene, worst)[output]!.at(-1)!;
    });
    const { safeDb, tonesDb } = (await exported(scene, "ffmpeg")).file!.needs;
    const spareDb = safeDb - 20 * Math.log10(Math.max(...peaks));
    expect(spareDb).toBeGreaterThan(-1e-4);
    expect(spareDb).toBeLessThan(0.1);
    expect(tonesDb).toBeLessThanOrEqual(safeDb);
  },
);

test("a plain matrix needs the sum of its largest row, and plain stereo needs nothing", async () => {
  const needs = async (decoder) =>
    (await exported(sceneWith({ decoder, speakers: layout("stereo") }), "ffmpeg")).file!.needs;
  expect(await needs({ id: "direct" })).toEqual({ safeDb: 0, tonesDb: 0 });
  // prettier-ignore
  expect(await needs({ id: "custom", matrix: [[1, -1], [0, 1]] })).toEqual({ safeDb: 6.1, tonesDb: 6.1 });
});

test("speakers' names stay text", async () => {
  const names = ["L\nCopy: 1=1.0\r\nx: [", "`1+1`\u2028a: b\u0085c: d", "';[out]$(x)\ud800"];
  const scene = sceneWith({ speakers: layout("three", ...names.map((name) => ({ name }))) });
  const withoutComments = async (each: typeof scene, target: string) =>
    (await exported(each, target)).file!.text.replace(/^#[^\p{Cc}\p{Zl}\p{Cs}`]*\n/gmu, "");
  for (const target of ["ffmpeg", "camilladsp", "equalizer-apo"]) {
    expect(await withoutComments(scene, target)).toBe(await withoutComments(sceneWith({}), target));
  }
});
