import { html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { workers } from "../../../engine/workers.js";
import { asSentence } from "../../../scene/plain-words.js";
import "../../../ui/controls/copy-button.js";
import { filePicker } from "../../../ui/controls/file-picker.js";
import { element } from "../../../ui/controls/signal-element.js";
import "../../../ui/panels/acoustics/tracking-panel.js";
import { PlayerElement } from "../../../ui/panels/shared/store-element.js";
import "../../../ui/panels/transport/correction-chooser.js";
import "../../../ui/panels/transport/device-chooser.js";
import { onChange } from "../../../util/signals.js";
import { openBundle } from "../open-files.js";
import { AUDIO_PREFIX, downloadAudio, keepAudio, missingAudio } from "../sitting/audio-files.js";
import { loadHeadFile } from "../sitting/head-file.js";
import type { Sitting } from "../sitting/record.js";
import { Run } from "../sitting/run.js";
import { Sender } from "../sitting/sender.js";
import { storageOf } from "../sitting/test-storage.js";
import { checkScenes } from "../sound/stimulus-parts.js";
import type { Test, TestFile } from "../test/format.js";
import { fragmentOf, listenerOfLink, testFromAddress, testFromLink } from "../test/link.js";
import { errorCallout, isDownloaded } from "./parts.js";
import "./sitting.js";
import { compareStyles } from "./styles.js";

/** The test in the address: finds its audio, and then its sitting, or begins one. */
@element("ss-test-page")
export class TestPage extends PlayerElement {
  static override styles = compareStyles;

  /** The address's. `t` holds a test or `test` names one, and `sitting` picks one of its sittings. */
  @property({ attribute: false }) declare parameters: URLSearchParams;

  @state() private run?: Run;
  @state() private head?: { key: string; warnings: string[] };
  @state() private progress?: string;
  @state() private link = "";
  @state() private missing: TestFile[] = [];
  @state() private failure?: string;
  private unwatch?: () => void;
  private loads = 0;
  private sender?: Sender;
  private hasFixedCode = false;

  private get storage() {
    return storageOf(this.store);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.unwatch = onChange(
      () => this.storage.lastChange,
      (change) =>
        change?.key.startsWith(AUDIO_PREFIX) &&
        this.missing.length > 0 &&
        !this.progress &&
        void this.load(),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.unwatch?.();
  }

  override willUpdate(changed: PropertyValues): void {
    const before: unknown = changed.get("parameters");
    if (changed.has("parameters") && String(before) !== String(this.parameters)) void this.load();
  }

  override render() {
    const { run } = this;
    if (!run) {
      return html`${errorCallout(this.failure)}
        ${this.missing.length > 0 ? this.renderMissing() : nothing}
        <p role="status">${this.progress}</p>`;
    }
    const { test } = run.sitting;
    const keyTarget = this.store.editing.shortcutsOff ? undefined : window;
    return html`<ss-sitting
        .run=${run}
        .keyTarget=${keyTarget}
        .sender=${this.sender}
        .hrtfKey=${this.head?.key}
        .hasFixedCode=${this.hasFixedCode}
      >
        ${test.ownHead ? this.renderOwnHead(run) : nothing}
        <div class="row wrap">
          ${test.informal ? html`<ss-copy-button label="Copy link" .text=${this.link}></ss-copy-button>` : nothing}
          <button
            class=${test.informal ? "primary" : ""}
            ?hidden=${this.hasFixedCode && !test.informal}
            @click=${() => this.beginAgain(run.sitting)}
          >
            ${test.informal ? "Try again" : "Next listener"}
          </button>
        </div>
      </ss-sitting>
      ${run.phase === "end" ? nothing : this.renderEquipment(test)}`;
  }

  private renderEquipment({ output }: Test) {
    if (output === "speakers")
      return html`<section class="card"><ss-device-chooser></ss-device-chooser></section>`;
    return html`<details>
      <summary>Head tracking and headphone correction</summary>
      <section class="card">
        <ss-tracking-panel></ss-tracking-panel>
        <ss-correction-chooser></ss-correction-chooser>
      </section>
    </details>`;
  }

  private renderOwnHead(run: Run) {
    const { head } = run.sitting;
    return html`<div slot="before" class="field callout">
      <p>
        If your own ears have been measured, you can listen through them. The file stays on this
        machine. ${head && html`You will listen through <strong>${head.name}</strong>.`}
        ${this.head?.warnings.map(asSentence).join(" ")}
      </p>
      <div class="row">
        ${filePicker("Open my SOFA file…", ([file]) => file && void this.openHead(run, file))}
      </div>
    </div>`;
  }

  private async openHead(run: Run, file: File): Promise<void> {
    const { notices } = this.store;
    notices.withdraw(this);
    try {
      const kept = await keepAudio(this.storage, file);
      const head = await loadHeadFile(this.storage, kept);
      await run.update({ head: kept });
      this.head = head;
    } catch (error) {
      notices.add({ key: this, level: "error", message: (error as Error).message });
    }
  }

  private renderMissing() {
    return html`<section class="card">
      <h2 class="heading">This test needs its audio</h2>
      <p>
        ${this.failure ? "Reload to try again, or open" : "A link cannot carry audio. Open"} the
        test's ZIP file, or these very files:
      </p>
      <ul class="list">
        ${this.missing.map(({ name }) => html`<li>${name}</li>`)}
      </ul>
      <div class="row">${filePicker("Open files", (files) => void this.supply(files), true)}</div>
    </section>`;
  }

  private async load(): Promise<void> {
    const load = ++this.loads;
    const isCurrent = () => load === this.loads;
    const { parameters, storage } = this;
    this.run = this.failure = this.progress = undefined;
    this.missing = [];
    try {
      const listener = listenerOfLink(parameters, location.search);
      const { test, folder } = await this.readTest();
      await checkScenes(workers.design, test);
      this.link = new URL(await fragmentOf(test), location.href).href;
      const failure =
        folder &&
        (await this.download(test, folder, isCurrent).catch((error: Error) => error.message));
      const missing = await missingAudio(storage, test);
      if (!isCurrent()) return;
      [this.missing, this.failure, this.progress] = [missing, failure, undefined];
      if (missing.length > 0) return;
      this.hasFixedCode = listener.participant !== undefined;
      const run = await Run.resume(storage, test, {
        ...listener,
        id: parameters.get("sitting") ?? undefined,
      });
      await this.show(run, isCurrent);
      void Sender.resumeAll(storage);
    } catch (error) {
      if (isCurrent())
        this.failure = `This test cannot be opened. ${asSentence((error as Error).message)}`;
    }
  }

  /** With the folder that holds its audio, if it has one. */
  private async readTest(): Promise<{ test: Test; folder?: URL }> {
    const packed = this.parameters.get("t");
    const { test, folder } =
      packed === null
        ? await testFromAddress(this.parameters.get("test") ?? "")
        : { test: await testFromLink(packed), folder: undefined };
    return { test, folder: test.audioUrl ? new URL(test.audioUrl, location.href) : folder };
  }

  private async download(test: Test, folder: URL, isCurrent: () => boolean): Promise<undefined> {
    const files = await missingAudio(this.storage, test);
    for (const [index, file] of files.entries()) {
      if (!isCurrent()) return;
      this.progress = `Fetching the test's audio: file ${index + 1} of ${files.length}…`;
      await downloadAudio(this.storage, file, folder);
    }
  }

  private async show(run: Run, isCurrent = () => true): Promise<void> {
    const head = run.sitting.head && (await loadHeadFile(this.storage, run.sitting.head));
    if (isCurrent()) [this.run, this.head, this.sender] = [run, head, Sender.of(run)];
  }

  /** One who tries again keeps their volume. The next listener sets their own, and has the next turn. */
  private async beginAgain(sitting: Sitting): Promise<void> {
    const { test, answers, participant, seed } = sitting;
    const question = `The answers of ${participant} have not been downloaded. Go on to the next listener? They stay in this browser, under Compare > Results.`;
    const isSafe = isDownloaded(sitting) || this.sender?.hasArrived || sitting.withdrawnAt;
    if (!test.informal && !isSafe && !confirm(question)) return;
    const volumeDb = test.informal ? answers.at(-1)?.volumeDb : undefined;
    const turn =
      test.trialsPerListener && !test.resultsUrl ? (sitting.turn ?? seed) + 1 : undefined;
    const run = await Run.begin(this.storage, test, { volumeDb, turn });
    if (this.parameters.has("sitting")) location.hash = await fragmentOf(test);
    else await this.show(run);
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
