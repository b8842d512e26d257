import { html, nothing, type PropertyValues } from "lit";
import { property, query, state } from "lit/decorators.js";
import { headphoneCorrection } from "../../../audio/correction.js";
import { workers } from "../../../engine/workers.js";
import { trackedHead } from "../../../session/tracked-head.js";
import { element, SignalElement } from "../../../ui/controls/signal-element.js";
import { type Answer, SKIPPED } from "../sitting/record.js";
import type { Run } from "../sitting/run.js";
import { predictedAzimuth } from "../sound/prediction.js";
import type { Prepared } from "../sound/prepare.js";
import type { StimulusPlayer } from "../sound/stimulus-player.js";
import type { TrialPreparer } from "../sound/trial-preparer.js";
import { HIDDEN_REFERENCE, isRated } from "../test/format.js";
import type { Presentation } from "../test/schedule.js";
import { downloadButtons, errorCallout } from "./parts.js";
import { compareStyles } from "./styles.js";
import "./trial.js";
import type { Pad, TrialActions, TrialView } from "./trial.js";

const LETTERS = "ABCDEFGHIJKL";

type Outcome = Omit<Answer, "index" | "trial" | "stimuli" | "volumeDb" | "answeredAt">;

/** Takes a run through its training and its trials. Only this knows what each pad plays. */
@element("ss-trials")
export class Trials extends SignalElement {
  static override styles = compareStyles;

  @property({ attribute: false }) declare run: Run;
  @property({ attribute: false }) declare stimulusPlayer: StimulusPlayer;
  @property({ attribute: false }) declare preparer: TrialPreparer;
  @property({ attribute: false }) declare keyTarget: EventTarget;

  @state() private prepared?: Prepared[];
  @state() private failure?: string;
  @query("ss-trial") private view?: TrialView;
  private loaded?: Prepared[];
  private screen?: string;
  private readySince = 0;
  private predicted?: number;
  private lossesBefore = 0;

  private readonly actions: TrialActions = {
    play: (place) => void this.play(place),
    edit: (changes) => this.run.editDraft(changes),
    answer: (choice) => void this.answer(choice),
  };

  private get presentation(): Presentation | undefined {
    const { list, index } = this.run.position;
    return list[index];
  }

  private get pads(): (Pad & { stimulus: string })[] {
    const { stimuli = [], x } = this.presentation ?? {};
    const { method } = this.run.sitting.test;
    return [
      ...stimuli.map((stimulus, place) => ({
        stimulus,
        label: LETTERS.charAt(place),
        name: method === "ab" ? stimulus : undefined,
      })),
      ...(x === undefined ? [] : [{ stimulus: x, label: "X" }]),
      ...(method === "mushra" ? [{ stimulus: HIDDEN_REFERENCE, label: "Reference" }] : []),
    ];
  }

  override willUpdate(): void {
    if (this.screen !== this.run.screen) void this.prepare();
  }

  override updated(changed: PropertyValues): void {
    if (!changed.has("run") && (this.prepared || !changed.has("prepared"))) return;
    void this.view?.updateComplete.then(() => this.view?.focus());
  }

  override render() {
    const { run } = this;
    const { test } = run.sitting;
    const { list, index } = run.position;
    const isTraining = run.phase === "training";
    return html`
      <div class="field">
        <p class="hint number" role="status">
          ${isTraining ? "Training" : "Trial"} ${index + 1} of ${list.length}
        </p>
        <progress aria-hidden="true" max=${list.length} value=${index}></progress>
      </div>
      ${
        isTraining
          ? html`<p class="callout">
              This is practice, and does not count. Get to know the range of the sounds.
              ${test.method === "mushra" ? "One of them is always a copy of the reference, and deserves 100." : nothing}
            </p>`
          : nothing
      }
      ${this.failure ? this.renderFailure() : nothing}
      ${
        trackedHead.tracker &&
        test.output !== "speakers" &&
        this.prepared &&
        !this.prepared[0]?.stage
          ? html`<p class="callout warning">
              This trial cannot follow your head: it plays a file straight to the ears, or has too
              many speakers for its length.
            </p>`
          : nothing
      }
      <ss-trial
        ?hidden=${!!this.failure}
        .test=${test}
        .attribute=${list[index]?.attribute}
        .stimulusPlayer=${this.stimulusPlayer}
        .keyTarget=${this.keyTarget}
        .pads=${this.pads.map(({ label, name }) => ({ label, name }))}
        .draft=${run.draft}
        .actions=${this.actions}
        .isReady=${!!this.prepared}
      ></ss-trial>
      ${
        test.instructions &&
        html`<details>
          <summary>Instructions</summary>
          <p class="prose">${test.instructions}</p>
        </details>`
      }
    `;
  }

  private renderFailure() {
    const { sitting, isUnsaved } = this.run;
    return html`${errorCallout(this.failure)}
      <div class="row wrap">
        <button @click=${this.prepare}>Try again</button>
        <button @click=${this.skip}>Skip this trial</button>
      </div>
      ${sitting.answers.length > 0 && !isUnsaved ? downloadButtons(sitting) : nothing}`;
  }

  /** Every pad wakes at once, when all the trial's stimuli are in the worklet's hands. */
  private async prepare(): Promise<void> {
    const { run, presentation, preparer } = this;
    const screen = (this.screen = run.screen);
    this.prepared = this.failure = undefined;
    this.stimulusPlayer.stop();
    if (!presentation) return;
    const isCurrent = () => this.isConnected && screen === this.screen;
    try {
      const prepared = await preparer.prepare(presentation.trial);
      const isPointed = run.sitting.test.method === "localisation";
      const predicted = isPointed
        ? await predictedAzimuth(workers.analysis, presentation)
        : undefined;
      if (!isCurrent()) return;
      this.predicted = predicted;
      this.lossesBefore = trackedHead.losses;
      // A trial that comes again at once keeps the loop that the listener found.
      if (prepared !== this.loaded) {
        this.stimulusPlayer.load(
          prepared.map(({ channels }) => channels),
          {
            stages: prepared.flatMap(({ stage }) => stage ?? []),
            peak: Math.max(...prepared.map(({ peak }) => peak)),
          },
        );
      }
      this.prepared = this.loaded = prepared;
      this.readySince = performance.now();
      const { list, index } = run.position;
      const next = list[index + 1] ?? (list === run.training ? run.schedule[0] : undefined);
      if (next) preparer.prepare(next.trial).catch(() => {});
    } catch (error) {
      if (isCurrent()) this.failure = (error as Error).message;
    }
  }

  private async play(place: number): Promise<void> {
    const { run, screen, prepared = [] } = this;
    const stimulus = this.pads[place]?.stimulus;
    const buffer = prepared.findIndex(({ name }) => name === stimulus);
    const isHeard = await this.stimulusPlayer.play(buffer, place);
    const { heard } = run.draft;
    if (isHeard && screen === run.screen && !heard.includes(place)) {
      run.editDraft({ heard: [...heard, place] });
    }
  }

  private async answer(choice?: number): Promise<void> {
    const { run, presentation, prepared } = this;
    if (!presentation || !prepared) return;
    const { scores, azimuth, comment, flags } = run.draft;
    const isForHeadphones = run.sitting.test.output !== "speakers";
    const isTracked = prepared.some(({ stage }) => stage);
    const trackingFlags = [
      isTracked &&
        (trackedHead.losses > this.lossesBefore || trackedHead.isLost) &&
        "tracking-lost",
      !isTracked && isForHeadphones && !!trackedHead.tracker && "untracked",
    ].filter((flag) => flag !== false);
    await this.goOn({
      choice: choice === undefined ? undefined : presentation.stimuli[choice],
      scores: isRated(run.sitting.test.method) ? scores.map(Number) : undefined,
      azimuth,
      predicted: this.predicted,
      tracking: isTracked ? trackedHead.tracker : undefined,
      correction: isForHeadphones ? headphoneCorrection.inUse?.name : undefined,
      comment,
      milliseconds: Math.round(performance.now() - this.readySince),
      flags: [...flags, ...trackingFlags],
      matching: prepared.map(({ name, gainDb, advanceFrames }) => ({
        name,
        gainDb,
        advanceFrames,
      })),
    });
  }

  private skip(): Promise<void> {
    const comment = this.failure ?? "";
    return this.goOn({ comment, milliseconds: 0, flags: [SKIPPED], matching: [] });
  }

  private async goOn(outcome: Outcome): Promise<void> {
    const { run, presentation, stimulusPlayer } = this;
    if (!presentation) return;
    const { index } = run.position;
    stimulusPlayer.stop();
    if (run.phase === "training") return run.update({ trainingDone: index + 1 });
    const { trial, stimuli, x, attribute } = presentation;
    await run.answer({
      index,
      trial: trial.id,
      stimuli,
      x,
      attribute: attribute?.name,
      ...outcome,
      volumeDb: stimulusPlayer.playedDb,
      answeredAt: new Date().toISOString(),
    });
  }
}
