import { workers } from "../../engine/workers.js";
import { SceneError } from "../../scene/scene-error.js";
import type { Store } from "../../session/store.js";

/** Tells the store whether its scene can play, as a player that is awake does. */
export async function judgeScene(store: Store): Promise<void> {
  const { scene } = store.session;
  try {
    store.accept(scene, await workers.design.call("check", scene));
  } catch (error) {
    if (!(error instanceof SceneError)) throw error;
    store.refuse(scene, error.problem);
  }
}
