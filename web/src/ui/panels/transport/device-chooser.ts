import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { describeFailure } from "../../../sources/source-loader.js";
import { controls } from "../../controls/controls.js";
import { selectInput } from "../../controls/fields.js";
import { element } from "../../controls/signal-element.js";
import { PlayerElement } from "../shared/store-element.js";

const DEVICE_NOTICE = "device";

/** Chooses the sound card, where the browser lets a page do so. */
@element("ss-device-chooser")
export class DeviceChooser extends PlayerElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 6px;
      }
    `,
  ];

  @state() private devices: MediaDeviceInfo[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    navigator.mediaDevices?.addEventListener("devicechange", this.list);
    this.list();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    navigator.mediaDevices?.removeEventListener("devicechange", this.list);
  }

  override render() {
    const { canChooseDevice, deviceId } = this.player.output;
    if (!canChooseDevice) {
      return html`<h2>Device</h2>
        <p class="hint">
          This browser uses the system's default device. Change it in the system's sound settings.
        </p>`;
    }
    return html`
      <h2>Device</h2>
      ${selectInput({
        label: "Output device",
        value: deviceId,
        options: [
          { id: "", label: "The system's default" },
          ...this.devices.map(({ deviceId: id, label }) => ({ id, label })),
        ],
        onChange: (id) => void this.choose(id),
      })}
      ${
        this.devices.length > 0
          ? nothing
          : html`<p class="hint">
              <button class="link" @click=${this.unlock}>List the other devices</button><br />
              The browser names them only to a page that may use the microphone. Nothing is
              recorded.
            </p>`
      }
    `;
  }

  private readonly list = (): void => {
    navigator.mediaDevices?.enumerateDevices().then(
      (devices) =>
        (this.devices = devices.filter(
          ({ kind, label, deviceId }) => kind === "audiooutput" && label && deviceId !== "default",
        )),
      () => (this.devices = []),
    );
  };

  private async unlock(): Promise<void> {
    this.store.notices.withdraw(DEVICE_NOTICE);
    try {
      const stream = await navigator.mediaDevices.getUserMedia({ audio: true });
      for (const track of stream.getTracks()) track.stop();
      this.list();
    } catch (error) {
      this.complain("The devices cannot be listed", error);
    }
  }

  private async choose(id: string): Promise<void> {
    this.store.notices.withdraw(DEVICE_NOTICE);
    await this.player.output
      .chooseDevice(id)
      .catch((error: unknown) => this.complain("That device cannot be used", error));
    this.requestUpdate();
  }

  private complain(what: string, error: unknown): void {
    this.store.notices.add({
      key: DEVICE_NOTICE,
      level: "error",
      message: describeFailure(error, what),
    });
  }
}
