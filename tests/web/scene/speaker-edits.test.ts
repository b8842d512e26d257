import { describe, expect, test } from "vitest";
import { layoutOf, layouts } from "../../../web/src/scene/layouts.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import { applyLayout, matchLayout, reshape } from "../../../web/src/scene/presets.js";
import {
  addSpeaker,
  assignChannel,
  changeSpeaker,
  channelOf,
  earlierPlaces,
  moveSpeaker,
  removeSpeaker,
} from "../../../web/src/scene/speaker-edits.js";
import type { FullScene } from "../../../web/src/scene/types.js";
import { at, sceneWith } from "../session/sessions.js";

const azimuths = ({ speakers }: FullScene) => speakers.map(({ azimuth }) => azimuth);
const pairs = (...angles: number[]) =>
  sceneWith({ input: "ambix", decoder: { id: "ambisonic-pairs" }, speakers: at(...angles) });

describe("moving a speaker", () => {
  test("takes its mirror image along only when asked", () => {
    expect(azimuths(moveSpeaker(sceneWith(), 0, { azimuth: 30 }, true))).toEqual([30, -30, 0]);
    expect(azimuths(moveSpeaker(sceneWith(), 0, { azimuth: 30 }, false))).toEqual([30, -45, 0]);
    expect(azimuths(moveSpeaker(sceneWith(), 2, { azimuth: 10 }, true))).toEqual([45, -45, 10]);
  });

  test("keeps pairs opposite under the pairs decoder, in height too", () => {
    const square = pairs(45, -45, 135, -135);
    expect(azimuths(moveSpeaker(square, 0, { azimuth: 30 }, true))).toEqual([30, -30, 150, -150]);
    const raised = moveSpeaker(square, 0, { azimuth: 30, elevation: 20 }, false);
    expect(azimuths(raised)).toEqual([30, -45, 135, -150]);
    expect(raised.speakers.map(({ elevation }) => elevation)).toEqual([20, 0, 0, -20]);
  });

  test("prefers the opposite where one speaker is both that and the mirror image", () => {
    const hexagon = pairs(90, -90, 30, -30, 150, -150);
    expect(azimuths(moveSpeaker(hexagon, 0, { azimuth: 80 }, true)).slice(0, 2)).toEqual([
      80, -100,
    ]);
  });
});

describe("adding and removing", () => {
  test("fills the widest gap: within a stage, or anywhere in a ring", () => {
    expect(addSpeaker(sceneWith({ speakers: at(30, -30) })).speakers[2]).toMatchObject({
      name: "C",
      azimuth: 0,
    });
    expect(azimuths(addSpeaker(sceneWith({ speakers: at(30, -30, 110, -110) }))).at(-1)).toBe(180);
    expect(azimuths(addSpeaker(pairs(30, -30, 150, -150))).slice(4)).toEqual([90, -90]);
  });

  test("keeps a custom matrix and a named stage in step", () => {
    const custom = sceneWith({
      decoder: {
        id: "custom",
        matrix: [
          [1, 0],
          [0, 1],
          [0.5, 0.5],
        ],
      },
    });
    expect(removeSpeaker(custom, 1).decoder.matrix).toEqual([
      [1, 0],
      [0.5, 0.5],
    ]);
    expect(addSpeaker(custom).decoder.matrix).toEqual([
      [1, 0],
      [0, 1],
      [0.5, 0.5],
      [0, 0],
    ]);
    const staged = sceneWith({ decoder: { id: "gerzon-preserve", stage: ["L", "C", "R"] } });
    expect(changeSpeaker(staged, 0, { name: "Left" }).decoder.stage).toEqual(["Left", "C", "R"]);
    expect(removeSpeaker(staged, 2).decoder.stage).toEqual(["L", "R"]);
  });

  test("leaves the others on their output channels", () => {
    const surround = sceneWith({ input: "5.1", speakers: layoutOf("5.1").speakers() });
    const removed = removeSpeaker(surround, 2);
    expect(removed.speakers.map(channelOf)).toEqual([1, 2, 4, 5, 6]);
    expect(addSpeaker(removed).speakers.map(channelOf)).toEqual([1, 2, 4, 5, 6, 3]);
  });

  test("removes the right row of a matrix that has none for the subwoofer", () => {
    const speakers = [{ azimuth: 0, subwoofer: true }, ...at(30, -30, 0)];
    const scene = sceneWith({
      input: "mono",
      speakers,
      decoder: { id: "custom", matrix: [[1], [2], [3]] },
    });
    expect(removeSpeaker(scene, 2).decoder.matrix).toEqual([[0], [1], [3]]);
  });

  test("tells apart speakers that share a name", () => {
    const { speakers } = sceneWith({
      speakers: at(30, -30, 0).map((each) => ({ ...each, name: "A" })),
    });
    expect(earlierPlaces(speakers, speakers)).toEqual([0, 1, 2]);
    const fewer = removeSpeaker(sceneWith({ speakers }), 0).speakers;
    expect(earlierPlaces(fewer, speakers)).toEqual([1, 2]);
  });

  test("never gives two speakers one channel or one name", () => {
    const swapped = assignChannel(sceneWith(), 0, 3);
    expect(swapped.speakers.map(channelOf)).toEqual([3, 2, 1]);
    const edited = addSpeaker(addSpeaker(removeSpeaker(swapped, 1)));
    expect(edited.speakers.map(channelOf)).toEqual([3, 1, 2, 4]);
    expect(parseScene(edited)).toEqual(edited);
  });
});

describe("presets", () => {
  test.each(layouts.map(({ id }) => id))("%s is recognised once applied", (id) => {
    const { speakers } = applyLayout(sceneWith(), layoutOf(id));
    expect(matchLayout(speakers, id)?.preset.id).toBe(id);
  });

  test.each(layouts.filter(({ shape }) => shape?.length))(
    "$id's angles are read back",
    (preset) => {
      const shape = preset.shape!.map((angle, index) => Math.round(angle.default) - 3 - index);
      const { speakers } = reshape(applyLayout(sceneWith(), preset), preset, shape);
      expect(matchLayout(speakers, preset.id)).toEqual({ preset, shape });
    },
  );
});
