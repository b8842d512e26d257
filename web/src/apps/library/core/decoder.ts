import { requireNumber, requireNumbers, requireOptions } from "../../../scene/arguments.js";
import { LIMITS } from "../../../scene/limits.js";
import type { SceneInput } from "../../../scene/types.js";
import { withScene } from "./instance.js";

const THIRD_OCTAVES_HZ = Array.from({ length: 31 }, (_, index) => 1000 * 10 ** ((index - 17) / 10));

/** A decoder's gains in one range of frequencies. */
export interface Band {
  /** Such as "Below 5 kHz". */
  label: string;
  /** The names of the rows. */
  speakers: string[];
  /** The names of the columns. */
  inputs: string[];
  matrix: number[][];
}

/**
 * The decoder's matrices, from the lowest band up, before delays, trims and bass management. For a
 * steered decoder it is the matrix at rest.
 * @example
 * import { matrices } from "sweetspot/core";
 *
 * const scene = { version: 1, input: "stereo", decoder: { id: "gerzon-improve" }, speakers: "three" };
 * for (const { label, matrix } of await matrices(scene)) console.log(label, matrix);
 */
export function matrices(scene: SceneInput): Promise<Band[]> {
  return withScene(scene, (core, read) => {
    const { inputs, bands } = core.describe(read);
    const speakers = read.speakers.map(({ name }) => name);
    return bands.map(({ label, matrix }) => ({ label, speakers, inputs, matrix }));
  });
}

export interface ResponseOptions {
  /** Where the sound is placed, in degrees. Both are 0 by default. */
  azimuth?: number;
  elevation?: number;
  /** In Hz. Default: the third octaves from 20 Hz to 20 kHz. */
  frequencies?: number[];
}

/** One speaker's feed, against frequency. */
export interface SpeakerResponse {
  speaker: string;
  frequencies: number[];
  /** In dB. Silence is −Infinity. */
  levels: number[];
}

/**
 * What each speaker plays of one placed sound.
 * @example
 * import { responses } from "sweetspot/core";
 *
 * const scene = { version: 1, input: "stereo", decoder: { id: "gerzon-improve" }, speakers: "three" };
 * for (const { speaker, levels } of await responses(scene, { frequencies: [500, 10000] })) {
 *   console.log(speaker, levels);
 * }
 */
export async function responses(
  scene: SceneInput,
  options: ResponseOptions = {},
): Promise<SpeakerResponse[]> {
  requireOptions("options", options, ["azimuth", "elevation", "frequencies"]);
  const { azimuth = 0, elevation = 0, frequencies = THIRD_OCTAVES_HZ } = options;
  requireNumber("azimuth", azimuth, LIMITS.azimuth);
  requireNumber("elevation", elevation, LIMITS.elevation);
  requireNumbers("frequencies", frequencies, { min: 1, max: 20_000 }, 10_000);
  return withScene(scene, (core, read) => {
    const rows = core.speakerResponses(read, { azimuth, elevation }, frequencies);
    return read.speakers.map(({ name }, index) => ({
      speaker: name,
      frequencies: [...frequencies],
      levels: rows[index] ?? [],
    }));
  });
}
