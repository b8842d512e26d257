import { toRadians } from "../../../util/numbers.js";
import type { Pixel } from "./view.js";

/** The light that a speaker throws along its axis. */
export interface Beam {
  from: Pixel;
  azimuth: number;
  pixels: number;
}

/** Light has no detail, so it is painted this much smaller and stretched. */
export const GLOW_SHRINK = 5;

/** Paints in the canvas's CSS `color`. Each level is from 0 to 1. */
export function paintGlow(canvas: HTMLCanvasElement, beams: Beam[], levels: number[]): void {
  const context = canvas.getContext("2d");
  if (!context) return;
  context.clearRect(0, 0, canvas.width, canvas.height);
  context.globalCompositeOperation = "source-over";
  const light = context.createRadialGradient(0, 0.04, 0, 0, 0.42, 0.6);
  light.addColorStop(0, "#000e");
  light.addColorStop(0.4, "#0005");
  light.addColorStop(1, "#0000");
  context.fillStyle = light;
  for (const [index, { from, azimuth, pixels }] of beams.entries()) {
    context.globalAlpha = (levels[index] ?? 0) ** 2;
    context.translate(from.left / GLOW_SHRINK, from.top / GLOW_SHRINK);
    context.rotate(toRadians(-azimuth));
    context.scale((0.6 * pixels) / GLOW_SHRINK, pixels / GLOW_SHRINK);
    context.fillRect(-0.6, -0.18, 1.2, 1.2);
    context.resetTransform();
  }
  context.globalAlpha = 1;
  context.globalCompositeOperation = "source-in";
  context.fillStyle = getComputedStyle(canvas).color;
  context.fillRect(0, 0, canvas.width, canvas.height);
}
