import { workers } from "../engine/workers.js";
import { CUSTOM_DECODER, formatOf } from "../scene/catalogue.js";
import { formatBefore, inputCount } from "../scene/chain.js";
import { carriedOver, isMatrix, withMatrixSize } from "../scene/speaker-edits.js";
import type { FullScene, StageChoice } from "../scene/types.js";
import { sceneBehindPair } from "./same-width.js";
import type { Store } from "./store.js";

/** The settings that a decoder last had, if it has been used, brought to the present speakers. */
export function recalledDecoder({ editing, session }: Store, id: string): StageChoice | undefined {
  const decoder = editing.setAside?.[id];
  const earlier = editing.setAsideOn?.[id];
  return decoder && earlier ? carriedOver(decoder, earlier, session.scene.speakers) : decoder;
}

/** Switches decoder. Each comes back with the settings that it had, for a fair comparison. */
export async function chooseDecoder(store: Store, id: string): Promise<void> {
  // A decoder is chosen for the user's own speakers, and not for the pair that stands in for them.
  const behind = sceneBehindPair(store);
  if (behind) store.update({ scene: behind });
  const { scene } = store.session;
  if (scene.decoder.id === id) return store.edit({ wantsOriginal: false });
  const recalled = recalledDecoder(store, id);
  if (recalled && takesInput(recalled, scene)) return store.updateScene({ decoder: recalled });
  const decoder = id === CUSTOM_DECODER ? await startCustom(scene) : { id };
  const present = store.session.scene;
  if (present.decoder !== scene.decoder) return;
  store.updateScene({ decoder: carriedOver(decoder, scene.speakers, present.speakers) });
  if (recalled) offerEarlierGains(store, recalled);
}

/** A matrix may leave out the LFE's column, and FuMa's Z. */
function takesInput({ matrix }: StageChoice, scene: FullScene): boolean {
  if (!isMatrix(matrix)) return true;
  const { id, channels } = formatOf(formatBefore(scene));
  const optional = id === "fuma" || channels.some(({ name }) => name === "LFE") ? 1 : 0;
  return [channels.length, channels.length - optional].includes(matrix[0]?.length ?? 0);
}

function offerEarlierGains(store: Store, earlier: StageChoice): void {
  const restore = (): void => {
    const { scene } = store.session;
    store.updateScene({
      decoder: withMatrixSize(earlier, scene.speakers.length, inputCount(scene)),
    });
  };
  store.notices.add({
    level: "info",
    message: "Your earlier matrix was for another number of input channels, so this one is new.",
    action: { label: "Use my gains", run: restore },
    holds: () => store.session.scene.decoder.id === earlier.id,
  });
}

/** The scene's decoder as a custom one; failing that, each input to one speaker in turn. */
async function startCustom(scene: FullScene): Promise<StageChoice> {
  const description = await workers.design.call("describe", scene).catch(() => undefined);
  if (description && "parameters" in description.custom) {
    return { id: CUSTOM_DECODER, ...description.custom.parameters };
  }
  const matrix = scene.speakers.map((_, row) =>
    Array.from({ length: inputCount(scene) }, (_, column) => Number(row === column)),
  );
  return { id: CUSTOM_DECODER, matrix };
}
