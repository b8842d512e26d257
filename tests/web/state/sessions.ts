import { firstSession } from "../../../web/src/page/address.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import type { Scene, Speaker } from "../../../web/src/scene/types.js";
import { DEFAULT_SOURCE } from "../../../web/src/state/source.js";
import type { Session } from "../../../web/src/state/store.js";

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
