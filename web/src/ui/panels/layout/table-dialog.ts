import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { readSpeakerTable } from "../../../formats/imports/speaker-table.js";
import { asSentence } from "../../../scene/plain-words.js";
import { withSpeakers } from "../../../scene/presets.js";
import type { FullScene } from "../../../scene/types.js";
import { describeDirection, formatNumber } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { valueOf } from "../../controls/fields.js";
import { element } from "../../controls/signal-element.js";
import "../scene-status/dialog.js";
import { StoreElement } from "../shared/store-element.js";

const EXAMPLE = "Name\tAzimuth\tElevation\tDistance\nL\t30\t0\t2.4\nR\t-30\t0\t2.4";

/** Takes the speakers from a pasted table, and shows how it reads them first. Sends `close`. */
@element("ss-table-dialog")
export class TableDialog extends StoreElement {
  static override styles = [
    controls,
    css`
      ol {
        max-height: 9rem;
        margin: 0;
        overflow-y: auto;
      }
    `,
  ];

  @state() private text = "";

  private get reading(): { scene?: FullScene; warnings?: string[]; fault?: string } {
    if (this.text.trim() === "") return {};
    try {
      const { speakers, warnings } = readSpeakerTable(this.text);
      return { scene: withSpeakers(this.scene, speakers), warnings };
    } catch (error) {
      return { fault: (error as Error).message };
    }
  }

  override render() {
    const { scene, warnings = [], fault } = this.reading;
    return html`<ss-dialog heading="Paste a table of speakers" @close=${this.close}>
      <div class="stack">
        <p class="hint">
          Copy a row for each speaker from a spreadsheet: its name, azimuth, elevation and distance.
          Left is positive, and distances are in metres. With headings, the columns may be in any
          order, and may be x (forward), y (left) and z (up from the ears).
        </p>
        <textarea
          rows="7"
          aria-label="The table"
          placeholder=${EXAMPLE}
          @input=${(event: Event) => (this.text = valueOf(event))}
        ></textarea>
        ${fault ? html`<p class="callout error" role="alert">${asSentence(fault)}</p>` : nothing}
        ${warnings.map((each) => html`<p class="callout warning">${asSentence(each)}</p>`)}
        ${
          scene &&
          html`<ol tabindex="0" aria-label="The speakers, as read">
            ${scene.speakers.map(
              (each) =>
                html`<li>
                  <strong>${each.name}</strong>: ${describeDirection(each)},
                  ${formatNumber(each.distance)} m${each.subwoofer ? ", a subwoofer" : ""}
                </li>`,
            )}
          </ol>`
        }
        <button class="primary" ?disabled=${!scene} @click=${() => this.use(scene)}>
          Use these speakers
        </button>
      </div>
    </ss-dialog>`;
  }

  private use(scene?: FullScene): void {
    this.store.edit({ selected: undefined });
    this.store.update({ scene });
    this.close();
  }

  private close(): void {
    this.dispatchEvent(new Event("close"));
  }
}
