import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import {
  canCaptureDevice,
  canCaptureTab,
  captureDevice,
  captureTab,
  inputDevices,
} from "../../../player/live/capture.js";
import { LiveInput } from "../../../player/live/live-input.js";
import { LIVE_GAIN_DB } from "../../../player/live/stream-feed.js";
import { controls } from "../../controls/controls.js";
import { selectInput } from "../../controls/fields.js";
import { element } from "../../controls/signal-element.js";
import { PlayerElement } from "../shared/store-element.js";

/** Chooses a live input, and says how it is doing. */
@element("ss-live-view")
export class LiveView extends PlayerElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 8px;
      }
      .row > button {
        flex: 1;
      }
    `,
  ];

  @state() private devices: MediaDeviceInfo[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    navigator.mediaDevices?.addEventListener("devicechange", this.listDevices);
    this.listDevices();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    navigator.mediaDevices?.removeEventListener("devicechange", this.listDevices);
  }

  override render() {
    if (!canCaptureDevice()) {
      return html`<p class="callout">
        Live sound needs a page served over HTTPS, or from localhost.
      </p>`;
    }
    const { live } = this.player;
    return live instanceof LiveInput ? this.renderPlaying(live) : this.renderChoices();
  }

  private renderChoices() {
    return html`<div class="row">
        <button @click=${() => this.open(() => captureDevice())}>Use an input</button>
        <button ?disabled=${!canCaptureTab()} @click=${() => this.open(captureTab)}>
          Use another tab
        </button>
      </div>
      <p class="hint">
        Plays what is on now, from a line input, a loopback device or another
        tab${canCaptureTab() ? "" : " (in Chrome or Edge)"}. Nothing is recorded or sent. An input
        starts with a short, quiet hiss, which checks for feedback.
      </p>`;
  }

  private renderPlaying(live: LiveInput) {
    const status = live.isCheckingForFeedback
      ? "Checking for feedback…"
      : live.isRunning
        ? `It reaches you about ${Math.round(1000 * live.delaySeconds)} ms late. Delay a video by that much.`
        : "Paused. The input is still open.";
    return html`${
        live.isTab
          ? nothing
          : selectInput({
              label: "Input",
              value: live.deviceId,
              options: this.devices.map(({ deviceId, label }) => ({ id: deviceId, label })),
              onChange: (id) => void this.open(() => captureDevice(id)),
            })
      }
      <p role="status">${status}</p>
      ${
        live.isMono
          ? html`<p class="callout warning">
              This input is mono, so there is no left and right to decode, and all of it comes from
              the middle. Choose a stereo input, or give this one two channels in the system's
              settings.
            </p>`
          : nothing
      }
      <p class="hint">It is turned down by ${-LIVE_GAIN_DB} dB, to about the level of the clips.</p>
      <button @click=${this.close}>
        ${live.isTab ? "Stop sharing the tab" : "Close the input"}
      </button>`;
  }

  private async open(capture: () => Promise<MediaStream>): Promise<void> {
    await LiveInput.open({ store: this.store, player: this.player }, capture);
    this.listDevices();
  }

  private close(): void {
    this.player.pause();
    this.player.useLive(undefined);
  }

  private readonly listDevices = (): void => {
    if (canCaptureDevice()) void inputDevices().then((devices) => (this.devices = devices));
  };
}
