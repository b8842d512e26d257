import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { headphoneCorrection } from "../../../audio/correction.js";
import { CorrectionKeeper } from "../../../session/correction-keeper.js";
import { controls } from "../../controls/controls.js";
import { switchField } from "../../controls/fields.js";
import { filePicker, removeButton } from "../../controls/file-picker.js";
import { element } from "../../controls/signal-element.js";
import { StoreElement } from "../shared/store-element.js";

/** Opens the user's AutoEq file, and turns it on and off. */
@element("ss-correction-chooser")
export class CorrectionChooser extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        gap: 6px;
        overflow-wrap: anywhere;
      }
    `,
  ];

  @state() private refusal?: string;

  override render() {
    const keeper = CorrectionKeeper.of(this.store);
    const { file, isOn } = headphoneCorrection;
    return html`
      <h2>Headphone correction</h2>
      ${
        file
          ? html`<div class="row spread">
              ${switchField({ label: file.name, value: isOn, onChange: (on) => keeper.turn(on) })}
              ${removeButton("the correction", () => keeper.remove())}
            </div>`
          : html`<p class="hint">AutoEq's ParametricEQ.txt evens out your headphones' response.</p>`
      }
      ${filePicker("Open an AutoEq file…", ([picked]) => picked && void this.open(picked))}
      ${this.refusal ? html`<p class="callout error" role="alert">${this.refusal}</p>` : nothing}
    `;
  }

  private async open(file: File): Promise<void> {
    this.refusal = undefined;
    try {
      const { readText } = await import("../../../formats/text-file.js");
      CorrectionKeeper.of(this.store).open(file.name, await readText(file));
    } catch (error) {
      this.refusal = `${file.name}: ${(error as Error).message}`;
    }
  }
}
