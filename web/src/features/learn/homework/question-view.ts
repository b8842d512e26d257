import { css, html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { parseTypedNumber } from "../../../formats/text.js";
import { controls } from "../../../ui/controls/controls.js";
import { icon } from "../../../ui/controls/icons.js";
import { Latest } from "../../../ui/controls/latest.js";
import { element } from "../../../ui/controls/signal-element.js";
import { commitTyping } from "../../../ui/controls/typing.js";
import { StoreElement } from "../../../ui/panels/shared/store-element.js";
import type { Lesson, Question, Step } from "../lesson/lesson.js";
import { instruments } from "../lesson/page-instruments.js";
import { type Prose, proseStyles } from "../lesson/prose.js";
import { type Answer, AnswerBook } from "./answer-book.js";
import { isRightChoice, isRightNumber, judgeGoal, unitOf, withUnit } from "./marking.js";

const HEADINGS = {
  choice: "Question",
  number: "Question",
  prediction: "Predict first",
  goal: "Goal",
};

/** One question. It can be tried again until it is right, and a prediction is made once. */
@element("ss-question")
export class QuestionView extends StoreElement {
  // prettier-ignore
  static override styles = [
    controls,
    proseStyles,
    css`
      :host { display: block; padding: 0.7em 0.9em; border: 1px solid var(--ss-line-strong); border-radius: var(--ss-radius-large); }
      form.stack, fieldset { display: grid; gap: 0.4em; }
      h3 { color: var(--ss-muted); font-size: 0.75em; letter-spacing: 0.06em; text-transform: uppercase; }
      legend { margin-bottom: 0.3em; padding: 0; }
      .row { flex-wrap: wrap; }
      .check { min-height: 1.9em; }
      input[name="number"] { width: 7em; }
      input[name="words"] { flex: 1; }
      ul { margin: 0; padding: 0; font-size: 0.9em; list-style: none; }
      .right, .met { color: var(--ss-accent); }
      svg.icon { vertical-align: -0.2em; }
    `,
  ];

  @property({ attribute: false }) declare lesson: Lesson;
  @property({ attribute: false }) declare step: Step;
  @property({ attribute: false }) declare question: Question;
  @property({ attribute: false }) declare prose: Prose;
  /** Why what was entered could not be marked. */
  @state() private refusal?: string;

  private readonly findings = new Latest(
    this,
    () => [this.question, this.scene],
    () => judgeGoal(instruments, this.question, this.step, this.scene),
  );

  override render() {
    const { question, prose } = this;
    const { kind, id, ask, why } = question;
    const answer = AnswerBook.of(this.store).answerTo(this.lesson, question);
    const isDone = answer !== undefined && answer.isRight !== false;
    return html`<form class="stack" aria-label="Question ${id}" @submit=${this.submit}>
      <h3>${HEADINGS[kind]}</h3>
      <fieldset ?disabled=${isDone}>
        <legend id="ask">${prose.marked(ask)}</legend>
        ${this.renderChoices(answer)} ${kind === "goal" ? this.renderFindings() : nothing}
        <div class="row" ?hidden=${isDone}>
          ${this.renderEntry()}
          <button>${kind === "prediction" ? "Show the answer" : "Check"}</button>
        </div>
      </fieldset>
      <p role="status">
        ${this.refusal ?? (answer && this.renderVerdict(answer))}
        ${isDone && why ? prose.marked(why) : nothing}
      </p>
    </form>`;
  }

  private renderChoices(answer?: Answer) {
    return this.question.options.map(
      (option) =>
        html`<label class="check"
          ><input type="radio" name="option" value=${option} .checked=${option === answer?.given} />
          ${option}</label
        >`,
    );
  }

  private renderEntry() {
    const { question, step } = this;
    if (question.kind === "goal" || question.options.length > 0) return nothing;
    const name = question.kind === "number" ? "number" : "words";
    return html`<input
        type="text"
        name=${name}
        maxlength="300"
        autocomplete="off"
        aria-labelledby="ask"
      />${unitOf(question, step)}`;
  }

  private renderFindings() {
    return html`<ul data-settled=${this.findings.isCurrent}>
      ${this.findings.value?.map(
        ({ what, value, limits, isMet }) =>
          html`<li class=${isMet ? "met" : ""}>
            ${icon(isMet ? "check" : "close")} ${what}: <b>${value}</b>, ${isMet ? "and" : "but"}
            must be ${limits}
          </li>`,
      )}
    </ul>`;
  }

  private renderVerdict({ given, isRight }: Answer) {
    const isGoal = this.question.kind === "goal";
    if (isRight === undefined) return html`<b>You predicted: ${given}.</b>`;
    if (isRight) return html`<b class="right">${isGoal ? "Reached." : `Right: ${given}.`}</b>`;
    return html`<b>${isGoal ? "Not there yet." : `Not ${given}. Try again.`}</b>`;
  }

  private submit(event: SubmitEvent): void {
    event.preventDefault();
    const [entered = ""] = new FormData(event.target as HTMLFormElement).values();
    const { lesson, question, store } = this;
    this.refusal = undefined;
    this.mark((entered as string).trim()).then(
      ({ given, isRight }) => AnswerBook.of(store).record(lesson, question, given, isRight),
      (error: Error) => (this.refusal = error.message),
    );
  }

  private async mark(given: string): Promise<Omit<Answer, "tries">> {
    const { question, step } = this;
    if (question.kind === "goal") {
      if (!commitTyping()) throw new Error("A setting cannot be used yet.");
      const findings = await judgeGoal(instruments, question, step, this.scene);
      return {
        given: findings.map(({ value }) => value).join("; "),
        isRight: findings.every(({ isMet }) => isMet),
      };
    }
    if (given === "") throw new Error("Give an answer first.");
    if (question.kind === "prediction") return { given };
    if (question.kind === "choice") return { given, isRight: isRightChoice(question, given) };
    const unit = unitOf(question, step);
    const number = parseTypedNumber(given, unit);
    if (number === undefined) throw new Error(`“${given}” cannot be read as a number.`);
    return {
      given: withUnit(number, unit),
      isRight: await isRightNumber(instruments, question, step, number),
    };
  }
}
