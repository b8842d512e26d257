import { expect, test } from "vitest";
import { Switcher } from "../../../../web/src/audio/switcher.js";
import { directCalls } from "../../../../web/src/engine/calls.js";
import { checkRounds } from "../../../../web/src/features/compare/sitting/headphone-check.js";
import { type Library, prepareTrial } from "../../../../web/src/features/compare/sound/prepare.js";
import { inMemory } from "../../../../web/src/sources/recording.js";
import { loadCore } from "../../../support/core.js";
import { decode, encode, measureLufs } from "../../../support/ffmpeg.js";
import { condition, CONDITIONS, exampleTest } from "../../../support/listening-tests.js";
import { largestDifference } from "../../../support/samples.js";
import { scratchFolder } from "../../../support/scratch.js";

const RATE = 48000;
const core = await loadCore();
const calls = directCalls(core);
const music = decode("web/assets/clips/fear.mp3", 2, `aresample=${RATE}`);
const libraryOf = (source: Float32Array[], file = source): Library => ({
  source: async () => inMemory(source),
  file: async () => inMemory(file),
});
const energy = (samples: Float32Array) => samples.reduce((sum, each) => sum + each ** 2, 0);
const OWN = { files: [{ name: "own.wav", sha256: "0".repeat(64) }] };
const own = { name: "Own", file: "own.wav" };

function play(switcher: Switcher, frames: number) {
  const left = new Float32Array(frames);
  switcher.render([left, new Float32Array(frames)], frames);
  return [...left];
}

function playing(...buffers: Float32Array[]) {
  const switcher = new Switcher(RATE);
  switcher.obey({ type: "load", buffers: buffers.map((each) => [each, each]), repeats: true });
  switcher.obey({ type: "play", buffer: 0 });
  play(switcher, 1000);
  return switcher;
}

const constant = (value: number) => new Float32Array(RATE).fill(value);

test("a switch takes 240 samples down and 240 up, and a sound follows itself with the same dip", () => {
  const [toOther, toSame] = [1, 0].map((buffer) => {
    const switcher = playing(constant(0.5), constant(-0.5));
    switcher.obey({ type: "play", buffer });
    return [0.5, ...play(switcher, 600)];
  }) as [number[], number[]];
  expect(toOther.findIndex((sample) => sample <= 0)).toBe(240);
  expect(toOther.indexOf(-0.5)).toBe(480);
  const steps = toOther.slice(1).map((sample, index) => Math.abs(sample - toOther[index]!));
  expect(Math.max(...steps)).toBeLessThan(0.0033);
  expect(toSame).toEqual(toOther.map(Math.abs));
});

test("a switch keeps the position to the sample, and a loop's end gets the same fades", () => {
  const ramp = Float32Array.from({ length: RATE }, (_, frame) => frame);
  const switcher = playing(constant(0), ramp);
  switcher.obey({ type: "play", buffer: 1 });
  expect(play(switcher, 501).at(-1)).toBe(1500);

  const looping = playing(constant(0.5));
  const seam = play(looping, RATE).slice(RATE - 1000 - 241, RATE - 1000 + 240);
  expect([seam[0], seam[240], seam[480]]).toEqual([0.5, 0, 0.5]);
  expect(seam).toEqual(seam.toReversed());
});

test("every stimulus of a MUSHRA trial is within 0.02 LU of −23 by FFmpeg's meter", async () => {
  const conditions = [
    ...CONDITIONS,
    condition("Aside", "sum-difference", { listener: { y: 1 }, room: "hall" }),
    own,
  ];
  const reference = { ...condition("Intended", "direct"), ideal: true };
  const loop = { startSeconds: 3, endSeconds: 7 };
  const [trial] = exampleTest({ method: "mushra", ...OWN }, { conditions, reference, loop }).trials;
  const quietMono = [music[0]!.map((sample) => sample / 30)];
  const prepared = await prepareTrial(calls, libraryOf(music, quietMono), trial!, "mushra");
  expect(prepared.map(({ name }) => name).join()).toBe(
    "reference,anchor35,anchor70,Gerzon,Plain,Aside,Own",
  );
  const path = scratchFolder()("stimulus.wav");
  for (const { name, channels } of prepared) {
    expect(channels.map(({ length }) => length)).toEqual([4 * RATE, 4 * RATE]);
    encode(path, channels);
    expect(Math.abs(measureLufs(path) + 23), name).toBeLessThan(0.02);
  }
});

test("a file that starts late is brought into step, and a silent one is refused", async () => {
  const conditions = [{ name: "First", file: "first.wav" }, own];
  const files = [...OWN.files, { name: "first.wav", sha256: "1".repeat(64) }];
  const [trial] = exampleTest({ files }, { conditions }).trials;
  const prepare = (other: Float32Array[]) => {
    const file = async (name: string) => inMemory(name === "own.wav" ? other : music);
    return prepareTrial(calls, { ...libraryOf(music), file }, trial!, "abx");
  };
  const late = music.map((samples) => samples.slice().copyWithin(1105, 0));
  const [first, second] = await prepare(late);
  expect(second!.advanceFrames).toBe(1105);
  expect(second!.channels[0]!.every((sample, i) => sample === first!.channels[0]![i])).toBe(true);
  await expect(prepare([new Float32Array(3 * RATE)])).rejects.toThrow(/"Own" .* it is silent/);
});

test("the ideal reference plays a placed sound from its own direction, where no speaker is", async () => {
  const source = { kind: "stems", stems: [{ id: "voice", azimuth: 90 }] };
  const reference = { ...condition("Intended", "direct"), ideal: true };
  const [trial] = exampleTest({}, { source, reference, conditions: [CONDITIONS[0]] }).trials;
  const noise = core.testSignal("pink-noise", RATE);
  const [ideal] = await prepareTrial(calls, libraryOf([noise]), trial!, "abx");
  const [left, right] = ideal!.channels;
  // KEMAR's ears are 32 samples apart at 90° and 44.1 kHz; at the speakers' 45° it would be 17.
  expect(core.lagFrames(left!, right!, 100)).toBeGreaterThan(30);
  expect(energy(left!)).toBeGreaterThan(2 * energy(right!));
});

/** A listener who picks by level, or by how far the two ears differ, where any sound stands out. */
function passesHeadphoneCheck(
  seed: number,
  [direct, crossed]: number[],
  rightEar = [crossed, direct],
) {
  return checkRounds(seed, 0).every((round) => {
    const [left, right] = core.headphoneCheck(round, 16000);
    const ear = ([a, b]: (number | undefined)[]) => left!.map((l, i) => a! * l + b! * right![i]!);
    const ears = [ear([direct, crossed]), ear(rightEar)];
    const cues = [0, 1, 2].map((sound) => {
      const [l, r] = ears.map((each) => each.subarray(24000 * sound, 24000 * sound + 16000));
      return round.task === "quietest" ? -energy(l!) : energy(l!.map((s, i) => s - r![i]!));
    });
    return cues.indexOf(Math.max(...cues)) === round.target;
  });
}

test("headphones pass the check, and loudspeakers and mono headsets fail it", () => {
  const seeds = [1, 2, 3, 4, 5];
  const passes = (...mix: [number[], number[]?]) =>
    seeds.filter((seed) => passesHeadphoneCheck(seed, ...mix)).length;
  expect(passes([1, 0])).toBe(5);
  // At 200 Hz a head shades the far loudspeaker by about 2 dB.
  expect(passes([1, 0.8])).toBe(0);
  expect(passes([0.5, 0.5])).toBe(0);
  expect(passes([1, 0], [1, 0])).toBe(0);
});

test("feeds on their stage are the scene on headphones, so tracking changes no sound", async () => {
  const speakers = [
    { azimuth: 40, distance: 1.5, trim: -2, channel: 4, small: true },
    { azimuth: -35, aim: 20 },
    { azimuth: 0, delayMs: 1, channel: 1 },
  ];
  const conditions = [
    condition("Odd", "gerzon-improve", {
      speakers,
      room: "studio",
      directivity: "horn",
      listener: { y: 0.3 },
    }),
    CONDITIONS[1],
  ];
  const [trial] = exampleTest({}, { conditions }).trials;
  const [still] = await prepareTrial(calls, libraryOf(music), trial!, "abx");
  const [tracked] = await prepareTrial(calls, libraryOf(music), trial!, "abx", {
    output: "binaural",
    isTracked: true,
  });
  const ears = core.render(tracked!.stage!.scene, tracked!.stage!.options, tracked!.channels);
  expect(tracked!.channels).toHaveLength(4);
  const [direct, staged] = [still!.channels[0]!, ears[0]!].map((ear) =>
    ear.subarray(RATE / 2, RATE),
  );
  const lag = core.lagFrames(direct!, staged!, 500);
  const difference = direct!
    .subarray(500, -500)
    .map((sample, frame) => sample - staged![frame + 500 + lag]!);
  // The two late fields have the same energy, and are not the same samples.
  expect(energy(difference) / energy(direct!)).toBeLessThan(0.5);
  expect(Math.abs(10 * Math.log10(energy(staged!) / energy(direct!)))).toBeLessThan(0.5);
});

test.each([{}, { feeds: true }])(
  "another program's late and quiet feeds are brought into step and level: %j",
  async (more) => {
    const ours = condition("Ours", "gerzon-improve");
    const feeds = core.render(ours.scene, { sampleRate: RATE, output: "speakers" }, music);
    const theirs = feeds.map((samples) =>
      samples.map((_, frame) => 0.25 * (samples[frame - 777] ?? 0)),
    );
    const rival = {
      ...own,
      ...more,
      scene: { ...ours.scene, input: "3/0", decoder: { id: "direct" } },
    };
    const [trial] = exampleTest(OWN, { conditions: [ours, rival] }).trials;
    for (const output of ["binaural", "speakers"] as const) {
      const [first, second] = await prepareTrial(calls, libraryOf(music, theirs), trial!, "abx", {
        output,
      });
      expect([second!.advanceFrames, second!.gainDb - first!.gainDb]).toEqual([
        777,
        expect.closeTo(12.04, 1),
      ]);
      expect(second!.channels).toHaveLength(output === "speakers" ? 3 : 2);
      expect(largestDifference(first!.channels, second!.channels)).toBeLessThan(1e-3);
    }
  },
);
