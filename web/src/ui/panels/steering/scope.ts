import { css, html, svg } from "lit";
import type { Steering } from "../../../engine/types.js";
import { formatFixed } from "../../../util/words.js";

export const scopeStyles = css`
  .scope text {
    fill: var(--ss-muted);
    font-size: 6.5px;
    text-anchor: middle;
  }
  .diamond {
    fill: var(--ss-surface);
    stroke: var(--ss-line-strong);
    stroke-width: 0.6;
    stroke-linejoin: round;
  }
  .graticule {
    fill: none;
    stroke: var(--ss-line);
    stroke-width: 0.6;
  }
  .trail {
    stroke: var(--ss-accent);
    stroke-width: 1.3;
    stroke-linecap: round;
  }
  .spot {
    fill: var(--ss-accent);
    stroke: var(--ss-glow);
    stroke-width: 5;
    stroke-opacity: 0.3;
  }
`;

/** The detector's position in its diamond. One unit is one degree. `trail` ends with the present. */
export function drawScope(trail: Steering[]) {
  const points = trail.map(({ leftRight, centreSurround }) => ({
    x: -leftRight,
    y: -centreSurround,
  }));
  const spot = points.at(-1);
  const now = trail.at(-1);
  const reading = now
    ? `left/right ${formatFixed(now.leftRight, 0)}°, centre/surround ${formatFixed(now.centreSurround, 0)}°`
    : "at rest";
  return html`<svg
    class="scope"
    viewBox="-60 -56 120 114"
    role="img"
    aria-label="Steering: ${reading}"
  >
    <path class="diamond" d="M0-45L45 0 0 45-45 0z" />
    <path class="graticule" d="M0-45v90M-45 0h90M0-22.5L22.5 0 0 22.5-22.5 0z" />
    <text y="-49">Centre</text>
    <text y="54">Surround</text>
    <text x="-52" y="2.3">L</text>
    <text x="52" y="2.3">R</text>
    ${points.map((to, index) => {
      const from = points[index - 1] ?? to;
      return svg`<line class="trail" x1=${from.x} y1=${from.y} x2=${to.x} y2=${to.y}
        opacity=${(0.8 * ((index + 1) / points.length) ** 2).toFixed(2)} />`;
    })}
    ${spot && svg`<circle class="spot" cx=${spot.x} cy=${spot.y} r="2.6" />`}
  </svg>`;
}
