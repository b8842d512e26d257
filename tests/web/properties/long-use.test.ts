import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import type { Core } from "../../../web/src/engine/core.js";
import { catalogue } from "../../../web/src/scene/catalogue.js";
import { layoutOf } from "../../../web/src/scene/layouts.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import { SceneError } from "../../../web/src/scene/scene-error.js";
import { moveSpeaker } from "../../../web/src/scene/speaker-edits.js";
import type { FullScene } from "../../../web/src/scene/types.js";
import { Store } from "../../../web/src/session/store.js";
import { bindingsOf, loadCore } from "../../support/core.js";
import { Random } from "../../support/random.js";
import { sessionWith } from "../session/sessions.js";

/** The lowest rate, at which half an hour takes seconds. What is kept does not depend on it. */
const OPTIONS = { sampleRate: 8000, output: "binaural" } as const;
const ROUNDS = 6;
const ROUND_SECONDS = 300;
const GESTURE_SECONDS = 3;
const STEPS_IN_A_DRAG = 6;
const KIB = 1024;

setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

/** The last byte ever written, which shows a leak long before the memory has to grow. */
const highWaterBytes = (core: Core) =>
  4 * new Uint32Array(bindingsOf(core).HEAPF32.buffer).findLastIndex((word) => word !== 0);

function heapBytes(): number {
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

function switched(random: Random): FullScene {
  const { id, inputs, layout } = random.pick(
    catalogue.decoders.filter(({ id }) => id !== "custom"),
  );
  return parseScene({
    version: 1,
    input: inputs[0],
    decoder: { id },
    speakers: layoutOf(layout).speakers(),
    room: random.pick(["none", "none", "studio", "hall"]),
    hrtf: random.pick(["kemar", "sphere"]),
  });
}

function dragged(random: Random, scene: FullScene, index: number): FullScene {
  const speaker = scene.speakers[index];
  if (!speaker) return { ...scene, listener: { x: random.next(), y: random.next(), yaw: 0 } };
  const azimuth = speaker.azimuth + random.between(-10, 10);
  return moveSpeaker(scene, index, { azimuth, distance: random.between(1, 3) }, true);
}

test("thirty minutes of drags, switches and undos grow no memory", async () => {
  const core = await loadCore();
  const engine = core.createEngine(OPTIONS.sampleRate);
  const store = new Store(sessionWith());
  const frames = (GESTURE_SECONDS * OPTIONS.sampleRate) / STEPS_IN_A_DRAG;
  const input = Array.from({ length: 4 }, (_, seed) => new Random(seed).noise(frames));
  const ears = [new Float32Array(frames), new Float32Array(frames)];
  const counts = { played: 0, refused: 0 };
  engine.setMetering(true);

  function plan(): void {
    const { scene } = store.session;
    try {
      const design = core.design(scene, OPTIONS);
      engine.submit(design.plan);
      store.accept(scene, design);
      counts.played++;
    } catch (error) {
      if (!(error instanceof SceneError)) throw error;
      store.refuse(scene, error.problem);
      counts.refused++;
    }
  }

  function gesture(random: Random): void {
    const kind = random.pick(["drag", "drag", "switch", "switch", "undo", "misfit"]);
    const index = random.below(5);
    for (let step = 0; step < STEPS_IN_A_DRAG; step++) {
      const { scene } = store.session;
      if (kind === "drag") store.updateScene(dragged(random, scene, index), { gesture: kind });
      if (kind === "switch" && step === 0) store.update({ scene: switched(random) });
      if (kind === "misfit" && step === 0) store.updateScene({ input: "be" });
      if (kind === "undo" && step === 0) store.undo();
      if (store.session.scene !== scene) plan();
      engine.process(input, ears, frames);
      engine.readMeters();
    }
    store.endGesture();
  }

  // Every round is the same, so that a later one has no reason to need more.
  const sizes = Array.from({ length: ROUNDS }, () => {
    const random = new Random(1);
    for (let time = 0; time < ROUND_SECONDS; time += GESTURE_SECONDS) gesture(random);
    return { core: highWaterBytes(core), heap: heapBytes() };
  });

  expect(counts.played).toBeGreaterThan(800);
  expect(counts.refused).toBeGreaterThan(10);
  expect(ears.every((ear) => ear.every(Number.isFinite) && ear.some(Boolean))).toBe(true);
  const [settled, last] = [sizes[1]!, sizes.at(-1)!];
  expect(last.core - settled.core).toBeLessThan(256 * KIB);
  expect(last.heap - settled.heap).toBeLessThan(1024 * KIB);
});
