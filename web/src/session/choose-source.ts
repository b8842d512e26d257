import { ownFormat } from "../render/design-request.js";
import { decoderEntry, viaEntry } from "../scene/catalogue.js";
import { layouts } from "../scene/layouts.js";
import type { FullScene, Speaker } from "../scene/types.js";
import type { Loop, SourceChoice } from "../sources/source-choice.js";
import { same } from "../util/same.js";
import { fitScene } from "./fit-scene.js";
import type { Store } from "./store.js";

/** The part of a scene that fitting reads and changes. */
const chainOf = ({ input, via, decoder, speakers }: FullScene) => ({
  input,
  via,
  decoder,
  speakers,
});

function layoutName(speakers: Speaker[]): string {
  const places = (list: Speaker[]) => list.map(({ name, azimuth }) => [name, azimuth]);
  const preset = layouts.find((each) => same(places(each.speakers()), places(speakers)));
  return `${speakers.length} speakers${preset ? ` (${preset.name})` : ""}`;
}

/** Names all that fitting changed, but for the input. */
function reportChanges(store: Store, before: FullScene, after: FullScene): void {
  const decoderName = decoderEntry(after.decoder.id).name;
  const isNewLayout = !same(after.speakers, before.speakers);
  const changes = [
    after.decoder.id !== before.decoder.id
      ? `the decoder to ${decoderName}`
      : !same(after.decoder, before.decoder) && `${decoderName} to its default settings`,
    isNewLayout && `the layout to ${layoutName(after.speakers)}`,
    after.via.length < before.via.length &&
      `the chain to leave out ${before.via.map(({ id }) => viaEntry(id).name).join(" and ")}`,
  ].filter((change) => change !== false);
  if (changes.length === 0) return;
  const keepSpeakers = () => store.updateScene({ speakers: before.speakers });
  store.notices.add({
    level: "info",
    message: `Changed ${changes.join(" and ")}, to suit the source.`,
    action: isNewLayout ? { label: "Keep my speakers", run: keepSpeakers } : undefined,
    holds: () => same(chainOf(store.session.scene), chainOf(after)),
  });
}

/** For each store, the choice that was made last. An earlier one that is still being fitted is dropped. */
const newestChoices = new WeakMap<Store, object>();

/**
 * Changes the source, and the scene as far as its format calls for, as one step of undo. Placed
 * sounds have no format of their own, and may be given one. Fitting waits for the core, and what
 * the user edits meanwhile stays.
 */
export async function chooseSource(
  store: Store,
  source: SourceChoice,
  { loop, format = ownFormat(source) }: { loop?: Loop; format?: string } = {},
): Promise<void> {
  const choice = {};
  newestChoices.set(store, choice);
  const start = store.session;
  if (format === undefined || format === start.scene.input) return store.update({ source, loop });

  const isNewSource = source !== start.source;
  let before: FullScene;
  let fitted: FullScene;
  do {
    before = store.session.scene;
    // Without the core nothing can be fitted, and the player says why it is missing.
    fitted = await fitScene(before, format).catch(() => store.session.scene);
    const isOvertaken = isNewSource && store.session.source !== start.source;
    if (isOvertaken || newestChoices.get(store) !== choice) return;
  } while (!same(chainOf(store.session.scene), chainOf(before)));

  const scene = { ...store.session.scene, ...chainOf(fitted) };
  const keepsLoop = loop !== undefined && loop === start.loop;
  store.update(
    isNewSource ? { scene, source, loop: keepsLoop ? store.session.loop : loop } : { scene },
  );
  reportChanges(store, before, scene);
}
