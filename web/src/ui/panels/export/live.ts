import { html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { workers } from "../../../engine/workers.js";
import { type LiveJob, SCENE_FILE } from "../../../formats/recipes/recipe.js";
import { liveJobOf, RECIPES, stepsOf, UNTESTED } from "../../../formats/recipes/recipes.js";
import { asSentence } from "../../../scene/plain-words.js";
import { sceneText } from "../../../scene/scene-text.js";
import { controls } from "../../controls/controls.js";
import { download } from "../../controls/download.js";
import { icon } from "../../controls/icons.js";
import { Latest } from "../../controls/latest.js";
import { element } from "../../controls/signal-element.js";
import { StoreElement } from "../shared/store-element.js";
import { stepList } from "./step-list.js";
import { exportStyles } from "./styles.js";

/** How to run the scene, as it is, on whatever another program is playing. */
@element("ss-export-live")
export class ExportLive extends StoreElement {
  static override styles = [controls, exportStyles];

  @state() private recipe = RECIPES[0];

  private readonly job = new Latest(
    this,
    () => [this.scene],
    () => liveJobOf(this.scene, (...args) => workers.design.call("design", ...args)),
  );

  override render() {
    const { value, error } = this.job;
    return html`<div class="stack">
      <div class="segmented" role="group" aria-label="Where it plays">
        ${RECIPES.map(
          (recipe) =>
            html`<button
              aria-pressed=${recipe === this.recipe}
              @click=${() => (this.recipe = recipe)}
            >
              ${recipe.name}
            </button>`,
        )}
      </div>
      <p>${this.recipe.summary}</p>
      ${this.recipe.isUntested ? html`<p class="callout warning">${UNTESTED}</p>` : nothing}
      ${
        error
          ? html`<p class="callout error" role="alert">
              There is nothing to export. ${asSentence(error.message)}
            </p>`
          : value && this.renderSteps(value)
      }
    </div>`;
  }

  private renderSteps(job: LiveJob) {
    const { file } = this.recipe;
    const saveButton = (name: string, text: string) =>
      html`<button class="primary" @click=${() => download(name, new Blob([text]))}>
        ${icon("download")} Save ${name}
      </button>`;
    return html`<div class="row wrapping">
        ${saveButton(SCENE_FILE, sceneText(job.scene))}
        ${file && saveButton(file.name, file.write(job))}
      </div>
      ${stepList(stepsOf(this.recipe, job))}`;
  }
}
