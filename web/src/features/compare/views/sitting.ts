import { html, nothing, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { trackedHead } from "../../../session/tracked-head.js";
import { element, SignalElement } from "../../../ui/controls/signal-element.js";
import { audioOf } from "../sitting/audio-files.js";
import type { Run, Phase } from "../sitting/run.js";
import type { Sender } from "../sitting/sender.js";
import { StimulusPlayer, BOOTH_VOLUME_DB, type Disturbance } from "../sound/stimulus-player.js";
import { TrialPreparer } from "../sound/trial-preparer.js";
import { outputChannelsOf } from "../test/real-speakers.js";
import "./channel-check.js";
import "./consent.js";
import { askToWithdraw } from "./ending.js";
import "./headphone-check.js";
import { downloadButtons, errorCallout } from "./parts.js";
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
  @property({ attribute: false }) sender?: Sender;
  /** Of the sitting's SOFA head, if it has one. */
  @property({ attribute: false }) hrtfKey?: string;
  @property({ attribute: false }) hasFixedCode = false;
  @state() private isStopping = false;
  @state() private disturbance?: Disturbance;
  @query(".card") private card?: HTMLElement;

  private readonly stimulusPlayer = new StimulusPlayer((cause) => this.flag(cause));
  private preparer?: TrialPreparer;
  private preparedFor?: string;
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
      stimulusPlayer.speakerChannels =
        test.output === "speakers" ? outputChannelsOf(test) : undefined;
      this.isStopping = false;
    }
    if (run.phase === "end") this.letGo();
    else if (this.isConnected) {
      this.stopFollowingTabs ??= run.followOtherTabs();
      this.fitPreparer();
    }
  }

  /** Trials are prepared again when the head, or the tracking of it, has changed. */
  private fitPreparer(): void {
    const { run, hrtfKey } = this;
    const { test } = run.sitting;
    const { output = "binaural" } = test;
    const hearing = { output, hrtfKey, isTracked: output === "binaural" && !!trackedHead.tracker };
    if (this.preparer && this.preparedFor === JSON.stringify(hearing)) return;
    this.preparer?.close();
    this.preparer = new TrialPreparer(test, (file) => audioOf(run.storage, file), hearing);
    this.preparedFor = JSON.stringify(hearing);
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
          ${DISTURBANCES[disturbance]} Check your
          ${test.output === "speakers" ? "speakers" : "headphones"} and the volume, and play again.
          ${isMarked}
        </p>`
      }
      ${run.phase === "consent" ? html`<slot name="before"></slot>` : nothing}
      ${keyed(this.preparer, this.renderPhase())}
      ${test.informal || run.phase === "consent" || run.phase === "end" ? nothing : this.renderStopping()}
    </section>`;
  }

  private renderPhase() {
    const { run, stimulusPlayer, preparer } = this;
    if (run.phase === "end")
      return html`<ss-ending .run=${run} .sender=${this.sender}><slot></slot></ss-ending>`;
    if (!preparer) return nothing;
    switch (run.phase) {
      case "consent":
        return html`<ss-consent .run=${run} .hasFixedCode=${this.hasFixedCode}></ss-consent>`;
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
      case "channels":
        return html`<ss-channel-check
          .run=${run}
          .stimulusPlayer=${stimulusPlayer}
        ></ss-channel-check>`;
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

  private renderStopping() {
    const { run, isStopping, sender } = this;
    return html`${sender?.failure ? html`<p class="hint">Your answers are kept here, and will be sent later: ${sender.failure.message}.</p>` : nothing}
      <div class="row wrap">
        <button
          class="link"
          aria-expanded=${isStopping}
          @click=${() => (this.isStopping = !isStopping)}
        >
          Leave the test
        </button>
        ${
          isStopping
            ? html`<button @click=${() => run.update({ stoppedAt: new Date().toISOString() })}>
                  Keep my answers so far
                </button>
                <button @click=${() => askToWithdraw(run)}>Withdraw my answers</button>`
            : nothing
        }
      </div>`;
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
    const isOnlyHere = this.run.isUnsaved && !this.sender?.hasArrived;
    if (isOnlyHere && this.run.sitting.answers.length > 0) event.preventDefault();
  };
}
