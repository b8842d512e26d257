// The Ambisonic decoders in the WebAssembly that ships, and the layout presets made for them.
import { beforeAll, expect, test } from "vitest";
import type { Core } from "../../../web/src/engine/core.js";
import { layoutOf, layouts } from "../../../web/src/scene/layouts.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import golden from "../../golden/gerzon.json";
import { loadCore } from "../../support/core.js";

let core: Core;
beforeAll(async () => {
  core = await loadCore();
});

const PAIRS = { id: "ambisonic-pairs", nearField: false };
const sceneOf = (decoder, speakers) => parseScene({ version: 1, input: "fuma", decoder, speakers });
const level = (azimuths: number[]) => azimuths.map((azimuth) => ({ azimuth }));
const sin = (degrees: number) => Math.sin((degrees * Math.PI) / 180);
const cos = (degrees: number) => sin(90 - degrees);
const near = (rows: number[][]) => rows.map((row) => row.map((gain) => expect.closeTo(gain, 3)));

/** The rendered gains at 0 Hz, from W X Y Z in Gerzon's scale, which is FuMa's times √2. */
function lowBand(scene) {
  const columns = [0, 1, 2, 3].map((input) => {
    const impulse = [0, 1, 2, 3].map((each) => Float32Array.of(each === input ? Math.SQRT1_2 : 0));
    return core
      .render(scene, { sampleRate: 48000, output: "speakers" }, impulse)
      .map((feed) => feed.reduce((sum, sample) => sum + sample, 0));
  });
  return columns[0].map((_, row) => columns.map((column) => column[row]));
}

/** Scaled as the patent prints them, with a gain of 1 from W. */
const pairsGains = (speakers) =>
  lowBand(sceneOf(PAIRS, speakers)).map((row) => row.map((gain) => gain / row[0]));

test.each(golden.pairs)("ambisonic-pairs gives golden matrix %#", (item) => {
  const speakers = item.azimuths
    ? level(item.azimuths)
    : item.azimuthsAndElevations.map(([azimuth, elevation]) => ({ azimuth, elevation }));
  expect(pairsGains(speakers)).toEqual(near(item.matrix));
});

test.each(golden.frontal)("ambisonic-frontal on $azimuths with φ $phi", (item) => {
  const scene = sceneOf({ id: "ambisonic-frontal", phiLow: item.phi }, level(item.azimuths));
  expect(lowBand(scene)).toEqual(near(item.matrix.map((row) => [...row, 0])));
});

test.each([20, 65])("the presets have the patent's shapes, at φ = %d°", (phi) => {
  const expectRows = (id: string, shape: number[], scale: number, rows: object) => {
    const speakers = layoutOf(id).speakers(...shape);
    const gains = pairsGains(speakers);
    for (const [name, row] of Object.entries(rows)) {
      const index = speakers.findIndex((speaker) => speaker.name === name);
      expect([gains[index]]).toEqual(near([[1, ...row.map((gain: number) => scale * gain)]]));
    }
  };
  const [c, s, xi] = [cos(phi), sin(phi), 50];
  const side = 3 / (1 + 2 * s * s);
  // Equations 25, 41 and 44.
  expectRows("hexagon", [phi], Math.SQRT1_2, {
    LB: [-1.5 / c, s * side, 0],
    L: [0, side, 0],
    LF: [1.5 / c, s * side, 0],
  });
  expectRows("octahedron", [phi], Math.SQRT1_2, {
    F: [3, 0, 0],
    LU: [0, 1.5 / c, 1.5 / s],
    RU: [0, -1.5 / c, 1.5 / s],
  });
  const across = s * s + cos(xi) ** 2;
  expectRows("double-rectangle", [phi, xi], Math.SQRT2, {
    RF: [1 / c, -s / across, 0],
    LU: [0, cos(xi) / across, 1 / sin(xi)],
  });
});

test.each(layouts.filter(({ group }) => group === "Ambisonic"))(
  "$id plays at both ends of each of its shape's angles",
  (preset) => {
    const corners = preset.shape!.reduce<number[][]>(
      (all, { min, max }) => all.flatMap((angles) => [min, max].map((end) => angles.concat(end))),
      [[]],
    );
    for (const angles of corners) {
      expect(core.check(sceneOf(PAIRS, preset.speakers(...angles))).notes).toEqual([]);
    }
  },
);

test("ambisonic-optimised beats ambdec's four figures on ITU 5.0", () => {
  const { speakers } = sceneOf(PAIRS, layoutOf("5.0").speakers());
  const { matrix } = core.describe(sceneOf({ id: "ambisonic-optimised" }, speakers)).bands[1];
  const sum = (values: number[]) => values.reduce((total, value) => total + value);
  const sounds = Array.from({ length: 360 }, (_, azimuth) => {
    const energies = matrix.map(
      ([w, x, y]) => (w * Math.SQRT1_2 + x * cos(azimuth) + y * sin(azimuth)) ** 2,
    );
    const [along, across] = [cos, sin].map((part) =>
      sum(energies.map((energy, index) => energy * part(speakers[index].azimuth - azimuth))),
    );
    return {
      rE: Math.hypot(along, across) / sum(energies),
      errorDegrees: (Math.abs(Math.atan2(across, along)) * 180) / Math.PI,
      levelDb: 10 * Math.log10(sum(energies)),
    };
  });
  const all = (key: keyof (typeof sounds)[0]) => sounds.map((sound) => sound[key]);
  expect(sum(all("rE")) / 360).toBeGreaterThan(0.66);
  expect(Math.min(...all("rE"))).toBeGreaterThan(0.32);
  expect(sum(all("errorDegrees")) / 360).toBeLessThan(9);
  expect(Math.max(...all("levelDb")) - Math.min(...all("levelDb"))).toBeLessThan(0.9);
});
