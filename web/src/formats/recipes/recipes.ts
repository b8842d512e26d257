// The ways to play any scene, steered or not, on sound outside Sweetspot.
import type { Design, DesignOptions } from "../../engine/types.js";
import { formatOf } from "../../scene/catalogue.js";
import type { FullScene } from "../../scene/types.js";
import type { Instruction } from "../exports/target.js";
import { ffmpegPlugin, mpv, pipe } from "./lavfi.js";
import { pipeWire } from "./pipewire.js";
import {
  inputList,
  type LiveJob,
  type Recipe,
  RECIPE_RATE,
  SCENE_FILE,
  takesStereo,
} from "./recipe.js";

/** The page itself does the decoding, between a loopback device and the sound card. */
const loopback = (system: string, device: string, settings: string): Recipe => ({
  id: system.toLowerCase(),
  name: system,
  summary: `Everything that ${system} plays, through a loopback device and this page.`,
  isUntested: true,
  steps: () => [
    {
      text: `Install ${device}, a free loopback device: what is played into it can be taken as an input.`,
    },
    {
      text: `In ${settings}, set it to two channels at ${RECIPE_RATE / 1000} kHz, and make it the system's output. Set the sound card to all its channels.`,
    },
    {
      text: `Open Sweetspot in Chrome or Edge, and drop ${SCENE_FILE} on it. Choose Speakers, and your sound card as the device.`,
    },
    { text: "Under Source choose Live, then Use an input, and then the loopback device." },
  ],
  film: `${system} or the player mixes a 5.1 film down to stereo, and the scene decodes that, so the film's own surround channels are lost. Choose the sound card itself for such a film.`,
  lipSync: ({ latencyMs }) =>
    `Delay the video by the time that the page shows under Live. ${latencyMs} ms of that is the decoder's, and the loopback device may add more.`,
});

export const RECIPES: [Recipe, ...Recipe[]] = [
  pipeWire,
  mpv,
  ffmpegPlugin,
  pipe,
  loopback("Windows", "VB-Audio's Virtual Cable", "the Sound control panel"),
  loopback("macOS", "BlackHole 2ch", "Audio MIDI Setup"),
];

export const UNTESTED = "These steps are untested: they have not been run on that system.";

/** @throws SceneError for a scene that cannot play. */
export async function liveJobOf(
  scene: FullScene,
  design: (scene: FullScene, options: DesignOptions) => Design | Promise<Design>,
): Promise<LiveJob> {
  const { latencyFrames } = await design(scene, { sampleRate: RECIPE_RATE, output: "speakers" });
  return { scene, latencyFrames, latencyMs: Math.round((1000 * latencyFrames) / RECIPE_RATE) };
}

/** The recipe's own steps, and then what to know about films. */
export function stepsOf(recipe: Recipe, job: LiveJob): Instruction[] {
  const film = takesStereo(job)
    ? recipe.film
    : `This scene takes ${formatOf(job.scene.input).name}, as the channels ${inputList(job)}. Give it a film only in that form.`;
  return [...recipe.steps(job), { text: film }, { text: recipe.lipSync(job) }];
}
