import { css, html, nothing } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { asSentence, inPlainWords } from "../../../scene/plain-words.js";
import { type Notice, PROBLEM_NOTICE } from "../../../session/notices.js";
import { controls } from "../../controls/controls.js";
import { icon } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import { StoreElement } from "../shared/store-element.js";

const READING_MS = { least: 3500, perLetter: 70 };

/** In the order of their coming. Only a store's last shows anything, being the one on top. */
const outlets = new Set<Notices>();

/** The store's notices. Plain news goes by itself; a fault or an offer waits to be dismissed. */
@element("ss-notices")
export class Notices extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
        pointer-events: none;
      }
      [role="log"] {
        display: grid;
        justify-items: center;
        gap: 8px;
      }
      .notice {
        max-width: min(100%, 36rem);
        padding: 5px 5px 5px 12px;
        border: 1px solid var(--ss-line);
        border-radius: var(--ss-radius-large);
        background: var(--ss-raised);
        box-shadow: var(--ss-shadow);
        pointer-events: auto;
      }
      /* The action goes under the words when both do not fit on a line. */
      .body {
        flex: 1;
        flex-wrap: wrap;
        gap: 0 8px;
        min-width: 0;
      }
      p {
        flex: 1 1 auto;
        padding: 4px 0;
        overflow-wrap: anywhere;
      }
      .body > button {
        max-width: 100%;
        margin-block: 2px;
        text-align: start;
      }
      .info > .icon:first-child {
        color: var(--ss-accent);
      }
      .warning > .icon:first-child {
        color: var(--ss-warning);
      }
      .error > .icon:first-child {
        color: var(--ss-error);
      }
    `,
  ];

  private readonly timed = new WeakSet<Notice>();

  override connectedCallback(): void {
    super.connectedCallback();
    outlets.add(this);
    for (const outlet of outlets) outlet.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    outlets.delete(this);
    for (const outlet of outlets) outlet.requestUpdate();
  }

  override render() {
    const isOnTop = [...outlets].findLast(({ store }) => store === this.store) === this;
    return html`<div role="log" aria-label="Messages">
      ${repeat(
        isOnTop ? this.store.notices.all : [],
        (notice) => notice,
        (notice) => this.renderNotice(notice),
      )}
    </div>`;
  }

  override updated(): void {
    for (const notice of this.store.notices.all) {
      if (notice.level !== "info" || notice.action || this.timed.has(notice)) continue;
      this.timed.add(notice);
      const milliseconds = READING_MS.least + READING_MS.perLetter * notice.message.length;
      setTimeout(() => this.store.notices.dismiss(notice), milliseconds);
    }
  }

  private renderNotice(notice: Notice) {
    const { level, message, action } = notice;
    // A message may start with a file's name, which must keep its case.
    const plain = inPlainWords(message);
    const wording =
      notice.key === PROBLEM_NOTICE || plain[0] !== message[0] ? asSentence(plain) : plain;
    const act = (): void => {
      this.store.notices.dismiss(notice);
      action?.run();
    };
    return html`<div class="notice row ${level}" role=${level === "error" ? "alert" : nothing}>
      ${icon(level === "info" ? "info" : "warning")}
      <div class="body row">
        <p>${wording}</p>
        ${action && html`<button @click=${act}>${action.label}</button>`}
      </div>
      <button
        class="quiet icon"
        aria-label="Dismiss"
        @click=${() => this.store.notices.dismiss(notice)}
      >
        ${icon("close")}
      </button>
    </div>`;
  }
}
