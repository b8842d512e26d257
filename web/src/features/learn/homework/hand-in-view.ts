import { css, html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { hostOf, post } from "../../../session/post.js";
import { controls } from "../../../ui/controls/controls.js";
import { download } from "../../../ui/controls/download.js";
import { textInput } from "../../../ui/controls/fields.js";
import { icon } from "../../../ui/controls/icons.js";
import { element } from "../../../ui/controls/signal-element.js";
import { commitTyping } from "../../../ui/controls/typing.js";
import { StoreElement } from "../../../ui/panels/shared/store-element.js";
import type { Lesson } from "../lesson/lesson.js";
import { AnswerBook, questionsOf } from "./answer-book.js";
import type { HandIn } from "./hand-in.js";

/** At a lesson's end: the student's score, and the ways to give their answers to a teacher. */
@element("ss-hand-in")
export class HandInView extends StoreElement {
  // prettier-ignore
  static override styles = [
    controls,
    css`
      :host { display: block; font-size: 0.87em; }
      .row { flex-wrap: wrap; }
      details .stack { gap: 8px; }
    `,
  ];

  @property({ attribute: false }) declare lesson: Lesson;
  /** It is shown only while the answers are those that it is about. */
  @state() private outcome?: { message: string; of: string };

  private get book(): AnswerBook {
    return AnswerBook.of(this.store);
  }

  private get written(): string {
    const { student, answers } = this.book.handIn(this.lesson);
    return JSON.stringify([student, answers]);
  }

  override render() {
    const { lesson, book, outcome } = this;
    const { handInUrl } = lesson;
    const questions = questionsOf(lesson);
    const open = questions.filter((question) => !book.answerTo(lesson, question));
    const steps = [...new Set(open.map(({ id }) => id.split(".")[0]))];
    return html`<details ?open=${handInUrl !== undefined}>
      <summary>
        Hand in your answers (${questions.length - open.length} of ${questions.length} given)
      </summary>
      <div class="stack">
        ${open.length > 0 ? html`<p>There is more to answer in ${steps.length > 1 ? "steps" : "step"} ${steps.join(", ")}.</p>` : nothing}
        <label class="field"
          >Your name
          ${textInput(this.store, { label: "Your name", value: book.student, maxLength: 120, isEager: true, onChange: (name) => (book.student = name) })}</label
        >
        <div class="row">
          ${handInUrl ? html`<button class="primary" @click=${() => this.give((handIn) => this.send(handIn, handInUrl))}>Send to ${hostOf(handInUrl)}</button>` : nothing}
          <button @click=${() => this.give((handIn) => this.save(handIn))}>
            ${icon("download")} Save as a file
          </button>
          <button
            class="quiet"
            @click=${() => confirm("Clear your answers to this lesson?") && book.clear(lesson)}
          >
            Start again
          </button>
        </div>
        <p role="status">${outcome?.of === this.written ? outcome.message : nothing}</p>
        <p class="hint">
          Your answers are checked and kept in this browser. Your teacher gets your name, your last
          answers and how many tries each took.
        </p>
      </div>
    </details>`;
  }

  private async give(deliver: (handIn: HandIn) => string | Promise<string>): Promise<void> {
    if (!commitTyping()) return;
    const of = this.written;
    const handIn = this.book.handIn(this.lesson);
    this.outcome = { of, message: handIn.student ? "Sending…" : "Type your name first." };
    if (handIn.student) this.outcome = { of, message: await deliver(handIn) };
  }

  private save(handIn: HandIn): string {
    // Not ".json", so that a folder of them is not taken for a listening test's results.
    download(
      `${handIn.student} - ${handIn.lesson.slice(0, 40).trim()}.answers`,
      new Blob([JSON.stringify(handIn, null, 2), "\n"]),
    );
    return "Saved. Give that file to your teacher.";
  }

  private send(handIn: HandIn, address: string): Promise<string> {
    return post(address, handIn).then(
      () => "Your answers have arrived.",
      (error: Error) =>
        `Your answers have not arrived: ${error.message}. Try again, or save the file.`,
    );
  }
}
