// What a test takes from the playground: its excerpt, its scene, and scenes to set against that.
import { workers } from "../../engine/workers.js";
import type { Playground } from "../../player/player.js";
import { catalogue, decoderEntry, isReadyMade, PLAIN_DECODER } from "../../scene/catalogue.js";
import { layoutOf } from "../../scene/layouts.js";
import { applyLayout } from "../../scene/presets.js";
import { SceneError } from "../../scene/scene-error.js";
import type { FullScene } from "../../scene/types.js";
import { problemWith } from "../../session/fixes.js";
import {
  hasSameWidthPair,
  SAME_WIDTH_NAME,
  sameWidthScene,
  sceneBehindPair,
} from "../../session/same-width.js";
import type { Store } from "../../session/store.js";
import {
  CLIP_NAMES,
  type Loop,
  SIGNAL_NAMES,
  type SourceChoice,
} from "../../sources/source-choice.js";
import { keepAudio } from "./sitting/audio-files.js";
import { storageOf } from "./sitting/test-storage.js";
import { EXCERPT_SECONDS, type TestFile } from "./test/format.js";
import type { NamedScene } from "./test/pair.js";

export const named = (scene: FullScene): NamedScene => ({
  name: decoderEntry(scene.decoder.id).name,
  scene,
});

export const presentScene = (store: Store): NamedScene =>
  sceneBehindPair(store)
    ? { name: SAME_WIDTH_NAME, scene: store.session.scene }
    : named(store.session.scene);

/** The playground's loop, within a test's limits; or, in a file, the seconds around the playhead. */
export function presentLoop({ store, player }: Playground): Loop | undefined {
  const { loop, source } = store.session;
  const { min, usual, max } = EXCERPT_SECONDS;
  if (!loop && source.kind !== "file") return undefined;
  const wanted = loop ? Math.max(min, Math.min(loop.endSeconds - loop.startSeconds, max)) : usual;
  const latest = Math.max(0, player.durationSeconds - wanted);
  const startSeconds = loop?.startSeconds ?? Math.floor(Math.min(player.positionSeconds, latest));
  return { startSeconds, endSeconds: startSeconds + wanted };
}

/** Keeps the file that a source plays, if it plays one. */
export async function keepSource(
  { store, player }: Playground,
  source: SourceChoice,
): Promise<TestFile[]> {
  if (source.kind !== "file") return [];
  const file = player.sources.fileOf(source);
  if (!file) throw new Error(`open your copy of ${source.name} first`);
  return [await keepAudio(storageOf(store), file)];
}

async function baselineOf(store: Store): Promise<NamedScene[]> {
  const { scene } = store.session;
  const behind = sceneBehindPair(store);
  if (behind) return [named(behind)];
  if (!hasSameWidthPair(scene)) return [];
  try {
    return [{ name: SAME_WIDTH_NAME, scene: await sameWidthScene(scene) }];
  } catch (error) {
    if (error instanceof SceneError) return [];
    throw error;
  }
}

/**
 * Scenes that can play and differ from the present one in one way. The fair baseline comes first,
 * and then the decoders that were heard lately.
 */
export async function rivalsOf(store: Store): Promise<NamedScene[]> {
  const { scene } = store.session;
  const { name } = presentScene(store);
  const heard = Object.values(store.editing.setAside ?? {}).toReversed();
  const others = catalogue.decoders
    .filter(({ id }) => isReadyMade(id) && !heard.some((decoder) => decoder.id === id))
    .map(({ id }) => ({ id }));
  const candidates = [
    ...(await baselineOf(store)),
    ...[...heard, ...others]
      .filter(({ id }) => id !== scene.decoder.id)
      .map((decoder) => named({ ...scene, decoder })),
    {
      name: "Plain stereo, two speakers",
      scene: applyLayout({ ...scene, decoder: { id: PLAIN_DECODER } }, layoutOf("stereo")),
    },
    { name: `${name}, centre seat`, scene: { ...scene, listener: { x: 0, y: 0, yaw: 0 } } },
    { name: `${name}, no room`, scene: { ...scene, room: "none" as const } },
  ].filter((rival) => JSON.stringify(rival.scene) !== JSON.stringify(scene));
  const problems = await Promise.all(
    candidates.map((rival) => problemWith(rival.scene, (one) => workers.design.call("check", one))),
  );
  return candidates.filter((_, index) => !problems[index]);
}

export function sourceName(source: SourceChoice): string {
  if (source.kind === "clip") return CLIP_NAMES[source.id];
  if (source.kind === "signal") return SIGNAL_NAMES[source.signal];
  return source.kind === "file" ? source.name : "Placed stems";
}
