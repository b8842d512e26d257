import { expect, test } from "vitest";
import { catalogue } from "../../../web/src/scene/catalogue.js";
import { layoutOf } from "../../../web/src/scene/layouts.js";
import { inPlainWords } from "../../../web/src/scene/plain-words.js";
import { loadCore } from "../../support/core.js";
import { at, sceneWith } from "../session/sessions.js";

const core = await loadCore();

function messagesOn(changes): string[] {
  const scene = sceneWith(changes);
  try {
    return core.check(scene).notes.map(({ message }) => message);
  } catch (error) {
    return [error.message];
  }
}

const entries = [...catalogue.decoders, ...catalogue.via];
const ids = [...entries, ...entries.flatMap(({ parameters }) => parameters), ...catalogue.formats]
  .map(({ id }) => id)
  .filter((id) => /[-/A-Z]|^(ambix|fuma|uhj|bef|griesinger|transmit)$/.test(id));
const idsIn = (message: string) => message.split(/[\s,;]+/).filter((word) => ids.includes(word));

test("no decoder or stage, on any source or layout, shows an id", () => {
  const layouts = ["stereo", "three", "5.1"].map((id) => layoutOf(id).speakers());
  const stages = [
    ...catalogue.decoders
      .filter(({ id }) => id !== "custom")
      .map(({ id }) => ({ decoder: { id } })),
    ...catalogue.via.map(({ id }) => ({ via: [{ id }] })),
  ];
  const messages = stages.flatMap((stage) =>
    ["mono", "stereo", "3/2", "ambix", "uhj", "bef-depleted"].flatMap((input) =>
      [...layouts, at(0, 180)].flatMap((speakers) => messagesOn({ ...stage, input, speakers })),
    ),
  );
  expect(messages.join()).toContain("use ambisonic-frontal");
  expect(messages.map(inPlainWords).filter((message) => idsIn(message).length > 0)).toEqual([]);
});

const matrix = [
  [1, 0],
  [0, 1],
  [1, 1],
];

test.each([
  [{ decoder: { id: "custom", matrix, highMatrix: [[1, 0]] } }, "the high-band matrix has 1 rows"],
  [{ decoder: { id: "custom", matrix, nearField: true } }, "near-field filters are for"],
  [{ input: "ambix", decoder: { id: "custom", matrix } }, "4 channels of Ambisonics (AmbiX)"],
  [{ decoder: { id: "gerzon-multiway", bassCrossover: 1000, crossover: 1000 } }, "“Bass below”"],
  [{ input: "3/0", via: [{ id: "transmit", gains: [1, 1, 1, 1] }] }, "“Three across the front”"],
  [{ input: "3/0", via: [{ id: "transmit", gains: [0] }] }, "lower “Channels in the link”"],
])("a setting is called by its label: %j", (changes, words) => {
  expect(messagesOn(changes).map(inPlainWords).join()).toContain(words);
});

test("a user's names, and what must be typed in a file, stay as they are", () => {
  for (const message of [
    "speaker ambisonic-pairs has no speaker opposite it",
    'decoder.id has the unknown value "gerzon"; the nearest known one is "gerzon-improve"',
    "decoder.highMatrix has 200 entries, and the limit is 128",
  ]) {
    expect(inPlainWords(message)).toBe(message);
  }
});
