import type { FullScene } from "../../scene/types.js";
import { type Instruction, inputNames } from "../exports/target.js";

/** A scene, and how late its decoder answers at RECIPE_RATE. */
export interface LiveJob {
  scene: FullScene;
  latencyFrames: number;
  latencyMs: number;
}

/** A way to run a scene, as it is, on sound that is playing. A new one is a line in recipes.ts. */
export interface Recipe {
  id: string;
  name: string;
  /** Where it is of use, in a sentence. */
  summary: string;
  /** Whether nobody has followed its steps. */
  isUntested?: boolean;
  /** A configuration that the steps refer to. */
  file?: { name: string; write(job: LiveJob): string };
  /** They begin with the scene saved as SCENE_FILE, in the present folder. */
  steps(job: LiveJob): Instruction[];
  /** What happens when a 5.1 film comes through a scene that takes stereo. */
  film: string;
  /** What keeps lips in step. */
  lipSync(job: LiveJob): string;
}

export const RECIPE_RATE = 48000;
export const SCENE_LABEL = "scene";
export const SCENE_FILE = `${SCENE_LABEL}.json`;
/** A centre speaker can get 3 dB more than either input, and a subwoofer more still. */
export const HEADROOM_DB = 6;

export const takesStereo = ({ scene }: LiveJob): boolean => scene.input === "stereo";

export const inputList = ({ scene }: LiveJob): string => inputNames(scene).join(" ");

export const INSTALL_PLUGIN: Instruction[] = [
  {
    text: "Build and install the plug-in, once, from a copy of Sweetspot's source. It goes into ~/.ladspa.",
    command: "npm run plugin",
  },
  {
    text: "Put the scene where the plug-in looks. Each file there is a plug-in, with the file's name as its label.",
    command: `mkdir -p ~/.config/sweetspot && cp ${SCENE_FILE} ~/.config/sweetspot/`,
  },
];
