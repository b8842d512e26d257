import { css, html } from "lit";
import { VOLUME_DB } from "../../../player/player.js";
import { formatNumber } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { icon } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import { PlayerElement } from "../shared/store-element.js";

@element("ss-volume")
export class Volume extends PlayerElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
        color: var(--ss-muted);
      }
      .row {
        gap: 6px;
      }
    `,
  ];

  override render() {
    const { player } = this;
    const isSilent = player.volumeDb <= VOLUME_DB.min;
    const text = isSilent ? "Silent" : `${formatNumber(player.volumeDb)} dB`;
    return html`<label class="row" title="Volume: ${text}">
      ${icon(isSilent ? "mute" : "volume")}
      <input
        type="range"
        aria-label="Volume"
        aria-valuetext=${text}
        min=${VOLUME_DB.min}
        max=${VOLUME_DB.max}
        .value=${String(player.volumeDb)}
        @input=${({ target }: { target: HTMLInputElement }) => (player.volumeDb = target.valueAsNumber)}
      />
    </label>`;
  }
}
