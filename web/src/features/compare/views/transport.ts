import { css, html } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { SAMPLE_RATE } from "../../../sources/recording.js";
import { valueOf } from "../../../ui/controls/fields.js";
import { element, SignalElement } from "../../../ui/controls/signal-element.js";
import type { StimulusPlayer } from "../sound/stimulus-player.js";
import { EXCERPT_SECONDS } from "../test/format.js";
import { volumeSlider } from "./parts.js";
import { compareStyles } from "./styles.js";

const SHORTEST_LOOP = EXCERPT_SECONDS.min * SAMPLE_RATE;
const LOOP_STEP = SAMPLE_RATE / 10;

/** Stop, the position, the loop and the volume. It shows nothing of the sound itself. */
@element("ss-trial-transport")
export class TrialTransport extends SignalElement {
  static override styles = [
    compareStyles,
    css`
      :host {
        gap: 4px;
      }
      .row.wrap {
        align-items: end;
        gap: 4px 24px;
      }
    `,
  ];

  @property({ attribute: false }) declare stimulusPlayer: StimulusPlayer;

  override render() {
    const { stimulusPlayer } = this;
    const { start, end } = stimulusPlayer.loop;
    const total = stimulusPlayer.frames / SAMPLE_RATE;
    const setStart = (frame: number) =>
      stimulusPlayer.setLoop({ start: Math.max(0, Math.min(frame, end - SHORTEST_LOOP)), end });
    const setEnd = (frame: number) =>
      stimulusPlayer.setLoop({
        start,
        end: Math.min(stimulusPlayer.frames, Math.max(frame, start + SHORTEST_LOOP)),
      });
    return html`
      <div class="row">
        <button
          aria-disabled=${stimulusPlayer.playing === undefined}
          @click=${() => stimulusPlayer.stop()}
        >
          Stop
        </button>
        <progress
          aria-hidden="true"
          max=${total || 1}
          value=${stimulusPlayer.positionSeconds}
        ></progress>
      </div>
      <details>
        <summary>Loop and volume</summary>
        <div class="row wrap">
          ${this.renderEnd("From", start, setStart)} ${this.renderEnd("To", end, setEnd)}
          ${volumeSlider(stimulusPlayer)}
        </div>
      </details>
    `;
  }

  private renderEnd(label: string, frame: number, set: (frame: number) => void) {
    const seconds = `${(frame / SAMPLE_RATE).toFixed(1)}\u00a0s`;
    return html`<label class="field grow">
      <span class="hint number">${label} ${seconds}</span>
      <input
        type="range"
        aria-label="Loop ${label.toLowerCase()}"
        aria-valuetext=${seconds}
        max=${Math.ceil(this.stimulusPlayer.frames / LOOP_STEP)}
        .value=${live(String(Math.ceil(frame / LOOP_STEP)))}
        @input=${(event: Event) => set(Number(valueOf(event)) * LOOP_STEP)}
      />
    </label>`;
  }
}
