import { formatOf } from "../../../scene/catalogue.js";
import type { SourceChoice } from "../../../sources/source-choice.js";
import { describeAzimuth } from "../../../util/words.js";
import { type Test, TEST_FORMAT, TEST_VERSION } from "./format.js";
import type { NamedScene } from "./pair.js";
import { parseTest } from "./parse.js";

const ALL_ROUND = [0, 45, 90, 135, -135, -90, -45];
const ACROSS = [1, 2 / 3, 1 / 3, 0, -1 / 3, -2 / 3, -1];

/** Bursts of noise at seven places, across all that a format can reach. */
export function burstsAcross(format: string): { name: string; source: SourceChoice }[] {
  const { halfWidth } = formatOf(format);
  const azimuths =
    halfWidth > 90 ? ALL_ROUND : ACROSS.map((share) => Math.round(share * halfWidth) || 0);
  return [...new Set(azimuths)].map((azimuth) => ({
    name: `Bursts placed ${describeAzimuth(azimuth)}`,
    source: { kind: "signal", signal: "noise-bursts", azimuth },
  }));
}

/** Two minutes in which anyone can check the map against their own ears. */
export const pointingTest = (condition: NamedScene): Test =>
  parseTest({
    format: TEST_FORMAT,
    version: TEST_VERSION,
    title: `Where do you hear it? ${condition.name}`,
    method: "localisation",
    repeats: 2,
    informal: true,
    trials: burstsAcross(condition.scene.input).map(({ name, source }) => ({
      id: name,
      source,
      conditions: [condition],
    })),
  });
