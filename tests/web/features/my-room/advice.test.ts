import { expect, test } from "vitest";
import {
  faultIn,
  metresApart,
  withArrangement,
} from "../../../../web/src/features/my-room/placing.js";
import { assessToday, findBetter } from "../../../../web/src/features/my-room/search.js";
import { EXAMPLE, type Survey } from "../../../../web/src/features/my-room/survey.js";
import { directClient } from "../../../support/core.js";

const core = await directClient();
const spot = (fromLeft: number, fromFront: number) => ({ fromLeft, fromFront });

function randomRoom(seed: number): Survey {
  let state = seed * 7919;
  const between = (low: number, high: number) => {
    state = (state * 48271) % 2147483647;
    return low + ((high - low) * state) / 2147483647;
  };
  const [width, length] = [between(3.5, 6), between(4.5, 7)];
  const speaker = (name: string, share: number) => {
    const [left, front] = [width * share, between(0.4, 1)];
    const zone = { from: spot(left - 0.4, front - 0.4), to: spot(left + 0.4, front + 0.4) };
    return { name, ...spot(left, front), ...(between(0, 1) < 0.6 && { zone }) };
  };
  const possible = (name: string) => ({
    name,
    zone: { from: spot(between(0, width / 2), 0), to: spot(width, between(1, length)) },
  });
  return {
    ...EXAMPLE,
    width,
    length,
    input: seed % 4 === 0 ? "3/2" : "stereo",
    speakers: [speaker("L", between(0.15, 0.3)), speaker("R", between(0.7, 0.85))],
    added: seed % 3 === 0 ? [possible("C"), possible("D")] : [possible("C")],
    seats: [0.5, between(0.25, 0.45), between(0.55, 0.75)].map((share, index) => ({
      name: `Seat ${index}`,
      ...spot(width * share, between(2.8, 3.6)),
    })),
  };
}

/** Here a silent speaker in a far corner would raise the mean distance, if it counted. */
const WHOLE_ROOM_FREE: Survey = {
  ...EXAMPLE,
  speakers: [1.1, 3.1].map((left, index) => ({
    name: "LR"[index]!,
    ...spot(left, 0.6),
    zone: { from: spot(left - 0.4, 0.2), to: spot(left + 0.4, 1) },
  })),
  added: [{ name: "C", zone: { from: spot(0, 0), to: spot(4.2, 4.6) } }],
  seats: [2.1, 1.5, 2.7].map((left) => ({ name: `At ${left}`, ...spot(left, 3.2) })),
};

test("every speaker that is added or moved plays, and helps", { timeout: 120_000 }, async () => {
  const rooms = [WHOLE_ROOM_FREE, ...Array.from({ length: 12 }, (_, at) => randomRoom(at + 1))];
  let [additions, moves] = [0, 0];
  for (const [index, room] of rooms.entries()) {
    expect(faultIn(room)).toBeUndefined();
    const { better } = await findBetter(core, room, () => {});
    if (!better) continue;
    const { speakerIsFed } = await core.call("check", better.scene);
    expect(speakerIsFed, `room ${index}`).not.toContain(false);

    const adopted = withArrangement(room, better);
    const { seats } = await assessToday(core, adopted);
    seats.forEach(({ mean }, at) => expect(mean).toBeCloseTo(better.seats[at]!.mean, 1));
    expect(better.cost).toBeLessThan((await assessToday(core, room)).cost - 0.25);

    for (const [at, speaker] of better.speakers.entries()) {
      const today = room.speakers[at];
      if (today && metresApart(today, speaker) < 0.001) continue;
      // The same room, where this one speaker has to stay as it is today and the rest are as advised.
      const pinned = (each: typeof speaker) => ({ from: each, to: each });
      const denied: Survey = {
        ...room,
        speakers: room.speakers.map((each, other) => ({
          ...each,
          zone: other === at ? undefined : pinned(better.speakers[other]!),
        })),
        added: better.speakers
          .slice(room.speakers.length)
          .filter((each) => each !== speaker)
          .map((each) => ({ name: each.name, zone: pinned(each) })),
      };
      const without =
        (await findBetter(core, denied, () => {})).better ?? (await assessToday(core, room));
      expect(without.cost, `room ${index}, ${speaker.name}`).toBeGreaterThan(better.cost + 0.05);
      if (today) moves++;
      else additions++;
    }
  }
  expect(additions).toBeGreaterThan(3);
  expect(moves).toBeGreaterThan(3);
});
