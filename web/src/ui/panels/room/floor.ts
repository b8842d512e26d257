import { svg, type SVGTemplateResult } from "lit";
import { formatNumber } from "../../../util/words.js";
import { type RoomView, towards, translate } from "./view.js";

const RING_STEPS_METRES = [0.5, 1, 2, 5, 10, 20, 50];
const LEAST_RING_GAP_PIXELS = 56;
/** No preset has a speaker here. */
const SCALE_AZIMUTH = -73;

/** Rings of equal distance, and a dial of azimuths through the farthest speaker. */
export function drawFloor(view: RoomView, dialMetres: number): SVGTemplateResult {
  const { centre, pixelsPerMetre, width, height } = view;
  const step =
    RING_STEPS_METRES.find((metres) => metres * pixelsPerMetre >= LEAST_RING_GAP_PIXELS) ?? 100;
  const corner = Math.hypot(width / 2, Math.max(centre.top, height - centre.top));
  const rings = Array.from(
    { length: Math.min(16, Math.floor(corner / (step * pixelsPerMetre))) },
    (_, index) => (index + 1) * step,
  );
  const dial = dialMetres * pixelsPerMetre;
  const origin = { left: 0, top: 0 };
  const ray = (azimuth: number, from: number, to: number): string => {
    const [a, b] = [towards(origin, azimuth, from), towards(origin, azimuth, to)];
    return `M${a.left.toFixed(1)} ${a.top.toFixed(1)}L${b.left.toFixed(1)} ${b.top.toFixed(1)}`;
  };
  const every = (degrees: number): number[] =>
    Array.from({ length: 360 / degrees }, (_, index) => index * degrees);
  const ticks = every(5).map((azimuth) => ray(azimuth, dial, dial - (azimuth % 30 ? 4 : 9)));
  const spokes = every(30).map((azimuth) => ray(azimuth, azimuth % 90 ? 40 : 0, dial));

  return svg`<g class="floor" transform=${translate(centre)} aria-hidden="true">
    ${rings.map((metres) => svg`<circle class="grid" r=${metres * pixelsPerMetre} />`)}
    <path class="grid" d=${spokes.join("")} />
    <path class="ticks" d=${ticks.join("")} />
    <path class="ticks" d="M-5 0h10M0 -5v10" />
    ${rings
      .filter((metres) => metres <= dialMetres)
      .map((metres) => {
        const { left, top } = towards(origin, SCALE_AZIMUTH, metres * pixelsPerMetre - 8);
        return svg`<g class="label"><text class="scale" x=${left} y=${top + 4}>${formatNumber(metres)} m</text></g>`;
      })}
  </g>`;
}
