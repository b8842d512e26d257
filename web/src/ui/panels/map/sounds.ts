import { formatOf } from "../../../scene/catalogue.js";
import type { PlacedSource } from "../../../sources/source-choice.js";
import { describeAzimuth } from "../../../util/words.js";
import type { MapOptions } from "./options.js";

export interface Sounds {
  /** Such as "a central sound". */
  description: string;
  each: PlacedSource[];
}

const ALL_ROUND = [0, 45, 90, 135, 180, -135, -90, -45];

const probe = (azimuth: number): PlacedSource => ({
  name: `A sound ${describeAzimuth(azimuth)}`,
  azimuth,
  elevation: 0,
});

/** The sounds that the map and the image are drawn for. */
export function soundsFor(
  choice: MapOptions["sounds"],
  input: string,
  placed: PlacedSource[],
): Sounds {
  const { halfWidth } = formatOf(input);
  if (choice === "placed" && placed.length > 0) {
    return {
      description: placed.length > 1 ? "the placed sounds" : "the placed sound",
      each: placed,
    };
  }
  if (choice !== "stage" || halfWidth === 0) {
    return { description: "a central sound", each: [probe(0)] };
  }
  if (halfWidth === 180) return { description: "sounds all round", each: ALL_ROUND.map(probe) };
  const across = [1, 0.5, 0, -0.5, -1].map((share) => probe(share * halfWidth));
  return { description: "sounds across the stage", each: across };
}
