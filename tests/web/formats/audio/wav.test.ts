import { appendFileSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { withWav } from "../../../../web/src/apps/cli/shared/wav-input.js";
import { isPcm, openPcm } from "../../../../web/src/formats/audio/pcm-reader.js";
import { maskOfPositions } from "../../../../web/src/formats/audio/wav-format.js";
import { wavFrames, wavHeader } from "../../../../web/src/formats/audio/wav-writer.js";
import { blobSource } from "../../../../web/src/formats/byte-source.js";
import { decode, encode, probe } from "../../../support/ffmpeg.js";
import { describeSamples, sampleFiles } from "../../../support/sample-files.js";
import { largestDifference, peakOf, rmsDb, sine } from "../../../support/samples.js";
import { scratchFolder } from "../../../support/scratch.js";

const sourceOf = (bytes: Uint8Array) => blobSource(new Blob([new Uint8Array(bytes)]));
const open = (bytes: Uint8Array) => openPcm(sourceOf(bytes));
const readAll = async (bytes: Uint8Array) => (await open(bytes)).read(0, Infinity);

const uint32 = (value: number) => Buffer.from(Uint32Array.of(value).buffer);
const chunk = (id: string, body: Buffer, size = body.length) =>
  Buffer.concat([Buffer.from(id), uint32(size), body]);
const riff = (...chunks: Buffer[]) =>
  chunk("RIFF", Buffer.concat([Buffer.from("WAVE"), ...chunks]));

function format({ tag = 1, channels = 1, rate = 8000, bits = 16, bytes = 2 } = {}) {
  const frame = channels * bytes;
  const fields = Uint16Array.of(tag, channels, rate, 0, rate * frame, 0, frame, bits);
  return chunk("fmt ", Buffer.from(fields.buffer));
}
const HALF_AND_MINUS_ONE = Buffer.from(Int16Array.of(16384, -32768).buffer);
const data = (size?: number) => chunk("data", HALF_AND_MINUS_ONE, size);

describe("reading what FFmpeg writes", () => {
  const six = [1000, 2000, 3000, 4000, 6000, 12000].map((hz) => sine(hz, 480));

  test.each([
    ["pcm_u8", 2 ** -7],
    ["pcm_s16le", 2 ** -15],
    ["pcm_s24le", 2 ** -22],
    ["pcm_s32le", 2 ** -24],
    ["pcm_s64le", 2 ** -24],
    ["pcm_f32le", 0],
    ["pcm_f64le", 0],
  ])("%s through a pipe, with no sizes", async (codec, step) => {
    const wav = await open(encode("-", six, { codec, layout: "5.1(side)" }));
    expect(wav).toMatchObject({ sampleRate: 48000, frames: 480, warnings: [] });
    expect(wav.positions.join(" ")).toBe("FL FR FC LFE SL SR");
    expect(largestDifference(await wav.read(0, 480), six)).toBeLessThanOrEqual(step);
  });

  test.each(["-rf64 always", "-write_bext 1 -write_peak on"])("with %s", async (flags) => {
    const path = scratchFolder()("six.wav");
    encode(path, six, { codec: "pcm_s16le", args: flags.split(" ") });
    const channels = await readAll(readFileSync(path));
    expect(largestDifference(channels, decode(path))).toBe(0);
    expect(peakOf(channels[0]!)).toBeCloseTo(0.1, 4);
  });

  test("RF64 through a pipe, whose ds64 chunk is blank", async () => {
    expect(await readAll(encode("-", six, { args: ["-rf64", "always"] }))).toEqual(six);
  });

  test("any part, and less at the end", async () => {
    const wav = await open(encode("-", six));
    expect(await wav.read(400, 200)).toEqual(six.map((samples) => samples.slice(400)));
    expect((await wav.read(500, 10))[0]).toHaveLength(0);
  });
});

describe("awkward files", () => {
  const odd = Buffer.from("abc");
  test.each([
    ["an odd chunk with its pad", riff(chunk("note", odd), Buffer.of(0), format(), data())],
    ["an odd chunk without it", riff(chunk("note", odd), format(), data())],
    ["the format after the audio", riff(data(), format())],
    ["a chunk after the audio", riff(format(), data(), chunk("LIST", odd))],
    ["a size of 0", riff(format(), data(0))],
    ["a size of nearly 2 GiB", riff(format(), data(0x7ffff000))],
    ["a stray last byte", Buffer.concat([riff(format(), data(0xffffffff)), Buffer.of(9)])],
    ["12 valid bits", riff(format({ bits: 12, bytes: 2 }), data())],
    ["a frame size of 0", riff(format({ bytes: 0 }), data())],
    [
      "24 bits in four bytes",
      riff(format({ bits: 24, bytes: 4 }), chunk("data", Buffer.from("0000004000000080", "hex"))),
    ],
    [
      "big-endian numbers",
      Buffer.from(
        "524946580000002a57415645666d7420000000100001000100001f4000005dc000030018" +
          "6461746100000006400000800000",
        "hex",
      ),
    ],
  ])("%s", async (_, bytes) => {
    expect(await readAll(bytes)).toEqual([Float32Array.of(0.5, -1)]);
    expect((await open(bytes)).warnings).toEqual([]);
  });

  test("chunks after empty audio are not played", async () => {
    const bytes = riff(format(), chunk("data", Buffer.of()), chunk("LIST", Buffer.alloc(40)));
    expect((await open(bytes)).frames).toBe(0);
  });

  test("a file cut short plays what it has, and says so", async () => {
    const wav = await open(riff(format(), data(200)));
    expect(wav.warnings).toEqual(["it is cut short: it holds 2 of its 100 frames"]);
  });

  test("non-finite samples are silent", async () => {
    const samples = Buffer.from(Float64Array.of(NaN, -Infinity, 1e300, 2).buffer);
    const bytes = riff(format({ tag: 3, bits: 64, bytes: 8 }), chunk("data", samples));
    expect(await readAll(bytes)).toEqual([Float32Array.of(0, 0, 0, 2)]);
  });

  test.each([
    [Buffer.of(), /empty/],
    [Buffer.from("fLaC and so on"), /a FLAC file, not a WAV/],
    [Buffer.from("RIFF....AVI LIST"), /not a WAV/],
    [riff(format()), /audio chunk is missing/],
    [riff(data()), /format chunk is missing/],
    [riff(format({ tag: 0xfffe }), data()), /format chunk is incomplete/],
    [riff(format({ channels: 0 }), data()), /0 channels/],
    [riff(format({ channels: 129 }), data()), /129 channels, and the limit is 128/],
    [riff(format({ rate: 0 }), data()), /0 Hz/],
    [riff(format({ tag: 0x55 }), data()), /compressed \(MP3\)/],
    [riff(format({ tag: 3 }), data()), /16-bit floating-point/],
    [riff(Buffer.concat(Array(10_001).fill(chunk("JUNK", Buffer.of())))), /10000 chunks/],
  ])("refusal %#", (bytes, reason) => expect(open(bytes)).rejects.toThrow(reason));
});

describe("writing", () => {
  const three = [300, 500, 700].map((hz) => sine(hz, 1001, 1.5));
  const layout = { sampleRate: 44100, channelCount: 3, frames: 1001, channelMask: 0x7 };

  test("FFmpeg reads the samples, unclipped, and the mask", () => {
    const path = scratchFolder()("three.wav");
    writeFileSync(path, wavHeader(layout));
    appendFileSync(path, wavFrames(three.map((samples) => samples.slice(0, 600))));
    appendFileSync(path, wavFrames(three.map((samples) => samples.slice(600))));
    expect(probe(path)).toMatchObject({ sampleRate: 44100, layout: "3.0", frames: 1001 });
    expect(decode(path)).toEqual(three);
    const bytes = readFileSync(path);
    expect(bytes.readUInt32LE(4)).toBe(bytes.length - 8);
  });

  test("past 4 GiB it is RF64, and reads back to its last frame", async () => {
    const path = scratchFolder()("sparse.wav");
    const frames = 400_000_000;
    const header = wavHeader({ ...layout, frames });
    writeFileSync(path, header);
    truncateSync(path, header.length + (frames - 1001) * 12);
    appendFileSync(path, wavFrames(three));
    expect(Buffer.from(header).toString("latin1", 0, 4)).toBe("RF64");
    expect(Buffer.from(header).readBigUInt64LE(20)).toBe(BigInt(header.length + frames * 12 - 8));
    expect(probe(path).frames).toBe(frames);
    expect(await withWav(path, (wav) => wav.read(frames - 1001, 2000))).toEqual(three);
  });
});

describeSamples("other people's audio files", () => {
  test.each(sampleFiles(/\.(wav|amb)$/))("$name", async ({ path, facts }) => {
    const wav = await open(readFileSync(path));
    expect(wav).toMatchObject({
      sampleRate: Number(facts.rate),
      channelCount: Number(facts.channels),
      frames: Number(facts.frames),
      warnings: [],
    });
    expect(maskOfPositions(wav.positions)).toBe(Number(facts.mask ?? 0));
    expect(wav.bFormat === "fuma").toBe(facts.guid !== undefined);
    const levels = facts.rms_dbfs!.split(",").map(Number);
    for (const [channel, samples] of (await wav.read(0, wav.frames)).entries()) {
      expect(Math.abs(rmsDb(samples) - levels[channel]!)).toBeLessThan(0.051);
    }
  });

  test.each(sampleFiles(/\.(flac|ogg|opus)$/))("$name is not taken for WAV", async ({ path }) => {
    expect(await isPcm(sourceOf(readFileSync(path)))).toBe(false);
    await expect(open(readFileSync(path))).rejects.toThrow(/FLAC|Ogg/);
  });
});
