import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import type { DecoderBand, DecoderDescription } from "../../../engine/types.js";
import { workers } from "../../../engine/workers.js";
import { CUSTOM_DECODER, decoderEntry } from "../../../scene/catalogue.js";
import { asSentence } from "../../../scene/plain-words.js";
import type { FullScene } from "../../../scene/types.js";
import { rounded } from "../../../util/numbers.js";
import { formatFixed } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import "../../controls/copy-button.js";
import { Latest } from "../../controls/latest.js";
import { element } from "../../controls/signal-element.js";
import { commitTyping } from "../../controls/typing.js";
import { StoreElement } from "../shared/store-element.js";
import { gainCell, matrixStyles, matrixTable } from "./matrix-table.js";

interface Described extends DecoderDescription {
  speakers: string[];
}

async function describe(scene?: FullScene): Promise<Described | undefined> {
  const speakers = scene?.speakers.map(({ name }) => name) ?? [];
  return scene && { ...(await workers.design.call("describe", scene)), speakers };
}

/** For a spreadsheet: cells parted by tabs, and nothing that it would take for a formula. */
function asText({ bands, inputs, speakers }: Described): string {
  const heading = (name = ""): string => name.replace(/\s/g, " ").replace(/^[=+\-@"]/, "'$&");
  const table = ({ label, matrix }: DecoderBand): string =>
    [
      [label, ...inputs],
      ...matrix.map((row, index) => [
        heading(speakers[index]),
        ...row.map((gain) => rounded(gain, 6)),
      ]),
    ]
      .map((cells) => cells.join("\t"))
      .join("\n");
  return `${bands.map(table).join("\n\n")}\n`;
}

/** The coefficients of the decoder that is playing, band by band. */
@element("ss-matrix-view")
export class MatrixView extends StoreElement {
  static override styles = [
    controls,
    matrixStyles,
    css`
      .angles {
        display: flex;
        flex-wrap: wrap;
        gap: 0 12px;
        margin-top: 4px;
      }
      .row {
        flex-wrap: wrap;
      }
    `,
  ];

  /** Leaves out the buttons. */
  @property({ type: Boolean }) bare = false;

  private readonly description = new Latest<Described | undefined>(
    this,
    () => {
      const scene = this.store.heardScene;
      return scene && [scene.decoder, scene.speakers, scene.via, scene.input];
    },
    () => describe(this.store.heardScene),
  );

  override render() {
    const { value, error } = this.description;
    const { heardScene, problem } = this.store;
    if (error) return html`<p class="callout error">${asSentence(error.message)}</p>`;
    if (!value || !heardScene) {
      return html`<p class="hint">${problem ? "This scene has no matrix yet." : "Solving…"}</p>`;
    }
    const { name, steered } = decoderEntry(heardScene.decoder.id);
    return html`<div class="stack">
      <p class="hint">
        ${name}: gains from each input to each speaker${steered ? ", at rest" : ""}, before delays
        and trims.
      </p>
      ${value.bands.map((band) => this.renderBand(value, band))}
      <div class="row" ?hidden=${this.bare}>
        <ss-copy-button .text=${this.presentText}></ss-copy-button>
        <button
          ?disabled=${"why" in value.custom || !!problem || !!this.store.originalDecoder}
          @click=${this.edit}
        >
          Edit as a custom decoder
        </button>
      </div>
      ${"why" in value.custom ? html`<p class="hint">${asSentence(value.custom.why)}</p>` : nothing}
    </div>`;
  }

  private renderBand(
    { inputs, speakers }: Described,
    { label, matrix, angles, extra }: DecoderBand,
  ) {
    const table = (caption: string, rows: string[], gains: number[][]) =>
      matrixTable({
        caption,
        label: caption,
        rows,
        columns: inputs,
        cell: (row, column) => gainCell(gains[row]?.[column] ?? 0),
      });
    return html`<div>
        ${table(label, speakers, matrix)}
        <p class="angles hint number">
          ${angles.map(({ symbol, degrees }) => html`<span><i>${symbol}</i> = ${formatFixed(degrees, 2)}°</span>`)}
        </p>
      </div>
      ${
        extra &&
        html`<details>
          <summary>${extra.title}</summary>
          ${table(label, extra.rows, extra.matrix)}
        </details>`
      }`;
  }

  /** What is drawn may be an edit behind. */
  private readonly presentText = async (): Promise<string | undefined> => {
    const described = await describe(this.store.playingScene);
    return described && asText(described);
  };

  /** The gains are then among the decoder's controls, which `ss-edit-matrix` asks to see. */
  private async edit(): Promise<void> {
    if (!commitTyping()) return;
    const { scene } = this;
    // A scene that is refused is explained by whoever refused it.
    const { custom } = (await describe(scene).catch(() => undefined)) ?? {};
    if (!custom || "why" in custom || this.scene.decoder !== scene.decoder) return;
    if (scene.decoder.id !== CUSTOM_DECODER)
      this.store.updateScene({ decoder: { id: CUSTOM_DECODER, ...custom.parameters } });
    this.dispatchEvent(new Event("ss-edit-matrix", { bubbles: true, composed: true }));
  }
}
