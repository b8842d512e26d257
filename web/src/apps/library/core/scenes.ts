import { parseJsonText } from "../../../formats/text.js";
import { parseScene } from "../../../scene/parse.js";
import { type Problem, SceneError } from "../../../scene/scene-error.js";
import type { FullScene, Scene } from "../../../scene/types.js";
import { findFixes, problemWith } from "../../../session/fixes.js";
import { DEFAULT_SOURCE } from "../../../sources/source-choice.js";
import { sharedCore, withPath } from "./instance.js";

/** What `checkScene` finds. */
export interface Verdict {
  /** With its defaults filled in. It is absent if the scene could not be read. */
  scene?: Scene;
  /** Why it cannot play. It is absent if it can. */
  error?: Problem;
  /** What a scene that plays has to work around. */
  warnings: Problem[];
  /** Changes that end the error, or else the first warning. Each has been tried. */
  fixes: { label: string; scene: Scene }[];
}

function fromTextOrObject(given: unknown): FullScene {
  try {
    return parseScene(
      typeof given === "string" ? parseJsonText(given.replace(/^\uFEFF/, "")) : given,
    );
  } catch (error) {
    if (error instanceof SceneError) throw error;
    throw new SceneError({ subject: "value", path: [], message: (error as Error).message });
  }
}

/**
 * Reads a scene, from an object or from a file's text. It checks keys, ids and ranges, fills in the
 * defaults, and puts the list of speakers in place of a preset's id. It throws a `SceneError`.
 * @example
 * import { readScene, SceneError } from "sweetspot/core";
 *
 * const scene = readScene({ version: 1, input: "5.1", decoder: { id: "direct" }, speakers: "5.1" });
 * console.log(scene.speakers.map(({ name }) => name));
 * try {
 *   readScene({ ...scene, speakers: [{ azimuth: 30, distance: 0 }] });
 * } catch (error) {
 *   if (error instanceof SceneError) console.log(error.problem.path); // ["speakers", 0, "distance"]
 * }
 */
export function readScene(scene: unknown): Scene {
  return fromTextOrObject(scene);
}

/**
 * Says whether a scene can play, which takes more than reading it: its decoder must fit its source
 * and its speakers. A bad scene is an answer here, and no exception.
 * @example
 * import { checkScene } from "sweetspot/core";
 *
 * const scene = { version: 1, input: "stereo", decoder: { id: "gerzon-improve" }, speakers: "stereo" };
 * const { error, fixes } = await checkScene(scene);
 * console.log(error.message, fixes.map(({ label }) => label));
 */
export async function checkScene(scene: unknown): Promise<Verdict> {
  let read: FullScene;
  try {
    read = fromTextOrObject(scene);
  } catch (error) {
    return { error: (error as SceneError).problem, warnings: [], fixes: [] };
  }
  const core = await sharedCore();
  const check = async (each: FullScene) => core.check(each);
  const error = await problemWith(read, check);
  const warnings = error ? [] : core.check(read).notes;
  const first = error ?? warnings[0];
  const session = { scene: read, source: DEFAULT_SOURCE };
  return {
    scene: read,
    ...(error && { error: withPath(error) }),
    warnings: warnings.map(withPath),
    fixes: first ? await findFixes(session, first, check, { isNote: !error }) : [],
  };
}
