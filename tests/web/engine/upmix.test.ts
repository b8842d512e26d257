// The multiband upmixer, judged from outside. The limits are those of docs/upmix.md.
import { describe, expect, test } from "vitest";
import { loadCore } from "../../support/core.js";
import {
  ambienceFigures,
  artefactFigures,
  bandFigures,
  energies,
  mixed,
  noise,
  panned,
  trioFigures,
} from "../../upmix/measure.js";
import { FIVE, ffmpegSurround, ours, stems } from "../../upmix/upmixers.js";

const core = await loadCore();
const upmix = ours(core);
const tuned = (settings, speakers?) => ours(core, { id: "multiband", ...settings }, speakers);
const ambience = mixed([panned(noise(5), 45), panned(noise(6), -45)]);

function percents(output) {
  const each = energies(output);
  return each.map((energy) => (100 * energy) / each.reduce((a, b) => a + b));
}

describe("on mixes", () => {
  test.each([
    [["voice", "guitar-1", "guitar-2"]],
    [["voice", "ragtime-left", "tabla"]],
    [["voice", "rhythm", "birds"]],
  ])("the first of %j stays in the centre, and the second in L", (names) => {
    const { leakDb, centrePercent, sidePercent } = trioFigures(upmix, stems, names);
    expect(leakDb).toBeLessThan(-20);
    expect(centrePercent).toBeGreaterThan(90);
    expect(sidePercent).toBeGreaterThan(45);
  });

  test.each([undefined, { voice: 10, "guitar-2": -35, birds: 45, rhythm: 0, tabla: 28 }])(
    "five sounds stay sharp, independent and level: %j",
    (pans) => {
      const { meanRE, independenceDb, levelRangeDb } = bandFigures(upmix, stems, pans);
      expect(meanRE).toBeGreaterThan(0.92);
      expect(independenceDb).toBeGreaterThan(7.8);
      expect(levelRangeDb).toBeLessThan(0.5);
    },
  );

  test("its artefacts are no worse than those of FFmpeg's surround", () => {
    const [own, peer] = [upmix, ffmpegSurround()].map((each) => ({
      ...artefactFigures(each, stems),
      colouringDb: bandFigures(each, stems).colouringDb,
    }));
    for (const name of Object.keys(own)) expect(own[name], name).toBeLessThanOrEqual(peer[name]);
  });
});

describe("ambience", () => {
  test("goes to surrounds that differ, by as much as is asked", () => {
    const { ambiencePercent, correlation } = ambienceFigures(upmix);
    expect(ambiencePercent).toBeGreaterThan(30);
    expect(correlation).toBeLessThan(0.09);
    expect(ambienceFigures(tuned({ surroundDb: -12 })).ambiencePercent).toBeLessThan(10);
    expect(ambienceFigures(tuned({ surroundDb: 6 })).ambiencePercent).toBeGreaterThan(50);
  });

  test("is all that goes overhead on 7.1.4, and the power is kept", () => {
    const speakers = [
      ...[30, -30, 0, 90, -90, 150, -150].map((azimuth) => ({ azimuth })),
      ...[45, -45, 135, -135].map((azimuth) => ({ azimuth, elevation: 45 })),
    ];
    const overhead = (input) => {
      const output = tuned({}, speakers)(input);
      const [after, before] = [output, input].map((each) => energies(each).reduce((a, b) => a + b));
      expect(Math.abs(10 * Math.log10(after / before))).toBeLessThan(0.5);
      return percents(output).slice(7);
    };
    for (const share of overhead(ambience)) expect(share).toBeGreaterThan(2);
    for (const degrees of [0, 30, -45, 90]) {
      for (const share of overhead(panned(stems("voice"), degrees)))
        expect(share).toBeLessThan(0.01);
    }
  });
});

describe("one sound", () => {
  const voiceAt = (degrees, each = upmix) => percents(each(panned(stems("voice"), degrees)));

  test("out of phase plays behind", () => {
    const [, , , left, right] = voiceAt(90);
    expect(left + right).toBeGreaterThan(99);
    expect(left).toBeCloseTo(right, 0);
    expect(voiceAt(67.5)[3]).toBeGreaterThan(90);
  });

  test("follows centre focus and front width", () => {
    expect(voiceAt(0, tuned({ centreFocus: 0 }))[2]).toBeLessThan(1);
    const [narrow, usual, wide] = [0.5, 1, 2].map((each) =>
      voiceAt(20, tuned({ frontWidth: each })),
    );
    expect(narrow[0]).toBeLessThan(usual[0] - 10);
    expect(wide[0]).toBeGreaterThan(usual[0] + 10);
  });

  test("plays from one of three fronts", () => {
    const onThree = tuned({}, FIVE.slice(0, 3));
    expect(voiceAt(0, onThree)[2]).toBeGreaterThan(99);
    expect(voiceAt(-45, onThree)[1]).toBeGreaterThan(99);
  });
});
