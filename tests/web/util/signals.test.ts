import { expect, test } from "vitest";
import { derived, tracked, until, watch } from "../../../web/src/util/signals.js";

class Fader {
  @tracked db = 0;
  @tracked name = "";
  computations = 0;

  @derived get isLoud() {
    this.computations++;
    return this.db > 6;
  }
}

test("each instance has its own signals, and a derived value is computed once per change", () => {
  const [first, second] = [new Fader(), new Fader()];
  first.db = 12;
  expect([first.isLoud, first.isLoud, second.isLoud, second.db]).toEqual([true, true, false, 0]);
  expect(first.computations).toBe(1);
});

test("a watcher hears of new values only, and not of what its reaction reads", () => {
  const fader = new Fader();
  const heard = [];
  const stop = watch(
    () => fader.isLoud,
    (isLoud) => heard.push([isLoud, fader.name]),
  );
  fader.db = 3;
  fader.name = "main";
  fader.db = 9;
  stop();
  fader.db = 0;
  expect(heard).toEqual([
    [false, ""],
    [true, "main"],
  ]);
});

test("until waits for its condition, and not at all if that holds already", async () => {
  const fader = new Fader();
  const loud = until(() => fader.isLoud).then(() => fader.db);
  await until(() => !fader.isLoud);
  fader.db = 7;
  expect(await loud).toBe(7);
});
