// The scenes that are timed. Their layouts are uneven, so that no symmetry makes them cheap.
import type { Scene, Speaker } from "../../web/src/scene/types.js";

export const SAMPLE_RATE = 48000;
export const BLOCK_FRAMES = 128;
export const BLOCK_MICROSECONDS = (1e6 * BLOCK_FRAMES) / SAMPLE_RATE;

/** A scene at each step of a drag in which every speaker moves. No two steps are alike. */
export type MovingScene = (step?: number) => Scene;

const GOLDEN_ANGLE = 137.50776;

/** From −1 to 1. */
const wobble = (index: number, step: number) => Math.sin(2.4 * index + 0.05 * step + 1);

function arc(count: number, first: number, spacing: number, step: number): Speaker[] {
  return Array.from({ length: count }, (_, index) => ({
    azimuth: first + spacing * (index + 0.25 * wobble(index, step)),
    distance: 2 + 0.2 * wobble(index + count, step),
  }));
}

const stage = (count: number, step: number) => arc(count, -50, 100 / (count - 1), step);
const ring = (count: number, step: number) => arc(count, -180 + 180 / count, 360 / count, step);

const sphere = (count: number, step: number): Speaker[] =>
  ring(count, step).map(({ distance }, index) => ({
    azimuth: (GOLDEN_ANGLE * index + 5 * wobble(index, step)) % 360,
    elevation: (Math.asin((2 * index + 1) / count - 1) * 180) / Math.PI,
    distance,
  }));

const surround = (step: number): Speaker[] =>
  [30, -30, 0, 150, -150, 100, -100].map((azimuth, index) => ({
    azimuth: azimuth + 4 * wobble(index, step),
    distance: 2 + 0.2 * wobble(index + 7, step),
  }));

function moving(input: string, id: string, layout: (step: number) => Speaker[]): MovingScene {
  return (step = 0) => ({ version: 1, input, decoder: { id }, speakers: layout(step) });
}

export const preserve = (count: number) =>
  moving("stereo", "gerzon-preserve", (step) => stage(count, step));
export const improve = (count: number) =>
  moving("stereo", "gerzon-improve", (step) => stage(count, step));
export const optimisedRing = (count: number) =>
  moving("ambix", "ambisonic-optimised", (step) => ring(count, step));
export const optimisedSphere = (count: number) =>
  moving("ambix", "ambisonic-optimised", (step) => sphere(count, step));
export const higherOrder = (order: number, count: number) =>
  moving(`ambix${order}`, "ambisonic-optimised", (step) => sphere(count, step));
export const griesinger = moving("stereo", "griesinger", surround);
export const multiband = moving("stereo", "multiband", surround);
export const multibandWithHeight = moving("stereo", "multiband", (step) => [
  ...surround(step),
  ...[45, -45, 135, -135].map((azimuth) => ({ azimuth, elevation: 45 })),
]);

export const inRoom =
  (room: Scene["room"], scene: MovingScene): MovingScene =>
  (step) => ({ ...scene(step), room });

/** With every speaker small, and a subwoofer. */
export const bassManaged =
  (sceneAt: MovingScene): MovingScene =>
  (step) => {
    const scene = sceneAt(step);
    const small = scene.speakers.map((speaker) => ({ ...speaker, small: true }));
    return { ...scene, speakers: [...small, { azimuth: 15, subwoofer: true }] };
  };

/** Goes on to the next scene after every fourth step. */
export const switching =
  (...scenes: MovingScene[]): MovingScene =>
  (step = 0) =>
    scenes[Math.floor(step / 4) % scenes.length]!(step);

/** Stereo in two bands, with every speaker fed. It fits any number of speakers. */
export function twoBandMatrix(count: number): Scene {
  const rows = (phase: number) =>
    Array.from({ length: count }, (_, row) =>
      [Math.cos(row + phase), Math.sin(row + phase)].map((gain) => gain / Math.sqrt(count)),
    );
  const decoder = { id: "custom", matrix: rows(0.3), highMatrix: rows(0.6) };
  return { version: 1, input: "stereo", decoder, speakers: ring(count, 0) };
}
