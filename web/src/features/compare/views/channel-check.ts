import { html, nothing } from "lit";
import { property, state } from "lit/decorators.js";
import { workers } from "../../../engine/workers.js";
import { SAMPLE_RATE } from "../../../sources/recording.js";
import { icon } from "../../../ui/controls/icons.js";
import { element, SignalElement } from "../../../ui/controls/signal-element.js";
import { describeDirection } from "../../../util/words.js";
import type { Run } from "../sitting/run.js";
import type { StimulusPlayer } from "../sound/stimulus-player.js";
import { Random } from "../test/random.js";
import { type RealSpeaker, realSpeakersOf } from "../test/real-speakers.js";
import { errorCallout } from "./parts.js";
import { compareStyles } from "./styles.js";

const labelOf = (speaker: RealSpeaker): string =>
  `${speaker.name}, ${speaker.subwoofer ? "a subwoofer" : describeDirection(speaker)}`;

/** Plays noise on each channel in a random order, and asks which speaker it came from. */
@element("ss-channel-check")
export class ChannelCheck extends SignalElement {
  static override styles = compareStyles;

  @property({ attribute: false }) declare run: Run;
  @property({ attribute: false }) declare stimulusPlayer: StimulusPlayer;

  @state() private choices: RealSpeaker[] = [];
  /** What the last attempt got wrong. */
  @state() private mistakes: string[] = [];
  @state() private isHeard = false;
  @state() private failure?: string;
  private speakers: RealSpeaker[] = [];
  private attempts = 0;
  private isReady = false;

  private get order(): RealSpeaker[] {
    return new Random(this.run.sitting.seed + this.attempts).shuffled(this.speakers);
  }

  override willUpdate(): void {
    if (this.hasUpdated) return;
    this.speakers = realSpeakersOf(this.run.sitting.test);
    this.prepare().catch((error: Error) => (this.failure = error.message));
  }

  override render() {
    const { speakers, choices, mistakes, isHeard } = this;
    return html`
      <h3 class="heading">Channel check</h3>
      ${errorCallout(this.failure)}
      ${
        mistakes.length > 0
          ? html`<p class="callout warning" role="alert">
                ${mistakes.join(" ")} Check the cables and the system's speaker setup, and try
                again.
              </p>
              <div class="row">
                <button @click=${() => this.run.update({ channelCheck: "failed" })}>
                  Go on, marked as failed
                </button>
              </div>`
          : nothing
      }
      <p role="status">
        <span class="hint"
          >Round ${Math.min(choices.length + 1, speakers.length)} of ${speakers.length}.</span
        >
        Which speaker does the noise come from?
      </p>
      <div class="row">
        <button class="primary large" @click=${this.play}>${icon("play")} Hear the noise</button>
      </div>
      <div class="row wrap">
        ${speakers.map(
          (speaker) =>
            html`<button
              class="large"
              aria-disabled=${!isHeard}
              @click=${() => this.choose(speaker)}
            >
              ${labelOf(speaker)}
            </button>`,
        )}
      </div>
    `;
  }

  private async prepare(): Promise<void> {
    const noise = await workers.audio.call("testSignal", "pink-noise", SAMPLE_RATE);
    const silence = new Float32Array(noise.length);
    const on = ({ channel }: RealSpeaker) =>
      Array.from({ length: channel }, (_, index) => (index + 1 === channel ? noise : silence));
    if (!this.isConnected) return;
    this.stimulusPlayer.load(this.speakers.map(on));
    this.isReady = true;
  }

  private async play(): Promise<void> {
    const speaker = this.order[this.choices.length];
    if (!speaker || !this.isReady) return;
    this.isHeard = await this.stimulusPlayer.play(this.speakers.indexOf(speaker));
  }

  private async choose(chosen: RealSpeaker): Promise<void> {
    if (!this.isHeard) return;
    this.stimulusPlayer.stop();
    this.isHeard = false;
    this.choices = [...this.choices, chosen];
    if (this.choices.length < this.speakers.length) return;
    this.mistakes = this.order.flatMap((speaker, round) => {
      const heard = this.choices[round] ?? speaker;
      return heard === speaker
        ? []
        : `Channel ${speaker.channel} is for ${speaker.name}, and you heard it from ${heard.name}.`;
    });
    if (this.mistakes.length === 0) return this.run.update({ channelCheck: "passed" });
    this.attempts++;
    this.choices = [];
  }
}
