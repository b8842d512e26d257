import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { LIMITS } from "../../../scene/limits.js";
import {
  aimSpeaker,
  assignChannel,
  changeSpeaker,
  channelOf,
  moveSpeaker,
  removeSpeaker,
} from "../../../scene/speaker-edits.js";
import type { FullSpeaker } from "../../../scene/types.js";
import { rounded } from "../../../util/numbers.js";
import { controls } from "../../controls/controls.js";
import {
  fieldStyles,
  numberField,
  sliderField,
  switchField,
  textInput,
} from "../../controls/fields.js";
import { icon } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import { isDirectional } from "../room/aim.js";
import { StoreElement } from "../shared/store-element.js";

/** What one speaker has beyond its place on the floor. */
@element("ss-speaker-settings")
export class SpeakerSettings extends StoreElement {
  static override styles = [
    controls,
    fieldStyles,
    css`
      .stack {
        gap: 6px;
        padding: 10px 12px;
        border-radius: var(--ss-radius-large);
        background: var(--ss-sunken);
      }
      .rename {
        grid-template-columns: minmax(0, 1fr) 9em 1.5em;
      }
      .stack > button {
        justify-self: start;
        margin-top: 4px;
      }
    `,
  ];

  @property({ type: Number }) index = 0;

  override render() {
    const { store, scene, index } = this;
    const speaker = scene.speakers[index];
    if (!speaker) return nothing;
    const change = (changes: Partial<FullSpeaker>, options?: { gesture?: string }): void =>
      store.update({ scene: changeSpeaker(this.scene, index, changes) }, options);

    return html`<div class="stack" role="group" aria-label="Settings of ${speaker.name}">
      <label class="setting rename">
        Name
        ${textInput(store, {
          label: "Name",
          classes: "typed",
          value: speaker.name,
          maxLength: LIMITS.nameLength,
          refusal: (text) => this.whyNotNamed(text.trim()),
          onChange: (text) => change({ name: text.trim() }),
        })}
      </label>
      ${numberField(store, {
        label: "Elevation",
        unit: "°",
        min: -90,
        max: 90,
        step: 1,
        value: rounded(speaker.elevation, 2),
        onChange: (elevation, options) =>
          store.update(
            { scene: moveSpeaker(this.scene, index, { elevation }, store.editing.mirror) },
            options,
          ),
      })}
      ${numberField(store, {
        label: "Output channel",
        help: "A speaker that already has this channel takes the old one in exchange.",
        min: 1,
        max: LIMITS.channels,
        step: 1,
        isWhole: true,
        value: channelOf(speaker, index),
        onChange: (channel, options) =>
          store.update({ scene: assignChannel(this.scene, index, channel) }, options),
      })}
      ${sliderField(store, {
        label: "Trim",
        unit: "dB",
        ...LIMITS.trimDb,
        span: { min: -12, max: 12 },
        step: 0.5,
        value: speaker.trim ?? 0,
        onChange: (trim, options) => change({ trim: trim || undefined }, options),
      })}
      ${sliderField(store, {
        label: "Delay",
        help: "On top of any that evens out the distances.",
        unit: "ms",
        ...LIMITS.delayMs,
        span: { min: 0, max: 5 },
        step: 0.01,
        value: speaker.delayMs ?? 0,
        onChange: (delayMs, options) => change({ delayMs: delayMs || undefined }, options),
      })}
      ${sliderField(store, {
        label: "Aim",
        help: "Anticlockwise from facing the centre. Toe-in is positive on the left, and negative on the right.",
        unit: "°",
        ...LIMITS.aim,
        span: { min: -60, max: 60 },
        step: 1,
        value: speaker.aim ?? 0,
        onChange: (aim, options) =>
          store.update(
            { scene: aimSpeaker(this.scene, index, aim, store.editing.mirror) },
            options,
          ),
      })}
      ${speaker.aim && !isDirectional(scene) ? html`<p class="hint">The aim has no effect while the speakers radiate all round.</p>` : nothing}
      ${switchField({
        label: "Invert polarity",
        value: speaker.polarity === -1,
        onChange: (on) => change({ polarity: on ? -1 : undefined }),
      })}
      ${switchField({
        label: "Small: others play its bass",
        value: speaker.small === true,
        onChange: (on) => change({ small: on || undefined, subwoofer: undefined }),
      })}
      ${switchField({
        label: "Subwoofer",
        help: "Gets the LFE channel and the small speakers' bass, and takes no part in decoding.",
        value: speaker.subwoofer === true,
        onChange: (on) => change({ subwoofer: on || undefined, small: undefined }),
      })}
      <button ?disabled=${scene.speakers.length === 1} @click=${this.removeFromScene}>
        ${icon("remove")} Remove
      </button>
    </div>`;
  }

  private whyNotNamed(name: string): string | undefined {
    if (!name) return "a speaker needs one.";
    const isTaken = this.scene.speakers.some(
      (other, at) => at !== this.index && other.name.toLowerCase() === name.toLowerCase(),
    );
    return isTaken ? `another speaker is called “${name}”.` : undefined;
  }

  private removeFromScene(): void {
    this.dispatchEvent(new Event("remove"));
    this.store.edit({ selected: undefined });
    this.store.update({ scene: removeSpeaker(this.scene, this.index) });
  }
}
