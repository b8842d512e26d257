import { expect, test } from "vitest";
import { SceneQueue } from "../../../web/src/audio/scene-queue.js";

/** Scenes are names, and those that begin with "bad" are refused. */
function recordedQueue() {
  const played: string[] = [];
  const checks = { running: 0, most: 0 };
  const verdict = async (scene: string) => {
    await Promise.resolve();
    if (scene.startsWith("bad")) throw new Error(scene);
  };
  const queue = new SceneQueue<string>(
    (scene) => {
      checks.most = Math.max(checks.most, ++checks.running);
      return verdict(scene).finally(() => checks.running--);
    },
    (scene) => verdict(scene).then(() => played.push(scene)),
  );
  const outcomes: string[] = [];
  const add = (scene: string) =>
    queue.add(scene).then(
      () => outcomes.push(scene),
      (error) => outcomes.push(`refused ${error.message}`),
    );
  return { add, played, checks, outcomes };
}

test("a burst plays only its newest scene, checks the rest at once, and settles in order", async () => {
  const { add, played, checks, outcomes } = recordedQueue();
  const scenes = Array.from({ length: 1000 }, (_, index) => (index === 400 ? "bad" : `${index}`));
  await Promise.all(scenes.map(add));
  expect(played).toEqual(["999"]);
  expect(checks.most).toBe(999);
  expect(outcomes).toEqual(scenes.map((scene) => (scene === "bad" ? "refused bad" : scene)));
});

test("when the newest scene is refused, the last good one plays", async () => {
  const { add, played, outcomes } = recordedQueue();
  await Promise.all(["first", "second", "bad 1", "bad 2"].map(add));
  await add("bad 3");
  expect(played).toEqual(["second"]);
  expect(outcomes).toEqual(["first", "second", "refused bad 1", "refused bad 2", "refused bad 3"]);
});

test("scenes that arrive while one is being played wait for it", async () => {
  const { add, played } = recordedQueue();
  const first = add("first");
  await Promise.resolve();
  await Promise.all([first, add("second"), add("third")]);
  expect(played).toEqual(["first", "third"]);
});
