import { html } from "lit";
import type { Placement } from "../../../engine/types.js";
import { catalogue, formatOf, isMatrixSurround } from "../../../scene/catalogue.js";
import type { FullScene } from "../../../scene/types.js";
import { chooseSource } from "../../../session/choose-source.js";
import type { Store } from "../../../session/store.js";
import { moveSource, placedSources } from "../../../sources/source-choice.js";
import { selectInput } from "../../controls/fields.js";

/** A matrix-surround decoder reads a stereo signal's phase as a direction behind. */
export function halfWidthOf({ input, decoder }: FullScene): number {
  return input === "stereo" && isMatrixSurround(decoder.id) ? 180 : formatOf(input).halfWidth;
}

export const carriesHeight = ({ input }: FullScene): boolean => formatOf(input).hasHeight;

const AXES = {
  // Azimuth grows to the left, and a slider to the right.
  azimuth: { sign: -1, what: "direction", positive: "left", negative: "right" },
  elevation: { sign: 1, what: "height", positive: "up", negative: "down" },
};

/** A slider and its reading, for one angle of one placed sound. */
export function angleSlider(store: Store, index: number, axis: keyof Placement) {
  const { source, scene } = store.session;
  const placed = placedSources(source)[index];
  if (!placed) return undefined;
  const { sign, what, positive, negative } = AXES[axis];
  const limit = axis === "azimuth" ? halfWidthOf(scene) : 90;
  const degrees = Math.round(Math.max(-limit, Math.min(placed[axis], limit)));
  const side = degrees % 180 === 0 ? "" : degrees > 0 ? positive : negative;
  const move = ({ target }: { target: HTMLInputElement }) => {
    const to = { ...placed, [axis]: sign * target.valueAsNumber || 0 };
    store.update({ source: moveSource(source, index, to) }, { gesture: `source-${index}-${axis}` });
  };
  return html`
    <input
      type="range"
      aria-label="${placed.name}: ${what}"
      aria-valuetext="${Math.abs(degrees)}° ${side}"
      min=${-limit}
      max=${limit}
      .value=${String(sign * degrees)}
      @input=${move}
      @change=${() => store.endGesture()}
    />
    <span class="number hint" aria-hidden="true">
      ${Math.abs(degrees)}°${side && ` ${side.charAt(0).toUpperCase()}`}
    </span>
  `;
}

/** In line with the sliders. */
export const labelledSelect = (setting: Parameters<typeof selectInput>[0]) =>
  html`<label class="direction">${setting.label} ${selectInput(setting)}</label>`;

/** The format that placed sounds are encoded into. The rare ones are in the chain editor. */
export function encodingSelect(store: Store) {
  const { source, scene, loop } = store.session;
  return labelledSelect({
    label: "Encoded as",
    value: scene.input,
    options: catalogue.formats
      .filter(({ id, rare }) => id === scene.input || !rare)
      .map(({ id, name }) => ({ id, label: name })),
    onChange: (format) => void chooseSource(store, source, { loop, format }),
  });
}
