import { html, nothing, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { element, SignalElement } from "../../../ui/controls/signal-element.js";
import { counted, poolsOf } from "../results/pool.js";
import { resultsOf } from "../results/read.js";
import { reportOn } from "../results/report.js";
import { audioOf } from "../sitting/audio-files.js";
import { isSkipped } from "../sitting/record.js";
import type { Run, Phase } from "../sitting/run.js";
import { StimulusPlayer, BOOTH_VOLUME_DB, type Disturbance } from "../sound/stimulus-player.js";
import { TrialPreparer } from "../sound/trial-preparer.js";
import "./consent.js";
import "./headphone-check.js";
import { downloadButtons, errorCallout } from "./parts.js";
import "./report.js";
import { compareStyles } from "./styles.js";
import "./trials.js";
import "./volume-setting.js";

const DISTURBANCES: Record<Disturbance, string> = {
  "device-changed": "An audio device was connected or removed, so the sound has paused.",
  interrupted: "The sound was interrupted.",
};

/** A run, from consent to the downloads. What is slotted stands under the last screen. */
@element("ss-sitting")
export class SittingView extends SignalElement {
  static override styles = compareStyles;

  @property({ attribute: false }) declare run: Run;
  /** Where a trial's keys are heard. A sitting that is a guest on a page hears only its own. */
  @property({ attribute: false }) keyTarget?: EventTarget;
  @state() private disturbance?: Disturbance;
  @query(".card") private card?: HTMLElement;

  private readonly stimulusPlayer = new StimulusPlayer((cause) => this.flag(cause));
  private preparer?: TrialPreparer;
  private stopFollowingTabs?: () => void;
  private shownPhase?: Phase;

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("beforeunload", this.holdIfUnsaved);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("beforeunload", this.holdIfUnsaved);
    this.letGo();
  }

  override willUpdate(changed: PropertyValues): void {
    const { run, stimulusPlayer } = this;
    if (stimulusPlayer.playing !== undefined) this.disturbance = undefined;
    if (changed.has("run")) {
      this.letGo();
      const { answers, volumeDb, test } = run.sitting;
      const unset = test.informal ? stimulusPlayer.volumeDb : BOOTH_VOLUME_DB.beforeSetting;
      stimulusPlayer.volumeDb = Math.floor(answers.at(-1)?.volumeDb ?? volumeDb ?? unset);
    }
    if (run.phase === "end") this.letGo();
    else if (this.isConnected) {
      this.stopFollowingTabs ??= run.followOtherTabs();
      this.preparer ??= new TrialPreparer(run.sitting.test, (file) => audioOf(run.storage, file));
    }
  }

  override updated(): void {
    const { phase, sitting } = this.run;
    if (phase === this.shownPhase) return;
    const hasJustEnded = phase === "end" && this.shownPhase !== undefined;
    this.shownPhase = phase;
    if (phase !== "training" && phase !== "trials") this.card?.focus({ preventScroll: true });
    if (hasJustEnded) this.dispatchEvent(new CustomEvent("ss-sitting-end", { detail: sitting }));
  }

  override render() {
    const { run, disturbance } = this;
    const { test } = run.sitting;
    const isMarked = run.phase === "trials" ? "This trial is marked in the results." : "";
    return html`<section class="card" tabindex="-1" aria-labelledby="title">
      <h2 id="title">${test.title}</h2>
      ${run.isUnsaved ? this.renderUnsaved() : nothing} ${errorCallout(this.stimulusPlayer.failure)}
      ${this.stimulusPlayer.failure && run.sitting.answers.length > 0 && !run.isUnsaved && run.phase !== "end" ? downloadButtons(run.sitting) : nothing}
      ${
        disturbance &&
        html`<p class="callout warning" role="alert">
          ${DISTURBANCES[disturbance]} Check your headphones and the volume, and play again.
          ${isMarked}
        </p>`
      }
      ${keyed(this.preparer, this.renderPhase())}
    </section>`;
  }

  private renderPhase() {
    const { run, stimulusPlayer, preparer } = this;
    if (run.phase === "end") return this.renderEnd();
    if (!preparer) return nothing;
    switch (run.phase) {
      case "consent":
        return html`<ss-consent .run=${run}></ss-consent>`;
      case "volume":
        return html`<ss-volume-setting
          .run=${run}
          .stimulusPlayer=${stimulusPlayer}
          .preparer=${preparer}
        ></ss-volume-setting>`;
      case "headphones":
        return html`<ss-headphone-check
          .run=${run}
          .stimulusPlayer=${stimulusPlayer}
          .preparer=${preparer}
        ></ss-headphone-check>`;
      default:
        return html`<ss-trials
          .run=${run}
          .stimulusPlayer=${stimulusPlayer}
          .preparer=${preparer}
          .keyTarget=${this.keyTarget ?? this}
        ></ss-trials>`;
    }
  }

  private renderUnsaved() {
    return html`<div class="callout error stack">
      <p role="alert">
        This browser's storage is full or blocked, so your answers last only while this page is
        open. You can go on. Download them before you leave.
      </p>
      ${this.run.phase === "end" ? nothing : downloadButtons(this.run.sitting)}
    </div>`;
  }

  private renderEnd() {
    const { sitting } = this.run;
    const { informal, returnTo } = sitting.test;
    const reports = informal ? poolsOf(resultsOf(sitting)).map(reportOn) : [];
    const skipped = sitting.answers.filter(isSkipped).length;
    const instructions = returnTo || "Send that file to the person who gave you this test.";
    return html`
      <h3 class="heading">${informal ? "Your result" : "Thank you. One step is left"}</h3>
      ${skipped > 0 ? html`<p>${counted(skipped, "trial")} could not play, and will not count.</p>` : nothing}
      ${reports.map((report) => html`<ss-report .report=${report}></ss-report>`)}
      ${
        informal
          ? nothing
          : html`<p>Nothing has been sent. Download your answers as JSON.</p>
              <p class="callout prose">${instructions}</p>
              <p class="hint">Your participant code is ${sitting.participant}.</p>`
      }
      <div class="row spread">${downloadButtons(sitting, { primary: !informal })}<slot></slot></div>
    `;
  }

  private flag(cause: Disturbance): void {
    const { run } = this;
    this.disturbance = cause;
    if (run.phase === "trials") run.editDraft({ flags: [...new Set([...run.draft.flags, cause])] });
  }

  private letGo(): void {
    this.stopFollowingTabs?.();
    this.stopFollowingTabs = undefined;
    this.stimulusPlayer.release();
    this.preparer?.close();
    this.preparer = undefined;
  }

  private readonly holdIfUnsaved = (event: Event): void => {
    if (this.run.isUnsaved && this.run.sitting.answers.length > 0) event.preventDefault();
  };
}
