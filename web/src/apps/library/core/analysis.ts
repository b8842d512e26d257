import { heardSweep } from "../../../engine/heard-sweep.js";
import { headData } from "../../../engine/packed-set.js";
import { type Head, packedOf } from "../../../formats/sofa/head.js";
import {
  requireChoice,
  requireFlag,
  requireNumber,
  requireNumbers,
} from "../../../scene/arguments.js";
import { LIMITS } from "../../../scene/limits.js";
import type { SceneInput } from "../../../scene/types.js";
import { kemar, withScene } from "./instance.js";
import { Task, type TaskOptions } from "./task.js";

const FREQUENCY_HZ = { min: 1, max: 20_000 };
const USUAL_HZ = 1000;

export interface AnalyseOptions extends TaskOptions {
  /** In Hz. Default 1000. */
  frequency?: number;
  /** Adds `heard`, `itd` and `ild` to each row. */
  heard?: boolean;
  /** Whose ears those are. Default: the head that the scene names. */
  head?: Head;
}

/** One panned sound, from the scene's seat. Angles are in degrees. A figure is NaN in silence. */
export interface AnalysisRow {
  /** Where it was placed: the pan angle for stereo, and otherwise the azimuth. */
  pan: number;
  /** The length and direction of the velocity vector. */
  rV: number;
  thetaV: number;
  /** The length and direction of the energy vector. */
  rE: number;
  thetaE: number;
  phasiness: number;
  /** In dB. */
  level: number;
  /** The azimuth at which listeners place bursts of noise. */
  heard?: number;
  /** In µs, and positive where the left ear leads. */
  itd?: number;
  /** In dB, left over right. */
  ild?: number;
}

/**
 * Where each panned sound lands, with a row for each degree: the columns of `sweetspot analyse`.
 * @example
 * import { analyse } from "sweetspot/core";
 *
 * const scene = { version: 1, input: "stereo", decoder: { id: "direct" }, speakers: "stereo" };
 * const rows = await analyse({ ...scene, listener: { y: 0.3 } }, { heard: true });
 * console.log(rows.find(({ pan }) => pan === 0).heard);
 */
export async function analyse(
  scene: SceneInput,
  options: AnalyseOptions = {},
): Promise<AnalysisRow[]> {
  const task = new Task(options, ["frequency", "heard", "head"]);
  const { frequency = USUAL_HZ, heard = false, head } = options;
  requireNumber("frequency", frequency, FREQUENCY_HZ);
  requireFlag("heard", heard);
  const own = head === undefined ? undefined : { packed: packedOf(head) };
  return withScene(scene, (core, read) =>
    task.whole(async () => {
      const { rows } = core.sweep(read, frequency);
      const ears = heard
        ? heardSweep(core, read, own ?? (await headData(read.hrtf, undefined, kemar)))
        : [];
      return rows.map(({ shift: _shift, centreImage: _image, ...row }, index) => ({
        ...row,
        ...ears[index],
      }));
    }),
  );
}

export interface MapOptions extends TaskOptions {
  /** How many seats along each side, from 2 to 512. Default 64. */
  size?: number;
  /** Where the sounds are placed, as azimuths. Default: one, straight ahead. */
  sounds?: number[];
  /** How they are heard. `sudden`, the default, is the model that was checked against listeners. */
  model?: "sudden" | "steady" | "gerzon";
  /** In Hz, for `gerzon`, `rE` and `level`. Default 1000. */
  frequency?: number;
}

/** A square of seats about the centre. Rows run from front to back, and columns from left to right. */
export interface SeatMap {
  /** Half the square's side, in metres. */
  radius: number;
  size: number;
  /** In degrees: how far the sound that fares worst is from where the central listener hears it. */
  shift: Float32Array;
  /** The shortest energy vector. */
  rE: Float32Array;
  /** In dB, against the centre. */
  level: Float32Array;
  /** The floor, in m², on which the shift is under 4° and under 11°. */
  contours: { shift: number; area: number }[];
  /** In degrees: the width of the stage from the central seat. */
  width: number;
}

/**
 * The listening area: how far sounds shift for every seat.
 * @example
 * import { map } from "sweetspot/core";
 *
 * const scene = { version: 1, input: "stereo", decoder: { id: "multiband" }, speakers: "5.0" };
 * const { contours, shift, size } = await map(scene, { size: 48 });
 * console.log(`${contours[1].area.toFixed(2)} m² under 11°`, shift.length === size * size);
 */
export async function map(scene: SceneInput, options: MapOptions = {}): Promise<SeatMap> {
  const task = new Task(options, ["size", "sounds", "model", "frequency"]);
  const { size = 64, sounds = [0], model = "sudden", frequency = USUAL_HZ } = options;
  requireNumber("size", size, { min: 2, max: 512, isWhole: true });
  requireNumbers("sounds", sounds, LIMITS.azimuth, LIMITS.placements);
  requireChoice("model", model, ["sudden", "steady", "gerzon"]);
  requireNumber("frequency", frequency, FREQUENCY_HZ);
  const placed = sounds.map((azimuth) => ({ placement: { azimuth } }));
  const {
    leftward: _leftward,
    rightward: _rightward,
    ...seats
  } = await withScene(scene, (core, read) =>
    task.whole(() => core.heardMap(read, placed, { model, frequency }, size)),
  );
  return seats;
}

export interface SphereOptions extends TaskOptions {
  /** In Hz. Default 1000. */
  frequency?: number;
}

/** A sound from one direction. Angles are in degrees. */
export interface SphereRow {
  azimuth: number;
  elevation: number;
  rE: number;
  /** The angle between the energy vector and where the sound was placed. */
  error: number;
  /** In dB. */
  level: number;
}

/**
 * A row for each direction on the sphere, each standing for about the same area: the columns of
 * `sweetspot analyse --sphere`.
 * @example
 * import { sphere } from "sweetspot/core";
 *
 * const scene = { version: 1, input: "ambix3", decoder: { id: "ambisonic-allrad" }, speakers: "7.1.4" };
 * const above = (await sphere(scene)).filter(({ elevation }) => elevation >= 0);
 * console.log(Math.max(...above.map(({ error }) => error)));
 */
export async function sphere(scene: SceneInput, options: SphereOptions = {}): Promise<SphereRow[]> {
  const task = new Task(options, ["frequency"]);
  const { frequency = USUAL_HZ } = options;
  requireNumber("frequency", frequency, FREQUENCY_HZ);
  return withScene(scene, (core, read) => task.whole(() => core.sphereMap(read, frequency).rows));
}
