import { css, html, nothing } from "lit";
import { query } from "lit/decorators.js";
import { headIdOf } from "../../../player/head-choice.js";
import type { Player } from "../../../player/player.js";
import { DEFAULTS, LIMITS } from "../../../scene/limits.js";
import type { Hrtf } from "../../../scene/types.js";
import type { Store } from "../../../session/store.js";
import { rounded } from "../../../util/numbers.js";
import { controls } from "../../controls/controls.js";
import { fieldStyles, sliderField } from "../../controls/fields.js";
import { icon } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import { PlayerElement } from "../shared/store-element.js";

const BUILT_IN = {
  kemar: { name: "KEMAR", hint: "A dummy head, measured at MIT by Bill Gardner and Keith Martin" },
  sphere: { name: "Sphere", hint: "A computed head of any size, with no outer ears" },
};

/** The set that is playing. While a scene is refused, that is the last good scene's. */
export function headLabel(store: Store, { head }: Player): string {
  const { hrtf } = store.goodScene ?? store.session.scene;
  return head.inUse?.fileName ?? BUILT_IN[headIdOf(hrtf)].name;
}

/** Chooses whose ears the headphones imitate. */
@element("ss-head-chooser")
export class HeadChooser extends PlayerElement {
  static override styles = [
    controls,
    fieldStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 6px;
      }
      .choice {
        overflow-wrap: anywhere;
      }
      .setting {
        padding-left: 10px;
      }
    `,
  ];

  @query("input[type=file]") private picker?: HTMLInputElement;

  override render() {
    const { head } = this.player;
    const { hrtf } = this.store.session.scene;
    const chosen = head.inUse ? "own" : headIdOf(hrtf);
    const choice = (id: string, name: string, hint: string, choose: () => void) =>
      html`<label class="choice">
        <input type="radio" name="head" .checked=${id === chosen} @change=${choose} />
        <span class="title">${name}</span><span class="hint">${hint}</span>
      </label>`;
    const builtIn = (id: keyof typeof BUILT_IN) =>
      choice(id, BUILT_IN[id].name, BUILT_IN[id].hint, () => this.choose(id));
    const ownHint = [head.own?.name, "It stays on this device, and out of links"].filter(Boolean);
    return html`
      <h2>Head</h2>
      <div class="choices" role="radiogroup" aria-label="Head">
        ${builtIn("kemar")} ${builtIn("sphere")}
        ${head.own ? choice("own", head.own.fileName, ownHint.join(". "), () => head.useOwn(true)) : nothing}
      </div>
      ${chosen === "sphere" ? this.radius(hrtf) : nothing}
      <button @click=${() => this.picker?.click()}>${icon("upload")} Open a SOFA file…</button>
      <p class="hint" role="status">${head.opening ? `Reading ${head.opening}…` : nothing}</p>
      <input type="file" hidden @change=${this.openPicked} />
    `;
  }

  private radius(hrtf: Hrtf) {
    const metres = (typeof hrtf === "object" ? hrtf.radius : undefined) ?? DEFAULTS.headRadius;
    const { min, max } = LIMITS.headRadius;
    return sliderField(this.store, {
      label: "Radius",
      unit: "cm",
      value: 100 * metres,
      min: 100 * min,
      max: 100 * max,
      step: 0.05,
      onChange: (centimetres, options) => {
        const radius = rounded(centimetres / 100, 5);
        this.store.updateScene({ hrtf: { id: "sphere", radius } }, options);
      },
    });
  }

  private choose(id: keyof typeof BUILT_IN): void {
    if (id !== headIdOf(this.store.session.scene.hrtf)) this.store.updateScene({ hrtf: id });
    this.player.head.useOwn(false);
  }

  private openPicked({ target }: { target: HTMLInputElement }): void {
    const [file] = target.files ?? [];
    if (file) void this.player.head.open(file);
    target.value = "";
  }
}
