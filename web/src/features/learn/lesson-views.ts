import { html, nothing } from "lit";
import { property } from "lit/decorators.js";
import listenersPlot from "../../../../docs/hearing.svg";
import { decoderEntry } from "../../scene/catalogue.js";
import { element } from "../../ui/controls/signal-element.js";
import "../../ui/panels/acoustics/ear-cues.js";
import "../../ui/panels/decoder/matrix-view.js";
import "../../ui/panels/map/mapped-room.js";
import type { VectorDetail } from "../../ui/panels/map/options.js";
import "../../ui/panels/map/sphere-map.js";
import "../../ui/panels/plots/plots.js";
import "../../ui/panels/scene-status/problem.js";
import { StoreElement } from "../../ui/panels/shared/store-element.js";
import "../../ui/panels/steering/steering-panel.js";
import type { View } from "./lesson/lesson-schema.js";
import type { Step } from "./lesson/lesson.js";
import { viewStyles } from "./view-styles.js";

/** The room, with whatever else the step shows. What is slotted stands under the panels beside it. */
@element("ss-lesson-views")
export class LessonViews extends StoreElement {
  static override styles = viewStyles;

  @property({ attribute: false }) declare step: Step;
  /** Until a prediction has been made, only the bare room shows. */
  @property({ attribute: false }) hidesResults = false;
  @property({ type: Boolean, reflect: true }) presenting = false;
  @property({ type: Boolean, reflect: true }) printed = false;

  private shows(view: View): boolean {
    return !this.hidesResults && this.step.show.includes(view);
  }

  /** The velocity vector is drawn for the frequency that the table gives it at. */
  private get velocityFrequency(): number {
    const { readouts, frequency } = this.step;
    return (
      readouts.find(({ measure }) => measure === "thetaV" || measure === "rV")?.frequency ??
      frequency
    );
  }

  override render() {
    const { store, velocityFrequency, presenting, printed } = this;
    const { frequency, model } = this.step;
    const sum = (["velocity", "energy"] as const).find((kind) => this.shows(`${kind}-sum`));
    const detail: VectorDetail = { velocityFrequency, sum };
    const map = {
      map: this.shows("map") ? "shift" : "off",
      images: this.shows("map") || this.shows("image"),
      vectors: this.shows("vectors") || sum !== undefined,
      detail,
      frequency,
      model,
    };
    const plot = (id: string) =>
      html`<ss-plots
        .hasControls=${false}
        .options=${{ plot: id, polar: false, frequency, velocityFrequency, model }}
      ></ss-plots>`;
    const isSteered = decoderEntry((store.goodScene ?? this.scene).decoder.id).steered;
    const wide = [
      this.shows("steering") &&
        isSteered &&
        !printed &&
        html`<ss-steering-panel></ss-steering-panel>`,
      this.shows("sphere") &&
        html`<ss-sphere-map .hasControls=${false} .options=${{ frequency }}></ss-sphere-map>`,
    ].filter(Boolean);
    const panels = [
      this.shows("plot") && plot("direction"),
      this.shows("tradeoff") && plot("tradeoff"),
      this.shows("matrix") && html`<ss-matrix-view bare></ss-matrix-view>`,
      this.shows("ears") && !printed && html`<ss-ear-cues></ss-ear-cues>`,
    ].filter(Boolean);
    if (this.shows("listeners")) {
      wide.push(
        html`<img
          src=${listenersPlot}
          alt="Predicted against heard direction. The model’s points lie along the diagonal, and the energy vector’s scatter widely."
        />`,
      );
    }
    if (presenting) panels.push(...wide.splice(0), html`<slot></slot>`);
    return html`
      <div class="views">
        <ss-mapped-room .hasControls=${false} .options=${map} ?inert=${printed}></ss-mapped-room>
        ${panels.length > 0 ? html`<div class="panels ${panels.length === 1 && presenting ? "slim" : ""}">${panels}</div>` : nothing}
      </div>
      <ss-problem></ss-problem>
      ${wide.length > 0 ? html`<div class="wide">${wide}</div>` : nothing}
    `;
  }
}
