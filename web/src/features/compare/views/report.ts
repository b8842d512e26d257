import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { element } from "../../../ui/controls/signal-element.js";
import { plotFilesOf } from "../results/plot-svg.js";
import type { Part, Plot, Report } from "../results/report-parts.js";
import { slug } from "../test/identity.js";
import "./report-plot.js";
import { compareStyles } from "./styles.js";

function renderTable(heading: string, [header = [], ...rows]: string[][], isProse = false) {
  return html`<div class="scroller" role="group" aria-label=${heading} tabindex="0">
    <table class=${isProse ? "words" : "number"}>
      <thead>
        <tr>
          ${header.map((cell) => html`<th scope="col">${cell}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          ([first, ...rest]) =>
            html`<tr>
              <th scope="row">${first}</th>
              ${rest.map((cell) => html`<td>${cell}</td>`)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

function renderPart(
  { heading, isDetail, sentences = [], plots, table, isProse }: Part,
  index: number,
  nameOf: (plot: Plot) => string | undefined,
) {
  const body = html`
    ${sentences.map((sentence) => html`<p>${sentence}</p>`)}
    ${
      plots &&
      html`<div class="plots">
        ${plots.map(
          (plot) =>
            html`<div>
              ${plot.title && html`<h3>${plot.title}</h3>`}
              <ss-report-plot .plot=${plot} .fileName=${nameOf(plot)}></ss-report-plot>
            </div>`,
        )}
      </div>`
    }
    ${table && renderTable(heading, table, isProse)}
  `;
  if (!isDetail) {
    return html`<div class=${index === 0 ? "field callout" : "field"}>
      <h3>${heading}</h3>
      ${body}
    </div>`;
  }
  return html`<details>
    <summary>${heading}</summary>
    <div class="stack">${body}</div>
  </details>`;
}

@element("ss-report")
export class ReportView extends LitElement {
  static override styles = [
    compareStyles,
    css`
      .field.callout {
        padding: 12px 14px;
      }
      details + details {
        margin-top: -12px;
      }
      details > .stack {
        margin: 6px 0 14px;
      }
      .plots {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 300px), 1fr));
        gap: 12px 20px;
        margin-top: 4px;
      }
      .scroller {
        overflow-x: auto;
      }
      table {
        width: 100%;
        border-collapse: collapse;
        font-size: 0.92em;
        white-space: nowrap;
      }
      th,
      td {
        padding: 5px 0 5px 16px;
        border-bottom: 1px solid var(--ss-line);
        font-weight: 400;
        text-align: end;
      }
      th:first-child {
        min-width: 7em;
        padding-left: 0;
        text-align: start;
        white-space: normal;
      }
      .words :is(th, td) {
        text-align: start;
        vertical-align: top;
        white-space: pre-line;
      }
      thead th {
        color: var(--ss-muted);
        font-weight: 500;
      }
    `,
  ];

  @property({ attribute: false }) declare report: Report;

  override render() {
    const files = plotFilesOf(this.report, slug(this.report.title));
    const nameOf = (plot: Plot) => files.find((file) => file.plot === plot)?.name;
    return this.report.parts.map((part, index) => renderPart(part, index, nameOf));
  }
}
