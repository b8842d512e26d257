// The three systems of the first screen. Each gives a stage 60° wide, so the comparison is fair.
import { PLAIN_DECODER } from "../../scene/catalogue.js";
import { BAND_STEERING_DECODER, FIRST_DECODER } from "../../scene/default-decoders.js";
import { parseScene } from "../../scene/parse.js";
import type { FullScene } from "../../scene/types.js";
import type { SourceChoice } from "../../sources/source-choice.js";

export interface System {
  label: string;
  /** What it does, in a sentence. */
  how: string;
  scene: FullScene;
}

const CENTRE = { name: "Centre", azimuth: 0 };
const pairAt = (azimuth: number) => [
  { name: "Left", azimuth },
  { name: "Right", azimuth: -azimuth },
];
/** A seat along from the middle. */
const listener = { y: 0.5 };
const sceneOf = (id: string, speakers: object[]) =>
  parseScene({ version: 1, input: "stereo", decoder: { id }, speakers, listener });

export const SYSTEMS: [System, System, System] = [
  {
    label: "Two speakers",
    how: "Both speakers play the voice equally. The nearer one reaches you first, and that is where you place it.",
    scene: sceneOf(PLAIN_DECODER, pairAt(30)),
  },
  {
    label: "Add a centre",
    how: "A fixed matrix shares the voice among all three. That narrows the music, so the outer two move apart to keep its width.",
    scene: sceneOf(FIRST_DECODER, [...pairAt(53), CENTRE]),
  },
  {
    label: "Steer to it",
    how: "Steering finds the voice in the mix as it plays, and gives it to the centre speaker.",
    scene: sceneOf(BAND_STEERING_DECODER, [...pairAt(30), CENTRE]),
  },
];

/** The voice comes first. The guitars mark the stage's edges, and make steering work for its result. */
export const SOURCE: SourceChoice = {
  kind: "stems",
  stems: [
    { id: "voice", azimuth: 0 },
    { id: "guitar-1", azimuth: 45, underDb: 8 },
    { id: "guitar-2", azimuth: -45, underDb: 8 },
  ],
};
