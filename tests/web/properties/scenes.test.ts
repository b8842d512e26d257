// What must hold for every scene. A failure names its seed, and SWEETSPOT_SEEDS=1000 tries more.
import { describe, expect, test } from "vitest";
import type { Core } from "../../../web/src/engine/core.js";
import { Limiter } from "../../../web/src/engine/limiter.js";
import type { Channels, Design, DesignOptions } from "../../../web/src/engine/types.js";
import { acnsOf, isAmbisonic, orderOfAcn } from "../../../web/src/formats/b-format.js";
import { catalogue, type CatalogueEntry, formatOf } from "../../../web/src/scene/catalogue.js";
import { layoutOf } from "../../../web/src/scene/layouts.js";
import { LIMITS } from "../../../web/src/scene/limits.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import { SceneError } from "../../../web/src/scene/scene-error.js";
import type { FullScene, Output } from "../../../web/src/scene/types.js";
import { bindingsOf, loadCore, memoryMibOf } from "../../support/core.js";
import { randomScene, SAMPLE_RATES } from "../../support/random-scenes.js";
import { Random } from "../../support/random.js";
import { largestDifference, peakOf, rmsDb } from "../../support/samples.js";

const SEEDS = Number(process.env.SWEETSPOT_SEEDS ?? 12);
const FRAMES = 1000;
const CEILING = 10 ** (-1 / 20);
/** Filters drop what is far below this at the end of each block, to keep clear of denormals. */
const FLUSHED = 1e-12;
const MOST_MEMORY_MIB = 256;

const MATRIX_SURROUND = ["passive", "steered-4", "griesinger"];

const core = await loadCore();

interface Case {
  label: string;
  random: Random;
  scene: FullScene;
  options: DesignOptions;
  design: Design;
}

/** Random scenes that play. Any other must be refused by a SceneError of one line. */
function* playable(
  decoder: CatalogueEntry,
  output?: "speakers",
  isWanted: (scene: FullScene) => boolean = () => true,
): Generator<Case> {
  for (let seed = 1, count = 0; count < SEEDS; seed++) {
    expect(seed, "scenes that play should not be rare").toBeLessThan(50 * SEEDS);
    const random = new Random(1000 * seed + catalogue.decoders.indexOf(decoder));
    const scene = randomScene(random, decoder);
    if (!isWanted(scene)) continue;
    const sampleRate = random.pick(SAMPLE_RATES);
    const options = {
      sampleRate,
      output: output ?? random.pick(["binaural", "speakers"] as const),
    };
    let design: Design;
    try {
      design = core.design(scene, options);
    } catch (error) {
      if (!(error instanceof SceneError)) throw new Error(`seed ${seed}`, { cause: error });
      expect(error.message).toMatch(/^(?!.*\b(nan|inf)\b).+$/i);
      continue;
    }
    count++;
    yield { label: `seed ${seed}`, random, scene, options, design };
  }
}

const noiseFor = (random: Random, design: Design, peak?: number, frames = FRAMES) =>
  Array.from({ length: design.inputChannels }, () => random.noise(frames, peak));

function play(
  { design, options }: Pick<Case, "design" | "options">,
  input: Channels,
  blockFrames = () => Infinity,
  on: Core = core,
): Channels {
  const frames = input[0]!.length;
  const output = Array.from({ length: design.outputChannels }, () => new Float32Array(frames));
  const engine = on.createEngine(options.sampleRate);
  engine.submit(design.plan);
  for (let start = 0; start < frames;) {
    const end = Math.min(frames, start + blockFrames());
    const part = (channels: Channels) => channels.map((samples) => samples.subarray(start, end));
    engine.process(part(input), part(output), end - start);
    start = end;
  }
  engine.dispose();
  return output;
}

/** NaN if any sample is. */
const peakIn = (channels: Channels) => Math.max(...channels.map(peakOf));

function limited(channels: Channels, sampleRate: number): Channels {
  const bindings = bindingsOf(core);
  const output = channels.map((samples) => new Float32Array(samples.length));
  const limiter = new Limiter(bindings, sampleRate, output.length);
  limiter.process(channels, output, output[0]!.length);
  limiter.dispose();
  return output;
}

function mirroredScene(scene: FullScene): FullScene {
  const { decoder, listener, speakers } = scene;
  const turns = ["yaw", "roll"].filter((key) => key in decoder);
  return {
    ...scene,
    decoder: {
      ...decoder,
      ...Object.fromEntries(turns.map((key) => [key, -Number(decoder[key])])),
    },
    speakers: speakers.map((speaker) => ({ ...speaker, azimuth: -speaker.azimuth })),
    listener: { ...listener, y: -listener.y, yaw: -listener.yaw },
  };
}

function mirroredInput(format: string, input: Channels): Channels {
  const names = formatOf(format).channels.map(({ name }) => name);
  // The harmonics that go with the sine of the azimuth come before each order's middle.
  const isOdd = (acn) => acn < orderOfAcn(acn) * (orderOfAcn(acn) + 1);
  return names.map((name, index) => {
    if (isAmbisonic(format) && !isOdd(acnsOf(format)[index])) return input[index]!;
    if (isAmbisonic(format) || name === "Y" || name === "F")
      return input[index]!.map((sample) => -sample);
    const other = name.replace(/^[LR]/, (side) => (side === "L" ? "R" : "L"));
    return input[names.indexOf(other)] ?? input[index]!;
  });
}

/**
 * UHJ, the surround encoders and `bias` shift phase by ±90°, whose sign a mirror does not change,
 * and `flip` turns only the right surrounds.
 * Speakers at one azimuth have no order from left to right. A subwoofer sums a surround of L − R, which does change sign, with fronts that do not.
 */
const hasMirrorImage = ({ input, via, decoder, speakers }: FullScene) =>
  input !== "uhj" &&
  !decoder.bias &&
  (decoder.id !== "griesinger" || decoder.flip === false) &&
  new Set(speakers.map(({ azimuth }) => azimuth.toFixed(4))).size === speakers.length &&
  !(MATRIX_SURROUND.includes(decoder.id) && speakers.some(({ small }) => small)) &&
  via.every(({ id, noise }) => id === "hierarchy" || (id === "transmit" && noise === undefined));

describe.each(catalogue.decoders)("random scenes for $id", (decoder) => {
  test("play the same in any blocks, take non-finite samples as silence, and obey the limiter", () => {
    for (const each of playable(decoder)) {
      const { label, random, design, options } = each;
      const clean = noiseFor(random, design, random.pick([1e-6, 0.5, 0.5, 9e8]));
      const spoilt = clean.map((samples) => samples.slice());
      clean.forEach((samples, channel) => {
        const frame = random.below(FRAMES / 2);
        samples[frame] = 0;
        spoilt[channel]![frame] = random.pick([NaN, Infinity, -Infinity, 3e38]);
      });
      const whole = play(each, clean);
      expect(peakIn(whole), label).toBeLessThan(Infinity);
      const inBlocks = play(each, spoilt, () => random.pick([1, 7, 128, 129, 300]));
      const tolerance = Math.max(1e-5 * peakIn(whole), FLUSHED);
      expect(largestDifference(inBlocks, whole), label).toBeLessThan(tolerance);
      expect(peakIn(limited(whole, options.sampleRate)), label).toBeLessThan(CEILING + 1e-6);
    }
    expect(memoryMibOf(core)).toBeLessThan(MOST_MEMORY_MIB);
  });

  if (decoder.id === "custom") return;
  test("give each speaker's level to its image in a mirror", () => {
    for (const each of playable(decoder, "speakers", hasMirrorImage)) {
      const { label, random, design, scene, options } = each;
      const input = noiseFor(random, design, 0.5, 4 * FRAMES);
      const image = { options, design: core.design(mirroredScene(scene), options) };
      const levels = play(each, input).map(rmsDb);
      const imageLevels = play(image, mirroredInput(scene.input, input)).map(rmsDb);
      const floor = Math.max(-100, Math.max(...levels) - 40);
      const errorsDb = levels.map((level, speaker) =>
        Math.abs(Math.max(level, floor) - Math.max(imageLevels[speaker]!, floor)),
      );
      expect(Math.max(...errorsDb), label).toBeLessThan(0.1);
    }
  });
});

// By its definition, sum-difference gives both sides the same level, in opposite polarity.
test.each(catalogue.decoders.filter(({ id }) => id !== "custom" && id !== "sum-difference"))(
  "with $id, a sound at the left is louder in the left speakers and the left ear",
  ({ id, inputs, layout }) => {
    const input = inputs.includes("stereo") ? "stereo" : inputs[0]!;
    const speakers = layoutOf(layout).speakers();
    const scene = parseScene({ version: 1, input, decoder: { id }, speakers });
    const placements = [{ azimuth: Math.min(90, formatOf(input).halfWidth) }];
    const render = (output: Output) =>
      core.render(scene, { sampleRate: 48000, output, placements }, [new Random(1).noise(4800)]);
    const feeds = render("speakers");
    const powerOn = (side: number) =>
      feeds
        .filter((_, index) => side * Math.sin((speakers[index]!.azimuth * Math.PI) / 180) > 0.01)
        .reduce((sum, feed) => sum + 10 ** (rmsDb(feed) / 10), 0);
    expect(powerOn(1)).toBeGreaterThan(2 * powerOn(-1));
    const [left, right] = render("binaural").map(rmsDb);
    expect(left! - right!).toBeGreaterThan(1);
  },
);

test("an uneven stage with two solutions gets the same one as its mirror image", () => {
  const speakers = [44, 42, 23, 21, -11, -63].map((azimuth) => ({ azimuth }));
  const decoder = { id: "gerzon-preserve" };
  const scene = parseScene({ version: 1, input: "stereo", decoder, speakers });
  const [gains, image] = [scene, mirroredScene(scene)].map(
    (each) => core.describe(each).bands[0]!.matrix,
  );
  expect(image).toEqual(
    gains!.map((row) => row.toReversed().map((gain) => expect.closeTo(gain, 6))),
  );
});

describe("the most demanding scenes", () => {
  const most = <Item>(length: number, make: (index: number) => Item) =>
    Array.from({ length }, (_, index) => make(index));
  const ring = (count: number) =>
    most(count, (index) => ({
      azimuth: (360 * index) / count,
      distance: 0.1 * 1000 ** (index / (count - 1)),
      small: index % 2 === 1,
      trim: 20,
    }));
  const trips = (stage: object) =>
    most(LIMITS.viaStages, (index) => (index % 2 === 1 ? stage : { id: "hierarchy", to: "3/2" }));
  const loudest = (adaptive: boolean) =>
    most(LIMITS.viaStages, () => ({ id: "transmit", gains: [100, 100, 100], adaptive }));
  const slowest = { crossover: 20, form: "phase-matched" };
  const threeWay = { id: "gerzon-improve", crossover: 21, bass: "shared", bassCrossover: 20 };
  const front = most(9, (index) => ({ ...ring(9)[index], azimuth: 15 * index - 60 }));
  const huge = most(LIMITS.speakers, () => [100, -100, 100]);

  test.each([
    [
      "a distance for each of the most speakers",
      "ambix",
      [{ id: "uhj" }],
      { id: "ambisonic-sampling", crossover: 20, bias: 1 },
      ring(LIMITS.speakers),
    ],
    [
      "four trips through a passive encoder",
      "stereo",
      trips({ id: "encode-passive" }),
      threeWay,
      front,
    ],
    [
      "four trips through an active encoder",
      "stereo",
      trips({ id: "encode-active" }),
      { id: "griesinger" },
      ring(8),
    ],
    [
      "the most gain",
      "3/0",
      loudest(false),
      { id: "custom", matrix: huge, highMatrix: huge, ...slowest },
      ring(LIMITS.speakers),
    ],
    ["the most gain into adaptive channels", "3/0", loudest(true), { id: "direct" }, ring(8)],
    [
      "the most gain into an active encoder",
      "3/0",
      [...loudest(false).slice(2), ...trips({ id: "encode-active" }).slice(0, 2)],
      { id: "steered-4" },
      ring(8),
    ],
    [
      "the most gain into a steered decoder",
      "stereo",
      most(8, () => ({ id: "transmit", gains: [100, 100] })),
      { id: "griesinger", phaseComp: true },
      ring(8),
    ],
  ])("%s stays finite, under the cap on memory", async (_, input, via, decoder, speakers) => {
    const scene = parseScene({ version: 1, input, via, decoder, speakers, room: "hall" });
    const fresh = await loadCore();
    for (const output of ["speakers", "binaural"] as const) {
      const options = {
        sampleRate: output === "speakers" ? LIMITS.sampleRate.max : 22_050,
        output,
      };
      const design = fresh.design(scene, options);
      const noise = noiseFor(new Random(1), design, 9e8, 8 * FRAMES);
      expect(peakIn(play({ design, options }, noise, undefined, fresh))).toBeLessThan(Infinity);
    }
    expect(memoryMibOf(fresh)).toBeLessThan(MOST_MEMORY_MIB);
  });
});
