import { css, html, nothing } from "lit";
import type { Format } from "../../../scene/catalogue.js";
import { shortened } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { element } from "../../controls/signal-element.js";
import "../scene-status/dialog.js";
import { PlayerElement } from "../shared/store-element.js";

const CLUES: Record<string, string> = {
  ambix: "Most Ambisonic recorders, and video for VR",
  fuma: "Older Ambisonic recordings",
  "2/2": "Quadraphonic: a speaker in each corner",
};

/** Asks what a file's channels are, when the file does not say. */
@element("ss-format-question")
export class FormatQuestion extends PlayerElement {
  static override styles = [
    controls,
    css`
      :host {
        display: contents;
      }
      .answers {
        gap: 6px;
      }
      .answers button {
        display: grid;
        justify-content: start;
        gap: 0;
        padding: 7px 12px;
        text-align: start;
      }
      .answers .hint {
        font-weight: 400;
      }
    `,
  ];

  override render() {
    const { question } = this.player.opener;
    if (!question) return nothing;
    const answer = ({ id, name, channels }: Format) =>
      html`<button @click=${() => question.answer(id)}>
        ${name}
        <span class="hint">
          ${[channels.map((channel) => channel.name).join(" "), CLUES[id]].filter(Boolean).join(" · ")}
        </span>
      </button>`;
    return html`<ss-dialog
      heading="What is ${shortened(question.fileName, 36)}?"
      @close=${() => question.answer()}
    >
      <div class="stack">
        <p class="hint">
          The file does not say which of these its channels are, and the wrong one puts sounds in
          the wrong places. You can change the answer under Source, in Listen.
        </p>
        <div class="stack answers">${question.formats.map(answer)}</div>
      </div>
    </ss-dialog>`;
  }
}
