import { expect, test, vi } from "vitest";
import { layoutOf } from "../../../web/src/scene/layouts.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import { chooseSource } from "../../../web/src/session/choose-source.js";
import { Store } from "../../../web/src/session/store.js";
import { DEFAULT_SOURCE } from "../../../web/src/sources/source-choice.js";

vi.mock("../../../web/src/engine/workers.js", async () => {
  const client = await (await import("../../support/core.js")).directClient();
  return { workers: { design: client } };
});

const FILM = { kind: "file", name: "film.wav", size: 1, format: "5.1" } as const;

function storeOn(layout: string) {
  const speakers = layoutOf(layout).speakers();
  const scene = { version: 1, input: "stereo", decoder: { id: "gerzon-improve" }, speakers };
  return new Store({ scene: parseScene(scene), source: DEFAULT_SOURCE });
}

test("a layout that is replaced by one of as many speakers is named, and can be had back", async () => {
  const store = storeOn("six");
  const { speakers } = store.session.scene;
  await chooseSource(store, FILM);
  const [notice] = store.notices.all;
  expect(notice!.message).toContain("the layout to 6 speakers (ITU 5.1)");
  notice!.action!.run();
  expect(store.session).toMatchObject({ source: FILM, scene: { input: "5.1", speakers } });
  expect(store.notices.all).toEqual([]);
});

test("edits that are made while the core is asked stay", async () => {
  const store = storeOn("three");
  const choosing = chooseSource(store, FILM);
  const { speakers } = storeOn("7.0").session.scene;
  store.updateScene({ speakers, room: "studio" });
  await choosing;
  expect(store.session).toMatchObject({
    source: FILM,
    scene: { input: "5.1", speakers, room: "studio" },
  });
});

test("a later choice of source wins, though it needs no fitting", async () => {
  const store = storeOn("three");
  const later = { kind: "clip", id: "tabla" } as const;
  await Promise.all([chooseSource(store, FILM), chooseSource(store, later)]);
  expect(store.session).toMatchObject({ source: later, scene: { input: "stereo" } });
});
