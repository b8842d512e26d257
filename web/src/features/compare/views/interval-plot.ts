import { css, html, LitElement, nothing, svg } from "lit";
import { property } from "lit/decorators.js";
import { element } from "../../../ui/controls/signal-element.js";
import { Size } from "../../../ui/controls/size.js";
import { clamp } from "../../../util/numbers.js";
import { formatNumber, shortened } from "../../../util/words.js";
import type { Plot } from "../results/report.js";
import { QUALITY_BANDS } from "../test/format.js";

const SCALES = {
  quality: { ticks: [0, 20, 40, 60, 80, 100], bands: QUALITY_BANDS },
  grade: { ticks: [-4, -3, -2, -1, 0, 1], bands: [] },
  share: { ticks: [0, 0.25, 0.5, 0.75, 1], bands: [] },
};
const ROW = 44;
const TOP = 22;
const BOTTOM = 40;
const SIDE = 16;
const LETTER_WIDTH = 6.5;

/** Estimates with their 95% intervals, a row for each. The table beside it holds the same. */
@element("ss-interval-plot")
export class IntervalPlot extends LitElement {
  static override styles = css`
    :host,
    svg {
      display: block;
    }
    text {
      fill: var(--ss-muted);
      font-size: 11px;
      text-anchor: middle;
    }
    .label {
      fill: var(--ss-text);
      stroke: var(--ss-surface);
      stroke-width: 4;
      paint-order: stroke;
      font-size: 12px;
      font-weight: 550;
      text-anchor: start;
    }
    .grid {
      stroke: var(--ss-line);
    }
    .chance {
      stroke: var(--ss-line-strong);
      stroke-dasharray: 4 3;
    }
    .interval {
      stroke: var(--ss-accent);
      stroke-width: 3;
      stroke-linecap: round;
    }
    .estimate {
      fill: var(--ss-accent);
      stroke: var(--ss-surface);
      stroke-width: 2;
    }
    .point {
      fill: var(--ss-line-strong);
      opacity: 0.55;
    }
  `;

  @property({ attribute: false }) declare plot: Plot;
  private readonly size = new Size(this);

  override render() {
    const { scale, axis, marks } = this.plot;
    const { ticks, bands } = SCALES[scale];
    const width = Math.max(this.size.width, 4 * SIDE);
    const [min, max] = [Math.min(...ticks), Math.max(...ticks)];
    const x = (value: number) =>
      SIDE + ((width - 2 * SIDE) * (clamp(value, { min, max }) - min)) / (max - min);
    const floor = TOP + ROW * marks.length;
    const isShare = scale === "share";
    const text = (value: number) =>
      isShare ? `${Math.round(100 * value)}%` : formatNumber(value, 1);
    const caption = isShare
      ? `${axis}, with the 95% interval`
      : `${axis}: mean, 95% interval and each listener`;
    return html`<svg width="100%" height=${floor + BOTTOM} role="img" aria-label=${caption}>
      ${ticks.map(
        (tick) => svg`
          <line class=${isShare && tick === 0.5 ? "chance" : "grid"} x1=${x(tick)} x2=${x(tick)} y1=${TOP - 4} y2=${floor} />
          <text x=${x(tick)} y=${floor + 14}>${text(tick)}</text>`,
      )}
      ${bands.map((band, index) => svg`<text x=${x(20 * index + 10)} y="12">${band}</text>`)}
      ${isShare ? svg`<text x=${x(0.5)} y="12">Chance</text>` : nothing}
      ${marks.map(({ label, value, interval, points = [] }, row) => {
        const y = TOP + ROW * row + 25;
        return svg`<g>
          <title>${label}: ${text(value)}${interval ? ` (${interval.map(text).join(" to ")})` : ""}</title>
          <line class="grid" x1=${x(min)} x2=${x(max)} y1=${y} y2=${y} />
          <text class="label" x=${SIDE + 6} y=${y - 9}>${shortened(label, Math.floor(width / LETTER_WIDTH) - 4)}</text>
          ${points.map((point) => svg`<circle class="point" cx=${x(point)} cy=${y + 9} r="2" />`)}
          ${interval && svg`<line class="interval" x1=${x(interval[0])} x2=${x(interval[1])} y1=${y} y2=${y} />`}
          <circle class="estimate" cx=${x(value)} cy=${y} r="6" />
        </g>`;
      })}
      <text x=${width / 2} y=${floor + 33}>${caption}</text>
    </svg>`;
  }
}
