import { css, html } from "lit";
import { clamp } from "../../../util/numbers.js";
import { formatFixed } from "../../../util/words.js";

export const matrixStyles = css`
  .scroller {
    overflow-x: auto;
  }
  table.matrix {
    width: 100%;
    border-spacing: 2px;
    font-variant-numeric: tabular-nums;
  }
  .matrix caption {
    padding-bottom: 2px;
    font-weight: 600;
    text-align: start;
  }
  .matrix th {
    padding: 0 4px;
    color: var(--ss-muted);
    font-weight: 500;
    white-space: nowrap;
  }
  .matrix th[scope="row"] {
    width: 1%;
    padding-left: 0;
    text-align: start;
  }
  .matrix td {
    position: relative;
    padding: 0;
    text-align: center;
  }
  .matrix svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: 4px;
    background: var(--ss-sunken);
    fill: var(--ss-glow);
    fill-opacity: 0.3;
  }
  .matrix .negative {
    fill: var(--ss-line-strong);
  }
  .gain {
    position: relative;
    display: block;
    padding: 3px 4px;
  }
  .gain.zero {
    color: var(--ss-muted);
  }
  .matrix input.typed {
    min-width: 4.6em;
  }
`;

export interface MatrixTable {
  caption: unknown;
  label: string;
  rows: string[];
  columns: string[];
  cell(row: number, column: number): unknown;
}

export const matrixTable = ({ caption, label, rows, columns, cell }: MatrixTable) =>
  html`<div
    class="scroller"
    tabindex=${columns.length > 4 ? 0 : -1}
    role="group"
    aria-label=${label}
  >
    <table class="matrix">
      <caption>
        ${caption}
      </caption>
      <tr>
        <td></td>
        ${columns.map((name) => html`<th scope="col">${name}</th>`)}
      </tr>
      ${rows.map(
        (name, row) =>
          html`<tr>
            <th scope="row">${name}</th>
            ${columns.map((_, column) => html`<td>${cell(row, column)}</td>`)}
          </tr>`,
      )}
    </table>
  </div>`;

/** A gain, over a bar that runs right for a positive one and left for a negative one. */
export function gainCell(gain: number, decimals = 4) {
  const bar = clamp(gain, { min: -1, max: 1 });
  const text = formatFixed(gain, decimals);
  const isZero = text === formatFixed(0, decimals);
  return html`<svg viewBox="-1 0 2 1" preserveAspectRatio="none" aria-hidden="true">
      <path class=${gain < 0 ? "negative" : ""} d="M0 0H${bar.toFixed(3)}V1H0z" />
    </svg>
    <span class="gain ${isZero ? "zero" : ""}">${isZero ? 0 : text}</span>`;
}
