// Sources that come with the scene that shows them off.
import { layoutOf } from "../scene/layouts.js";
import { parseScene } from "../scene/parse.js";
import type { FullScene, Scene } from "../scene/types.js";
import type { PlacedStem } from "../sources/source-choice.js";
import type { Session } from "./store.js";

export interface Demo {
  name: string;
  /** What to do, and what to listen for. */
  hint: string;
  layout: string;
  scene: Pick<Scene, "input" | "via" | "decoder">;
  stems: PlacedStem[];
}

export const BAND: PlacedStem[] = [
  { id: "guitar-1", azimuth: 40 },
  { id: "rhythm", azimuth: 0 },
  { id: "guitar-2", azimuth: -40 },
];

export const DEMOS: Demo[] = [
  {
    name: "Ambisonic scene",
    hint: "Drag the sounds around the room. The tabla circles you.",
    layout: "hexagon",
    scene: { input: "ambix", decoder: { id: "ambisonic-pairs" } },
    stems: [
      { id: "guitar-1", azimuth: 60 },
      { id: "rhythm", azimuth: 0 },
      { id: "guitar-2", azimuth: -60 },
      { id: "tabla", azimuth: 120, circles: true },
      { id: "birds", azimuth: 180, elevation: 30 },
    ],
  },
  {
    name: "Speech over music",
    hint: "Switch between Griesinger's decoder and Four-output steered. With the older one, the guitars duck whenever the voice speaks.",
    layout: "5.0",
    scene: { input: "stereo", decoder: { id: "griesinger" } },
    stems: [
      // The decoder's promise is for music whose left and right are unrelated, as these two are.
      { id: "guitar-1", azimuth: 45, underDb: 11 },
      { id: "voice", azimuth: 0 },
      { id: "guitar-2", azimuth: -45, underDb: 11 },
    ],
  },
  {
    name: "5.1 through two channels",
    hint: "A 5.1 mix is encoded to stereo and decoded again. Original, or the O key, compares it with the mix.",
    layout: "5.1",
    scene: { input: "5.1", via: [{ id: "encode-active" }], decoder: { id: "griesinger" } },
    stems: [
      { id: "ragtime-left", azimuth: 30, underDb: 8 },
      { id: "voice", azimuth: 0 },
      { id: "ragtime-right", azimuth: -30, underDb: 8 },
      { id: "tabla", azimuth: 110 },
      { id: "birds", azimuth: -110 },
    ],
  },
];

/** The demo, heard with the room and the head of the present scene. */
export function demoSession({ layout, scene, stems }: Demo, { room, hrtf }: FullScene): Session {
  return {
    scene: parseScene({ version: 1, ...scene, speakers: layoutOf(layout).speakers(), room, hrtf }),
    source: { kind: "stems", stems },
    loop: undefined,
  };
}
