import { toPoint } from "../../../scene/positions.js";
import type { FullScene } from "../../../scene/types.js";
import { toRadians } from "../../../util/numbers.js";

/** From the drawing's top left corner. */
export interface Pixel {
  left: number;
  top: number;
}

export interface FloorPoint {
  x: number;
  y: number;
}

/** How far the drawing must reach from the layout's centre, in metres. */
export interface Reach {
  front: number;
  back: number;
  side: number;
}

/** Seen from above, with the front at the top. */
export class RoomView {
  readonly pixelsPerMetre: number;
  readonly centre: Pixel;

  constructor(
    readonly width: number,
    readonly height: number,
    { front, back, side }: Reach,
  ) {
    // Room for the speakers' labels.
    const margin = Math.min(width, height) < 440 ? 40 : 72;
    // A wide, low drawing is still large enough for a second line in each.
    const headroom = width >= 420 && height >= 300 ? Math.max(margin, 62) : margin;
    this.pixelsPerMetre = Math.max(
      0.1,
      Math.min((width - 2 * margin) / (2 * side), (height - margin - headroom) / (front + back)),
    );
    this.centre = {
      left: width / 2,
      top: (height + headroom - margin + (front - back) * this.pixelsPerMetre) / 2,
    };
  }

  toPixel({ x, y }: FloorPoint): Pixel {
    return {
      left: this.centre.left - y * this.pixelsPerMetre,
      top: this.centre.top - x * this.pixelsPerMetre,
    };
  }

  toFloor({ left, top }: Pixel): FloorPoint {
    return {
      x: (this.centre.top - top) / this.pixelsPerMetre,
      y: (this.centre.left - left) / this.pixelsPerMetre,
    };
  }
}

export const towards = (from: Pixel, azimuth: number, pixels: number): Pixel => ({
  left: from.left - pixels * Math.sin(toRadians(azimuth)),
  top: from.top - pixels * Math.cos(toRadians(azimuth)),
});

export const translate = ({ left, top }: Pixel): string =>
  `translate(${left.toFixed(1)} ${top.toFixed(1)})`;

export const farthestSpeaker = ({ speakers }: FullScene): number =>
  Math.max(...speakers.map(({ distance }) => distance));

/** In coarse steps, so that a small move leaves the drawing's scale alone. */
export function reachOf(scene: FullScene, sourcesSurround: boolean): Reach {
  const { x, y } = scene.listener;
  const radius = Math.ceil(Math.max(farthestSpeaker(scene), x, Math.abs(y), 1) * 4 - 0.2) / 4;
  const behind = Math.max(-x, ...scene.speakers.map((speaker) => -toPoint(speaker).x));
  const isFrontal = !sourcesSurround && behind <= 0.3 * radius;
  return {
    front: radius,
    side: radius,
    back: isFrontal ? 0.3 * radius : Math.max(radius, Math.ceil(behind * 2 - 0.1) / 2),
  };
}
