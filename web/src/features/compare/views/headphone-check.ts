import { html, nothing } from "lit";
import { property, query, state } from "lit/decorators.js";
import { workers } from "../../../engine/workers.js";
import { SAMPLE_RATE } from "../../../sources/recording.js";
import { icon } from "../../../ui/controls/icons.js";
import { element, SignalElement } from "../../../ui/controls/signal-element.js";
import { CHECK_ATTEMPTS, type CheckRound, checkRounds } from "../sitting/headphone-check.js";
import type { Run } from "../sitting/run.js";
import type { StimulusPlayer } from "../sound/stimulus-player.js";
import type { TrialPreparer } from "../sound/trial-preparer.js";
import { errorCallout } from "./parts.js";
import { compareStyles } from "./styles.js";

/** As the core spaces a round's three sounds. */
const SPACING_SECONDS = 1.5;

const QUESTIONS: Record<CheckRound["task"], string> = {
  quietest: "You will hear three tones. Which is the quietest?",
  "hidden-tone": "You will hear three noises. Which has a faint tone hidden in it?",
};

const PROMPTS = {
  preparing: "Preparing the sounds…",
  ready: "Listen first, then choose.",
  heard: "Choose, or hear them again.",
};

@element("ss-headphone-check")
export class HeadphoneCheck extends SignalElement {
  static override styles = compareStyles;

  @property({ attribute: false }) declare run: Run;
  @property({ attribute: false }) declare stimulusPlayer: StimulusPlayer;
  @property({ attribute: false }) declare preparer: TrialPreparer;

  @state() private choices: number[] = [];
  @state() private progress: keyof typeof PROMPTS = "preparing";
  @state() private failure?: string;
  @query("#play") private playButton?: HTMLElement;
  private preparedSeed?: number;

  private get rounds(): CheckRound[] {
    const { seed, headphoneScores } = this.run.sitting;
    return checkRounds(seed, headphoneScores.length);
  }

  private get sounding(): number | undefined {
    const { playing, positionSeconds } = this.stimulusPlayer;
    return playing === undefined ? undefined : Math.floor(positionSeconds / SPACING_SECONDS);
  }

  override willUpdate(): void {
    const round = this.rounds[this.choices.length];
    if (!round || round.seed === this.preparedSeed) return;
    this.prepare(round).catch((error: Error) => (this.failure = error.message));
  }

  override render() {
    const { rounds, choices, progress } = this;
    const { task = "quietest" } = rounds[choices.length] ?? {};
    return html`
      <h3 class="heading">Headphone check</h3>
      ${choices.length === 0 ? this.renderFailedAttempts() : nothing} ${errorCallout(this.failure)}
      ${this.failure ? this.renderGoOn() : nothing}
      <p role="status">
        <span class="hint"
          >Round ${Math.min(choices.length + 1, rounds.length)} of ${rounds.length}.</span
        >
        ${QUESTIONS[task]}
      </p>
      <div class="row wrap">
        <button
          id="play"
          class="primary large"
          aria-disabled=${progress === "preparing"}
          @click=${this.play}
        >
          ${icon("play")} Hear the three sounds
        </button>
        <span class="hint">${PROMPTS[progress]}</span>
      </div>
      <div class="pads">
        ${[0, 1, 2].map(
          (place) =>
            html`<button
              class=${this.sounding === place ? "pad sounding" : "pad"}
              aria-label="Sound ${place + 1}"
              aria-disabled=${progress !== "heard"}
              @click=${() => this.choose(place)}
            >
              ${place + 1}
            </button>`,
        )}
      </div>
    `;
  }

  private renderFailedAttempts() {
    const attempts = this.run.sitting.headphoneScores.length;
    if (attempts === 0) return nothing;
    return html`<p class="callout warning" role="alert">
        Attempt ${attempts} did not pass. Loudspeakers, one earphone and headsets in a call's mono
        mode all fail. Check that you wear stereo headphones and that mono audio is off, and try
        again.
      </p>
      ${attempts < CHECK_ATTEMPTS || this.failure ? nothing : this.renderGoOn()}`;
  }

  private renderGoOn() {
    return html`<div class="row">
      <button @click=${() => this.run.update({ headphoneCheck: "failed" })}>
        Go on, marked as failed
      </button>
    </div>`;
  }

  private async prepare(round: CheckRound): Promise<void> {
    this.preparedSeed = round.seed;
    this.progress = "preparing";
    const channels = await workers.audio.call("headphoneCheck", round, SAMPLE_RATE);
    if (!this.isConnected || this.preparedSeed !== round.seed) return;
    this.stimulusPlayer.load([channels], { repeats: false });
    this.progress = "ready";
  }

  private async play(): Promise<void> {
    if (this.progress !== "preparing" && (await this.stimulusPlayer.play(0)))
      this.progress = "heard";
  }

  private async choose(place: number): Promise<void> {
    if (this.progress !== "heard") return;
    const { rounds, run } = this;
    this.stimulusPlayer.stop();
    this.progress = "preparing";
    this.playButton?.focus();
    this.choices = [...this.choices, place];
    if (this.choices.length < rounds.length) return;
    const score = rounds.filter(({ target }, index) => target === this.choices[index]).length;
    await run.update({
      headphoneScores: [...run.sitting.headphoneScores, score],
      ...(score === rounds.length && { headphoneCheck: "passed" }),
    });
    if (score < rounds.length) this.choices = [];
  }
}
