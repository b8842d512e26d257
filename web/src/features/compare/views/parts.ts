// Small templates that several of these screens share.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { asSentence } from "../../../scene/plain-words.js";
import { download } from "../../../ui/controls/download.js";
import { valueOf } from "../../../ui/controls/fields.js";
import { icon } from "../../../ui/controls/icons.js";
import { csvFileOf } from "../results/table.js";
import { isSkipped, type Sitting } from "../sitting/record.js";
import { type StimulusPlayer, BOOTH_VOLUME_DB } from "../sound/stimulus-player.js";
import { slug } from "../test/identity.js";

export const errorCallout = (message?: string) =>
  message ? html`<p class="callout error" role="alert">${asSentence(message)}</p>` : nothing;

export const volumeSlider = (stimulusPlayer: StimulusPlayer) =>
  html`<label class="row grow">
    ${icon("volume")}
    <input
      type="range"
      aria-label="Volume"
      aria-valuetext="${stimulusPlayer.volumeDb} dB"
      min=${BOOTH_VOLUME_DB.min}
      max=${BOOTH_VOLUME_DB.max}
      .value=${live(String(stimulusPlayer.volumeDb))}
      @input=${(event: Event) => (stimulusPlayer.volumeDb = Number(valueOf(event)))}
    />
  </label>`;

/** The sittings that have been downloaded as they now stand. Each change makes a new object. */
const downloaded = new WeakSet<Sitting>();

export const isDownloaded = (sitting: Sitting): boolean => downloaded.has(sitting);

export function downloadButtons(sitting: Sitting, { primary = false } = {}) {
  const name = `${slug(sitting.test.title)}-${slug(sitting.participant)}`;
  const save = (ending: string, contents: Blob) => {
    download(`${name}.${ending}`, contents);
    downloaded.add(sitting);
  };
  const json = () =>
    new Blob([`${JSON.stringify(sitting, null, 2)}\n`], { type: "application/json" });
  return html`<div class="row wrap">
    <button class=${primary ? "primary" : ""} @click=${() => save("json", json())}>
      ${icon("download")} Download JSON
    </button>
    <button
      ?disabled=${sitting.answers.every(isSkipped)}
      @click=${() => save("csv", csvFileOf(sitting))}
    >
      ${icon("download")} Download CSV
    </button>
  </div>`;
}
