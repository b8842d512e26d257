import { css, html, nothing } from "lit";
import { withTerms } from "../../../ui/controls/terms.js";
import { FIGURE_MARK } from "./lesson-schema.js";
import type { Step } from "./lesson.js";
import { formatMeasure } from "./measure.js";

export const proseStyles = css`
  .figure {
    color: var(--ss-accent);
    font-weight: 650;
    white-space: nowrap;
  }
  .formula {
    padding: 0.5em 0.8em;
    border-left: 3px solid var(--ss-line-strong);
    background: var(--ss-sunken);
    font-size: 0.92em;
    white-space: pre-wrap;
  }
`;

/** A step's text with its figures in place. */
export class Prose {
  /** The glossary's terms that have had their link. */
  private readonly linked = new Set<string>();

  /** `values` is "hidden" until a prediction has been made, and absent while they are worked out. */
  constructor(
    private readonly step: Step,
    readonly values: Map<string, number> | "hidden" | undefined,
  ) {}

  get paragraphs() {
    const { text, formula } = this.step;
    return html`${text.map((each) => html`<p>${this.marked(each, (words) => withTerms(words, this.linked))}</p>`)}
    ${formula ? html`<p class="formula">${formula}</p>` : nothing}`;
  }

  marked(text: string, dress = (words: string): unknown => words) {
    // Splitting at a mark leaves the figures' names at the odd places.
    return text
      .split(FIGURE_MARK)
      .map((part, place) =>
        place % 2 === 0 ? dress(part) : html`<b class="figure">${this.figure(part)}</b>`,
      );
  }

  figure(name: string): string {
    const { values, step } = this;
    if (values === "hidden") return "?";
    const [figure, value] = [step.figures.get(name.toLowerCase()), values?.get(name.toLowerCase())];
    return figure && value !== undefined ? formatMeasure(figure.measure, value) : "…";
  }
}
