import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readSofa } from "../../../web/src/formats/sofa/sofa.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import { loadCore } from "../../support/core.js";
import { describeSamples, samplePath } from "../../support/sample-files.js";
import { spectrumAt } from "../../support/spectra.js";

const core = await loadCore();
const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
const erbOf = (hz: number) => 24.7 + 0.108 * hz;
const bands = (low: number, high: number) =>
  Array.from(
    { length: 10 },
    (_, at) => (erbOf(low) * (erbOf(high) / erbOf(low)) ** (at / 9) - 24.7) / 0.108,
  );

/** The two ears' spectra at a frequency. */
type Ears = (hz: number) => [number, number][];

/** In a fourth-order gammatone band: the time in µs near a guess, and the level in dB. */
function cuesIn(ears: Ears, middleHz: number, nearMicroseconds = 0, reach = 900) {
  const width = 1.019 * erbOf(middleHz);
  const bins = Array.from({ length: 41 }, (_, at) => {
    const away = (at - 20) / 10;
    const [[a, b], [c, d]] = ears(middleHz + away * width) as [[number, number], [number, number]];
    const weight = (1 + away * away) ** -4;
    return {
      hz: middleHz + away * width,
      left: weight * (a * a + b * b),
      right: weight * (c * c + d * d),
      real: weight * (a * c + b * d),
      imaginary: weight * (b * c - a * d),
    };
  });
  let best = { itd: 0, value: -Infinity };
  for (let itd = nearMicroseconds - reach; itd <= nearMicroseconds + reach; itd++) {
    const value = mean(
      bins.map(
        ({ hz, real, imaginary }) =>
          real * Math.cos(2e-6 * Math.PI * hz * itd) +
          imaginary * Math.sin(2e-6 * Math.PI * hz * itd),
      ),
    );
    if (value > best.value) best = { itd, value };
  }
  return {
    itd: best.itd,
    ild: 10 * Math.log10(mean(bins.map(({ left }) => left)) / mean(bins.map(({ right }) => right))),
  };
}

const earsOf =
  (channels: Float32Array[], rate: number): Ears =>
  (hz) =>
    channels.map((samples) => spectrumAt(samples, hz, rate));

test("the cues of one speaker on a sphere are near Woodworth's, and those shown are those rendered", () => {
  const scene = parseScene({
    version: 1,
    input: "stereo",
    decoder: { id: "direct" },
    speakers: "stereo",
    hrtf: "sphere",
  });
  const [left, middle, right] = core.earCues(
    scene,
    [{ azimuth: 45 }, { azimuth: 0 }, { azimuth: -45 }],
    {},
  );
  const woodworth = (1e6 * 0.0875 * (Math.PI / 6 + 0.5)) / 343;
  // The shadow's own phase adds up to half as much again in the bass.
  expect(left!.itd / woodworth).toBeGreaterThan(1);
  expect(left!.itd / woodworth).toBeLessThan(1.5);
  expect([middle!.itd, middle!.ild, left!.itd + right!.itd]).toEqual(
    [0, 0, 0].map((zero) => expect.closeTo(zero, 1)),
  );

  const moved = { ...scene, listener: { x: 0.1, y: 0.06, yaw: 5 } };
  const [shown] = core.earCues(moved, [{ azimuth: 10 }], {});
  const rendered = earsOf(
    core.render(moved, { sampleRate: 48_000, output: "binaural", placements: [{ azimuth: 10 }] }, [
      Float32Array.of(1),
    ]),
    48_000,
  );
  expect(shown!.ild).toBeCloseTo(
    mean(bands(1500, 8000).map((hz) => cuesIn(rendered, hz, 0, 0).ild)),
    1,
  );
  const times = bands(200, 1300).map((hz) => cuesIn(rendered, hz, shown!.itd, 300).itd);
  expect(shown!.itd).toBeGreaterThan(Math.min(...times));
  expect(shown!.itd).toBeLessThan(Math.max(...times));
});

describeSamples("the preview against a direct sum of the KU100's responses", () => {
  test("is within 12 µs and 0.6 dB, band by band", async () => {
    const { measured } = await readSofa(readFileSync(samplePath("sofa/thk_ku100_l2354.sofa")));
    const { sampleRate, taps, directions, responses } = measured;
    core.loadHrtf("ku100", core.prepareHrtf(measured).packed);
    const all = Array.from({ length: directions.length / 3 }, (_, index) => {
      const [x, y, z] = directions.subarray(3 * index, 3 * index + 3) as unknown as number[];
      const size = Math.hypot(x!, y!, z!);
      return { index, x: x! / size, y: y! / size, z: z! / size };
    });
    const timeErrors: number[] = [];
    const levelErrors: number[] = [];
    const mixes = [
      { azimuths: [30, -30], gains: [0.707, 0.707] },
      { azimuths: [30, -30], gains: [0.906, 0.423] },
      { azimuths: [45, 0, -45], gains: [0.408, 0.816, 0.408] },
      { azimuths: [45, 0, -45], gains: [0.625, 0.767, 0.142] },
    ];
    for (const { azimuths, gains } of mixes) {
      for (const seat of [0, 0.1, 0.25, 0.5]) {
        // Each speaker goes to the measured direction that is nearest, as seen from the seat.
        const speakers = azimuths.map((azimuth) => {
          const [x, y] = [
            2 * Math.cos((azimuth * Math.PI) / 180),
            2 * Math.sin((azimuth * Math.PI) / 180) - seat,
          ];
          const nearest = all.reduce((best, each) =>
            each.x * x + each.y * y > best.x * x + best.y * y ? each : best,
          );
          return { ...nearest, distance: Math.hypot(x, y) };
        });
        const direct: Ears = (hz) =>
          [0, 1].map((ear) =>
            speakers.reduce<[number, number]>(
              ([real, imaginary], { index, distance }, at) => {
                const [a, b] = spectrumAt(
                  responses.subarray((2 * index + ear) * taps, (2 * index + ear + 1) * taps),
                  hz,
                  sampleRate,
                );
                const [angle, gain] = [(-2 * Math.PI * hz * distance) / 343, gains[at]! / distance];
                return [
                  real + gain * (a * Math.cos(angle) - b * Math.sin(angle)),
                  imaginary + gain * (a * Math.sin(angle) + b * Math.cos(angle)),
                ];
              },
              [0, 0],
            ),
          );
        const scene = parseScene({
          version: 1,
          input: "mono",
          compensate: "none",
          decoder: { id: "custom", matrix: gains.map((gain) => [gain]) },
          speakers: speakers.map(({ x, y, z, distance }) => ({
            azimuth: (Math.atan2(y, x) * 180) / Math.PI,
            elevation: (Math.asin(z) * 180) / Math.PI,
            distance,
          })),
        });
        const preview = earsOf(
          core.render(scene, { sampleRate, output: "binaural", hrtfKey: "ku100" }, [
            Float32Array.of(1),
          ]),
          sampleRate,
        );
        for (const hz of bands(200, 1300))
          timeErrors.push(Math.abs(cuesIn(preview, hz).itd - cuesIn(direct, hz).itd));
        for (const hz of bands(1500, 8000))
          levelErrors.push(Math.abs(cuesIn(preview, hz, 0, 0).ild - cuesIn(direct, hz, 0, 0).ild));
      }
    }
    const median = timeErrors.toSorted((a, b) => a - b)[timeErrors.length / 2]!;
    console.log(
      `KU100: time ${median} µs (median), level ${mean(levelErrors).toFixed(2)} dB (mean), ${Math.max(...levelErrors).toFixed(1)} dB (worst)`,
    );
    expect(median).toBeLessThan(12);
    expect(mean(levelErrors)).toBeLessThan(0.6);
  });
});
