// Scenes that pass the schema, drawn from the catalogue, so that a new decoder is covered at once.
import {
  catalogue,
  type CatalogueEntry,
  formatOf,
  type Parameter,
} from "../../web/src/scene/catalogue.js";
import { layoutOf, layouts } from "../../web/src/scene/layouts.js";
import { LIMITS } from "../../web/src/scene/limits.js";
import { parseScene } from "../../web/src/scene/parse.js";
import type { FullScene, Speaker, StageChoice } from "../../web/src/scene/types.js";
import type { Random } from "./random.js";

export const SAMPLE_RATES = [8000, 11_025, 22_050, 44_100, 48_000, 96_000, 192_000];

const listOf = <Item>(length: number, make: () => Item) => Array.from({ length }, make);

function valueOf(random: Random, parameter: Parameter, input: string, speakers: Speaker[]) {
  const columns = formatOf(input).channels.length;
  switch (parameter.kind) {
    case "number": {
      const value = random.within(parameter);
      return parameter.step === 1 && parameter.unit === "" ? Math.round(value) : value;
    }
    case "switch":
      return random.chance(0.5);
    case "choice":
      return random.pick(parameter.choices).id;
    case "numbers":
      return listOf(random.whole(1, columns), () => random.within(parameter));
    case "speakers":
      return speakers.flatMap((_, index) => (random.chance(0.7) ? [String(index + 1)] : []));
    case "matrix":
      return speakers
        .filter(({ subwoofer }) => !subwoofer)
        .map(() => listOf(columns, () => random.within(parameter)));
  }
}

export function randomChoice(
  random: Random,
  entry: CatalogueEntry,
  input: string,
  speakers: Speaker[],
): StageChoice {
  const isSet = (parameter: Parameter) =>
    parameter.id === "to" ||
    (parameter.kind === "matrix" && parameter.required) ||
    random.chance(parameter.kind === "speakers" ? 0.1 : 0.5);
  const values = entry.parameters
    .filter(isSet)
    .map((parameter) => [parameter.id, valueOf(random, parameter, input, speakers)]);
  return { id: entry.id, ...Object.fromEntries(values) };
}

function formatAfter(stage: StageChoice, input: string): string {
  if (stage.id.startsWith("encode-")) return "stereo";
  return { hierarchy: String(stage.to), uhj: "uhj" }[stage.id] ?? input;
}

/** A source and its stages, ending in a format that the decoder takes. */
function randomChain(random: Random, decoder: CatalogueEntry) {
  const length = random.pick([0, 0, 0, 1, 1, 2, 3, LIMITS.viaStages]);
  for (;;) {
    const input = random.pick(catalogue.formats).id;
    const via: StageChoice[] = [];
    let format = input;
    while (via.length < length) {
      const fitting = catalogue.via.filter(({ inputs }) => inputs.includes(format));
      if (fitting.length === 0) break;
      via.push(randomChoice(random, random.pick(fitting), format, []));
      format = formatAfter(via.at(-1)!, format);
    }
    if (decoder.inputs.includes(format)) return { input, via, format };
  }
}

function randomPositions(random: Random, decoder: CatalogueEntry): Speaker[] {
  const kind = random.pick(["own", "own", "own", "preset", "scattered", "opposite", "huddled"]);
  if (kind === "own" || kind === "preset") {
    const layout = kind === "own" ? layoutOf(decoder.layout) : random.pick(layouts);
    return layout.speakers(...(layout.shape ?? []).map((angle) => random.within(angle)));
  }
  const count = random.pick([1, 2, 3, 5, 8, 12, 24, LIMITS.speakers]);
  const hasHeight = random.chance(0.4);
  const spread = kind === "huddled" ? random.pick([0, 1e-9, 0.01, 5]) : 180;
  const speakers = listOf(count, () => ({
    azimuth: random.between(-spread, spread),
    elevation: hasHeight ? random.within(LIMITS.elevation) : 0,
  }));
  if (kind !== "opposite") return speakers;
  return speakers
    .slice(0, Math.ceil(count / 2))
    .flatMap((one) => [one, { azimuth: one.azimuth + 180, elevation: -one.elevation }]);
}

function randomSpeakers(random: Random, decoder: CatalogueEntry): Speaker[] {
  const distances = random.pick([undefined, { min: 1, max: 4 }, LIMITS.distance]);
  const isAdjusted = random.chance(0.4);
  const adjustments = () => ({
    trim: random.within(LIMITS.trimDb),
    delayMs: random.within(LIMITS.delayMs),
    aim: random.within(LIMITS.aim),
    polarity: random.pick([1, -1] as const),
    small: random.chance(0.5),
    mute: random.chance(0.1),
  });
  const speakers: Speaker[] = randomPositions(random, decoder).map((speaker) => ({
    ...speaker,
    name: undefined,
    distance: distances && random.within(distances),
    ...(isAdjusted && adjustments()),
  }));
  const addsSubwoofer = isAdjusted && speakers.length < LIMITS.speakers && random.chance(0.6);
  return addsSubwoofer ? [...speakers, { azimuth: 20, subwoofer: true }] : speakers;
}

function randomRoom(random: Random) {
  if (random.chance(0.7)) return random.pick(["none", random.pick(catalogue.rooms).id]);
  const size = () => random.within(LIMITS.roomSize);
  const [decay, amount] = [random.within(LIMITS.roomDecay), random.within(LIMITS.roomAmount)];
  return { length: size(), width: size(), height: size(), decay, amount };
}

/** The core may still refuse it, as when the layout does not fit the decoder. */
export function randomScene(random: Random, decoder = random.pick(catalogue.decoders)): FullScene {
  const { input, via, format } = randomChain(random, decoder);
  const speakers = randomSpeakers(random, decoder);
  const seats = random.pick([{ min: 0, max: 0 }, { min: -2, max: 2 }, LIMITS.seat]);
  return parseScene({
    version: 1,
    input,
    via,
    decoder: randomChoice(random, decoder, format, speakers),
    speakers,
    compensate: random.pick(["none", "delay", "delay+gain"]),
    bassCrossover: random.within(LIMITS.bassCrossoverHz),
    listener: {
      x: random.within(seats),
      y: random.within(seats),
      yaw: random.within(LIMITS.azimuth),
    },
    room: randomRoom(random),
    hrtf: random.chance(0.6) ? "kemar" : { id: "sphere", radius: random.within(LIMITS.headRadius) },
  });
}
