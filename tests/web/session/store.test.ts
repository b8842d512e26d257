import { expect, test } from "vitest";
import { firstSession } from "../../../web/src/apps/page/address.js";
import { Store } from "../../../web/src/session/store.js";
import { sessionWith } from "./sessions.js";

const report = {
  notes: [],
  speakerIsFed: [true, true, true],
  decoderInput: "stereo",
  seatGainDb: 0,
};
const problem = { message: "No.", subject: "layout" } as const;
const seat = (y: number) => ({ listener: { x: 0, y, yaw: 0 } });

test("a gesture is one undo step, and the next gesture another", () => {
  const store = new Store(sessionWith());
  for (const ys of [
    [0.1, 0.2],
    [0.3, 0.4],
  ]) {
    for (const y of ys) store.updateScene(seat(y), { gesture: "seat" });
    store.endGesture();
  }
  const seen = ["undo", "undo", "undo", "redo", "redo"] as const;
  expect(seen.map((step) => (store[step](), store.session.scene.listener.y))).toEqual([
    0.2, 0, 0, 0.2, 0.4,
  ]);
});

test("a change that changes nothing is no step, and a real one ends redo", () => {
  const store = new Store(sessionWith());
  store.updateScene(seat(0));
  expect(store.canUndo).toBe(false);
  store.updateScene(seat(1));
  store.undo();
  store.updateScene(seat(2));
  expect(store.canRedo).toBe(false);
});

test("a refused scene stays on screen, and the last good one is remembered", () => {
  const store = new Store(sessionWith());
  const good = store.session.scene;
  store.accept(good, report);
  store.updateScene(seat(1));
  store.refuse(store.session.scene, problem);
  expect([store.problem, store.goodScene, store.session.scene.listener.y]).toEqual([
    problem,
    good,
    1,
  ]);
  store.undo();
  store.accept(store.session.scene, report);
  expect(store.problem).toBeUndefined();
});

test("a late verdict on an earlier scene says nothing of the present one", () => {
  const store = new Store(sessionWith());
  const earlier = store.session.scene;
  store.updateScene(seat(1));
  store.refuse(earlier, problem);
  expect(store.problem).toBeUndefined();
  store.refuse(store.session.scene, problem);
  store.accept(earlier, report);
  expect(store.problem).toBe(problem);
});

test("a visit has its own undo history, and gives the user's back", () => {
  const first = sessionWith();
  const store = new Store(first);
  store.updateScene({ room: "hall" });
  const own = store.session;
  for (const room of ["studio", "living-room"] as const) {
    store.visit({ ...first, scene: { ...first.scene, room } });
    expect(store.canUndo).toBe(false);
    store.updateScene({ compensate: "none" });
  }
  store.endVisit();
  expect(store.session).toBe(own);
  store.undo();
  expect(store.session).toBe(first);
});

test("a notice goes when its cause does, and one of the same cause replaces it", () => {
  const store = new Store(firstSession());
  const messages = () => store.notices.all.map(({ message }) => message);
  store.notices.add({ key: "file", level: "error", message: "First" });
  store.notices.add({ key: "file", level: "error", message: "Second" });
  store.notices.add({ level: "warning", message: "No loop", holds: () => !store.session.loop });
  expect(messages()).toEqual(["Second", "No loop"]);
  store.update({ loop: { startSeconds: 0, endSeconds: 1 } });
  expect(messages()).toEqual(["Second"]);
  store.notices.withdraw("file");
  expect(messages()).toEqual([]);
});
