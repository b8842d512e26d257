import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import template from "../../../lessons/template.json";
import { readText } from "../../formats/text-file.js";
import { parseJsonText } from "../../formats/text.js";
import { controls } from "../../ui/controls/controls.js";
import { icon } from "../../ui/controls/icons.js";
import { element } from "../../ui/controls/signal-element.js";
import { COURSE } from "./course.js";
import { hashForLessonData, stepHash } from "./lesson-link.js";
import { saveLesson } from "./lesson-share.js";

/** The list of lessons, and the way in for a teacher's own. */
@element("ss-lesson-contents")
export class Contents extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        box-sizing: border-box;
        width: min(100%, 68rem);
        margin-inline: auto;
      }
      .page {
        gap: 20px;
        padding: clamp(20px, 4vw, 44px) 16px;
        font-size: 0.9375rem;
      }
      h2 {
        color: inherit;
        font-size: 1.75rem;
        letter-spacing: -0.02em;
        line-height: 1.2;
        text-transform: none;
      }
      .lead {
        max-width: 44rem;
        margin-top: -10px;
        color: var(--ss-muted);
      }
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
      h3 {
        font-size: 1.0625rem;
        line-height: 1.3;
      }
      .count {
        color: var(--ss-accent);
        font-size: 0.8125rem;
        font-weight: 600;
      }
      li.own {
        border: 1px dashed var(--ss-line-strong);
        background: none;
      }
      .row {
        flex-wrap: wrap;
        margin-top: auto;
        font-size: 0.8125rem;
      }
    `,
  ];

  @property({ attribute: false }) fault?: string;

  override render() {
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
        <li class="own">
          <span class="count">For teachers</span>
          <h3>Write your own</h3>
          <p class="hint">
            A lesson is a text file. Edit the template, open it here and share it by link.
          </p>
          <div class="row">
            <button @click=${() => saveLesson(template)}>${icon("download")} Template</button>
            <button @click=${() => this.renderRoot.querySelector("input")?.click()}>
              ${icon("open")} Open a lesson
            </button>
            <input type="file" hidden @change=${this.openPicked} />
          </div>
        </li>
      </ol>
    </div>`;
  }

  private async openPicked(event: Event): Promise<void> {
    const input = event.target as HTMLInputElement;
    const file = input.files?.[0];
    if (!file) return;
    try {
      location.hash = await hashForLessonData(parseJsonText(await readText(file)));
    } catch (error) {
      this.fault = `${file.name}: ${(error as Error).message}`;
    }
    input.value = "";
  }
}
