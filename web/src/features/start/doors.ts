import { BAND_STEERING_DECODER } from "../../scene/default-decoders.js";
import { parseScene } from "../../scene/parse.js";
import { DEMOS, demoSession } from "../../session/demos.js";
import { linkTo } from "../../session/route.js";
import { DEFAULT_SOURCE } from "../../sources/source-choice.js";

export interface Door {
  label: string;
  hint: string;
  address: string;
  /** What to do next, for a door that opens in the playground. */
  next?: string;
}

/** The ways from the first screen to each job. */
export async function doors(): Promise<Door[]> {
  const upmix = parseScene({
    version: 1,
    input: "stereo",
    decoder: { id: BAND_STEERING_DECODER },
    speakers: "5.0",
  });
  const ambisonic = DEMOS.find(({ scene }) => scene.input === "ambix");
  return [
    { label: "Improve my room", hint: "Measure it, and see what would help", address: "#my-room" },
    {
      label: "Upmix my music",
      hint: "Stereo on five speakers, here or every day",
      address: await linkTo({ scene: upmix, source: DEFAULT_SOURCE }),
      next: "Drop your own music on the page, or choose a live input. Export then takes the upmixer to your player.",
    },
    {
      label: "Decode Ambisonics",
      hint: "Any layout, up to the seventh order",
      address: ambisonic ? await linkTo(demoSession(ambisonic, upmix)) : "#listen",
      next: "Drag the sounds, or drop your own Ambisonic file. Set your layout under Speakers, and Export its decoder.",
    },
    { label: "Run a test", hint: "Blind, for yourself or for a study", address: "#compare" },
    { label: "Learn", hint: "Short lessons, with things to move", address: "#learn" },
  ];
}
