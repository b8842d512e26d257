import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import template from "../../../lessons/template.json";
import { readText } from "../../formats/text-file.js";
import { parseJsonText } from "../../formats/text.js";
import { controls } from "../../ui/controls/controls.js";
import { filePicker } from "../../ui/controls/file-picker.js";
import { icon } from "../../ui/controls/icons.js";
import { element } from "../../ui/controls/signal-element.js";
import { manualPage } from "../../ui/controls/terms.js";
import { StoreElement } from "../../ui/panels/shared/store-element.js";
import { COURSE } from "./lesson/course.js";
import { BLANK_LESSON, Drafts } from "./editor/drafts.js";
import { CLASS_HASH } from "./homework/class-table.js";
import { draftHash, hashForLessonData, stepHash } from "./lesson/lesson-link.js";
import { saveLesson } from "./lesson/lesson-share.js";
import { pageStyles } from "./lesson/page-styles.js";

/** The list of lessons, and the way in for a teacher's own. */
@element("ss-lesson-contents")
export class Contents extends StoreElement {
  static override styles = [
    controls,
    pageStyles,
    css`
      ol {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(100%, 15rem), 1fr));
        gap: 12px;
        margin: 0;
        padding: 0;
        list-style: none;
      }
      li {
        position: relative;
        display: flex;
        flex-direction: column;
        gap: 8px;
        padding: 16px;
        border: 1px solid var(--ss-line);
        border-radius: var(--ss-radius-large);
        background: var(--ss-surface);
      }
      li:has(a:hover) {
        border-color: var(--ss-accent);
      }
      li a {
        color: inherit;
        text-decoration: none;
      }
      li a::after {
        content: "";
        position: absolute;
        inset: 0;
      }
      .count {
        color: var(--ss-accent);
        font-size: 0.8125rem;
        font-weight: 600;
      }
    `,
  ];

  @property({ attribute: false }) fault?: string;

  override render() {
    const drafts = Drafts.of(this.store);
    return html`<div class="page stack">
      <h2>Learn by moving things</h2>
      <p class="lead">
        Short lessons on where sounds seem to come from, and what a decoder can do about it.
        Headphones help, but every step also works with the sound off. Your own scene waits for you
        under Listen.
      </p>
      ${this.fault ? html`<p class="callout error" role="alert">${this.fault}</p>` : nothing}
      <ol>
        ${[...COURSE].map(
          ([id, { title, summary, steps }], index) =>
            html`<li>
              <span class="count">Lesson ${index + 1} · ${steps.length} steps</span>
              <h3><a href=${stepHash({ lesson: id }, { step: 0 })}>${title}</a></h3>
              <p class="hint">${summary}</p>
            </li>`,
        )}
      </ol>
      <h3>For teachers</h3>
      <p class="lead">
        Write a lesson of your own here, with questions, and share it by link. The
        <a href=${manualPage("guide-teacher")} target="_blank">teacher’s guide</a> shows how.
      </p>
      <div class="row">
        <button
          class="primary"
          @click=${() => (location.hash = draftHash(drafts.add(BLANK_LESSON)))}
        >
          Write a lesson
        </button>
        <button @click=${() => (location.hash = CLASS_HASH)}>
          ${icon("table")} Your class’s answers
        </button>
        ${filePicker("Open a lesson", ([file]) => file && void this.open(file))}
        <button class="quiet" @click=${() => saveLesson(template)}>
          ${icon("download")} Template
        </button>
      </div>
      <ol aria-label="Your drafts" ?hidden=${drafts.all.length === 0}>
        ${drafts.all.map(
          ({ id, lesson }) =>
            html`<li>
              <span class="count"
                >Draft · ${lesson.steps.length}
                ${lesson.steps.length === 1 ? "step" : "steps"}</span
              >
              <h3><a href=${draftHash(id)}>${lesson.title || "Untitled"}</a></h3>
              <p class="hint">${lesson.summary}</p>
            </li>`,
        )}
      </ol>
    </div>`;
  }

  private async open(file: File): Promise<void> {
    try {
      location.hash = await hashForLessonData(parseJsonText(await readText(file)));
    } catch (error) {
      this.fault = `${file.name}: ${(error as Error).message}`;
    }
  }
}
