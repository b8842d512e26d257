import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { CREDITS } from "../../../web/src/sources/credits.js";
import {
  CLIP_NAMES,
  moveSource,
  parseLoop,
  parseSource,
  placedSources,
  type SourceChoice,
  STEM_NAMES,
} from "../../../web/src/sources/source-choice.js";

const stems: SourceChoice = {
  kind: "stems",
  stems: [
    { id: "voice", azimuth: 250, elevation: 20 },
    { id: "tabla", azimuth: 90, circles: true },
  ],
};

test.each<SourceChoice>([
  { kind: "clip", id: "ragtime" },
  { kind: "file", name: "<b>.wav", size: 44, format: "5.1" },
  { kind: "signal", signal: "clicks", azimuth: -12.5 },
  stems,
])("a $kind source survives a link", (source) => {
  expect(parseSource(JSON.parse(JSON.stringify(source)))).toEqual(source);
});

test("a bad source or loop is refused with the key at fault", () => {
  expect(() => parseSource({ kind: "clip", id: "../x" })).toThrow(/at "id"/);
  expect(() => parseSource({ kind: "stems", stems: [] })).toThrow(/at "stems"/);
  expect(() => parseSource({ kind: "signal", signal: "tone" })).toThrow(/at "azimuth"/);
  expect(() => parseLoop({ startSeconds: 3, endSeconds: 2 })).toThrow(/ends before it starts/);
});

test("a refusal is one line, whatever the link holds", () => {
  expect(() => parseSource({})).toThrow('at "kind": it is missing');
  expect(() => parseSource({ kind: "file", name: "", size: "a\nb" })).toThrow(
    'at "size": expected number, not "a\\nb"',
  );
});

test("only a circling stem moves with time, and moving it by hand stops it", () => {
  const azimuths = (source: SourceChoice, seconds: number) =>
    placedSources(source, seconds).map(({ azimuth }) => azimuth);
  expect(azimuths(stems, 0)).toEqual([-110, 90]);
  expect(azimuths(stems, 6)).toEqual([-110, -90]);
  expect(azimuths(moveSource(stems, 1, { azimuth: 10 }), 6)).toEqual([-110, 10]);
  expect(placedSources(moveSource(stems, 0, { azimuth: 5 }))[0]).toMatchObject({ elevation: 20 });
});

test("every clip and stem has its file and one credit", () => {
  const files = [...Object.keys(CLIP_NAMES), ...Object.keys(STEM_NAMES).map((id) => `stem-${id}`)];
  const credited = CREDITS.flatMap(({ clips, stems }) => [
    ...clips,
    ...stems.map((id) => `stem-${id}`),
  ]);
  expect(credited.sort()).toEqual(files.sort());
  expect(files.filter((name) => !existsSync(`web/assets/clips/${name}.mp3`))).toEqual([]);
});
