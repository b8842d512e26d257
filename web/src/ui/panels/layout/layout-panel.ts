import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { layoutOf, layouts } from "../../../scene/layouts.js";
import { LIMITS } from "../../../scene/limits.js";
import { applyLayout, type LayoutMatch, matchLayout, reshape } from "../../../scene/presets.js";
import { addSpeaker } from "../../../scene/speaker-edits.js";
import type { Compensation, Directivity } from "../../../scene/types.js";
import { controls } from "../../controls/controls.js";
import {
  fieldStyles,
  selectField,
  selectInput,
  sliderField,
  switchField,
} from "../../controls/fields.js";
import { icon } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import { StoreElement } from "../shared/store-element.js";
import { DIRECTIVITIES } from "./directivities.js";
import "./speaker-table.js";

const COMPENSATIONS: { id: Compensation; label: string }[] = [
  { id: "none", label: "Nothing" },
  { id: "delay", label: "Delay" },
  { id: "delay+gain", label: "Delay and level" },
];

/** The speakers: presets, typed positions and what a real installation needs. */
@element("ss-layout-panel")
export class LayoutPanel extends StoreElement {
  static override styles = [
    controls,
    fieldStyles,
    css`
      .field > select {
        width: 100%;
      }
    `,
  ];

  /** Some presets can take the same shape. This keeps the one that was chosen. */
  private presetId?: string;
  @state() private isPasting = false;

  override render() {
    const { store, scene } = this;
    const match = matchLayout(scene.speakers, this.presetId);
    this.presetId = match?.preset.id ?? this.presetId;
    return html`<div class="stack">
      <div class="field">
        ${selectInput({
          label: "Layout",
          value: match?.preset.id ?? "",
          options: [
            ...(match ? [] : [{ id: "", label: "Your own layout" }]),
            ...layouts.map(({ id, name, group }) => ({ id, label: name, group })),
          ],
          onChange: (id) => this.choose(id),
        })}
        <p class="hint">
          ${match?.preset.summary ?? "Angles are from the front, and left is positive."}
        </p>
      </div>
      ${match && this.renderShape(match)}
      <ss-speaker-table></ss-speaker-table>
      <div class="pair">
        <button ?disabled=${scene.speakers.length >= LIMITS.speakers} @click=${this.add}>
          ${icon("add")} Add speaker
        </button>
        ${switchField({
          label: "Mirror moves",
          help: "A speaker's mirror image moves with it.",
          value: store.editing.mirror,
          onChange: (mirror) => store.edit({ mirror }),
        })}
      </div>
      <button class="quiet" @click=${this.paste}>Paste a table of positions…</button>
      ${this.isPasting ? html`<ss-table-dialog @close=${() => (this.isPasting = false)}></ss-table-dialog>` : nothing}
      ${selectField({
        label: "Even out distances by",
        help: "Makes all speakers arrive together, or also equally loud, at the centre.",
        value: scene.compensate,
        options: COMPENSATIONS,
        onChange: (id) => store.updateScene({ compensate: id as Compensation }),
      })}
      ${selectField({
        label: "Speakers radiate",
        help: "Any but the first can be toed in: drag the knob in front of a speaker.",
        value: scene.directivity ?? "omni",
        options: DIRECTIVITIES,
        onChange: (id) =>
          store.updateScene({ directivity: id === "omni" ? undefined : (id as Directivity) }),
      })}
      ${
        scene.speakers.some(({ small }) => small)
          ? sliderField(store, {
              label: "Small speakers' crossover",
              help: "Their bass below this goes to the subwoofers or, with none, to the large speakers.",
              unit: "Hz",
              ...LIMITS.bassCrossoverHz,
              step: 5,
              value: scene.bassCrossover,
              onChange: (bassCrossover, options) => store.updateScene({ bassCrossover }, options),
            })
          : nothing
      }
    </div>`;
  }

  private renderShape({ preset, shape }: LayoutMatch) {
    return preset.shape?.map((angle, index) =>
      sliderField(this.store, {
        ...angle,
        unit: "°",
        step: 1,
        value: shape[index] ?? angle.default,
        onChange: (degrees, options) =>
          this.store.update(
            { scene: reshape(this.scene, preset, shape.with(index, degrees)) },
            options,
          ),
      }),
    );
  }

  private choose(id: string): void {
    if (!id) return;
    this.presetId = id;
    this.store.edit({ selected: undefined });
    this.store.update({ scene: applyLayout(this.scene, layoutOf(id)) });
  }

  private paste(): void {
    import("./table-dialog.js").then(
      () => (this.isPasting = true),
      () => this.store.notices.reportFailedDownload(),
    );
  }

  private add(): void {
    const selected = this.scene.speakers.length;
    this.store.update({ scene: addSpeaker(this.scene) });
    this.store.edit({ selected });
  }
}
