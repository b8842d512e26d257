import { css, html, nothing } from "lit";
import { controls } from "../../controls/controls.js";
import { element } from "../../controls/signal-element.js";
import { PlayerElement } from "../shared/store-element.js";

/** Compares what has been through the scene's `via` stages with the source as it was. */
@element("ss-original-switch")
export class OriginalSwitch extends PlayerElement {
  static override styles = [
    controls,
    css`
      :host {
        display: contents;
      }
      kbd {
        padding: 0 4px;
        border: 1px solid var(--ss-line-strong);
        border-radius: 4px;
        font: inherit;
        font-size: 0.85em;
      }
      @container (width < 520px) {
        button {
          padding: 0 6px;
        }
        kbd {
          display: none;
        }
      }
    `,
  ];

  override render() {
    if (this.store.session.scene.via.length === 0) return nothing;
    return html`<button
      title="Hear the source as it is before the stages that it passes through"
      aria-keyshortcuts="O"
      aria-pressed=${this.player.audition?.of === "original"}
      @click=${() => this.player.toggleOriginal()}
    >
      Original <kbd aria-hidden="true">O</kbd>
    </button>`;
  }
}
