import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { openPcm } from "../../../../web/src/formats/audio/pcm-reader.js";
import { blobSource } from "../../../../web/src/formats/byte-source.js";
import { decode, encode, ffmpeg } from "../../../support/ffmpeg.js";
import { largestDifference, peakOf, sine } from "../../../support/samples.js";
import { scratchFolder } from "../../../support/scratch.js";

const open = (bytes: Uint8Array) => openPcm(blobSource(new Blob([new Uint8Array(bytes)])));
const tones = (count: number) =>
  Array.from({ length: count }, (_, channel) => sine(1000 + 500 * channel, 481, 0.5));

/** The path of a file that FFmpeg makes from tones. */
function convert(name: string, options: string[], count = 2, layout = "stereo"): string {
  const at = scratchFolder();
  encode(at("tones.wav"), tones(count), { layout, sampleRate: 44100 });
  ffmpeg(["-i", at("tones.wav"), ...options, at(name)]);
  return at(name);
}

describe("AIFF and CAF as FFmpeg writes them", () => {
  const both = ["s8", "s16be", "s16le", "s24be", "s32be", "f32be", "f64be"];
  test.each([
    ...[...both, "u8"].map((samples) => ["aiff", samples]),
    ...[...both, "s24le", "s32le", "f32le", "f64le"].map((samples) => ["caf", samples]),
  ])("%s of %s", async (container, samples) => {
    const path = convert(`tones.${container}`, ["-c:a", `pcm_${samples}`]);
    const audio = await open(readFileSync(path));
    expect(audio).toMatchObject({ sampleRate: 44100, channelCount: 2, frames: 481, warnings: [] });
    expect(largestDifference(await audio.read(0, 481), decode(path))).toBeLessThan(1e-7);
  });

  test.each(["aiff", "caf"])("%s through a pipe, and cut short", async (container) => {
    const path = convert(`tones.${container}`, []);
    const piped = await open(ffmpeg(["-i", path, "-f", container, "-"]));
    expect(piped.warnings).toEqual([]);
    expect(await piped.read(0, 1000)).toEqual(decode(path));
    const short = await open(readFileSync(path).subarray(0, -4 * 81));
    expect(short.warnings).toEqual(["it is cut short: it holds 400 of its 481 frames"]);
    await expect(open(readFileSync(path).subarray(0, 30))).rejects.toThrow("damaged or cut short");
  });

  test.each([
    ["2.1", "FL FR LFE"],
    ["3.1", "FL FR FC LFE"],
    ["quad(side)", "FL FR SL SR"],
    ["4.1", "FL FR FC LFE BC"],
    ["5.1(side)", "FL FR FC LFE SL SR"],
    ["6.1", "FL FR FC LFE BC SL SR"],
    ["7.0", "FL FR FC BL BR SL SR"],
    ["7.1", "FL FR FC LFE BL BR SL SR"],
  ])("the layout %s", async (layout, names) => {
    const positions = names.split(" ");
    for (const name of ["tones.aiff", "tones.caf"]) {
      const audio = await open(readFileSync(convert(name, [], positions.length, layout)));
      expect(audio.positions, name).toEqual(positions);
    }
  });
});

describe("Core Audio's layouts", () => {
  const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const chunk = (id: string, body: Buffer) =>
    Buffer.concat([Buffer.from(id), words(0, body.length), body]);
  /** One frame of ones, as 32-bit floats at 48 kHz. */
  const caf = (count: number, layout: number[]) =>
    open(
      Buffer.concat([
        Buffer.from("caff\0\x01\0\0"),
        chunk("desc", words(0x40e77000, 0, 0x6c70636d, 1, 4 * count, 1, count, 32)),
        chunk("chan", words(...layout)),
        chunk("data", words(0, ...Array(count).fill(0x3f800000))),
      ]),
    );
  const tagged = (tag: number, count: number) => caf(count, [(tag << 16) | count, 0, 0]);
  const labelled = (...labels: number[]) =>
    caf(labels.length, [0, 0, labels.length, ...labels.flatMap((label) => [label, 0, 0, 0, 0])]);

  test("keep Apple's orders", async () => {
    expect((await tagged(123, 6)).positions.join(" ")).toBe("FL FC FR SL SR LFE");
    expect((await tagged(128, 8)).positions.join(" ")).toBe("FL FR FC LFE SL SR BL BR");
    expect((await labelled(3, 1, 2, 33, 34, 5, 6)).positions.join(" ")).toBe(
      "FC FL FR BL BR SL SR",
    );
  });

  test("mark Ambisonics, and bring N3D to SN3D", async () => {
    expect((await tagged(107, 4)).bFormat).toBe("fuma");
    expect((await labelled(200, 201, 202, 203)).bFormat).toBe("fuma");
    expect((await tagged(190, 9)).bFormat).toBe("ambix");
    const samples = (await (await tagged(191, 4)).read(0, 1)).map(([sample]) => sample);
    expect(samples).toEqual([1, 0.57735, 0.57735, 0.57735].map((gain) => expect.closeTo(gain, 5)));
  });

  test("warn of one that is not known", async () => {
    const { positions, warnings } = await tagged(999, 3);
    expect([positions, warnings]).toEqual([[], [expect.stringContaining("not known")]]);
  });
});

// libambix 0.1's ambix-interleave made these, from tones with peaks of 0.1, 0.2, 0.3 and so on.
describe("AmbiX", () => {
  const fixture = (name: string) =>
    open(readFileSync(new URL(`../../../fixtures/audio/${name}`, import.meta.url)));
  const near = (peaks: number[]) => peaks.map((peak) => expect.closeTo(peak, 2));

  test("the basic form is the channels as they are", async () => {
    const audio = await fixture("ambix-basic.caf");
    expect((await audio.read(0, 80)).map(peakOf)).toEqual(near([0.1, 0.2, 0.3, 0.4]));
  });

  test("the extended form goes through its matrix", async () => {
    const audio = await fixture("ambix-extended.caf");
    expect(audio).toMatchObject({ channelCount: 9, bFormat: "ambix", warnings: [] });
    // By the matrix of nine rows and five columns that ambix-info prints.
    const peaks = [0.1414, 0, 0.2, 0.3, 0, 0.3464, 0, 0.433, 0];
    expect((await audio.read(0, 80)).map(peakOf)).toEqual(near(peaks));
  });

  test("a channel beyond the matrix is left out, with a warning", async () => {
    const audio = await fixture("ambix-extra.caf");
    expect(audio.warnings).toEqual(["its last channel is not Ambisonic, and does not play"]);
    expect((await audio.read(0, 80)).map(peakOf)).toEqual(near([0.1, 0.2, 0.3, 0.4]));
  });
});

test.each([
  ["a.w64", "pcm_s16le", "Wave64"],
  ["a.wv", "wavpack", "WavPack"],
  ["a.ac3", "ac3", "AC-3"],
  ["a.eac3", "eac3", "E-AC-3"],
  ["a.dts", "dca", "DTS"],
  ["a.wma", "wmav2", "Windows Media"],
  ["a.au", "pcm_s16be", "Sun AU"],
  ["a.tta", "tta", "True Audio"],
  ["a.caf", "alac", "Apple Lossless"],
  ["a.aiff", "pcm_mulaw", "µ-law"],
  ["a.aiff", "adpcm_ima_qt", "IMA ADPCM"],
])("%s of %s is named, with how to convert it", async (name, codec, kind) => {
  const path = convert(name, ["-af", "apad=whole_dur=0.1", "-strict", "-2", "-c:a", codec]);
  await expect(open(readFileSync(path))).rejects.toThrow(new RegExp(`${kind}.*convert it to WAV`));
});
