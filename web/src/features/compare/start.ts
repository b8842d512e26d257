// The ways into a test from elsewhere on the page. Import this file lazily.
import { whyUnsupported } from "../../audio/support.js";
import { workers } from "../../engine/workers.js";
import type { Playground } from "../../player/player.js";
import { asSentence } from "../../scene/plain-words.js";
import { SAME_WIDTH_NAME } from "../../session/same-width.js";
import type { Store } from "../../session/store.js";
import { keepSource, presentLoop, presentScene, rivalsOf } from "./playground.js";
import { Run } from "./sitting/run.js";
import { storageOf } from "./sitting/test-storage.js";
import { checkScenes } from "./sound/stimulus-parts.js";
import type { Test } from "./test/format.js";
import { fragmentOf } from "./test/link.js";
import { type Pair, testOfPair } from "./test/pair.js";
import { pointingTest } from "./test/pointing.js";

/** Opens a new sitting of the test. */
export async function startSitting(store: Store, test: Test, volumeDb?: number): Promise<void> {
  await checkScenes(workers.design, test);
  await Run.begin(storageOf(store), test, { volumeDb });
  location.hash = await fragmentOf(test);
}

async function starting(store: Store, start: () => Promise<void>): Promise<void> {
  try {
    const unsupported = whyUnsupported();
    if (unsupported) throw new Error(unsupported);
    await start();
  } catch (error) {
    const message = `The test cannot start. ${asSentence((error as Error).message)}`;
    store.notices.add({ level: "error", message });
  }
}

/**
 * Opens an ABX test between two scenes, under Compare. What is left out comes from the playground:
 * its source, loop and volume, and its scene against two speakers of the same width, or else against
 * the last other decoder that was heard. A failure becomes a notice.
 */
export async function startBlindTest(context: Playground, pair: Partial<Pair> = {}): Promise<void> {
  const { store } = context;
  const presentPair = async (): Promise<Pair["scenes"]> => {
    if (store.problem) throw new Error(store.problem.message);
    const rivals = await rivalsOf(store);
    const { setAside, sameWidth } = store.editing;
    const hasSwitchedOnlyDecoders = setAside !== undefined && sameWidth === undefined;
    const rival = rivals.find(({ name }) => !hasSwitchedOnlyDecoders || name !== SAME_WIDTH_NAME);
    if (!rival) throw new Error("no other decoder fits this source and these speakers");
    return [presentScene(store), rival];
  };
  await starting(store, async () => {
    const source = pair.source ?? store.session.source;
    const loop = pair.loop ?? (pair.source ? undefined : presentLoop(context));
    const scenes = pair.scenes ?? (await presentPair());
    const files = await keepSource(context, source);
    await startSitting(
      store,
      testOfPair({ ...pair, scenes, source, loop }, files),
      context.player.volumeDb,
    );
  });
}

/** Opens a short test of localisation on the playground's scene. A failure becomes a notice. */
export const startPointing = ({ store, player }: Playground): Promise<void> =>
  starting(store, () => startSitting(store, pointingTest(presentScene(store)), player.volumeDb));
