import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { assignChannel, channelOf } from "../../../scene/speaker-edits.js";
import type { FullSpeaker } from "../../../scene/types.js";
import { describeAzimuth } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { selectInput } from "../../controls/fields.js";
import { icon } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import { PlayerElement } from "../shared/store-element.js";

const TURN_MS = 2500;

/** Which channel of the device feeds which speaker, and noise to check that it does. */
@element("ss-speaker-setup")
export class SpeakerSetup extends PlayerElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 6px;
      }
      .speaker {
        display: grid;
        grid-template-columns: minmax(0, 1fr) auto auto;
        align-items: center;
        gap: 6px;
      }
      .name {
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
    `,
  ];

  @state() private turns?: ReturnType<typeof setInterval>;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stop();
  }

  private get sounding(): number | undefined {
    const { audition } = this.player;
    return audition?.of === "speaker" ? audition.speaker : undefined;
  }

  override willUpdate(): void {
    if (this.sounding === undefined) this.stopTurns();
  }

  override render() {
    const { scene } = this.store.session;
    const { deviceChannels = 0 } = this.player.output;
    const shortfall = this.player.output.shortfall(scene);
    const isNoticed = this.store.notices.all.some(({ message }) => message === shortfall);
    const sounding = scene.speakers[this.sounding ?? -1];
    return html`
      <h2>Channels</h2>
      ${
        shortfall
          ? html`<p class="callout error" ?hidden=${isNoticed}>${shortfall}</p>`
          : html`<p class="hint">
              ${deviceChannels ? `This device has ${deviceChannels} channels.` : nothing}
            </p>`
      }
      ${scene.speakers.map((speaker, index) => this.row(speaker, index, shortfall !== undefined))}
      <button
        aria-pressed=${this.turns !== undefined}
        ?disabled=${shortfall !== undefined}
        @click=${this.toggleTurns}
      >
        Noise from each in turn
      </button>
      <p class="hint" role="status">
        ${
          sounding
            ? `The noise should come from ${sounding.name} alone.`
            : "Check that each speaker is the one that sounds."
        }
      </p>
    `;
  }

  private row(speaker: FullSpeaker, index: number, isShort: boolean) {
    const { speakers } = this.store.session.scene;
    const count = Math.max(this.player.output.deviceChannels ?? 0, ...speakers.map(channelOf));
    return html`<div class="speaker">
      <span class="name"
        ><b>${speaker.name}</b>
        <span class="hint number">${describeAzimuth(speaker.azimuth)}</span></span
      >
      ${selectInput({
        label: `Channel of ${speaker.name}`,
        value: String(channelOf(speaker, index)),
        options: Array.from({ length: count }, (_, i) => ({
          id: String(i + 1),
          label: `Channel ${i + 1}`,
        })),
        onChange: (id) =>
          this.store.update({ scene: assignChannel(this.store.session.scene, index, Number(id)) }),
      })}
      <button
        class="icon"
        title="Calibration noise"
        aria-label="Noise from ${speaker.name}"
        aria-pressed=${this.sounding === index}
        ?disabled=${isShort}
        @click=${() => this.toggle(index)}
      >
        ${icon("volume")}
      </button>
    </div>`;
  }

  private toggle(speaker: number): void {
    this.stopTurns();
    if (speaker === this.sounding) this.stop();
    else this.sound(speaker);
  }

  private toggleTurns(): void {
    if (this.turns !== undefined) return this.stop();
    this.sound(0);
    this.turns = setInterval(() => {
      const speaker = ((this.sounding ?? 0) + 1) % this.store.session.scene.speakers.length;
      this.player.audition = { of: "speaker", speaker };
    }, TURN_MS);
  }

  private sound(speaker: number): void {
    this.player.audition = { of: "speaker", speaker };
    this.player.play();
  }

  private stop(): void {
    this.stopTurns();
    if (this.sounding !== undefined) this.player.pause();
  }

  private stopTurns(): void {
    clearInterval(this.turns);
    this.turns = undefined;
  }
}
