import { firstSession } from "../../../web/src/apps/page/address.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import type { Scene, Speaker } from "../../../web/src/scene/types.js";
import type { Session } from "../../../web/src/session/store.js";
import { DEFAULT_SOURCE } from "../../../web/src/sources/source-choice.js";

export const at = (...azimuths: number[]): Speaker[] => azimuths.map((azimuth) => ({ azimuth }));

export const sceneWith = (changes: Partial<Scene> = {}) =>
  parseScene({
    ...firstSession().scene,
    ...changes,
  });

export const sessionWith = (changes: Partial<Scene> = {}): Session => ({
  scene: sceneWith(changes),
  source: DEFAULT_SOURCE,
});
