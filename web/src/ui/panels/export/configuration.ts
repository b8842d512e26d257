import { html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { workers } from "../../../engine/workers.js";
import {
  changesOf,
  type ExportCore,
  type Export,
  type ExportedFile,
  exportScene,
  TARGETS,
} from "../../../formats/exports/export-scene.js";
import { HEADROOM_DB } from "../../../formats/exports/how-to.js";
import type { Target } from "../../../formats/exports/target.js";
import { listed } from "../../../formats/exports/text.js";
import { asSentence } from "../../../scene/plain-words.js";
import { formatNumber } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import "../../controls/copy-button.js";
import { download } from "../../controls/download.js";
import { fieldStyles, numberField, selectField, switchField } from "../../controls/fields.js";
import { icon } from "../../controls/icons.js";
import { Latest } from "../../controls/latest.js";
import { element } from "../../controls/signal-element.js";
import { commitTyping } from "../../controls/typing.js";
import { StoreElement } from "../shared/store-element.js";
import { stepList } from "./step-list.js";
import { exportStyles } from "./styles.js";

const RATES = [44100, 48000, 88200, 96000, 176400, 192000];

const core: ExportCore = {
  check: (...args) => workers.design.call("check", ...args),
  describe: (...args) => workers.design.call("describe", ...args),
  signalPath: (...args) => workers.design.call("signalPath", ...args),
};

/** The scene's decoder as another program's configuration, with the steps to use it. */
@element("ss-export-configuration")
export class ExportConfiguration extends StoreElement {
  static override styles = [controls, fieldStyles, exportStyles];

  @state() private target = TARGETS[0];
  @state() private sampleRate = 48000;
  /** Until one is typed, the safe value. */
  @state() private headroomDb?: number;
  /** By target, where the user has chosen one. */
  @state() private versions: Record<string, string> = {};
  /** The target whose nearest export the user has accepted. */
  @state() private accepted?: Target;

  private readonly result = new Latest(
    this,
    () => [this.scene, this.target, this.sampleRate, this.headroomDb, this.versions],
    () => this.export(),
  );

  override render() {
    const { value, error } = this.result;
    const result = value?.target === this.target ? value : undefined;
    const isWanted = result?.shortfalls.length === 0 || this.accepted === this.target;
    return html`<div class="stack">
      <div class="segmented" role="group" aria-label="Program">
        ${TARGETS.map(
          (target) =>
            html`<button
              id=${target.id}
              aria-pressed=${target === this.target}
              @click=${() => (this.target = target)}
            >
              ${target.name}
            </button>`,
        )}
      </div>
      <p>${this.target.summary}</p>
      <div aria-live="polite" ?hidden=${!error && !result?.shortfalls.length}>
        ${error && html`<p class="callout error">There is nothing to export. ${asSentence(error.message)}</p>`}
        ${result?.shortfalls.length ? this.renderRefusal(result) : nothing}
      </div>
      ${result?.file && isWanted ? this.renderFile(result.file, result) : nothing}
    </div>`;
  }

  private async export(): Promise<Export & { target: Target }> {
    const { scene, target, sampleRate, headroomDb } = this;
    const request = { sampleRate, headroomDb, version: this.versions[target.id] };
    return { target, ...(await exportScene(core, scene, target, request)) };
  }

  private renderRefusal(result: Export) {
    const { shortfalls, alternatives, file } = result;
    const { target } = this;
    const choose = (other: Target): void => {
      this.target = other;
      this.shadowRoot?.getElementById(other.id)?.focus();
    };
    return html`<div class="callout warning stack">
      <p>
        <b>${target.name} cannot play this scene as it is:</b>
        ${shortfalls.map(({ why }) => why).join("; ")}.
      </p>
      ${
        alternatives.length > 0
          ? html`<div class="row wrapping">
              These can:
              ${alternatives.map(
                (other) => html`<button @click=${() => choose(other)}>Use ${other.name}</button>`,
              )}
            </div>`
          : html`<p>
              The Live sound tab has ways to play it as it is, and the Audio file tab renders your
              music through it.
            </p>`
      }
      ${
        file &&
        switchField({
          label: `Accept the nearest export, which ${listed(changesOf(result), "and")}`,
          value: this.accepted === target,
          onChange: (isOn) => (this.accepted = isOn ? target : undefined),
        })
      }
    </div>`;
  }

  private renderSettings({ headroomDb, needs }: ExportedFile) {
    const { id, name, versions } = this.target;
    return html`<div class="settings">
        ${numberField(this.store, {
          ...HEADROOM_DB,
          label: "Headroom",
          value: this.headroomDb ?? headroomDb,
          isSuggested: this.headroomDb === undefined,
          step: 0.5,
          unit: "dB",
          onChange: (value) => (this.headroomDb = value),
        })}
        ${
          this.target.fixesRate
            ? selectField({
                label: "Sample rate",
                value: String(this.sampleRate),
                options: RATES.map((rate) => ({ id: String(rate), label: `${rate / 1000} kHz` })),
                onChange: (rate) => (this.sampleRate = Number(rate)),
              })
            : nothing
        }
        ${
          versions &&
          selectField({
            label: "Version",
            value: this.versions[id] ?? versions.usual,
            options: versions.all.map((each) => ({ id: each, label: `${name} ${each}` })),
            onChange: (version) => (this.versions = { ...this.versions, [id]: version }),
          })
        }
      </div>
      <p class="hint">
        With ${formatNumber(needs.safeDb)} dB of headroom nothing can clip. Steady tones alone need
        ${formatNumber(needs.tonesDb)} dB.
      </p>`;
  }

  private renderFile(file: ExportedFile, { shortfalls }: Export) {
    const { fileName } = this.target;
    const { text, howTo } = file;
    const warnings = file.warnings.filter(
      (each) => !shortfalls.some(({ why }) => each.startsWith(why)),
    );
    const presentText = async () => (await this.result.current())?.file?.text;
    const save = async (): Promise<void> => {
      const result = commitTyping() ? await this.result.current() : undefined;
      if (result?.file) download(result.target.fileName, new Blob([result.file.text]));
    };
    return html`
      ${this.renderSettings(file)}
      ${warnings.map((warning) => html`<p class="callout">Note: ${warning}.</p>`)}
      <div class="row wrapping">
        <button class="primary" @click=${save}>${icon("download")} Save ${fileName}</button>
        <ss-copy-button .text=${presentText}></ss-copy-button>
      </div>
      ${stepList(howTo)}
      <details>
        <summary>The file</summary>
        <textarea readonly rows="12" aria-label=${fileName} .value=${text}></textarea>
      </details>
    `;
  }
}
