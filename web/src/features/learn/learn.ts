import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { asSentence } from "../../scene/plain-words.js";
import { controls } from "../../ui/controls/controls.js";
import { Latest } from "../../ui/controls/latest.js";
import { element } from "../../ui/controls/signal-element.js";
import { StoreElement } from "../../ui/panels/shared/store-element.js";
import "./contents.js";
import "./editor/editor.js";
import "./handout.js";
import "./homework/class-view.js";
import { lessonFromLink, placeFromLink } from "./lesson/lesson-link.js";
import "./step-view.js";

/** The Learn section: the list of lessons, a step, or one of the teacher’s pages. */
@element("ss-learn")
export class Learn extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      }
      @media print {
        :host {
          display: block;
        }
      }
    `,
  ];

  @property({ attribute: false }) parameters = new URLSearchParams();

  private readonly open = new Latest(
    this,
    () => ["lesson", "l", "v"].map((key) => this.parameters.get(key)),
    () => lessonFromLink(this.parameters),
  );

  override updated(): void {
    if (this.isConnected && this.open.isCurrent && !this.open.value) this.store.endVisit();
  }

  override render() {
    const { value: open, error, isCurrent } = this.open;
    const view = this.parameters.get("view");
    if (!isCurrent) return nothing;
    if (view === "class") return html`<ss-class></ss-class>`;
    if (view === "write") {
      const id = this.parameters.get("draft");
      return keyed(id, html`<ss-lesson-editor .draftId=${id}></ss-lesson-editor>`);
    }
    if (open && view === "handout")
      return keyed(open, html`<ss-handout .open=${open}></ss-handout>`);
    if (!open) {
      const fault = error && `This lesson cannot be opened. ${asSentence(error.message)}`;
      return html`<ss-lesson-contents .fault=${fault}></ss-lesson-contents>`;
    }
    const { step, presenting } = placeFromLink(this.parameters, open.lesson);
    return keyed(
      open,
      html`<ss-lesson-step
        .open=${open}
        .index=${step}
        ?presenting=${presenting}
      ></ss-lesson-step>`,
    );
  }
}
