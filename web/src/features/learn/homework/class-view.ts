import { css, html, nothing } from "lit";
import { csvFile } from "../../../formats/csv.js";
import { controls } from "../../../ui/controls/controls.js";
import { download } from "../../../ui/controls/download.js";
import { filePicker } from "../../../ui/controls/file-picker.js";
import { icon } from "../../../ui/controls/icons.js";
import { element, SignalElement } from "../../../ui/controls/signal-element.js";
import { request } from "../../../ui/panels/shared/requests.js";
import { pageStyles } from "../lesson/page-styles.js";
import { classCsv, type ClassTable, classTables, pile } from "./class-table.js";
import type { HandIn } from "./hand-in.js";

function renderAnswer(answer?: HandIn["answers"][number]) {
  if (!answer?.given) return html`<td class="hint">No answer</td>`;
  const { given, isRight, tries } = answer;
  if (isRight === undefined) return html`<td>${given}</td>`;
  return html`<td class=${isRight ? "right" : "wrong"}>
    ${icon(isRight ? "check" : "close")}<span class="visually-hidden"
      >${isRight ? "Right" : "Wrong"}:</span
    >
    ${given} ${tries > 1 ? html`<small>${tries} tries</small>` : nothing}
  </td>`;
}

/** The teacher's table of what the students handed in. */
@element("ss-class")
export class ClassView extends SignalElement {
  // prettier-ignore
  static override styles = [
    controls,
    pageStyles,
    css`
      .scrolls { position: relative; overflow-x: auto; }
      table { width: 100%; border-collapse: collapse; background: var(--ss-surface); font-size: 0.8125rem; }
      th, td { min-width: 6em; padding: 6px 10px; border: 1px solid var(--ss-line); text-align: start; vertical-align: top; }
      small { display: block; color: var(--ss-muted); font-weight: 400; }
      .right svg { color: var(--ss-accent); }
      .wrong { background: var(--ss-sunken); }
      svg.icon { vertical-align: -0.25em; }
    `,
  ];

  override render() {
    return html`<div class="page stack">
      <p><a href="#learn">Lessons</a></p>
      <h2>Your class’s answers</h2>
      <p class="lead">
        Drop your students’ files on this page: those that they saved, or those that
        <code>sweetspot collect</code> received. Answers are checked in each student’s browser,
        where a determined student could find or alter them, so use this for practice and not for an
        exam.
      </p>
      <div class="row">
        ${filePicker("Open answers", (files) => request(this, "ss-open-files", files), true)}
        <button
          class="quiet"
          ?hidden=${pile.handIns.length === 0}
          @click=${() => (pile.handIns = [])}
        >
          Close them all
        </button>
      </div>
      ${classTables(pile.handIns).map((table, _, all) => this.renderTable(table, all))}
    </div>`;
  }

  private renderTable(table: ClassTable, all: ClassTable[]) {
    const { lesson, questions, rows } = table;
    const marked = questions.filter(({ isMarked }) => isMarked).length;
    const hasTwin = all.some((other) => other !== table && other.lesson === lesson);
    return html`<section class="stack">
      <div class="row">
        <h3>${lesson}</h3>
        <button
          @click=${() => download(`${lesson.slice(0, 40).trim()}.csv`, csvFile(classCsv(table)))}
        >
          ${icon("download")} CSV
        </button>
      </div>
      ${hasTwin ? html`<p class="hint">Some students had this lesson with other questions. They are in a table of their own.</p>` : nothing}
      <div class="scrolls" tabindex="0" role="group" aria-label="Answers to ${lesson}">
        <table>
          <thead>
            <tr>
              <th scope="col">Student</th>
              <th scope="col">Right, of ${marked}</th>
              ${questions.map(({ id, ask }) => html`<th scope="col">${id} <small>${ask}</small></th>`)}
            </tr>
          </thead>
          <tbody>
            ${rows.map(
              ({ handIn, answers, right, isRepeat }) =>
                html`<tr>
                  <th scope="row">
                    ${handIn.student}
                    <small
                      >${isRepeat ? "Again, " : ""}${new Date(handIn.handedInAt).toLocaleString()}</small
                    >
                  </th>
                  <td>${right}</td>
                  ${answers.map(renderAnswer)}
                </tr>`,
            )}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row" colspan="2">Right, of ${rows.length} handed in</th>
              ${questions.map(({ isMarked }, index) => html`<td>${isMarked ? rows.filter(({ answers }) => answers[index]?.isRight).length : "Not marked"}</td>`)}
            </tr>
          </tfoot>
        </table>
      </div>
    </section>`;
  }
}
