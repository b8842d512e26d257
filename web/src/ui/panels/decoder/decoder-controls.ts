import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { decoderEntry } from "../../../scene/catalogue.js";
import { formatBefore } from "../../../scene/chain.js";
import { isMatrix } from "../../../scene/speaker-edits.js";
import type { StageChoice } from "../../../scene/types.js";
import { controls } from "../../controls/controls.js";
import { element } from "../../controls/signal-element.js";
import { withTerms } from "../../controls/terms.js";
import { StoreElement } from "../shared/store-element.js";
import { parameterStyles, stageControls } from "./parameters.js";

/** What the chosen decoder is for, and its controls. */
@element("ss-decoder-controls")
export class DecoderControls extends StoreElement {
  static override styles = [
    controls,
    parameterStyles,
    css`
      .source {
        padding-top: 10px;
        border-top: 1px solid var(--ss-line);
      }
    `,
  ];

  @state() private explains = false;

  override render() {
    const { store, explains } = this;
    const { decoder } = this.scene;
    const entry = decoderEntry(decoder.id);
    const original = store.originalDecoder;
    if (original && original.id !== decoder.id) {
      return html`<p class="callout">
        You hear the original, through ${decoderEntry(original.id).name}.
        <button class="link" @click=${() => store.edit({ wantsOriginal: false })}>
          Back to ${entry.name}
        </button>
      </p>`;
    }
    const reset: StageChoice = {
      id: entry.id,
      ...(isMatrix(decoder.matrix) && { matrix: decoder.matrix }),
    };
    return html`<div class="stack">
      <p>${withTerms(entry.summary)}</p>
      ${keyed(
        entry.id,
        stageControls({
          store,
          entry,
          explains,
          stage: decoder,
          format: formatBefore(this.scene),
          onChange: (stage, options) => store.updateScene({ decoder: stage }, options),
        }),
      )}
      ${
        entry.parameters.length > 0
          ? html`<div class="pair">
              <button class="link" @click=${() => (this.explains = !explains)}>
                ${explains ? "Hide the explanations" : "Explain the controls"}
              </button>
              <button
                class="link"
                ?disabled=${Object.keys(decoder).length === Object.keys(reset).length}
                @click=${() => store.updateScene({ decoder: reset })}
              >
                Reset
              </button>
            </div>`
          : nothing
      }
      ${entry.source && html`<p class="hint source">${entry.source}</p>`}
    </div>`;
  }
}
