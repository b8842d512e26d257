import { html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { workers } from "../../../engine/workers.js";
import { asSentence } from "../../../scene/plain-words.js";
import "../../../ui/controls/copy-button.js";
import { element } from "../../../ui/controls/signal-element.js";
import { PlayerElement } from "../../../ui/panels/shared/store-element.js";
import { onChange } from "../../../util/signals.js";
import { openBundle } from "../open-files.js";
import { AUDIO_PREFIX, keepAudio, missingAudio } from "../sitting/audio-files.js";
import type { Sitting } from "../sitting/record.js";
import { Run } from "../sitting/run.js";
import { storageOf } from "../sitting/test-storage.js";
import { checkScenes } from "../sound/stimulus-parts.js";
import type { TestFile } from "../test/format.js";
import { fragmentOf, testFromLink } from "../test/link.js";
import { errorCallout, filePicker, isDownloaded } from "./parts.js";
import "./sitting.js";
import { compareStyles } from "./styles.js";

/** The test in the address: finds its audio, and then its sitting, or begins one. */
@element("ss-test-page")
export class TestPage extends PlayerElement {
  static override styles = compareStyles;

  @property({ attribute: false }) packed = "";
  /** Default: the test's latest. */
  @property({ attribute: false }) sittingId?: string;

  @state() private run?: Run;
  @state() private link = "";
  @state() private missing: TestFile[] = [];
  @state() private failure?: string;
  private unwatch?: () => void;
  private loads = 0;

  private get storage() {
    return storageOf(this.store);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.unwatch = onChange(
      () => this.storage.lastChange,
      (change) => change?.key.startsWith(AUDIO_PREFIX) && !this.run && void this.load(),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.unwatch?.();
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("packed") || changed.has("sittingId")) void this.load();
  }

  override render() {
    const { run } = this;
    if (!run)
      return [errorCallout(this.failure), this.missing.length > 0 ? this.renderMissing() : nothing];
    const { test } = run.sitting;
    const keyTarget = this.store.editing.shortcutsOff ? undefined : window;
    return html`<ss-sitting .run=${run} .keyTarget=${keyTarget}>
      <div class="row wrap">
        ${test.informal ? html`<ss-copy-button label="Copy link" .text=${this.link}></ss-copy-button>` : nothing}
        <button
          class=${test.informal ? "primary" : ""}
          @click=${() => this.beginAgain(run.sitting)}
        >
          ${test.informal ? "Try again" : "Next listener"}
        </button>
      </div>
    </ss-sitting>`;
  }

  private renderMissing() {
    return html`<section class="card">
      <h2 class="heading">This test needs its audio</h2>
      <p>A link cannot carry audio. Open the test's ZIP file, or these very files:</p>
      <ul class="list">
        ${this.missing.map(({ name }) => html`<li>${name}</li>`)}
      </ul>
      <div class="row">${filePicker("Open files", (files) => void this.supply(files), true)}</div>
    </section>`;
  }

  private async load(): Promise<void> {
    const load = ++this.loads;
    this.run = this.failure = undefined;
    try {
      const test = await testFromLink(this.packed);
      await checkScenes(workers.design, test);
      const missing = await missingAudio(this.storage, test);
      this.link = new URL(await fragmentOf(test), location.href).href;
      if (load !== this.loads) return;
      this.missing = missing;
      const run =
        missing.length > 0 ? undefined : await Run.resume(this.storage, test, this.sittingId);
      if (load === this.loads) this.run = run;
    } catch (error) {
      if (load !== this.loads) return;
      this.missing = [];
      this.failure = `This test cannot be opened. ${asSentence((error as Error).message)}`;
    }
  }

  /** One who tries again keeps their volume. The next listener sets their own. */
  private async beginAgain(sitting: Sitting): Promise<void> {
    const { test, answers, participant } = sitting;
    const question = `The answers of ${participant} have not been downloaded. Go on to the next listener? They stay in this browser, under Compare > Results.`;
    if (!test.informal && !isDownloaded(sitting) && !confirm(question)) return;
    const volumeDb = test.informal ? answers.at(-1)?.volumeDb : undefined;
    const run = await Run.begin(this.storage, test, volumeDb);
    if (this.sittingId) location.hash = await fragmentOf(test);
    else this.run = run;
  }

  private async supply(files: File[]): Promise<void> {
    const { store } = this;
    const wanted = this.missing.map(({ sha256 }) => sha256);
    for (const file of files) {
      try {
        if (/\.zip$/i.test(file.name)) await openBundle(store, file);
        else if (!wanted.includes((await keepAudio(this.storage, file)).sha256)) {
          throw new Error("it is not one of the files that the test was made with");
        }
      } catch (error) {
        store.notices.add({ level: "error", message: `${file.name}: ${(error as Error).message}` });
      }
    }
  }
}
