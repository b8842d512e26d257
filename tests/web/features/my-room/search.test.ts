import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  faultIn,
  metresApart,
  requestOf,
  withArrangement,
} from "../../../../web/src/features/my-room/placing.js";
import { assessToday, findBetter } from "../../../../web/src/features/my-room/search.js";
import { EXAMPLE, parseSurvey, type Survey } from "../../../../web/src/features/my-room/survey.js";
import { directClient } from "../../../support/core.js";
import { byFormula } from "../../../support/listeners.js";

const core = await directClient();
const search = async (survey: Survey) => (await findBetter(core, survey, () => {})).better;
const spot = (fromLeft: number, fromFront: number) => ({ fromLeft, fromFront });

/** Gerzon's pair at ±45° and 2 m, with a second seat 0.5 m to the left. */
const PAIR: Survey = {
  ...EXAMPLE,
  speakers: [
    { name: "L", ...spot(2 - Math.SQRT2, 3 - Math.SQRT2) },
    { name: "R", ...spot(2 + Math.SQRT2, 3 - Math.SQRT2) },
  ],
  added: [],
  seats: [
    { name: "Middle", ...spot(2, 3) },
    { name: "Left", ...spot(1.5, 3) },
  ],
};

test("distances from the walls become a scene around the main seat", async () => {
  const { today, seats } = requestOf(PAIR);
  expect(today.speakers[0]!.azimuth).toBeCloseTo(45, 4);
  expect(today.speakers[1]!.azimuth).toBeCloseTo(-45, 4);
  expect(today.speakers[0]!.distance).toBeCloseTo(2, 4);
  expect(seats[1]).toEqual({ x: 0, y: 0.5 });
  const [middle, left] = (await assessToday(core, PAIR)).seats;
  expect(middle!.worst).toBeCloseTo(0, 3);
  const speakers = [1, -1].map((side) => ({
    x: Math.SQRT2,
    y: side * Math.SQRT2,
    gain: 1,
    delayMs: 0,
  }));
  const towardsMiddle = (Math.atan2(-0.5, 2) * 180) / Math.PI;
  const omni = await assessToday(core, { ...PAIR, directivity: "omni" });
  expect(omni.seats[1]!.centre).toBeCloseTo(
    byFormula({ seat: { x: 0, y: 0.5 }, speakers }) - towardsMiddle,
    1,
  );
  expect(middle!.width).toBeCloseTo(90, 2);
  expect(left!.width).toBeLessThan(90);
});

test("a proposal keeps to its zone, and has the same figures once it is carried out", async () => {
  const shares: number[] = [];
  const better = (await findBetter(core, EXAMPLE, (share) => shares.push(share))).better!;
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);

  const [left, right, centre] = better.speakers;
  expect([left, right]).toMatchObject(EXAMPLE.speakers);
  expect(better.seats[0]!.width).toBeGreaterThan(
    0.79 * (await assessToday(core, EXAMPLE)).seats[0]!.width,
  );
  const { from, to } = EXAMPLE.added[0]!.zone;
  for (const key of ["fromLeft", "fromFront"] as const) {
    expect(centre![key]).toBeGreaterThanOrEqual(from[key]);
    expect(centre![key]).toBeLessThanOrEqual(to[key]);
  }

  const before = await assessToday(core, EXAMPLE);
  const adopted = withArrangement(EXAMPLE, better);
  const after = await assessToday(core, adopted);
  for (const seat of [1, 2]) {
    expect(after.seats[seat]!.mean).toBeLessThan(before.seats[seat]!.mean);
    expect(after.seats[seat]!.mean).toBeCloseTo(better.seats[seat]!.mean, 1);
  }
  expect(parseSurvey(JSON.parse(JSON.stringify(adopted)))).toEqual(adopted);
});

test("nothing is proposed when nothing may change, or when only the main seat counts", async () => {
  expect(await search(PAIR)).toBeUndefined();
  expect(await search({ ...EXAMPLE, seats: EXAMPLE.seats.slice(0, 1) })).toBeUndefined();
});

test("a lopsided pair is given the delay that makes up for it, unless delays cannot be set", async () => {
  const lopsided = { ...PAIR, seats: [{ name: "Seat", ...spot(1.7, 3) }] };
  const [near, far] = PAIR.speakers.map((speaker) => metresApart(speaker, lopsided.seats[0]!));
  const better = (await search(lopsided))!;
  expect(better.speakers.map(({ delayMs = 0 }) => delayMs)).toEqual([
    expect.closeTo((far! - near!) / 0.343, 1),
    0,
  ]);
  expect(await search({ ...lopsided, mayDelay: false })).toBeUndefined();
});

test("toe-in is advised for horns, is not worth it for bookshelves, and does nothing all round", async () => {
  const outcomeFor = (directivity: Survey["directivity"]) =>
    findBetter(core, { ...EXAMPLE, added: [], directivity }, () => {});
  const [left, right] = (await outcomeFor("horn")).better!.speakers;
  expect([left!.aim! > 10, right!.aim]).toEqual([true, -left!.aim!]);
  expect(await outcomeFor("bookshelf")).toEqual({ slightGain: expect.any(Number) });
  expect(await outcomeFor("omni")).toEqual({});
});

test("a speaker that could be added is left out if it does not help", async () => {
  const behind = { name: "Behind", zone: { from: spot(2.2, 4.5), to: spot(2, 4.3) } };
  const better = await search({ ...EXAMPLE, added: [behind, ...EXAMPLE.added] });
  expect(better!.speakers.map(({ name }) => name)).toEqual(["L", "R", "C"]);
});

test.each([
  [{ width: 3 }, "“R” is outside the room"],
  [{ seats: [{ name: "Stool", ...spot(0.8, 0.7) }] }, "“Stool” is on top of the speaker “L”"],
  [{ added: [{ ...EXAMPLE.added[0]!, name: "L" }] }, "Two speakers are called “L”"],
])("measurements that cannot be right are named: %#", (changes, message) => {
  expect(faultIn(EXAMPLE)).toBeUndefined();
  expect(faultIn({ ...EXAMPLE, ...changes })).toContain(message);
});

test("a room stored in version 1 is still read", () => {
  const text = readFileSync(new URL("../../../fixtures/my-room-v1.json", import.meta.url), "utf8");
  expect(parseSurvey(JSON.parse(text))).toEqual(JSON.parse(text));
  expect(() => parseSurvey(JSON.parse(text.replace("4.2", "-1")))).toThrow("width");
});
