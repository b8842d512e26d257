import { css, html } from "lit";
import { catalogue, isReadyMade, PLAIN_DECODER } from "../../scene/catalogue.js";
import { SIMPLE_AMBISONIC_DECODER } from "../../scene/default-decoders.js";
import { LIMITS } from "../../scene/limits.js";
import type { Directivity } from "../../scene/types.js";
import { controls } from "../../ui/controls/controls.js";
import { fieldStyles, numberField, selectField, switchField } from "../../ui/controls/fields.js";
import { element } from "../../ui/controls/signal-element.js";
import { DIRECTIVITIES } from "../../ui/panels/layout/directivities.js";
import { RoomElement } from "./room-element.js";
import { EXAMPLE } from "./survey.js";

/** What the user plays, each with the decoder that a plain system has for it. */
const SOURCES = [
  { id: "stereo", label: "Stereo", decoder: PLAIN_DECODER },
  { id: "3/2", label: "Five-channel surround", decoder: PLAIN_DECODER },
  { id: "ambix", label: "Ambisonics", decoder: SIMPLE_AMBISONIC_DECODER },
];

const SETTINGS = {
  aim: { word: "aim", unit: "°", step: 1 },
  delayMs: { word: "delay", unit: "ms", step: 0.01 },
};

/** What the user's system plays and does, as fields. */
@element("ss-system-form")
export class SystemForm extends RoomElement {
  static override styles = [
    controls,
    fieldStyles,
    css`
      section {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 8px;
      }
      details > :not(summary) {
        margin-top: 4px;
      }
    `,
  ];

  override render() {
    const { model } = this;
    const {
      input,
      decoder,
      delays,
      mayDelay = true,
      directivity = "omni",
      speakers,
      unit,
    } = model.survey;
    return html`<section aria-labelledby="system">
      <h2 id="system">Today’s system</h2>
      ${selectField({
        label: "Mostly plays",
        value: input,
        options: SOURCES,
        onChange: (id) => {
          const plain = SOURCES.find((source) => source.id === id)?.decoder ?? PLAIN_DECODER;
          model.edit({ input: id, decoder: { id: plain } });
        },
      })}
      ${selectField({
        label: "Decoder",
        value: decoder.id,
        options: catalogue.decoders
          .filter(({ id }) => isReadyMade(id))
          .map(({ id, name }) => ({ id, label: id === PLAIN_DECODER ? "None (direct)" : name })),
        onChange: (id) => model.edit({ decoder: { id } }),
      })}
      ${switchField({
        label: "It delays the nearer speakers",
        value: delays,
        onChange: (value) => model.edit({ delays: value }),
      })}
      ${switchField({
        label: "I can set each speaker’s delay",
        value: mayDelay,
        onChange: (value) => model.edit({ mayDelay: value }),
      })}
      ${selectField({
        label: "Speakers radiate",
        help: "Toe-in can help only if they are directional, as nearly all real ones are.",
        value: directivity,
        options: DIRECTIVITIES,
        onChange: (id) => model.edit({ directivity: id as Directivity }),
      })}
      <details ?open=${speakers.some(({ aim, delayMs }) => aim || delayMs)}>
        <summary>Today’s aims and delays</summary>
        <p class="hint">
          An aim of 0° faces the main seat. Positive is anticlockwise, seen from above.
        </p>
        ${speakers.map((_, index) => [this.renderSetting(index, "aim"), this.renderSetting(index, "delayMs")])}
      </details>
      <div class="row">
        <button class="link" @click=${() => model.edit({ ...EXAMPLE, mayDelay: undefined, unit })}>
          Start again from the example
        </button>
      </div>
    </section>`;
  }

  private renderSetting(index: number, key: keyof typeof SETTINGS) {
    const speaker = this.model.survey.speakers[index];
    const { word, ...field } = SETTINGS[key];
    return (
      speaker &&
      numberField(this.store, {
        label: `${speaker.name}, ${word}`,
        ...field,
        ...LIMITS[key],
        value: speaker[key] ?? 0,
        onChange: (value, { gesture }) => {
          const speakers = this.model.survey.speakers.map((each, at) =>
            at === index ? { ...each, [key]: value || undefined } : each,
          );
          this.model.edit({ speakers }, gesture);
        },
      })
    );
  }
}
