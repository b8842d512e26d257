import { css, html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { asSentence } from "../../../scene/plain-words.js";
import { controls } from "../../../ui/controls/controls.js";
import { fieldStyles } from "../../../ui/controls/fields.js";
import { removeButton } from "../../../ui/controls/file-picker.js";
import { icon } from "../../../ui/controls/icons.js";
import { element } from "../../../ui/controls/signal-element.js";
import "../../../ui/controls/tabs.js";
import type { Tab } from "../../../ui/controls/tabs.js";
import { commitTyping } from "../../../ui/controls/typing.js";
import "../../../ui/panels/decoder/decoder-controls.js";
import "../../../ui/panels/decoder/decoder-list.js";
import "../../../ui/panels/layout/layout-panel.js";
import "../../../ui/panels/map/mapped-room.js";
import "../../../ui/panels/scene-status/problem.js";
import { StoreElement } from "../../../ui/panels/shared/store-element.js";
import "../../../ui/panels/source/source-panel.js";
import { keyFor, stepHash } from "../lesson/lesson-link.js";
import { MOST, type WrittenLesson, type WrittenStep } from "../lesson/lesson-schema.js";
import { saveLesson } from "../lesson/lesson-share.js";
import { parseLesson, sessionOfStep } from "../lesson/lesson.js";
import { freeName, stepOf } from "./capture.js";
import { Drafts } from "./drafts.js";
import { formStyles, itemsOf, line, lines, optionalLines, type Part } from "./form-parts.js";
import { StepForm } from "./step-form.js";

const SCENE_TABS: Tab[] = [
  {
    id: "decoder",
    label: "Decoder",
    render: () =>
      html`<ss-decoder-list></ss-decoder-list><ss-decoder-controls></ss-decoder-controls>`,
  },
  { id: "speakers", label: "Speakers", render: () => html`<ss-layout-panel></ss-layout-panel>` },
  { id: "source", label: "Source", render: () => html`<ss-source-panel></ss-source-panel>` },
];

/** A place in the file, such as `steps[0].title`, as the editor shows it: "step 1, title". */
const inEditorsWords = (message: string): string =>
  message.replace(
    /(\w+)s\[(\d+)\](\.?)/g,
    (_, item: string, index: string, dot: string) => `${item} ${Number(index) + 1}${dot && ", "}`,
  );

/** Writes a lesson beside the user's own scene, from which its steps are captured. */
@element("ss-lesson-editor")
export class LessonEditor extends StoreElement {
  // prettier-ignore
  static override styles = [
    controls,
    fieldStyles,
    formStyles,
    css`
      :host { display: grid; grid-template-columns: minmax(0, 1fr); background: var(--ss-surface); }
      .form, .scene { align-content: start; padding: 16px; }
      ss-mapped-room { --ss-room-height: min(100vw, 50svh); background: var(--ss-background); }
      h2 { margin-right: auto; }
      ol { margin: 0; padding: 0; list-style: none; }
      li.row { flex-wrap: nowrap; gap: 2px; }
      li .name { flex: 1; justify-content: start; min-width: 0; overflow: hidden; white-space: nowrap; }
      @media (min-width: 1040px) and (min-height: 520px) {
        :host { grid-template: minmax(0, 1fr) / clamp(400px, 34vw, 600px) minmax(0, 1fr) clamp(280px, 21vw, 360px); }
        .form, .scene { position: relative; overflow-y: auto; scrollbar-width: thin; }
        ss-mapped-room { --ss-room-height: 280px; border-inline: 1px solid var(--ss-line); }
      }
    `,
  ];

  @property({ attribute: false }) declare draftId: string;
  @state() private index = 0;
  /** Whether the teacher has asked for a preview or a file, and so wants to hear what stands in the way. */
  @state() private showsFault = false;
  @state() private linkFault?: string;

  private get drafts(): Drafts {
    return Drafts.of(this.store);
  }

  override willUpdate(): void {
    const { previewed } = this.drafts;
    if (!this.hasUpdated && previewed?.id === this.draftId) this.index = previewed.step;
  }

  private partOf(first: WrittenLesson): Part<WrittenLesson> {
    const { drafts, draftId } = this;
    const now = () => drafts.lessonOf(draftId) ?? first;
    return {
      owner: this.store,
      get value() {
        return now();
      },
      change: (changes) => {
        this.linkFault = undefined;
        drafts.replace(draftId, { ...now(), ...changes });
      },
    };
  }

  override render() {
    const lesson = this.drafts.lessonOf(this.draftId);
    if (!lesson) {
      return html`<p class="form">
        This browser has no such draft. A draft stays where it was written: share its preview’s link
        instead. <a href="#learn">Lessons</a>
      </p>`;
    }
    const part = this.partOf(lesson);
    const fault = this.linkFault ?? (this.showsFault ? faultOf(lesson) : undefined);
    return html`<div class="form stack">
        <div class="row">
          <h2><a href="#learn">Lessons</a> / Draft</h2>
          <button @click=${() => this.whenSound(part, saveLesson)}>${icon("download")} Save</button>
          <button
            class="primary"
            @click=${() => this.whenSound(part, (sound) => void this.preview(sound))}
          >
            Preview
          </button>
        </div>
        ${fault && html`<p class="callout error" role="alert">${asSentence(inEditorsWords(fault))}</p>`}
        ${line(this.store, "Lesson’s title", lesson.title, (title) => part.change({ title }))}
        <details>
          <summary>About the lesson</summary>
          <div class="stack">
            ${optionalLines(part, "Summary", "summary")}
            ${lines(this.store, "References, one on each line", lesson.references.join("\n"), (text) => part.change({ references: text ? text.split("\n") : [] }))}
            ${line(this.store, "Address of your sweetspot collect, if students are to post their answers", lesson.handInUrl ?? "", (text) => part.change({ handInUrl: text || undefined }), 2000)}
            <div class="row">
              <button @click=${this.discard}>${icon("remove")} Delete this draft</button>
            </div>
          </div>
        </details>
        ${this.renderSteps(part)}
      </div>
      <ss-mapped-room></ss-mapped-room>
      <section class="scene stack" aria-label="The scene">
        <ss-problem></ss-problem>
        <ss-tabs label="Set up the scene" .tabs=${SCENE_TABS}></ss-tabs>
        <p class="hint">
          This is the scene that you have under <a href="#listen">Listen</a>, where there is more to
          set.
        </p>
      </section>`;
  }

  private renderSteps(part: Part<WrittenLesson>) {
    const steps = itemsOf<WrittenStep>(
      this.store,
      () => part.value.steps,
      (changed) => part.change({ steps: changed }),
    );
    const chosen = steps[this.index];
    const form =
      chosen && new StepForm(chosen, this.store, () => sessionOfStep(part.value, chosen.value));
    const move = (from: number, to: number): void => {
      const all = part.value.steps;
      if (!commitTyping() || !all[from] || !all[to]) return;
      part.change({ steps: all.with(from, all[to]).with(to, all[from]) });
      this.index = to;
    };
    const choose = (index: number, step: WrittenStep): void => {
      if (!commitTyping()) return;
      this.index = index;
      this.store.update({ loop: undefined, ...sessionOfStep(part.value, step) });
    };
    return html`<ol aria-label="Steps">
        ${steps.map(
          ({ value, remove }, index) =>
            html`<li class="row">
              <button
                class="quiet name"
                aria-pressed=${index === this.index}
                @click=${() => choose(index, value)}
              >
                ${index + 1}. ${value.title}
              </button>
              <button
                class="quiet icon"
                aria-label="Move step ${index + 1} up"
                ?disabled=${index === 0}
                @click=${() => move(index, index - 1)}
              >
                ↑
              </button>
              <button
                class="quiet icon"
                aria-label="Move step ${index + 1} down"
                ?disabled=${index === steps.length - 1}
                @click=${() => move(index, index + 1)}
              >
                ↓
              </button>
              ${removeButton(`step ${index + 1}`, () => {
                if (!confirm(`Delete the step “${value.title}”?`)) return;
                remove();
                this.index = Math.max(0, this.index - Number(index <= this.index));
              })}
            </li>`,
        )}
      </ol>
      ${steps.length === 0 ? html`<p class="hint">Set up a scene: drag the speakers and the listener, and choose a decoder and a source. Then capture it.</p>` : nothing}
      <div class="row">
        <button ?disabled=${steps.length >= MOST.steps} @click=${() => this.capture(part)}>
          ${icon("add")} Capture the scene as a step
        </button>
      </div>
      ${form && keyed(this.index, form.render())}`;
  }

  private capture(part: Part<WrittenLesson>): void {
    if (!commitTyping()) return;
    const { steps } = part.value;
    const title = freeName(
      "Step ",
      steps.map((step) => step.title),
    );
    part.change({ steps: [...steps, stepOf(this.store.session, title)] });
    this.index = steps.length;
  }

  private whenSound(part: Part<WrittenLesson>, use: (lesson: WrittenLesson) => void): void {
    if (!commitTyping()) return;
    this.showsFault = faultOf(part.value) !== undefined;
    if (!this.showsFault) use(part.value);
  }

  private async preview(lesson: WrittenLesson): Promise<void> {
    try {
      const key = await keyFor(lesson);
      this.drafts.previewed = { id: this.draftId, step: this.index, packed: key.l };
      location.hash = stepHash(key, { step: this.index });
    } catch (error) {
      this.linkFault = (error as Error).message;
    }
  }

  private discard(): void {
    if (!confirm("Delete this draft? Links and files that you made from it still work.")) return;
    this.drafts.remove(this.draftId);
    location.hash = "learn";
  }
}

function faultOf(lesson: WrittenLesson): string | undefined {
  try {
    parseLesson(lesson);
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}
