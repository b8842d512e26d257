import { css, html, nothing, svg, type SVGTemplateResult } from "lit";
import { workers } from "../../../engine/workers.js";
import type { SphereMap as Sphere } from "../../../generated/bindings.js";
import { formatOf } from "../../../scene/catalogue.js";
import { asSentence } from "../../../scene/plain-words.js";
import { formatFixed, formatNumber } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { selectInput } from "../../controls/fields.js";
import { Latest } from "../../controls/latest.js";
import { element } from "../../controls/signal-element.js";
import "../room/height-view.js";
import { AnalysisElement } from "../shared/analysis-element.js";
import { describeFrequency } from "../shared/hearing-models.js";
import { isSameWidth, namesOf, type Rival } from "../shared/rivals.js";
import { type Scale, SCALES, toneStyles } from "../shared/scales.js";
import { colourKey, rampStyles } from "./key.js";

const RING_DEGREES = 5;

const QUANTITIES = {
  rE: { name: "Focus", scale: SCALES.rE },
  error: { name: "Error", scale: { ...SCALES.shift, title: "Error of direction" } },
  level: { name: "Level", scale: { ...SCALES.level, title: "Level" } },
};
type Quantity = keyof typeof QUANTITIES;

export interface SphereOptions {
  frequency: number;
  quantity: Quantity;
  against?: Rival;
}

function ringsOf(rows: Sphere["rows"]): Map<number, Sphere["rows"]> {
  const rings = new Map(rows.map(({ elevation }): [number, Sphere["rows"]] => [elevation, []]));
  for (const row of rows) rings.get(row.elevation)?.push(row);
  return rings;
}

/** One path for each colour, of the cells round the directions that have it. */
function drawCells({ rows }: Sphere, quantity: Quantity): SVGTemplateResult[] {
  const { edges, tones }: Scale = QUANTITIES[quantity].scale;
  const paths = tones.map(() => "");
  for (const [elevation, ring] of ringsOf(rows)) {
    const half = 180 / ring.length;
    const [low, high] = [-1, 1].map((side) =>
      Math.max(-90, Math.min(elevation + (side * RING_DEGREES) / 2, 90)),
    );
    for (const { azimuth, [quantity]: value } of ring) {
      const band = edges.filter((edge) => value >= edge).length;
      // The cell straight behind shows at both edges.
      for (const middle of Number.isNaN(value) ? [] : azimuth === 180 ? [180, -180] : [azimuth]) {
        const [from, to] = [Math.max(middle - half, -180), Math.min(middle + half, 180)];
        paths[band] += `M${from} ${low}H${to}V${high}H${from}z`;
      }
    }
  }
  return tones.flatMap((tone, band) => (tone ? svg`<path class=${tone} d=${paths[band]} />` : []));
}

function describe({ lowest, highest, meanRE, meanError, levelRange }: Sphere): string {
  const where =
    highest - lowest < 1
      ? "On the horizon"
      : `From ${formatNumber(lowest, 0)}° to ${formatNumber(highest, 0)}°`;
  if (!Number.isFinite(meanRE)) return `${where}, some directions are silent.`;
  return `${where}: mean rE ${formatFixed(meanRE, 3)}, mean error ${formatFixed(meanError, 1)}°, level within ${formatFixed(levelRange, 1)} dB.`;
}

/** The height view, over a map of how each direction fares if the source has height. */
@element("ss-sphere-map")
export class SphereMap extends AnalysisElement<SphereOptions> {
  static override styles = [
    controls,
    toneStyles,
    rampStyles,
    css`
      :host {
        display: block;
      }
      .panes {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 340px), 1fr));
      }
      ss-height-view {
        height: var(--ss-sphere-height, 190px);
      }
      p {
        padding: 0 20px 4px;
        font-size: 0.75rem;
      }
      .row {
        flex-wrap: wrap;
        padding: 6px 20px 0;
      }
    `,
  ];

  protected readonly defaults: SphereOptions = { frequency: 2000, quantity: "rE" };
  private drawn?: { maps: unknown; quantity: Quantity; cells: SVGTemplateResult[][] };

  private readonly maps = new Latest(
    this,
    () => [this.store.playingScene, this.rival, this.chosen.frequency],
    async () => {
      const { subject, rival } = this;
      if (!subject || !formatOf(subject.scene.input).hasHeight) return [];
      const scenes = [subject.scene, ...(rival ? [{ ...subject.scene, decoder: rival }] : [])];
      const names = namesOf(subject, rival ? [rival] : []);
      return Promise.all(
        scenes.map(async (scene, index) => ({
          name: names[index],
          sphere: await workers.analysis.call("sphereMap", scene, this.chosen.frequency),
        })),
      );
    },
  );

  /** It is dropped while the source is one that it cannot take. */
  private get rival(): Rival | undefined {
    const { against } = this.chosen;
    return this.rivals.some(({ id }) => id === against?.id) ? against : undefined;
  }

  override render() {
    const { value: maps = [], error } = this.maps;
    const { quantity } = this.chosen;
    if (this.drawn?.maps !== maps || this.drawn.quantity !== quantity) {
      this.drawn = { maps, quantity, cells: maps.map(({ sphere }) => drawCells(sphere, quantity)) };
    }
    const { cells } = this.drawn;
    const pane = (index: number) =>
      html`<div>
        <ss-height-view ?inert=${index > 0} .floor=${cells[index]}></ss-height-view>
        ${maps[index] && html`<p><strong>${maps[index].name}.</strong> ${describe(maps[index].sphere)}</p>`}
      </div>`;
    return html`${formatOf(this.scene.input).hasHeight ? this.renderControls() : nothing}
      <div class="panes" data-settled=${this.maps.isCurrent}>${pane(0)} ${maps[1] && pane(1)}</div>
      ${error && this.rival && html`<p role="status">Nothing to compare. ${asSentence(error.message)}</p>`}`;
  }

  private renderControls() {
    const { quantity, frequency } = this.chosen;
    if (!this.hasControls) {
      return html`<div class="row">
        <span class="hint"
          >${QUANTITIES[quantity].name} for each direction, at ${describeFrequency(frequency)}</span
        >${colourKey(QUANTITIES[quantity].scale)}
      </div>`;
    }
    return html`<div class="row">
      <div class="segmented" role="group" aria-label="Map of the sphere">
        ${Object.entries(QUANTITIES).map(
          ([id, { name }]) =>
            html`<button
              aria-pressed=${id === quantity}
              aria-label="${name} on the sphere"
              @click=${() => this.choose({ quantity: id as Quantity })}
            >
              ${name}
            </button>`,
        )}
      </div>
      ${colourKey(QUANTITIES[quantity].scale)}
      <span class="hint">at ${describeFrequency(frequency)}</span>
      ${selectInput({
        label: "Compare the sphere with",
        value: this.rival?.id ?? "",
        options: [
          { id: "", label: this.rival ? "No comparison" : "Compare with…" },
          ...this.rivals.filter(({ id }) => !isSameWidth({ id })),
        ],
        onChange: (id) => this.choose({ against: this.rivalWithId(id) }),
      })}
    </div>`;
  }
}
