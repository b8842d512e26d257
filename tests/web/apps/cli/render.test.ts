import { spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { wavHeader } from "../../../../web/src/formats/audio/wav-writer.js";
import { parseScene } from "../../../../web/src/scene/parse.js";
import { noise } from "../../../bench/noise.js";
import { COMMAND, expectRefusal, startSweetspot, sweetspot } from "../../../support/command.js";
import { loadCore } from "../../../support/core.js";
import { decode, encode, ffmpeg, measureLufs, probe } from "../../../support/ffmpeg.js";
import { largestDifference, peakOf, rmsDb, sine } from "../../../support/samples.js";
import { renderJob, speakersAt, THREE_SPEAKERS } from "./render-job.js";

const SPEAKERS = ["--output", "speakers"];
const DONE = { status: 0, stdout: "", stderr: "" };
const tones = (frames = 4800) => [sine(440, frames), sine(3000, frames)];

/** Takes no room on disk. */
function writeSilence(path: string, seconds: number) {
  const frames = seconds * 48000;
  const header = wavHeader({ sampleRate: 48000, channelCount: 2, frames, channelMask: 0x3 });
  fs.writeFileSync(path, header);
  fs.truncateSync(path, header.length + frames * 8);
}

describe("the output", () => {
  test("for speakers is the decoder's matrix, with no latency and no other gain", () => {
    const [left, right] = [sine(440, 20000), sine(3000, 20000)];
    const job = renderJob({ decoder: { id: "sum-difference" } }, [left, right], 44100);
    expect(job.render(...SPEAKERS)).toMatchObject(DONE);
    expect(probe(job.out)).toMatchObject({ codec: "pcm_f32le", sampleRate: 44100, layout: "3.0" });
    const mix = (l: number, r: number) => left.map((x, n) => l * x + r * right[n]!);
    const expected = [mix(0.5, -0.5), mix(-0.5, 0.5), mix(Math.SQRT1_2, Math.SQRT1_2)];
    const actual = decode(job.out).map((samples) => samples.subarray(0, 20000));
    expect(largestDifference(actual, expected)).toBeLessThan(1e-6);
  });

  test("is binaural by default, and the same as one whole render, tail included", async () => {
    const core = await loadCore();
    const input = [noise(40001, 1), new Float32Array(40001)];
    const job = renderJob({}, input);
    expect(job.render()).toMatchObject(DONE);
    const ears = decode(job.out);
    const options = { sampleRate: 48000, output: "binaural" } as const;
    const whole = core.render(parseScene(THREE_SPEAKERS), options, input);
    expect(ears[0]!.length).toBeGreaterThan(40001);
    expect(largestDifference(ears, whole)).toBeLessThan(1e-6);
    expect(rmsDb(ears[0]!)).toBeGreaterThan(rmsDb(ears[1]!) + 3);
  });

  test("for 7.0 has its mask, and FFmpeg finds the left side speaker as SL", () => {
    const speakers = speakersAt(30, -30, 0, 150, -150, 100, -100);
    const input = Array.from({ length: 5 }, (_, index) => sine(500, 4800, index === 3 ? 0.1 : 0));
    const job = renderJob({ input: "3/2", decoder: { id: "direct" }, speakers }, input);
    expect(job.render(...SPEAKERS).status).toBe(0);
    expect(probe(job.out).layout).toBe("7.0");
    expect(
      decode(job.out)
        .map((samples) => peakOf(samples) > 0.01)
        .indexOf(true),
    ).toBe(5);
    expect(peakOf(decode(job.out, 1, "pan=mono|c0=SL")[0]!)).toBeCloseTo(0.1, 4);
  });

  test("has no mask when the speakers are not in WAV order", () => {
    const job = renderJob({ speakers: speakersAt(45, 0, -45) }, tones());
    job.render(...SPEAKERS);
    expect(probe(job.out)).toMatchObject({ channelCount: 3, layout: undefined });
  });

  test("is not limited, and a warning says so", () => {
    const job = renderJob({ decoder: { id: "direct" } }, [sine(500, 4800, 2), sine(500, 4800)]);
    expect(job.render(...SPEAKERS).stderr).toMatch(/warning: .*out\.wav: it peaks at \+6\.0 dBFS/);
    expect(peakOf(decode(job.out)[0]!)).toBeCloseTo(2, 4);
  });

  test("takes non-finite samples as silence", () => {
    const withSamples = (...values: number[]) => {
      const input = tones();
      input[0]!.set(values, 100);
      const job = renderJob({}, input);
      job.render();
      return fs.readFileSync(job.out);
    };
    expect(withSamples(NaN, Infinity, -Infinity).equals(withSamples(0, 0, 0))).toBe(true);
  });
});

describe("--loudness", () => {
  test.each(["binaural", "speakers"])("of %s is within 0.1 LU by FFmpeg's meter", (output) => {
    const scene = {
      input: "3/2",
      decoder: { id: "direct" },
      speakers: speakersAt(30, -30, 0, 110, -110),
    };
    const job = renderJob(
      scene,
      [100, 300, 1000, 3000, 6000].map((hz) => sine(hz, 144000)),
    );
    expect(job.render("--output", output, "--loudness", "-23").status).toBe(0);
    expect(Math.abs(measureLufs(job.out) + 23)).toBeLessThan(0.1);
  });

  test("allows for a passage that its gain lifts above the meter's gate", () => {
    const fading = sine(1000, 192000, 0.001).map((x, n) => (n < 96000 ? x : x / 4));
    const job = renderJob({}, [fading, fading]);
    job.render(...SPEAKERS, "--loudness=-23");
    expect(Math.abs(measureLufs(job.out) + 23)).toBeLessThan(0.1);
  });

  test("leaves silence silent, with a warning", () => {
    const job = renderJob({}, [new Float32Array(48000), new Float32Array(48000)]);
    expect(job.render("--loudness", "-16").stderr).toMatch(/warning: .*too quiet/);
    expect(decode(job.out).map(peakOf)).toEqual([0, 0]);
  });
});

describe("the input", () => {
  test("is reordered by its mask, unless that is ignored", () => {
    const speakers = speakersAt(50, -50, 17, -17, 120, -120);
    const job = renderJob({ input: "4/2", decoder: { id: "direct" }, speakers }, tones());
    const peaks = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6];
    const input = peaks.map((peak) => sine(1000, 480, peak));
    encode(job.at("in.wav"), input, { layout: "FL+FR+BL+BR+FLC+FRC" });
    const peaksWith = (...options: string[]) => {
      job.render(...SPEAKERS, ...options);
      return decode(job.out).map((samples) => Number(peakOf(samples).toFixed(4)));
    };
    expect(peaksWith()).toEqual([0.1, 0.2, 0.5, 0.6, 0.3, 0.4]);
    expect(peaksWith("--ignore-mask")).toEqual(peaks);
  });

  test.each(["wav", "aiff", "caf"])("as 6.1 %s plays on its speakers through 7.1", (container) => {
    const speakers = speakersAt(30, -30, 0, 55, 150, -150, 90, -90).map((speaker, index) => ({
      ...speaker,
      subwoofer: index === 3,
    }));
    const job = renderJob({ input: "7.1", decoder: { id: "direct" }, speakers }, tones());
    const input = [1, 2, 3, 0, 5, 6, 7].map((tenths) => sine(1000, 480, tenths / 10));
    encode(job.at("six.wav"), input, { layout: "6.1" });
    ffmpeg(["-i", job.at("six.wav"), "-f", container, job.at("in.wav")]);
    expect(job.render(...SPEAKERS)).toMatchObject({ status: 0, stderr: "" });
    const peaks = decode(job.out).map((samples) => Number(peakOf(samples).toFixed(3)));
    expect(peaks).toEqual([0.1, 0.2, 0.3, 0, 0.354, 0.354, 0.6, 0.7]);
  });

  test("of third order says that only the first plays", () => {
    const scene = {
      input: "ambix",
      decoder: { id: "ambisonic-sampling" },
      speakers: speakersAt(45, -45, 135, -135),
    };
    const job = renderJob(scene, Array(16).fill(sine(1000, 480)));
    expect(job.render(...SPEAKERS).stderr).toMatch(
      /warning: .*in\.wav: only the first order plays/,
    );
  });

  test("may be cut short, with a warning", () => {
    const job = renderJob({}, tones());
    fs.truncateSync(job.at("in.wav"), 10000);
    expect(job.render()).toMatchObject({ status: 0, stderr: expect.stringMatching(/cut short/) });
  });

  test("scene may be as people save it, and come through a pipe", () => {
    const job = renderJob({}, tones());
    job.render();
    const text = JSON.stringify(THREE_SPEAKERS, null, 2)
      .replace("gerzon-improve", "Gerzon-Improve")
      .replace(/\n}$/, ", // the end\n}")
      .replaceAll("\n", "\r\n");
    const input = Buffer.from(`\uFEFF${text}`, "utf16le");
    const args = ["render", "-", job.at("in.wav"), job.at("again.wav")];
    expect(sweetspot(args, { input })).toMatchObject(DONE);
    expect(fs.readFileSync(job.at("again.wav")).equals(fs.readFileSync(job.out))).toBe(true);
  });
});

describe("a failure is one line, and leaves the old output and nothing new", () => {
  const scene = (changes: object) => JSON.stringify({ ...THREE_SPEAKERS, ...changes });
  const wav = (channelCount: number, sampleRate = 48000) =>
    Buffer.concat([
      wavHeader({ sampleRate, channelCount, frames: 1, channelMask: 0 }),
      Buffer.alloc(4 * channelCount),
    ]);

  test.each([
    ["scene.json", "{", /scene\.json: line 1, column 2: not valid JSON/],
    ["scene.json", scene({ decoder: { id: "drect" } }), /scene\.json: .*drect.*direct/],
    ["scene.json", scene({ speakers: speakersAt(180) }), /scene\.json: .*speaker/],
    ["scene.json", undefined, /scene\.json: no such file/],
    ["in.wav", wav(6), /in\.wav: it has 6 channels, but .*"stereo".*would fit "5\.1"/],
    ["in.wav", wav(2, 4000), /in\.wav: its sample rate is 4000 Hz/],
    ["in.wav", "ID3 and so on", /in\.wav: it is an MP3 file/],
  ])("%s %#", (name, content, cause) => {
    const job = renderJob({}, tones());
    if (content === undefined) fs.rmSync(job.at(name));
    else fs.writeFileSync(job.at(name), content);
    fs.writeFileSync(job.out, "old");
    const before = fs.readdirSync(job.at());
    expectRefusal(job.render(), 1, cause);
    expect(fs.readFileSync(job.out, "utf8")).toBe("old");
    expect(fs.readdirSync(job.at())).toEqual(before);
  });

  test("an output that is the input under another name", () => {
    const job = renderJob({}, tones());
    const before = fs.readFileSync(job.at("in.wav"));
    fs.symlinkSync(job.at("in.wav"), job.out);
    expectRefusal(job.render(), 1, /out\.wav: it is also an input/);
    expect(fs.readFileSync(job.at("in.wav")).equals(before)).toBe(true);
  });

  test("an output that cannot be made", () => {
    const { at, args } = renderJob({}, tones());
    expectRefusal(sweetspot(args.with(3, at("no/out.wav"))), 1, /no\/out\.wav: no such/);
    expectRefusal(sweetspot(args.with(3, at())), 1, /is a folder/);
  });

  test("a write that fails half way", () => {
    const job = renderJob({}, tones(48000));
    fs.writeFileSync(job.out, "old");
    const capped = ["-c", 'ulimit -f 100; exec "$@"', "sh", process.execPath, COMMAND, ...job.args];
    expectRefusal(spawnSync("sh", capped, { encoding: "utf8" }), 1, /out\.wav: file too large/);
    expect(fs.readFileSync(job.out, "utf8")).toBe("old");
    expect(fs.readdirSync(job.at())).toHaveLength(3);
  });

  test("an interruption", async () => {
    const job = renderJob({}, tones());
    writeSilence(job.at("in.wav"), 36000);
    fs.writeFileSync(job.out, "old");
    const child = startSweetspot([...job.args, "--loudness", "-23"]);
    await vi.waitFor(() => expect(fs.readdirSync(job.at())).toHaveLength(4), { timeout: 50_000 });
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
    expect(fs.readFileSync(job.out, "utf8")).toBe("old");
    expect(fs.readdirSync(job.at())).toHaveLength(3);
  });
});

test("replacing an output keeps its permissions, and a link to it", () => {
  const job = renderJob({}, tones());
  fs.writeFileSync(job.at("real.wav"), "old", { mode: 0o600 });
  fs.symlinkSync(job.at("real.wav"), job.out);
  expect(job.render()).toMatchObject(DONE);
  expect(fs.lstatSync(job.out).isSymbolicLink()).toBe(true);
  expect(fs.statSync(job.out).mode & 0o777).toBe(0o600);
  expect(probe(job.at("real.wav")).layout).toBe("stereo");
});

test("ten times the audio takes no more memory", () => {
  const job = renderJob({}, tones());
  const report = 'process.on("exit", () => console.log(process.resourceUsage().maxRSS))';
  const peakMegabytes = (seconds: number) => {
    writeSilence(job.at("in.wav"), seconds);
    const args = ["--import", `data:text/javascript,${report}`, COMMAND, ...job.args];
    const { stdout, status } = spawnSync(process.execPath, args, { encoding: "utf8" });
    expect(status).toBe(0);
    return Number(stdout) / 1024;
  };
  // The longer file is 115 MB, and so is its output. The margin is for uncollected garbage.
  expect(peakMegabytes(300) - peakMegabytes(30)).toBeLessThan(60);
});
