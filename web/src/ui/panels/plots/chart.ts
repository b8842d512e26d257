import { css, html, LitElement, nothing, svg, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import { clamp } from "../../../util/numbers.js";
import { formatFixed, formatNumber } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { element } from "../../controls/signal-element.js";
import { Size } from "../../controls/size.js";
import { translate } from "../room/view.js";
import { drawDotSample, drawFigure, drawSample, SAMPLE_PIXELS } from "./drawing.js";
import { axisTitle, type Curve, curveName, type Figure, withUnit } from "./figure.js";
import { type Frame, frameOf } from "./frames.js";

const MOST_HEIGHT_PIXELS = 440;
const LARGE_STEP = 10;
const TABLE_STEP = 5;

/** A figure, with a key that reads out its values under the pointer or the arrow keys. */
@element("ss-chart")
export class Chart extends LitElement {
  // prettier-ignore
  static override styles = [
    controls,
    css`
      :host { display: block; }
      .drawing { display: block; border-radius: var(--ss-radius); font-size: 11px; cursor: crosshair; touch-action: pan-y; user-select: none; -webkit-user-select: none; }
      .muted { color: var(--ss-muted); }
      .grid { color: var(--ss-line); }
      .axis { color: var(--ss-line-strong); }
      .haloed { stroke: var(--ss-surface); stroke-width: 3px; stroke-linejoin: round; paint-order: stroke; }
      .series-0 { color: var(--ss-series-1); }
      .series-1 { color: var(--ss-series-2); }
      .series-2 { color: var(--ss-series-3); }
      .series-3 { color: var(--ss-series-4); }
      .series-4 { color: light-dark(#b02a73, #f58fc4); }
      .series-5 { color: light-dark(#1668b8, #74b6f7); }
      .series-6 { color: light-dark(#6b6b00, #d0d060); }
      .cursor { fill: var(--ss-surface); stroke: var(--ss-text); }
      table { width: 100%; border-collapse: collapse; font-size: 0.75rem; font-variant-numeric: tabular-nums; }
      th, td { padding: 2px 0 2px 8px; font-weight: 400; text-align: end; }
      th:first-child { padding-left: 0; text-align: start; }
      thead th { border-bottom: 1px solid var(--ss-line); color: var(--ss-muted); vertical-align: bottom; }
      td { white-space: nowrap; }
      .key { margin-top: 4px; }
      .key th:first-child { width: 100%; }
      .key td span { display: inline-block; min-width: 3.5em; margin-left: 5px; }
      .key svg { overflow: visible; vertical-align: middle; }
      .scrolls { position: relative; overflow: auto; }
      details .scrolls { max-height: 260px; }
    `,
  ];

  @property({ attribute: false }) declare figure: Figure;
  /** Where the sound that is playing is, on an axis of direction. */
  @property({ attribute: false }) soundAt?: number;

  /** The x that is read out. Until the user points, it is the sound's, or else the middle. */
  @state() private pointedAt?: number;
  @state() private showsTable = false;
  private readonly size = new Size(this);

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("soundAt")) this.pointedAt = undefined;
  }

  private get cursor(): number {
    const { values, isLogarithmic } = this.figure.x;
    const [first = 0, last = 0] = [values[0], values.at(-1)];
    const { pointedAt = NaN } = this;
    const usual = isLogarithmic
      ? 1000
      : this.figure.dots[0]?.x || (this.figure.x.isDirection && this.soundAt) || 0;
    const wanted = pointedAt >= first && pointedAt <= last ? pointedAt : usual;
    const gaps = values.map((value) => Math.abs(value - wanted));
    return gaps.indexOf(Math.min(...gaps));
  }

  private xText(index: number): string {
    const { values, unit } = this.figure.x;
    return withUnit(formatNumber(values[index] ?? 0), unit);
  }

  private yText({ values }: Curve, index: number): string {
    const { decimals, unit } = this.figure.y;
    const value = values[index] ?? NaN;
    return Number.isFinite(value) ? withUnit(formatFixed(value, decimals), unit) : "none";
  }

  override render() {
    const { figure, cursor } = this;
    const { width } = this.size;
    if (width < 120) return nothing;
    const frame = frameOf(figure, width, MOST_HEIGHT_PIXELS);
    const { values } = figure.x;
    const readings = figure.curves.map(
      (curve) => `${curveName(curve)} ${this.yText(curve, cursor)}`,
    );
    const point = (event: PointerEvent): void => this.point(event, frame);
    return html`<svg
        class="drawing"
        width=${width}
        height=${frame.height}
        role="slider"
        tabindex="0"
        aria-label="${figure.title}, by ${figure.x.label.toLowerCase()}"
        aria-valuemin=${values[0] ?? 0}
        aria-valuemax=${values.at(-1) ?? 0}
        aria-valuenow=${values[cursor] ?? 0}
        aria-valuetext="${this.xText(cursor)}: ${readings.join("; ")}"
        @pointerdown=${point}
        @pointermove=${point}
        @keydown=${this.moveByKey}
      >
        ${guard([figure, width], () => drawFigure(figure, frame))} ${this.drawCursor(frame, cursor)}
      </svg>
      ${this.renderKey(cursor)} ${this.renderDots()}
      <details @toggle=${(event: ToggleEvent) => (this.showsTable = event.newState === "open")}>
        <summary>Table of values</summary>
        ${this.showsTable ? guard([figure], () => this.renderTable()) : nothing}
      </details>`;
  }

  private drawCursor(frame: Frame, cursor: number) {
    const x = this.figure.x.values[cursor] ?? 0;
    const [low, high] = frame.domain;
    const [from, to] = [frame.place(x, low), frame.place(x, high)];
    const shown = this.figure.curves
      .map(({ values }) => values[cursor] ?? NaN)
      .filter((y) => y >= low && y <= high);
    return svg`<g class="cursor">
      <path d="M${from.left} ${from.top}L${to.left} ${to.top}" stroke-opacity="0.45" />
      ${shown.map((y) => svg`<circle r="3" transform=${translate(frame.place(x, y))} />`)}
    </g>`;
  }

  private renderKey(cursor: number) {
    const { curves, x } = this.figure;
    const rows = [...new Set(curves.map(({ row }) => row))];
    const columns = [
      ...new Set(curves.toSorted((a, b) => a.dash - b.dash).map(({ column }) => column)),
    ];
    const cell = (curve?: Curve) =>
      curve &&
      html`<svg
          width=${SAMPLE_PIXELS}
          height="10"
          viewBox="0 -5 ${SAMPLE_PIXELS} 10"
          aria-hidden="true"
        >
          ${drawSample(curve)}</svg
        ><span>${this.yText(curve, cursor)}</span>`;
    return html`<div class="scrolls">
      <table class="key" aria-label="Values at the cursor">
        <thead>
          <tr>
            <th scope="col">${x.isLogarithmic ? "At" : x.label} ${this.xText(cursor)}</th>
            ${columns.map((column) => html`<th scope="col">${column || this.figure.y.label}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${rows.map(
            (row) =>
              html`<tr>
                <th scope="row">${row}</th>
                ${columns.map((column) => html`<td>${cell(curves.find((curve) => curve.row === row && curve.column === column))}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>`;
  }

  private renderDots() {
    const { dots, x, y } = this.figure;
    if (dots.length === 0) return nothing;
    const cell = (value: number, decimals: number, unit: string) =>
      html`<td>
        ${Number.isFinite(value) ? withUnit(formatFixed(value, decimals), unit) : "none"}
      </td>`;
    return html`<table class="key" aria-label="Each decoder">
      <thead>
        <tr>
          <th scope="col">Decoder</th>
          <th scope="col">${x.label}</th>
          <th scope="col">${y.label}</th>
        </tr>
      </thead>
      <tbody>
        ${dots.map(
          (dot) =>
            html`<tr>
              <th scope="row">
                <svg
                  width=${SAMPLE_PIXELS}
                  height="10"
                  viewBox="0 -5 ${SAMPLE_PIXELS} 10"
                  aria-hidden="true"
                >
                  ${drawDotSample(dot)}</svg
                >${dot.name}
              </th>
              ${cell(dot.x, 0, x.unit)} ${cell(dot.y, y.decimals, y.unit)}
            </tr>`,
        )}
      </tbody>
    </table>`;
  }

  private renderTable() {
    const { title, x, y, curves } = this.figure;
    const indices = [...x.values.keys()].filter((index) =>
      x.isLogarithmic ? index % 4 === 0 : (x.values[index] ?? 0) % TABLE_STEP === 0,
    );
    return html`<div class="scrolls" tabindex="0" role="group" aria-label="Table of values">
      <table aria-label="${title}: ${axisTitle(y)}">
        <thead>
          <tr>
            <th scope="col">${x.label}</th>
            ${curves.map((curve) => html`<th scope="col">${curveName(curve)}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${indices.map(
            (index) =>
              html`<tr>
                <th scope="row">${this.xText(index)}</th>
                ${curves.map((curve) => html`<td>${this.yText(curve, index)}</td>`)}
              </tr>`,
          )}
        </tbody>
      </table>
    </div>`;
  }

  private point(event: PointerEvent, frame: Frame): void {
    const { left, top } = this.getBoundingClientRect();
    const { values } = this.figure.x;
    const x = frame.xAt({ left: event.clientX - left, top: event.clientY - top });
    this.pointedAt = clamp(x, { min: values[0] ?? 0, max: values.at(-1) ?? 0 });
  }

  private moveByKey(event: KeyboardEvent): void {
    const { values, isDirection } = this.figure.x;
    const rightwards = isDirection ? -1 : 1;
    const steps = {
      ArrowRight: rightwards,
      ArrowLeft: -rightwards,
      ArrowUp: 1,
      ArrowDown: -1,
      Home: -Infinity,
      End: Infinity,
    }[event.key];
    if (steps === undefined) return;
    event.preventDefault();
    const index = this.cursor + steps * (event.shiftKey ? LARGE_STEP : 1);
    this.pointedAt = values[clamp(index, { min: 0, max: values.length - 1 })];
  }
}
