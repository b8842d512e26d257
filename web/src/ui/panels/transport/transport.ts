import { css, html } from "lit";
import { controls } from "../../controls/controls.js";
import { icon } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import { PlayerElement } from "../shared/store-element.js";
import "./original-switch.js";
import "./output-control.js";
import { playButton, playButtonStyles } from "./play-button.js";
import "./volume.js";
import "./waveform.js";

/** Play, the waveform and its loop, the output and the volume. */
@element("ss-transport")
export class Transport extends PlayerElement {
  static override styles = [
    controls,
    playButtonStyles,
    css`
      :host {
        display: block;
        container-type: inline-size;
      }
      .bar {
        display: flex;
        align-items: center;
        gap: 8px 14px;
      }
      ss-waveform,
      .live {
        flex: 1;
      }
      .settings {
        gap: 14px;
      }
      ss-volume {
        width: 132px;
      }
      @container (width < 760px) {
        .bar {
          flex-wrap: wrap;
          column-gap: 10px;
        }
        .settings {
          flex-wrap: wrap;
          width: 100%;
          gap: 6px;
        }
        ss-volume {
          flex: 1 1 0;
          width: 0;
          min-width: 64px;
          max-width: 200px;
          margin-left: auto;
        }
      }
    `,
  ];

  override render() {
    const { player } = this;
    return html`
      <div class="bar">
        ${playButton(player.status, () => player.toggle())}
        ${player.live ? html`<p class="live">Live sound</p>` : html`<ss-waveform></ss-waveform>`}
        <div class="settings row">
          <button
            class="icon"
            aria-label="Loop"
            title="Loop"
            ?hidden=${player.live !== undefined}
            aria-pressed=${player.repeats}
            @click=${() => (player.repeats = !player.repeats)}
          >
            ${icon("loop")}
          </button>
          <ss-original-switch></ss-original-switch>
          <ss-output-control></ss-output-control>
          <ss-volume></ss-volume>
        </div>
      </div>
    `;
  }
}
