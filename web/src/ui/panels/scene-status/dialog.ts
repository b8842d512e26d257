import { css, html, LitElement } from "lit";
import { property, query } from "lit/decorators.js";
import { controls } from "../../controls/controls.js";
import { icon } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import "./notices.js";

/**
 * A modal dialog, open for as long as it is on the page. It sends `close` to be taken off. It shows
 * the notices itself, since nothing behind it can be read or pressed.
 */
@element("ss-dialog")
export class Dialog extends LitElement {
  static override styles = [
    controls,
    css`
      dialog {
        width: min(36rem, 100vw - 24px);
        max-width: none;
        max-height: calc(100dvh - 24px - min(10vh, 96px));
        margin-top: min(10vh, 96px);
        padding: 0;
        border: 1px solid var(--ss-line);
        border-radius: var(--ss-radius-large);
        background: var(--ss-surface);
        color: inherit;
        box-shadow: var(--ss-shadow);
      }
      dialog::backdrop {
        background: #0a0e1080;
      }
      .stack {
        padding: 14px 20px 8px;
      }
      ss-notices {
        position: sticky;
        bottom: 0;
        padding: 0 12px 12px;
      }
      h2 {
        flex: 1;
        color: inherit;
        font-size: 1rem;
        letter-spacing: 0;
        text-transform: none;
      }
      button {
        margin-right: -8px;
      }
    `,
  ];

  @property() heading = "";
  @query("dialog") private dialog?: HTMLDialogElement;

  override firstUpdated(): void {
    this.dialog?.showModal();
  }

  override render() {
    return html`<dialog
      aria-labelledby="heading"
      @close=${() => this.dispatchEvent(new Event("close"))}
      @pointerdown=${(event: Event) => event.target === this.dialog && this.dialog.close()}
    >
      <div class="stack">
        <div class="row">
          <h2 id="heading">${this.heading}</h2>
          <button class="quiet icon" aria-label="Close" @click=${() => this.dialog?.close()}>
            ${icon("close")}
          </button>
        </div>
        <slot></slot>
      </div>
      <ss-notices></ss-notices>
    </dialog>`;
  }
}
