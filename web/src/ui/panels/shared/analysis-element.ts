import type { PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { catalogue, decoderEntry, isReadyMade } from "../../../scene/catalogue.js";
import { formatBefore } from "../../../scene/chain.js";
import type { StageChoice } from "../../../scene/types.js";
import { recalledDecoder } from "../../../session/choose-decoder.js";
import { formatNumber } from "../../../util/words.js";
import { type Option, sliderField } from "../../controls/fields.js";
import { StoreElement } from "./store-element.js";
import { FREQUENCY_HZ } from "./view-options.js";

export const MODEL_LIMITS =
  "The model leaves out the room's reflections and the precedence effect, so real transients move further.";

/** A further sentence, with a space before it, if any of the decoders steers. */
export const steeringNote = (decoders: StageChoice[]): string =>
  decoders.some(({ id }) => decoderEntry(id).steered) ? " Steering is at its steady state." : "";

export const describeFrequency = (hertz: number): string =>
  hertz < 1000 ? `${formatNumber(hertz, 0)} Hz` : `${formatNumber(hertz / 1000)} kHz`;

export const isSameDecoder = (a: StageChoice, b: StageChoice): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

/** With its settings, if there are `others` of its kind to tell it from. */
export function decoderLabel(decoder: StageChoice, others: StageChoice[]): string {
  const { name, parameters } = decoderEntry(decoder.id);
  const twins = others.filter((other) => other.id === decoder.id && !isSameDecoder(other, decoder));
  const settings = parameters.flatMap((parameter) => {
    const fallback = "default" in parameter ? parameter.default : undefined;
    const valueIn = (choice: StageChoice) => choice[parameter.id] ?? fallback;
    const value = valueIn(decoder);
    if (twins.every((twin) => String(valueIn(twin)) === String(value))) return [];
    if (value === undefined || Array.isArray(value)) return [];
    const shown = typeof value === "number" ? formatNumber(value) : String(value);
    return [`${parameter.symbol || parameter.label} ${shown}`];
  });
  return settings.length > 0 ? `${name} (${settings.join(", ")})` : name;
}

/** Shows the core's analysis of a store's scene. */
export abstract class AnalysisElement<Options extends { frequency: number }> extends StoreElement {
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

  protected choose(changes: Partial<Options>): void {
    this.choices = { ...this.choices, ...changes };
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("options")) this.choices = {};
  }

  /** The decoders that could be compared with the scene's, for a menu. */
  protected get rivals(): Option[] {
    const scene = this.store.playingScene ?? this.scene;
    const format = formatBefore(scene);
    return catalogue.decoders
      .filter(({ id, inputs }) => inputs.includes(format) && this.rivalWithId(id))
      .map(({ id, name }) => ({
        id,
        label: id === this.scene.decoder.id ? `${name}, as now set` : name,
      }));
  }

  /** With the settings that it last had. A custom decoder has none until it has been used. */
  protected rivalWithId(id: string): StageChoice | undefined {
    if (id === this.scene.decoder.id) return this.scene.decoder;
    return recalledDecoder(this.store, id) ?? (id && isReadyMade(id) ? { id } : undefined);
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
