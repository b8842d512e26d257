// What can be heard for a moment in place of the session. None of it enters undo or a link.
import { CUSTOM_DECODER } from "../scene/catalogue.js";
import { LEAST_DECODERS } from "../scene/default-decoders.js";
import type { FullScene } from "../scene/types.js";
import type { SourceChoice } from "../sources/source-choice.js";

export type Audition =
  /** The source as it is before the scene's `via` stages. */
  | { of: "original" }
  /** Calibration noise from one speaker, by its index. */
  | { of: "speaker"; speaker: number };

export const CALIBRATION_SOURCE: SourceChoice = {
  kind: "signal",
  signal: "calibration-noise",
  azimuth: 0,
};

/** The noise passes the speaker's delay, trim, polarity and channel, as a decoder's feed would. */
export function calibrationScene(scene: FullScene, chosen: number): FullScene {
  const speakers = scene.speakers.map(
    // No bass is managed, so that only one speaker sounds.
    ({ mute: _mute, solo: _solo, small: _small, subwoofer: _subwoofer, ...speaker }) => speaker,
  );
  const matrix = speakers.map((_, index) => [index === chosen ? 1 : 0]);
  return { ...scene, input: "mono", via: [], decoder: { id: CUSTOM_DECODER, matrix }, speakers };
}

/**
 * The ways to play a scene's source without its `via` stages, the fairest first: through the same
 * decoder, or else with the least decoding. The core refuses those that do not fit.
 */
export function originalScenes(scene: FullScene): FullScene[] {
  const plain = LEAST_DECODERS.map((id) => ({ id }));
  return [scene.decoder, ...plain].map((decoder) => ({ ...scene, via: [], decoder }));
}
