import { css, html, nothing } from "lit";
import { catalogue, decoderEntry, formatOf, viaEntry } from "../../../scene/catalogue.js";
import { formatBefore } from "../../../scene/chain.js";
import { LIMITS } from "../../../scene/limits.js";
import type { StageChoice } from "../../../scene/types.js";
import { controls } from "../../controls/controls.js";
import { selectInput } from "../../controls/fields.js";
import { icon } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import { StoreElement } from "../shared/store-element.js";
import { parameterStyles, stageControls } from "./parameters.js";

/** The way from the source to the speakers: its format, the `via` stages and the decoder. */
@element("ss-chain-editor")
export class ChainEditor extends StoreElement {
  static override styles = [
    controls,
    parameterStyles,
    css`
      ol {
        margin: 0;
        padding: 0;
        list-style: none;
      }
      .box {
        gap: 8px;
        padding: 10px 12px;
        border: 1px solid var(--ss-line);
        border-radius: var(--ss-radius-large);
      }
      .box > .pair {
        flex-wrap: nowrap;
      }
      .box .icon.quiet {
        margin: -6px -8px -6px 0;
      }
      .wire {
        display: flex;
        align-items: center;
        gap: 8px;
        min-height: 40px;
        margin-left: 20px;
        padding-left: 12px;
        border-left: 2px solid var(--ss-accent);
      }
      .wire .hint {
        flex: 1;
      }
      .wire select {
        width: 10em;
        min-height: calc(var(--ss-control-height) - 6px);
        font-size: 0.92em;
      }
    `,
  ];

  override render() {
    const { input, via, decoder, speakers } = this.scene;
    return html`<ol aria-label="From the source to the speakers">
      <li>
        <div class="box stack">
          <h3>Source format</h3>
          ${selectInput({
            label: "Source format",
            value: input,
            options: catalogue.formats.map(({ id, name, rare }) => ({
              id,
              label: name,
              group: rare ? "Less common" : undefined,
            })),
            onChange: (id) => this.store.updateScene({ input: id }),
          })}
        </div>
        ${this.renderWire(0)}
      </li>
      ${via.map(
        (stage, index) =>
          html`<li>${this.renderStage(stage, index)} ${this.renderWire(index + 1)}</li>`,
      )}
      <li class="box pair">
        <h3>${decoderEntry(decoder.id).name}</h3>
        <span class="hint">to ${speakers.length} speaker${speakers.length === 1 ? "" : "s"}</span>
      </li>
    </ol>`;
  }

  /** What travels to the stage at `index`, and the way to put another before it. */
  private renderWire(index: number) {
    const { via } = this.scene;
    const format = formatOf(formatBefore(this.scene, index));
    const stages = catalogue.via.filter(({ inputs }) => inputs.includes(format.id));
    const insert = (id: string): void => {
      if (id) this.store.updateScene({ via: via.toSpliced(index, 0, { id }) });
    };
    return html`<div class="wire">
      <span class="hint">${format.channels.map(({ name }) => name).join(" ")}</span>
      ${
        stages.length > 0 && via.length < LIMITS.viaStages
          ? selectInput({
              label: index === via.length ? "Add a stage" : `Add a stage before stage ${index + 1}`,
              value: "",
              options: [
                { id: "", label: "Add a stage…" },
                ...stages.map(({ id, name }) => ({ id, label: name })),
              ],
              onChange: insert,
            })
          : nothing
      }
    </div>`;
  }

  private renderStage(stage: StageChoice, index: number) {
    const { store } = this;
    const { via } = this.scene;
    const entry = viaEntry(stage.id);
    return html`<div class="box stack" role="group" aria-label="Stage ${index + 1}: ${entry.name}">
      <div class="pair">
        <h3>${entry.name}</h3>
        <button
          class="quiet icon"
          aria-label="Remove ${entry.name}"
          @click=${() => store.updateScene({ via: via.toSpliced(index, 1) })}
        >
          ${icon("close")}
        </button>
      </div>
      <p class="hint">${entry.summary}</p>
      ${stageControls({
        store,
        entry,
        stage,
        format: formatBefore(this.scene, index),
        onChange: (next, options) => store.updateScene({ via: via.with(index, next) }, options),
      })}
    </div>`;
  }
}
