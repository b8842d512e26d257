import { expect, test } from "vitest";
import { readSpeakerTable } from "../../../../web/src/formats/imports/speaker-table.js";

const PAIR = [
  { name: "L", azimuth: 30, elevation: 0, distance: 2.5 },
  { name: "Top", azimuth: -90, elevation: 45, distance: 2 },
];

test.each([
  "L\t30\t0\t2.5\r\nTop\t-90\t45\t2\r\n",
  "L 30 0 2.5\n\nTop −90° 45° 2m",
  "My studio\n\n;Label;Azimuth [°];Elevation (deg);Radius in cm\n;L;30;0;250,0\n;Top;-90;45;200",
  '\ufeffDistance (m),El,Az,"Name"\n2.5,0,30,L\n2,45,-90,"Top"',
  "Name\tx\ty\tz\nL\t2.16506\t1.25\t0\nTop\t0\t-1.41421\t1.41421",
])("%j is the same two speakers", (text) => {
  expect(readSpeakerTable(text)).toEqual({ speakers: PAIR, warnings: [] });
});

test("a column that means nothing here is named", () => {
  expect(readSpeakerTable("Az,Make\n30,x").warnings).toEqual(['the column "Make" is left out']);
});

test.each([
  ["L\t30\nR\tright", /line 2: its azimuth, "right", is not one clear number/],
  ["L\t30\t120", /line 1: its elevation must be from -90 to 90/],
  ["1 30 0\n2 -30 0\n3 0 0", /first column counts the speakers/],
  ["Azimuth\tDistance (yards)\n30\t2", /"yards", which is no unit/],
  ["Name,Azimuth", /lists no speakers/],
])("%j is refused with its cause", (text, cause) => {
  expect(() => readSpeakerTable(text)).toThrow(cause);
});

test("a spreadsheet's row of totals is no speaker", () => {
  expect(readSpeakerTable("Name,Azimuth\nL,30\nR,-30\nTotal,0")).toMatchObject({
    speakers: [{ name: "L" }, { name: "R" }],
    warnings: ['the row "Total" is left out'],
  });
});
