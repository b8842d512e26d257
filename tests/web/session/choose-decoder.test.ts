import { expect, test } from "vitest";
import { addSpeaker, changeSpeaker, removeSpeaker } from "../../../web/src/scene/speaker-edits.js";
import { chooseDecoder } from "../../../web/src/session/choose-decoder.js";
import { Store } from "../../../web/src/session/store.js";
import { sessionWith } from "./sessions.js";

const [left, right, centre] = [
  [0.9, 0.1],
  [0.2, 0.8],
  [0.3, 0.4],
];

test("typed gains follow their speakers while another decoder plays", async () => {
  const store = new Store(
    sessionWith({ decoder: { id: "custom", matrix: [left, right, centre] } }),
  );
  const edit = (change) => store.update({ scene: change(store.session.scene) });
  await chooseDecoder(store, "direct");
  edit(addSpeaker);
  await chooseDecoder(store, "custom");
  expect(store.session.scene.decoder.matrix).toEqual([left, right, centre, [0, 0]]);

  // A fix, or a preset, switches decoder without the list.
  store.updateScene({ decoder: { id: "gerzon-preserve" } });
  edit((scene) => removeSpeaker(scene, 0));
  edit((scene) => changeSpeaker(scene, 1, { name: "Middle" }));
  await chooseDecoder(store, "custom");
  expect(store.session.scene.decoder.matrix).toEqual([right, centre, [0, 0]]);
});

test("a decoder keeps its other settings when a speaker on its stage is renamed", async () => {
  const decoder = { id: "gerzon-improve", width: 1.2, stage: ["L", "C", "R"] };
  const store = new Store(sessionWith({ decoder }));
  await chooseDecoder(store, "direct");
  store.update({ scene: changeSpeaker(store.session.scene, 0, { name: "Left" }) });
  await chooseDecoder(store, "gerzon-improve");
  expect(store.session.scene.decoder).toEqual({ ...decoder, stage: ["Left", "C", "R"] });
});
