import { css, html, LitElement, svg } from "lit";
import { property } from "lit/decorators.js";
import { element } from "../../controls/signal-element.js";
import { announceDrawn } from "../room/declutter.js";
import type { RoomView } from "../room/view.js";
import type { Outline, Picture } from "./picture.js";
import { toneStyles } from "../shared/scales.js";

/** For the contours, on the map and in its key. */
export const outlineStyles = css`
  .outline {
    fill: none;
    stroke: light-dark(#1c5a94, #b5dcff);
    stroke-width: 1.5;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }
  .outline.outer {
    stroke-width: 1;
    stroke-dasharray: 5 3;
  }
  .outline.rival {
    stroke: var(--ss-series-2);
  }
`;

export const outlineClass = (isOuter: boolean, isRival: boolean): string =>
  `outline ${isOuter ? "outer" : ""} ${isRival ? "rival" : ""}`;

/** The area is often a narrow corridor along the axis, which a label must not hide. */
const clearOfAxis = (pixels: number): number => (Math.abs(pixels) < 24 ? pixels + 12 : pixels);

/** A map's bands and contours, on the room's floor. */
@element("ss-map-layer")
export class MapLayer extends LitElement {
  static override styles = [
    toneStyles,
    outlineStyles,
    css`
      svg {
        position: absolute;
        width: 100%;
        height: 100%;
        forced-color-adjust: none;
      }
      .bands path {
        /* Not by opacity, which would paint the bands a second time. */
        fill: color-mix(in srgb, currentColor 88%, var(--ss-surface));
        fill-rule: evenodd;
      }
      .bare {
        color: var(--ss-surface);
      }
      rect {
        fill: var(--ss-surface);
        stroke: light-dark(#1c5a94, #b5dcff);
        stroke-opacity: 0.5;
      }
      text {
        fill: var(--ss-text);
        font-size: 10px;
        font-weight: 600;
        text-anchor: middle;
        dominant-baseline: central;
      }
    `,
  ];

  @property({ attribute: false }) declare view: RoomView;
  @property({ attribute: false }) declare picture: Picture;

  override updated(): void {
    announceDrawn(this);
  }

  override render() {
    const { picture, view } = this;
    const { left, top } = view.centre;
    const pixels = picture.radiusMetres * view.pixelsPerMetre;
    const innermost = picture.outlines[0]?.degrees;
    const label = ({ labelAt, degrees }: Outline) =>
      labelAt &&
      svg`<g class="contour" transform="translate(${left + clearOfAxis(labelAt[0] * pixels)} ${top + labelAt[1] * pixels})">
        <rect x="-13" y="-8" width="26" height="16" rx="8" /><text>${degrees}°</text>
      </g>`;
    return html`<svg aria-hidden="true">
      <clipPath id="floor"><circle r="0.995" /></clipPath>
      <g transform="translate(${left} ${top}) scale(${pixels})" clip-path="url(#floor)">
        <g class="bands">
          ${picture.bands.map(({ tone, path }) => svg`<path class=${tone} d=${path} />`)}
        </g>
        ${picture.outlines.map(
          ({ degrees, path, isRival }) =>
            svg`<path class=${outlineClass(degrees !== innermost, isRival)} d=${path} />`,
        )}
      </g>
      ${picture.outlines.map(label)}
    </svg>`;
  }
}
