import { FIRST_DECODER } from "../scene/default-decoders.js";
import { parseScene } from "../scene/parse.js";
import { DEFAULT_SOURCE } from "../state/source.js";
import type { Session } from "../state/store.js";

/** What a visitor without a link gets: music, on three speakers, through Gerzon's decoder. */
export const firstSession = (): Session => ({
  source: DEFAULT_SOURCE,
  scene: parseScene({
    version: 1,
    input: "stereo",
    decoder: { id: FIRST_DECODER },
    speakers: "three",
  }),
});
