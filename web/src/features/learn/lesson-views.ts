import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { decoderEntry } from "../../scene/catalogue.js";
import { element } from "../../ui/controls/signal-element.js";
import "../../ui/panels/decoder/matrix-view.js";
import "../../ui/panels/map/mapped-room.js";
import "../../ui/panels/plots/plots.js";
import "../../ui/panels/scene-status/problem.js";
import { StoreElement } from "../../ui/panels/shared/store-element.js";
import "../../ui/panels/steering/steering-panel.js";
import type { Step, View } from "./lesson.js";

/** The room, with whatever else the step shows. */
@element("ss-lesson-views")
export class LessonViews extends StoreElement {
  static override styles = css`
    /* On a narrow screen the parts take their own places in the step's grid. */
    :host,
    .views {
      --ss-problem-padding: 12px 20px;
      --ss-problem-radius: 0;
      display: contents;
    }
    ss-mapped-room {
      --ss-room-height: min(100vw, 50svh);
      grid-area: room;
      background: var(--ss-background);
    }
    ss-problem {
      grid-area: problem;
    }
    .panels {
      display: grid;
      grid-area: panels;
      grid-template-columns: minmax(0, 26rem);
      place-content: center;
      gap: 24px;
      padding: 12px 16px;
      border-top: 1px solid var(--ss-line);
    }
    ss-steering-panel {
      flex: none;
      grid-area: steering;
      border-top: 1px solid var(--ss-line);
    }
    @media (min-width: 1040px) and (min-height: 520px) {
      :host {
        display: flex;
        flex-direction: column;
        overflow-y: auto;
        scrollbar-width: thin;
        container-type: inline-size;
      }
      .views {
        display: grid;
        flex: 1 0 auto;
        grid-template: "room" 1fr "panels" auto / minmax(0, 1fr);
      }
      ss-mapped-room {
        --ss-room-height: 280px;
      }
    }
    @container (min-width: 760px) {
      .views {
        grid-template: "room panels" 1fr / minmax(0, 1fr) auto;
      }
      .panels {
        grid-template-columns: clamp(18rem, 34cqw, 30rem);
        border-top: 0;
        border-left: 1px solid var(--ss-line);
      }
    }
  `;

  @property({ attribute: false }) declare step: Step;

  override render() {
    const { store, step } = this;
    const { frequency, model } = step;
    const shows = (view: View): boolean => step.show.includes(view);
    const isSteered = decoderEntry((store.goodScene ?? this.scene).decoder.id).steered;
    const map = {
      map: shows("map") ? "shift" : "off",
      images: shows("map") || shows("image") || shows("vectors"),
      vectors: shows("vectors"),
      frequency,
      model,
    };
    const plot = { plot: "direction", polar: false, frequency, model };
    const panels = [
      shows("plot") && html`<ss-plots .hasControls=${false} .options=${plot}></ss-plots>`,
      shows("matrix") && html`<ss-matrix-view bare></ss-matrix-view>`,
    ].filter(Boolean);
    return html`
      <div class="views">
        <ss-mapped-room .hasControls=${false} .options=${map}></ss-mapped-room>
        ${panels.length > 0 ? html`<div class="panels">${panels}</div>` : nothing}
      </div>
      <ss-problem></ss-problem>
      ${shows("steering") && isSteered ? html`<ss-steering-panel></ss-steering-panel>` : nothing}
    `;
  }
}
