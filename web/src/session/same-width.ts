// The fair baseline: plain stereo, on two speakers that give a stage as wide as the scene's. A narrow
// stage is always steadier than a wide one, so only at equal width does a decoder show its worth.
import type { HearingModel } from "../engine/types.js";
import { workers } from "../engine/workers.js";
import { PLAIN_DECODER } from "../scene/catalogue.js";
import { formatBefore } from "../scene/chain.js";
import { parseScene } from "../scene/parse.js";
import { asSentence } from "../scene/plain-words.js";
import type { FullScene } from "../scene/types.js";
import type { Store } from "./store.js";

export const SAME_WIDTH_NAME = "Two speakers, same width";

/** Plain stereo is its own baseline. */
export const hasSameWidthPair = (scene: FullScene): boolean =>
  formatBefore(scene) === "stereo" && scene.decoder.id !== PLAIN_DECODER;

/** @throws SceneError if the scene has no stage to match. */
export async function sameWidthScene(
  scene: FullScene,
  model: HearingModel = "sudden",
  frequency?: number,
): Promise<FullScene> {
  const speakers = await workers.analysis.call("pairOfSameWidth", scene, { model, frequency });
  return parseScene({ ...scene, speakers, decoder: { id: PLAIN_DECODER } });
}

/** While the pair is playing, the scene that it stands in for, from the present seat. */
export function sceneBehindPair({ editing, session: { scene } }: Store): FullScene | undefined {
  const { pair, of } = editing.sameWidth ?? {};
  const isPair = JSON.stringify(pair) === JSON.stringify(scene.speakers);
  return isPair && scene.decoder.id === PLAIN_DECODER ? { ...scene, ...of } : undefined;
}

/** Switches to the pair, or back. Each is an edit like any other, so every view follows it. */
export async function toggleSameWidth(store: Store): Promise<void> {
  const behind = sceneBehindPair(store);
  if (behind) return store.update({ scene: behind });
  const { scene } = store.session;
  store.notices.withdraw(SAME_WIDTH_NAME);
  const isUnchanged = (): boolean =>
    store.session.scene.speakers === scene.speakers &&
    store.session.scene.decoder === scene.decoder;
  try {
    const { speakers, decoder } = await sameWidthScene(scene, store.editing.hearingModel);
    if (!isUnchanged()) return;
    const of = { speakers: scene.speakers, decoder: scene.decoder };
    store.edit({ sameWidth: { pair: speakers, of }, selected: undefined });
    store.updateScene({ speakers, decoder });
  } catch (error) {
    const message = asSentence((error as Error).message);
    store.notices.add({ key: SAME_WIDTH_NAME, level: "warning", message, holds: isUnchanged });
  }
}
