import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { unsafeHTML } from "lit/directives/unsafe-html.js";
import { controls } from "../../../ui/controls/controls.js";
import { download } from "../../../ui/controls/download.js";
import { element } from "../../../ui/controls/signal-element.js";
import { Size } from "../../../ui/controls/size.js";
import { type Palette, plotSvg } from "../results/plot-svg.js";
import type { Plot } from "../results/report-parts.js";

const THEMED: Palette = {
  text: "var(--ss-text)",
  muted: "var(--ss-muted)",
  grid: "var(--ss-line)",
  strong: "var(--ss-line-strong)",
  accent: "var(--ss-accent)",
  ground: "var(--ss-surface)",
};
const LEAST_WIDTH = 160;

/** One of a report's plots. The table beside it holds the same figures. */
@element("ss-report-plot")
export class ReportPlot extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        justify-items: end;
      }
      svg {
        width: 100%;
      }
    `,
  ];

  @property({ attribute: false }) declare plot: Plot;
  @property({ attribute: false }) fileName = "plot.svg";
  private readonly size = new Size(this);

  override render() {
    const { plot, fileName } = this;
    const save = () => download(fileName, new Blob([plotSvg(plot)], { type: "image/svg+xml" }));
    // plotSvg escapes all text.
    return html`${unsafeHTML(plotSvg(plot, Math.max(this.size.width, LEAST_WIDTH), THEMED))}
      <button class="link" title=${fileName} @click=${save}>Save as SVG</button>`;
  }
}
