import { describe, expect, test } from "vitest";
import { outputChannelMask } from "../../../../web/src/formats/audio/channel-mask.js";
import {
  arrangeChannels,
  type ChannelMarks,
  channelOrder,
  channelWarnings,
  possibleFormats,
} from "../../../../web/src/formats/audio/channel-order.js";
import { positionsInMask } from "../../../../web/src/formats/audio/wav-format.js";
import { catalogue, formatOf } from "../../../../web/src/scene/catalogue.js";
import { layouts } from "../../../../web/src/scene/layouts.js";
import type { Speaker } from "../../../../web/src/scene/types.js";

const file = (channelCount: number, mask = 0) => ({
  channelCount,
  positions: positionsInMask(mask).slice(0, channelCount),
});
const amb = (channelCount: number) => ({ ...file(channelCount), bFormat: "fuma" as const });
const ids = (marks: ChannelMarks) => possibleFormats(marks, catalogue.formats).map(({ id }) => id);

/** What each channel of the format gets, if the file's channel n holds n + 1. */
function played(marks: ChannelMarks, id: string): number[] {
  const channels = Array.from({ length: marks.channelCount }, (_, n) => Float32Array.of(n + 1));
  return arrangeChannels(channels, channelOrder(marks, formatOf(id))).map(([sample]) => sample!);
}

describe("which channel is which", () => {
  test.each([
    ["5.1", file(6, 0x3f), [0, 1, 2, 3, 4, 5]],
    ["5.1", file(6, 0x60f), [0, 1, 2, 3, 4, 5]],
    ["5.1", file(6, 0x3), [0, 1, 2, 3, 4, 5]],
    ["7.1", file(8, 0x63f), [0, 1, 2, 3, 4, 5, 6, 7]],
    ["4/2", file(6, 0xf3), [0, 1, 4, 5, 2, 3]],
    ["5/2", file(7, 0xf7), [0, 1, 2, 5, 6, 3, 4]],
    ["5/2", file(7), [0, 1, 2, 3, 4, 5, 6]],
    ["mono", file(1, 0x1), [0]],
    ["stereo", file(2, 0x600), [0, 1]],
    ["stereo", file(2, 0x3f), [0, 1]],
    ["ambix", file(4, 0x107), [0, 1, 2, 3]],
    ["ambix", file(16), [0, 1, 2, 3]],
    ["fuma", amb(3), [0, 1, 2, undefined]],
    ["fuma", amb(5), [0, 1, 2, undefined]],
    ["fuma", amb(6), [0, 1, 2, 3]],
    ["fuma", amb(7), [0, 1, 2, undefined]],
  ])("%s from %j", (id, marks, order) => {
    expect(played(marks, id)).toEqual(order.map((channel = -1) => channel + 1));
  });

  const half = Math.SQRT1_2;
  test.each([
    ["2.1", file(3, 0xb), "5.1", [1, 2, 0, 3, 0, 0], [1, 2, 0, 3, 0, 0, 0, 0]],
    ["3.1", file(4, 0xf), "5.1", [1, 2, 3, 4, 0, 0], [1, 2, 3, 4, 0, 0, 0, 0]],
    ["quad with LFE", file(5, 0x3b), "5.1", [1, 2, 0, 3, 4, 5], [1, 2, 0, 3, 4, 5, 0, 0]],
    ["5.0 at the sides", file(5, 0x607), "3/2", [1, 2, 3, 4, 5], [1, 2, 3, 0, 0, 0, 4, 5]],
    ["3.0 with a back", file(3, 0x103), "2/1", [1, 2, 3], [1, 2, 0, 0, 3 * half, 3 * half, 0, 0]],
    [
      "4.1",
      file(5, 0x10f),
      "5.1",
      [1, 2, 3, 4, 5 * half, 5 * half],
      [1, 2, 3, 4, 5 * half, 5 * half, 0, 0],
    ],
    ["6.1", file(7, 0x70f), "7.1", [1, 2, 3, 4, 5 * half, 5 * half, 6, 7], undefined],
    ["7.0", file(7, 0x637), "7.1", [1, 2, 3, 0, 4, 5, 6, 7], undefined],
    ["centre and LFE", file(2, 0xc), "5.1", [0, 0, 1, 2, 0, 0], [0, 0, 1, 2, 0, 0, 0, 0]],
  ])("%s plays on its speakers", (_, marks, smallest, own, inSevenOne) => {
    const near = (values: number[]) => values.map((value) => expect.closeTo(value, 5));
    expect(ids(marks)[0]).toBe(smallest);
    expect(played(marks, smallest)).toEqual(near(own));
    expect(played(marks, "7.1")).toEqual(near(inSevenOne ?? own));
  });

  test("every mask on the floor fits, and no input changes a channel's power or side", () => {
    const sideOf = (name: string) => (/^LFE/.test(name) ? "LFE" : /L|R/.exec(name)?.[0]);
    for (let mask = 1; mask < 2 ** 11; mask++) {
      const marks = file(positionsInMask(mask).length, mask);
      const feeds = possibleFormats(marks, catalogue.formats).filter(
        ({ kind }) => kind === "feeds",
      );
      expect(feeds, marks.positions.join(" ")).not.toEqual([]);
      if (marks.channelCount === 1) continue;
      for (const format of feeds) {
        const powers = marks.positions.map(() => 0);
        channelOrder(marks, format).forEach((feed, slot) => {
          for (const { channel, gain } of feed) {
            powers[channel]! += gain ** 2;
            const sides = [marks.positions[channel]!, format.channels[slot]!.name].map(sideOf);
            if (gain === 1 && sides[0] !== sides[1]) expect.fail(`${mask} as ${format.id}`);
          }
        });
        if (powers.some((power) => Math.abs(power - 1) > 1e-9))
          expect.fail(`${mask} as ${format.id}`);
      }
    }
  });

  test.each([
    ["ambix", file(16), /only the first order plays, which is 4 of its 16 channels/],
    ["fuma", amb(5), /3 of its 5 channels/],
    ["5.1", file(8, 0xff), /inner front pair is shared/],
    ["ambix", file(4), /^$/],
    ["fuma", amb(3), /^$/],
    ["7.1", file(7, 0x70f), /^$/],
  ])("the warning for %s from %j", (id, marks, warning) => {
    expect(channelWarnings(marks, formatOf(id)).join()).toMatch(warning);
  });

  test.each([
    ["stereo", file(1), 'it has 1 channel, but the input "stereo" needs 2 channels (L R)'],
    ["3/0", file(3, 0x8410), "3 channels (BL SR TBL)"],
    ["2/2", file(4, 0x107), "4 channels (FL FR FC BC)"],
    ["4/2", file(6, 0x633), "6 channels"],
    ["5.1", file(8, 0x63f), "8 channels"],
    ["5.1", file(3), "3 channels, but"],
    ["3/0", file(3, 0xb), "3 channels (FL FR LFE)"],
    ["fuma", { ...file(4), bFormat: "ambix" as const }, "marked as AmbiX"],
    ["ambix", amb(4), "marked as FuMa"],
    ["ambix", file(6), "4, 9, 16"],
    ["fuma", file(2), "2 channels"],
  ])("%s refuses %j", (id, marks, reason) => {
    expect(() => channelOrder(marks, formatOf(id))).toThrow(reason);
  });

  test("what a file may be", () => {
    expect(ids(file(2))).toEqual(["stereo", "uhj"]);
    expect(ids(file(6, 0x60f))[0]).toBe("5.1");
    expect(ids(file(6))[0]).toBe("5.1");
    expect(ids(amb(4))).toEqual(["fuma"]);
    expect(ids(file(4))).toEqual(expect.arrayContaining(["ambix", "fuma", "2/2"]));
    expect(ids(file(4, 0x33))[0]).toBe("2/2");
    expect(ids(file(4, 0x33))).toContain("ambix");
    expect(ids(file(2, 0x3))).toEqual(["stereo", "uhj"]);
    expect(ids(file(5, 0x5007))).toEqual(["5.1.4", "7.1.4"]);
    expect(ids(file(12))[0]).toBe("7.1.4");
    expect(ids(file(16)).slice(0, 2)).toEqual(["ambix3", "ambix2"]);
    expect(ids(file(64))[0]).toBe("ambix7");
    expect(ids(amb(7))).toEqual(["fuma3", "fuma2", "fuma"]);
    expect(ids(file(24))).toEqual([]);
  });
});

describe("the mask of a rendered file", () => {
  const sub = { azimuth: 0, subwoofer: true };
  const maskOf = (...speakers: (number | Speaker)[]) =>
    outputChannelMask(
      speakers.map((each) => (typeof each === "number" ? { azimuth: each } : each)),
      "speakers",
    );

  test("names standard layouts", () => {
    expect(maskOf(45, -45, 0)).toBe(0x7);
    expect(maskOf(50, -50, 17, -17)).toBe(0xc3);
    expect(maskOf(54, -54, 0, 27, -27)).toBe(0xc7);
    expect(maskOf(45, -45, 135, 225)).toBe(0x33);
    expect(maskOf(...layouts.find(({ id }) => id === "7.1.4").speakers())).toBe(0x2d63f);
    expect(maskOf(30, -30, 0, 180)).toBe(0x107);
    expect(maskOf(30, -30, 0, sub, 110, 250)).toBe(0x60f);
    expect(maskOf(30, -30, 0, 150, -150, 90, -90)).toBe(0x637);
    expect(maskOf({ azimuth: -30, channel: 2 }, { azimuth: 30, channel: 1 })).toBe(0x3);
  });

  test.each(layouts.filter(({ id }) => id !== "9+10+3"))(
    "$id is read back, with each layer's feeds in their order round the listener",
    (layout) => {
      const speakers = layout.speakers();
      const marks = file(speakers.length, outputChannelMask(speakers, "speakers"));
      const [format] = possibleFormats(marks, catalogue.formats);
      expect(format).toBeDefined();
      if (marks.positions.length === 0) return;
      const feeds = played(marks, format!.id);
      const round = (list: { feed: number; azimuth: number }[]) =>
        list.toSorted((a, b) => a.azimuth - b.azimuth).map(({ feed }) => feed);
      const heard = format!.channels.flatMap(({ name, azimuth }, slot) =>
        feeds[slot] && azimuth !== undefined
          ? [{ feed: feeds[slot], azimuth: azimuth + (/^.t/.test(name) ? 360 : 0) }]
          : [],
      );
      const written = speakers.flatMap(({ azimuth, elevation = 0, subwoofer }, index) =>
        subwoofer ? [] : [{ feed: index + 1, azimuth: azimuth + (elevation > 25 ? 360 : 0) }],
      );
      expect(round(heard)).toEqual(round(written));
    },
  );

  test("is 0 where it would be false", () => {
    expect(maskOf(45, 0, -45)).toBe(0);
    expect(maskOf(-30, 30)).toBe(0);
    expect(maskOf(60, 20)).toBe(0);
    expect(maskOf(30, -30, 0, 90, -90, 150, -150)).toBe(0);
    expect(maskOf(30, { azimuth: -30, channel: 3 })).toBe(0);
    expect(maskOf(30, -30, { azimuth: 0, elevation: -60 })).toBe(0);
    expect(maskOf(30, -30, sub, { ...sub })).toBe(0);
    expect(maskOf(60, -60, 36, -36, 12, -12)).toBe(0);
  });
});
