import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { workers } from "../../../engine/workers.js";
import { asSentence } from "../../../scene/plain-words.js";
import { placedSources } from "../../../sources/source-choice.js";
import { controls } from "../../controls/controls.js";
import { download } from "../../controls/download.js";
import { fieldStyles, selectInput, sliderField } from "../../controls/fields.js";
import { icon } from "../../controls/icons.js";
import { Latest } from "../../controls/latest.js";
import { element } from "../../controls/signal-element.js";
import { commitTyping } from "../../controls/typing.js";
import "../scene-status/dialog.js";
import { AnalysisElement } from "../shared/analysis-element.js";
import { decoderLabel, isSameDecoder, isSameWidth } from "../shared/rivals.js";
import "./chart.js";
import { figureCsv, figureSvg } from "./downloads.js";
import type { Figure } from "./figure.js";
import { measure } from "./measure.js";
import { DEFAULT_PLOT_OPTIONS, PLOT_NAMES, type PlotId, type PlotOptions } from "./options.js";

/** What the models say of the scene's decoder, and of any others, at the listener's seat. */
@element("ss-plots")
export class Plots extends AnalysisElement<PlotOptions> {
  static override styles = [
    controls,
    fieldStyles,
    css`
      :host {
        display: block;
      }
      .stack {
        gap: 8px;
      }
      .wraps {
        flex-wrap: wrap;
        gap: 6px;
      }
      select {
        flex: 1 1 150px;
      }
      .segmented button {
        padding: 0 8px;
        white-space: nowrap;
      }
      .overlay {
        font-size: 0.75rem;
        text-align: start;
      }
    `,
  ];

  @state() private isEnlarged = false;
  protected readonly defaults = DEFAULT_PLOT_OPTIONS;

  private readonly measured = new Latest(
    this,
    () => [this.store.playingScene, JSON.stringify([this.chosen, this.hearing])],
    async () => {
      const { subject } = this;
      const all = this.rivals.flatMap(({ id }) => this.rivalWithId(id) ?? []);
      return (
        subject &&
        measure(
          subject,
          this.chosen,
          this.hearing,
          all.filter((each) => !isSameWidth(each)),
        )
      );
    },
  );

  /** Beyond the front, a stereo sound's place on the plot is not the angle that it was dragged to. */
  private readonly soundAt = new Latest(
    this,
    () => [this.store.source, this.store.playingScene?.input],
    async () => {
      const { playingScene: scene, source } = this.store;
      const [sound] = placedSources(source);
      const [image] =
        scene && sound ? await workers.analysis.call("localise", scene, [sound], 1000) : [];
      return image?.pan;
    },
  );

  override render() {
    const figure = this.measured.value?.figure;
    return html`<div class="stack" data-settled=${this.measured.isCurrent}>
        ${this.renderPlot()} ${this.hasControls && figure ? this.renderTools() : nothing}
      </div>
      ${
        this.isEnlarged
          ? html`<ss-dialog heading="Plot" @close=${() => (this.isEnlarged = false)}>
              <div class="stack">${this.renderPlot()}</div>
            </ss-dialog>`
          : nothing
      }`;
  }

  private renderPlot() {
    const { value, error } = this.measured;
    const { hasControls } = this;
    const waiting = error
      ? html`<p class="callout error">${asSentence(error.message)}</p>`
      : html`<p class="hint">
          ${this.store.problem ? "This scene has no plot yet." : "Solving…"}
        </p>`;
    return html`
      ${hasControls ? this.renderChooser() : html`<h3>${PLOT_NAMES[this.chosen.plot]}</h3>`}
      ${value ? html`<ss-chart .figure=${value.figure} .soundAt=${this.soundAt.value}></ss-chart>` : waiting}
      ${hasControls ? [this.renderOverlays(), this.renderSettings()] : nothing}
      ${value?.misfits.map((misfit) => html`<p class="callout warning" role="status">${asSentence(misfit)}</p>`)}
      ${value && html`<p class="hint">${value.figure.caption} ${value.figure.trust}</p>`}
    `;
  }

  private renderChooser() {
    const { plot, polar } = this.chosen;
    return html`<div class="row">
      ${selectInput({
        label: "Quantity to plot",
        value: plot,
        options: Object.entries(PLOT_NAMES).map(([id, label]) => ({ id, label })),
        onChange: (id) => this.choose({ plot: id as PlotId }),
      })}
      <button
        ?hidden=${!this.measured.value?.canBePolar}
        aria-pressed=${polar}
        @click=${() => this.choose({ polar: !polar })}
      >
        Polar
      </button>
    </div>`;
  }

  private renderSettings() {
    const { plot } = this.chosen;
    const frequency = this.renderFrequency((hertz) => this.choose({ frequency: hertz }));
    if (plot === "direction" || plot === "shift" || plot === "tradeoff")
      return [this.renderModels(), this.hearing.model === "gerzon" ? frequency : nothing];
    if (plot !== "response") return frequency;
    return sliderField(this.store, {
      label: "Direction of the sound",
      unit: "°",
      min: -180,
      max: 180,
      step: 1,
      reversed: true,
      value: this.chosen.azimuth,
      onChange: (azimuth) => this.choose({ azimuth }),
    });
  }

  private renderOverlays() {
    const { against, plot } = this.chosen;
    if (plot === "tradeoff") return nothing;
    const isNew = (id: string): boolean => {
      const rival = this.rivalWithId(id);
      return !!rival && !against.some((each) => isSameDecoder(each, rival));
    };
    const remove = (index: number, { currentTarget }: Event): void => {
      (currentTarget as HTMLElement).parentElement?.querySelector("select")?.focus();
      this.choose({ against: against.toSpliced(index, 1) });
    };
    return html`<div class="row wraps">
      ${against.map((decoder, index) => {
        const name = decoderLabel(decoder, [this.scene.decoder, ...against]);
        return html`<button
          class="overlay"
          aria-label="Remove ${name} from the plot"
          @click=${(event: Event) => remove(index, event)}
        >
          ${name} ${icon("close")}
        </button>`;
      })}
      ${selectInput({
        label: "Overlay a decoder",
        value: "",
        options: [
          { id: "", label: "Overlay a decoder…" },
          ...this.rivals.filter(({ id }) => isNew(id)),
        ],
        onChange: (id) => this.choose({ against: against.concat(this.rivalWithId(id) ?? []) }),
      })}
    </div>`;
  }

  private renderTools() {
    const saveAs = async (ending: string, make: (figure: Figure) => Blob): Promise<void> => {
      const measured = commitTyping() && (await this.measured.current());
      if (measured) download(`sweetspot-${this.chosen.plot}.${ending}`, make(measured.figure));
    };
    const save = (kind: "SVG" | "CSV", make: (figure: Figure) => Blob) =>
      html`<button aria-label="Download ${kind}" @click=${() => saveAs(kind.toLowerCase(), make)}>
        ${icon("download")} ${kind}
      </button>`;
    return html`<div class="row wraps">
      <button @click=${() => (this.isEnlarged = true)}>Enlarge</button>
      ${save("SVG", figureSvg)} ${save("CSV", figureCsv)}
    </div>`;
  }
}
