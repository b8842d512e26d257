// Judges any upmixer from stereo to 5.0 from outside. docs/upmix.md explains each figure.
import { Random } from "../support/random.js";

export const RATE = 48000;
const FRAMES = 8 * RATE;

export type Signals = Float32Array[];
/** Gives L, R, C, Ls and Rs, in step with the input and as long. */
export type Upmixer = (stereo: Signals) => Signals;
/** Mono, by the name of a shipped stem. */
export type Stems = (name: string) => Float32Array;

const [LEFT, CENTRE, LEFT_SURROUND, RIGHT_SURROUND] = [0, 2, 3, 4];
const AZIMUTHS = [30, -30, 0, 110, -110];

const sum = (values) => values.reduce((total, value) => total + value, 0);
const decibels = (ratio) => 10 * Math.log10(ratio);
const radians = (degrees) => (degrees * Math.PI) / 180;

function dot(a, b, from = 0, to = a.length) {
  let total = 0;
  for (let i = from; i < to; i++) total += a[i] * b[i];
  return total;
}

export const energies = (signals: Signals) => signals.map((samples) => dot(samples, samples));
const energy = (signals) => sum(energies(signals));
const shares = (signals) => energies(signals).map((each) => each / energy(signals));

/** The sum of several signals, each with a gain. */
export function mixed(all: Signals[], gains = all.map(() => 1)): Signals {
  return all[0].map((first, channel) => {
    const total = new Float32Array(first.length);
    all.forEach((signals, index) => {
      const [samples, gain] = [signals[channel], gains[index]];
      for (let i = 0; i < total.length; i++) total[i] += gain * samples[i];
    });
    return total;
  });
}

/** 45° is hard left, 0° the centre and 90° the rear. All sounds have one RMS but for `db`. */
export function panned(samples: Float32Array, degrees: number, db = 0): Signals {
  const cut = samples.slice(0, FRAMES);
  const gain = (0.05 * 10 ** (db / 20)) / Math.sqrt(dot(cut, cut) / cut.length);
  const angle = radians(45 - degrees);
  return [Math.cos(angle), Math.sin(angle)].map((side) => cut.map((each) => gain * side * each));
}

/** White, and the same for the same seed. */
export function noise(seed: number): Float32Array {
  const random = new Random(seed);
  return new Float32Array(FRAMES).map(() => random.next() + random.next() + random.next() - 1.5);
}

const ambience = (db = 0) => mixed([panned(noise(1), 45, db), panned(noise(2), -45, db)]);

/** What one sound of a mix gives to the output: half of what changes when it is inverted. */
export function partOf(upmix: Upmixer, sounds: Signals[], index: number, whole?: Signals): Signals {
  const signs = sounds.map((_, each) => (each === index ? -1 : 1));
  return mixed([whole ?? upmix(mixed(sounds)), upmix(mixed(sounds, signs))], [0.5, -0.5]);
}

function energyVectorLength(signals) {
  const along = (project) =>
    sum(shares(signals).map((share, i) => share * project(radians(AZIMUTHS[i]))));
  return Math.hypot(along(Math.cos), along(Math.sin));
}

export function trioFigures(
  upmix: Upmixer,
  stems: Stems,
  names = ["voice", "guitar-1", "guitar-2"],
) {
  const [centre, left, right] = names.map(stems);
  const trio = [panned(centre, 0), panned(left, 45, -3), panned(right, -45, -3)];
  const whole = upmix(mixed(trio));
  const voice = shares(partOf(upmix, trio, 0, whole));
  return {
    leakDb: decibels(voice[LEFT_SURROUND] + voice[RIGHT_SURROUND]),
    centrePercent: 100 * voice[CENTRE],
    sidePercent: 100 * shares(partOf(upmix, trio, 1, whole))[LEFT],
  };
}

const BAND = { voice: 0, "guitar-1": 45, tabla: -45, "ragtime-left": 22, rhythm: -22 };

export function bandFigures(upmix: Upmixer, stems: Stems, pans: Record<string, number> = BAND) {
  const band = Object.entries(pans).map(([name, degrees]) => panned(stems(name), degrees));
  const inputs = [mixed(band), ...band];
  const outputs = inputs.map(upmix);
  const [whole, ...alone] = outputs;
  const gainsDb = outputs.map((output, i) => decibels(energy(output) / energy(inputs[i])));
  const lengths = band.map((_, i) => energyVectorLength(partOf(upmix, band, i, whole)));
  const apart = mixed(alone);
  return {
    meanRE: sum(lengths) / lengths.length,
    independenceDb: decibels(energy(apart) / energy(mixed([apart, whole], [1, -1]))),
    levelRangeDb: Math.max(...gainsDb) - Math.min(...gainsDb),
    colouringDb: colouringDb(inputs[0], whole.slice(0, LEFT_SURROUND)),
  };
}

export function ambienceFigures(upmix: Upmixer) {
  const output = upmix(ambience());
  const [left, right] = output.slice(LEFT_SURROUND);
  return {
    ambiencePercent: 100 * sum(shares(output).slice(LEFT_SURROUND)),
    correlation: Math.abs(dot(left, right)) / Math.sqrt(dot(left, left) * dot(right, right)),
  };
}

/** Two band-pass biquads in series, a third of an octave wide together. */
function thirdOctaveOf(samples, centreHz) {
  const angle = (2 * Math.PI * centreHz) / RATE;
  const alpha = Math.sin(angle) / (2 * 2.8);
  const [b0, a1, a2] = [alpha, -2 * Math.cos(angle), 1 - alpha].map((each) => each / (1 + alpha));
  const output = samples.slice();
  for (let pass = 0; pass < 2; pass++) {
    for (let i = 0, first = 0, second = 0; i < output.length; i++) {
      const x = output[i];
      const y = (output[i] = b0 * x + first);
      first = second - a1 * y;
      second = -(b0 * x + a2 * y);
    }
  }
  return output;
}

/** The standard deviation of the gain over the third octaves from 100 Hz to 12.5 kHz. */
function colouringDb(input, output) {
  const thirdOctaves = (signals) =>
    Array.from({ length: 22 }, (_, third) =>
      energy(signals.map((samples) => thirdOctaveOf(samples, 100 * 2 ** (third / 3)))),
    );
  const before = thirdOctaves(input);
  const gains = thirdOctaves(output).map((power, third) => decibels(power / before[third]));
  const mean = sum(gains) / gains.length;
  return Math.sqrt(sum(gains.map((gain) => (gain - mean) ** 2)) / gains.length);
}

/** A stroke is repeated, with silence between, over two guitars. What part of it comes early? */
function preEchoDb(upmix, stems, stroke) {
  // No multiple of a window's hop, so that strokes meet windows at every phase.
  const spacing = 24_061;
  const onsets = Array.from({ length: 15 }, (_, i) => (i + 0.5) * spacing).map(Math.round);
  const strokes = new Float32Array(FRAMES);
  for (const onset of onsets) strokes.set(stroke, onset);
  const guitars = [panned(stems("guitar-1"), 45), panned(stems("guitar-2"), -45)];
  const part = partOf(upmix, [panned(strokes, 15), ...guitars], 0);
  const [earliest, latest] = [0.1 * RATE, 0.002 * RATE];
  const early = onsets.flatMap((at) =>
    part.map((each) => dot(each, each, at - earliest, at - latest)),
  );
  return decibels(sum(early) / energy(part));
}

/** The tabla's loudest stroke, from just before its peak, fading over 0.15 s. */
function tablaStroke(stems) {
  const tabla = stems("tabla").subarray(0, FRAMES);
  const peak = tabla.reduce(
    (best, each, i) => (Math.abs(each) > Math.abs(tabla[best]) ? i : best),
    0,
  );
  const start = Math.max(0, peak - 0.002 * RATE);
  return tabla.slice(start, start + 0.15 * RATE).map((each, i, all) => each * (1 - i / all.length));
}

/** A steady tone in noise: what of the tone's part is no steady tone? */
function warbleDb(upmix) {
  const wave = (shape) =>
    Float32Array.from({ length: FRAMES }, (_, i) => shape((2 * Math.PI * 1000 * i) / RATE));
  const [sine, cosine] = [wave(Math.sin), wave(Math.cos)];
  const part = partOf(upmix, [panned(sine, 15), ambience(-3)], 0);
  const middle = (samples) => samples.subarray(RATE, FRAMES - RATE);
  const unsteady = part.map((samples) => {
    const fit = (basis) => (2 * dot(middle(samples), middle(basis))) / middle(basis).length;
    return middle(mixed([[samples], [sine], [cosine]], [1, -fit(sine), -fit(cosine)])[0]);
  });
  return decibels(energy(unsteady) / energy(part.map(middle)));
}

export const artefactFigures = (upmix: Upmixer, stems: Stems) => ({
  clickPreEchoDb: preEchoDb(upmix, stems, [1]),
  tablaPreEchoDb: preEchoDb(upmix, stems, tablaStroke(stems)),
  warbleDb: warbleDb(upmix),
});

export const allFigures = (upmix: Upmixer, stems: Stems) => ({
  ...trioFigures(upmix, stems),
  ...bandFigures(upmix, stems),
  ...ambienceFigures(upmix),
  ...artefactFigures(upmix, stems),
});
