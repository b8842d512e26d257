import { rounded, wrapDegrees } from "../util/numbers.js";
import { type LayoutPreset, layouts } from "./layouts.js";
import { DEFAULTS } from "./limits.js";
import { parseScene } from "./parse.js";
import { degreesApart } from "./positions.js";
import { withMatrixSize } from "./speaker-edits.js";
import type { FullScene, FullSpeaker, Speaker, StageChoice } from "./types.js";

const SAME_DEGREES = 0.02;
const SAME_METRES = 0.002;

const defaultShape = (preset: LayoutPreset): number[] =>
  preset.shape?.map((angle) => angle.default) ?? [];

/** A decoder, less the settings that name or count the speakers that it had. */
function forOtherSpeakers(decoder: StageChoice, count: number): StageChoice {
  const { stage: _stage, ...rest } = decoder;
  return withMatrixSize(rest, count);
}

/** @throws SceneError */
export const withSpeakers = (scene: FullScene, speakers: Speaker[]): FullScene =>
  parseScene({ ...scene, speakers, decoder: forOtherSpeakers(scene.decoder, speakers.length) });

/** The scene on a preset's speakers. An application preset sets the decoder and seat too. */
export function applyLayout(scene: FullScene, preset: LayoutPreset): FullScene {
  const speakers = preset.speakers(...defaultShape(preset));
  const nearest = Math.min(...speakers.map(({ distance = DEFAULTS.distance }) => distance));
  const keepsSeat =
    preset.group !== "Applications" && Math.hypot(scene.listener.x, scene.listener.y) < nearest;
  return parseScene({
    ...scene,
    speakers,
    decoder: preset.decoder ?? forOtherSpeakers(scene.decoder, speakers.length),
    listener: preset.listener ?? (keepsSeat ? scene.listener : {}),
  });
}

/** Turns the speakers to a preset's other shape. Their distances and settings stay. */
export function reshape(scene: FullScene, preset: LayoutPreset, shape: number[]): FullScene {
  const shaped = preset.speakers(...shape);
  const speakers = scene.speakers.map((speaker, index) => {
    const { azimuth, elevation = 0 } = shaped[index] ?? speaker;
    return { ...speaker, azimuth, elevation };
  });
  return { ...scene, speakers };
}

function standAlike(speakers: FullSpeaker[], others: Speaker[], anyDistance: boolean): boolean {
  return speakers.every((speaker, index) => {
    const other = others[index];
    if (!other) return false;
    const { azimuth, elevation = 0, distance = 2 } = other;
    return (
      degreesApart(speaker, { azimuth, elevation, distance }) < SAME_DEGREES &&
      (anyDistance || Math.abs(distance - speaker.distance) < SAME_METRES) &&
      !speaker.subwoofer === !other.subwoofer
    );
  });
}

/** Each shape angle shows as some speaker's azimuth or elevation, measured from one of the axes. */
function possibleShapes(preset: LayoutPreset, speakers: FullSpeaker[]): number[][] {
  const seen = speakers
    .flatMap(({ azimuth, elevation }) => [Math.abs(wrapDegrees(azimuth)), Math.abs(elevation)])
    .flatMap((degrees) => [degrees, Math.abs(90 - degrees)]);
  const angles = [...new Set(seen.map((degrees) => rounded(degrees, 4)))];
  return (preset.shape ?? []).reduce<number[][]>(
    (shapes, { min, max }) =>
      shapes.flatMap((shape) =>
        angles.filter((angle) => angle >= min && angle <= max).map((angle) => [...shape, angle]),
      ),
    [[]],
  );
}

export interface LayoutMatch {
  preset: LayoutPreset;
  shape: number[];
}

/** The preset that the speakers stand in, if any. Of several, the `preferred` one. */
export function matchLayout(speakers: FullSpeaker[], preferred?: string): LayoutMatch | undefined {
  const candidates = layouts
    .filter((preset) => preset.speakers(...defaultShape(preset)).length === speakers.length)
    .toSorted((a, b) => Number(b.id === preferred) - Number(a.id === preferred));
  for (const preset of candidates) {
    const shape = [defaultShape(preset), ...possibleShapes(preset, speakers)].find((angles) =>
      standAlike(speakers, preset.speakers(...angles), angles.length > 0),
    );
    if (shape) return { preset, shape };
  }
  return undefined;
}
