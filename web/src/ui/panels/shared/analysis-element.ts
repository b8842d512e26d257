import { html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Hearing, HearingModel } from "../../../engine/types.js";
import { catalogue, isReadyMade } from "../../../scene/catalogue.js";
import { formatBefore } from "../../../scene/chain.js";
import { recalledDecoder } from "../../../session/choose-decoder.js";
import { hasSameWidthPair, SAME_WIDTH_NAME, sceneBehindPair } from "../../../session/same-width.js";
import { type Option, sliderField } from "../../controls/fields.js";
import { MODELS } from "./hearing-models.js";
import { type Rival, SAME_WIDTH, type Subject } from "./rivals.js";
import { StoreElement } from "./store-element.js";

const FREQUENCY_HZ = { min: 20, max: 20_000 };

/** Shows the core's analysis of a store's scene. */
export abstract class AnalysisElement<
  Options extends { frequency: number; model?: HearingModel },
> extends StoreElement {
  /** Compared by value. New ones replace whatever the user has chosen since the last. */
  @property({
    attribute: false,
    hasChanged: (next, last) => JSON.stringify(next) !== JSON.stringify(last),
  })
  options: Partial<Options> = {};
  @property({ attribute: false }) hasControls = true;

  @state() private choices: Partial<Options> = {};

  protected override readonly followsEveryMove = true;

  protected abstract readonly defaults: Options;

  protected get chosen(): Options {
    return { ...this.defaults, ...this.options, ...this.choices };
  }

  /** Unless the options fix a model, all of a store's views follow the one that the user chose. */
  protected get hearing(): Required<Hearing> {
    const { model = this.store.editing.hearingModel ?? "sudden", frequency } = this.chosen;
    return { model, frequency };
  }

  protected get subject(): Subject | undefined {
    const scene = this.store.playingScene;
    return scene && { scene, behind: sceneBehindPair(this.store) };
  }

  protected choose(changes: Partial<Options>): void {
    this.choices = { ...this.choices, ...changes };
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("options")) this.choices = {};
  }

  /** What could be compared with the scene, for a menu. The fair baseline comes first. */
  protected get rivals(): Option[] {
    const scene = this.store.playingScene ?? this.scene;
    const format = formatBefore(scene);
    const hasBaseline = hasSameWidthPair(sceneBehindPair(this.store) ?? scene);
    const decoders = catalogue.decoders
      .filter(({ id, inputs }) => inputs.includes(format) && this.rivalWithId(id))
      .map(({ id, name }) => ({
        id,
        label: id === this.scene.decoder.id ? `${name}, as now set` : name,
      }));
    return hasBaseline ? [{ id: SAME_WIDTH.id, label: SAME_WIDTH_NAME }, ...decoders] : decoders;
  }

  /** With the settings that it last had. A custom decoder has none until it has been used. */
  protected rivalWithId(id: string): Rival | undefined {
    if (id === SAME_WIDTH.id) return SAME_WIDTH;
    if (id === this.scene.decoder.id) return this.scene.decoder;
    return recalledDecoder(this.store, id) ?? (id && isReadyMade(id) ? { id } : undefined);
  }

  protected renderModels() {
    if (this.chosen.model) return nothing;
    return html`<div class="segmented" role="group" aria-label="Model of hearing">
      ${Object.entries(MODELS).map(
        ([id, { name, trust }]) =>
          html`<button
            title=${trust}
            aria-pressed=${this.hearing.model === id}
            @click=${() => this.store.edit({ hearingModel: id as HearingModel })}
          >
            ${name}
          </button>`,
      )}
    </div>`;
  }

  protected renderFrequency(onChange: (hertz: number) => void) {
    return sliderField(this.store, {
      label: "Frequency",
      help: "The velocity vector holds below 700 Hz, and the energy vector from there to 5 kHz.",
      unit: "Hz",
      ...FREQUENCY_HZ,
      step: 1,
      logarithmic: true,
      value: this.chosen.frequency,
      onChange,
    });
  }
}
