// A lesson on paper: every step with its pictures and figures, and the answers on a page of their own.
import { ContextProvider } from "@lit/context";
import { css, html, LitElement, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { workers } from "../../engine/workers.js";
import { Store } from "../../session/store.js";
import { controls } from "../../ui/controls/controls.js";
import { switchField } from "../../ui/controls/fields.js";
import { Latest } from "../../ui/controls/latest.js";
import { element } from "../../ui/controls/signal-element.js";
import { playerContext, storeContext } from "../../ui/panels/shared/store-element.js";
import "./choices.js";
import { describeCondition, describeLimits, unitOf, withUnit } from "./homework/marking.js";
import { type OpenLesson, stepHash } from "./lesson/lesson-link.js";
import "./lesson-views.js";
import type { Question, Step } from "./lesson/lesson.js";
import { figuresOf } from "./lesson/page-instruments.js";
import { pageStyles } from "./lesson/page-styles.js";
import { Prose, proseStyles } from "./lesson/prose.js";

/** Gives what it holds a store with the step's own scene, and no player. */
@element("ss-step-scene")
export class StepScene extends LitElement {
  @property({ attribute: false }) declare step: Step;
  private readonly stores = new ContextProvider(this, { context: storeContext });

  constructor() {
    super();
    new ContextProvider(this, { context: playerContext });
  }

  override connectedCallback(): void {
    const { session } = this.step;
    const store = new Store(session);
    this.stores.setValue(store);
    // A scene that cannot play is drawn without its findings, and the step itself says why.
    workers.design.call("check", session.scene).then(
      (report) => store.accept(session.scene, report),
      () => undefined,
    );
    super.connectedCallback();
  }

  override render() {
    return html`<slot></slot>`;
  }
}

function rightAnswer(question: Question, step: Step, prose: Prose): string {
  const { kind, answer = "", tolerance = 0 } = question;
  if (kind !== "number") return kind === "choice" ? `${answer}.` : "";
  const unit = unitOf(question, step);
  return `${typeof answer === "number" ? withUnit(answer, unit) : prose.figure(answer)}, within ${withUnit(tolerance, unit)}.`;
}

@element("ss-handout")
export class Handout extends LitElement {
  // prettier-ignore
  static override styles = [
    controls,
    pageStyles,
    proseStyles,
    css`
      :host { width: min(100%, 46rem); }
      section.stack { gap: 0.6em; }
      h3 { break-after: avoid; }
      .question, ss-lesson-choices { break-inside: avoid; }
      ul { margin: 0.2em 0; list-style: "☐  "; }
      .blank { display: inline-block; width: 14em; margin-top: 1.4em; border-bottom: 1px solid; }
      .key { break-before: page; }
      @media print {
        .tools { display: none; }
        .page, .page > section { display: block; padding: 0; font-size: 10pt; }
        .page > *, section > * { margin-top: 0.7em; }
        .page > section { margin-top: 1.6em; }
        * { print-color-adjust: exact; -webkit-print-color-adjust: exact; }
      }
    `,
  ];

  @property({ attribute: false }) declare open: OpenLesson;
  @state() private hasKey = false;

  private readonly figures = new Latest(
    this,
    () => [this.open],
    () => Promise.all(this.open.lesson.steps.map(figuresOf)),
  );

  override render() {
    const { lesson, key } = this.open;
    const { error, isCurrent } = this.figures;
    return html`<div class="page stack" data-settled=${isCurrent}>
      <div class="tools row">
        <a href=${stepHash(key, { step: 0 })}>Back to the lesson</a>
        ${switchField({ label: "With the answer key", value: this.hasKey, onChange: (value) => (this.hasKey = value) })}
        <button class="primary" ?disabled=${!isCurrent} @click=${() => print()}>Print</button>
      </div>
      <h2>${lesson.title}</h2>
      <p class="lead">${lesson.summary}</p>
      ${error && html`<p class="callout error">A figure cannot be worked out: ${error.message}</p>`}
      ${lesson.steps.map((step, index) => this.renderStep(step, index))}
      <section class="stack hint">${lesson.references.map((each) => html`<p>${each}</p>`)}</section>
      ${
        this.hasKey
          ? html`<section class="key stack">
              <h2>Answer key</h2>
              ${lesson.steps.map((step, index) => this.renderKey(step, index))}
            </section>`
          : nothing
      }
    </div>`;
  }

  private renderStep(step: Step, index: number) {
    const hides = step.questions.some(({ kind }) => kind === "prediction");
    const prose = new Prose(step, hides ? "hidden" : this.figures.value?.[index]);
    return html`<section class="stack">
      <h3>${index + 1}. ${step.title}</h3>
      ${prose.paragraphs} ${this.renderPictures(step, hides)}
      ${step.try && html`<p><b>Try.</b> ${prose.marked(step.try)}</p>`}
      ${step.look && !hides ? html`<p><b>Look for.</b> ${prose.marked(step.look)}</p>` : nothing}
      ${step.questions.map(
        (question) =>
          html`<div class="question">
            <p><b>${question.id}</b> ${prose.marked(question.ask)}</p>
            ${question.conditions.map((each) => html`<p class="hint">${describeCondition(each, each.seats)}: ${describeLimits(each)}.</p>`)}
            ${
              question.options.length > 0
                ? html`<ul>
                    ${question.options.map((option) => html`<li>${option}</li>`)}
                  </ul>`
                : html`<span class="blank"></span> ${unitOf(question, step)}`
            }
          </div>`,
      )}
      ${step.cite.length > 0 ? html`<p class="hint">Source: ${step.cite.join("; ")}.</p>` : nothing}
    </section>`;
  }

  private renderPictures(step: Step, hides: boolean) {
    const [first] = step.choices;
    return html`<ss-step-scene .step=${step}>
      <ss-lesson-views printed .step=${step} .hidesResults=${hides}></ss-lesson-views>
      ${first && html`<p class="hint">Drawn for “${first.label}”.</p>`}
      ${step.readouts.length > 0 ? html`<ss-lesson-choices printed .step=${step} .hidesValues=${hides}></ss-lesson-choices>` : nothing}
    </ss-step-scene>`;
  }

  private renderKey(step: Step, index: number) {
    const prose = new Prose(step, this.figures.value?.[index]);
    const wasHidden = step.questions.some(({ kind }) => kind === "prediction");
    return html`${step.questions.map(
      (question) =>
        html`<p class="question">
          <b>${question.id}</b> ${prose.marked(question.ask)}
          <b>${rightAnswer(question, step, prose)}</b> ${prose.marked(question.why ?? "")}
        </p>`,
    )}
    ${
      wasHidden
        ? html`${this.renderPictures(step, false)}
            <p>${prose.marked(step.look ?? "")}</p>`
        : nothing
    }`;
  }
}
