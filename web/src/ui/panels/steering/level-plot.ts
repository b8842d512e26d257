import { css, html, LitElement, nothing, svg } from "lit";
import { property, state } from "lit/decorators.js";
import type { SteeredLevels } from "../../../engine/types.js";
import { clamp } from "../../../util/numbers.js";
import { formatFixed, formatNumber } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { element } from "../../controls/signal-element.js";
import { Size } from "../../controls/size.js";

const MARGIN = { left: 30, right: 14, top: 20, bottom: 22 };
const RANGE_DB = { min: -40, max: 5 };
const GRID_DB = [0, -10, -20, -30, -40];
/** The patent's angle t: a source goes to Lt as cos t, and to Rt as sin t. */
const RANGE_T = { min: -45, max: 135 };
const BEARINGS = new Map([
  [-45, "Rear"],
  [-22.5, "Ls"],
  [0, "L"],
  [45, "C"],
  [90, "R"],
  [112.5, "Rs"],
  [135, "Rear"],
]);
const TABLE_STEP_DEGREES = 7.5;

/** Left and right twins share a colour, and the right one is dashed. */
function lookOf(name: string): string {
  const series = name === "C" ? 4 : /^[LR]$/.test(name) ? 1 : name.endsWith("b") ? 3 : 2;
  return `series-${series} ${name.startsWith("R") ? "dashed" : ""}`;
}

/** Each output's steady level against the direction of one source. */
@element("ss-level-plot")
export class LevelPlot extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        display: block;
        contain: strict;
      }
      svg {
        display: block;
        width: 100%;
        height: 100%;
      }
      text {
        fill: var(--ss-muted);
        font-size: 10px;
        font-variant-numeric: tabular-nums;
        text-anchor: middle;
      }
      .value {
        text-anchor: end;
      }
      .area {
        fill: var(--ss-surface);
      }
      .grid {
        stroke: var(--ss-line);
      }
      .cursor {
        stroke: var(--ss-line-strong);
      }
      .curve {
        fill: none;
        stroke: currentColor;
        stroke-width: 1.75;
        stroke-linejoin: round;
      }
      .dashed .curve {
        stroke-dasharray: 5 3;
      }
      .name {
        fill: currentColor;
        stroke: var(--ss-surface);
        stroke-width: 3;
        font-weight: 650;
        paint-order: stroke;
      }
      .series-1 {
        color: var(--ss-series-1);
      }
      .series-2 {
        color: var(--ss-series-2);
      }
      .series-3 {
        color: var(--ss-series-3);
      }
      .series-4 {
        color: var(--ss-series-4);
      }
    `,
  ];

  @property({ attribute: false }) levels?: SteeredLevels;
  /** The index of the direction under the pointer. */
  @state() private hovered?: number;

  private readonly size = new Size(this);

  private left(direction: number): number {
    return (
      MARGIN.left +
      ((direction - RANGE_T.min) / (RANGE_T.max - RANGE_T.min)) *
        (this.size.width - MARGIN.left - MARGIN.right)
    );
  }

  private top(decibels: number): number {
    const share = (RANGE_DB.max - clamp(decibels, RANGE_DB)) / (RANGE_DB.max - RANGE_DB.min);
    return MARGIN.top + share * (this.size.height - MARGIN.top - MARGIN.bottom);
  }

  override render() {
    const { levels } = this;
    if (!levels || this.size.width === 0) return nothing;
    return html`<svg
        aria-hidden="true"
        @pointermove=${this.hover}
        @pointerleave=${() => (this.hovered = undefined)}
      >
        ${this.drawAxes()} ${levels.outputs.map((output) => this.drawCurve(levels, output))}
        ${this.drawCursor(levels)}
      </svg>
      <div class="visually-hidden">${this.renderTable(levels)}</div>`;
  }

  private drawAxes() {
    const [left, right] = [this.left(RANGE_T.min), this.left(RANGE_T.max)];
    const [top, bottom] = [this.top(RANGE_DB.max), this.top(RANGE_DB.min)];
    return svg`
      <rect class="area" x=${left} y=${top} width=${right - left} height=${bottom - top} />
      ${GRID_DB.map(
        (decibels) => svg`<path class="grid" d="M${left} ${this.top(decibels)}H${right}" />
          <text class="value" x=${left - 5} y=${this.top(decibels) + 3}>${formatNumber(decibels)}</text>`,
      )}
      <text class="value" x=${left - 5} y=${top - 2}>dB</text>
      ${[...BEARINGS].map(
        ([
          direction,
          name,
        ]) => svg`<path class="grid" d="M${this.left(direction)} ${top}V${bottom}" />
          <text x=${this.left(direction)} y=${bottom + 14}>${name}</text>`,
      )}`;
  }

  private drawCurve(
    { directions }: SteeredLevels,
    { name, levelsDb }: SteeredLevels["outputs"][0],
  ) {
    // The pen lifts where an output is below the plot, so that the floor stays clear.
    const isHeard = (index: number): boolean => (levelsDb[index] ?? -Infinity) > RANGE_DB.min;
    const moves = directions.map((direction, index) => {
      const point = [this.left(direction), this.top(levelsDb[index] ?? -Infinity)];
      const pen = index > 0 && (isHeard(index) || isHeard(index - 1)) ? "L" : "M";
      return pen + point.map((pixels) => pixels.toFixed(1)).join(" ");
    });
    const peak = Math.max(...levelsDb);
    const peakLeft = this.left(directions[levelsDb.indexOf(peak)] ?? 0);
    const labelLeft = clamp(peakLeft, {
      min: this.left(RANGE_T.min) + 9,
      max: this.left(RANGE_T.max) - 9,
    });
    return svg`<g class=${lookOf(name)}>
      <path class="curve" d=${moves.join("")} />
      <text class="name" x=${labelLeft} y=${this.top(peak) - 5}>${name}</text>
    </g>`;
  }

  private drawCursor({ directions, outputs }: SteeredLevels) {
    const { hovered = -1 } = this;
    const direction = directions[hovered];
    if (direction === undefined) return nothing;
    const values = outputs
      .map(({ name, levelsDb }) => ({ name, level: levelsDb[hovered] ?? -Infinity }))
      .filter(({ level }) => level > RANGE_DB.min)
      .map(({ name, level }) => `${name} ${formatFixed(level, 1)}`);
    return svg`
      <path class="cursor" d="M${this.left(direction)} ${this.top(RANGE_DB.max)}V${this.top(RANGE_DB.min)}" />
      <text x=${this.size.width / 2 + 8} y="10">${formatNumber(direction, 0)}°: ${values.join(" · ")}</text>`;
  }

  private renderTable({ directions, outputs }: SteeredLevels) {
    const level = (decibels = -Infinity): string =>
      decibels > RANGE_DB.min ? formatFixed(decibels, 1) : `below ${formatNumber(RANGE_DB.min)}`;
    return html`<table>
      <caption>
        Each output's level in dB, by the source's direction
      </caption>
      <tr>
        <th scope="col">Source</th>
        ${outputs.map(({ name }) => html`<th scope="col">${name}</th>`)}
      </tr>
      ${directions.map((direction, index) =>
        direction % TABLE_STEP_DEGREES === 0
          ? html`<tr>
              <th scope="row">${formatNumber(direction)}° ${BEARINGS.get(direction)}</th>
              ${outputs.map(({ levelsDb }) => html`<td>${level(levelsDb[index])}</td>`)}
            </tr>`
          : nothing,
      )}
    </table>`;
  }

  private hover(event: PointerEvent): void {
    const left = event.clientX - this.getBoundingClientRect().left;
    const gaps =
      this.levels?.directions.map((direction) => Math.abs(this.left(direction) - left)) ?? [];
    this.hovered = gaps.indexOf(Math.min(...gaps));
  }
}
