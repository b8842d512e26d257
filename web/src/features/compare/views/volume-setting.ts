import { html } from "lit";
import { property, state } from "lit/decorators.js";
import type { Channels } from "../../../engine/types.js";
import { workers } from "../../../engine/workers.js";
import { icon } from "../../../ui/controls/icons.js";
import { element, SignalElement } from "../../../ui/controls/signal-element.js";
import { wrapDegrees } from "../../../util/numbers.js";
import type { Run } from "../sitting/run.js";
import { matched } from "../sound/prepare.js";
import type { StimulusPlayer } from "../sound/stimulus-player.js";
import type { TrialPreparer } from "../sound/trial-preparer.js";
import { type RealSpeaker, realSpeakersOf } from "../test/real-speakers.js";
import { errorCallout, volumeSlider } from "./parts.js";
import { compareStyles } from "./styles.js";

const SOUNDS = ["Hear speech", "Left ear", "Right ear"];

/** Sets the level on speech that is as loud as the trials, and shows which way round the ears are. */
@element("ss-volume-setting")
export class VolumeSetting extends SignalElement {
  static override styles = compareStyles;

  @property({ attribute: false }) declare run: Run;
  @property({ attribute: false }) declare stimulusPlayer: StimulusPlayer;
  @property({ attribute: false }) declare preparer: TrialPreparer;

  @state() private isReady = false;
  @state() private isHeard = false;
  @state() private failure?: string;

  override firstUpdated(): void {
    this.prepare().catch(
      (error: Error) => (this.failure = `${error.message} Reload to try again.`),
    );
  }

  override render() {
    const { stimulusPlayer } = this;
    const isOnSpeakers = this.run.sitting.test.output === "speakers";
    return html`
      <h3 class="heading">Set the volume</h3>
      <p>
        ${isOnSpeakers ? "Sit at the listening position." : "Put on your headphones."} Start low,
        and turn it up until the voice is as loud as someone talking to you. The trials will be this
        loud.
        ${isOnSpeakers ? "Turn" : "Check that left and right are the right way round, and turn"} off
        any spatial audio or other effects.
      </p>
      ${errorCallout(this.failure)}
      <div class="row wrap">
        ${SOUNDS.slice(0, isOnSpeakers ? 1 : undefined).map(
          (label, index) =>
            html`<button
              class="large"
              aria-disabled=${!this.isReady}
              aria-pressed=${stimulusPlayer.playing === index}
              @click=${() => this.toggle(index)}
            >
              ${icon(stimulusPlayer.playing === index ? "pause" : "play")} ${label}
            </button>`,
        )}
      </div>
      ${volumeSlider(stimulusPlayer)}
      <div class="row">
        <button class="primary large" aria-disabled=${!this.isHeard} @click=${this.finish}>
          The volume is right
        </button>
      </div>
    `;
  }

  private async prepare(): Promise<void> {
    const { preparer } = this;
    const speech = await preparer.source({ kind: "clip", id: "speech" });
    const [voice = new Float32Array()] = await speech.read(0, speech.frames);
    const buffers = await this.buffersOf(voice);
    if (!this.isConnected) return;
    this.stimulusPlayer.load(buffers);
    this.isReady = true;
    // So that the first trial is ready by the time that it is reached.
    const [first] = this.run.position.list;
    if (first) preparer.prepare(first.trial).catch(() => {});
  }

  /** On real speakers the voice comes from the one that is nearest to the front. */
  private async buffersOf(voice: Float32Array<ArrayBuffer>): Promise<Channels[]> {
    const { test } = this.run.sitting;
    const isOnSpeakers = test.output === "speakers";
    const { channels } = await matched(workers.audio, isOnSpeakers ? [voice] : [voice, voice]);
    const [left = voice] = channels;
    const silence = new Float32Array(left.length);
    if (!isOnSpeakers) return [channels, [left, silence], [silence, left]];
    const offFront = ({ azimuth, elevation, subwoofer }: RealSpeaker) =>
      subwoofer ? 360 : Math.hypot(wrapDegrees(azimuth), elevation);
    const [front] = realSpeakersOf(test).toSorted((a, b) => offFront(a) - offFront(b));
    return [[...Array.from({ length: (front?.channel ?? 1) - 1 }, () => silence), left]];
  }

  private async toggle(index: number): Promise<void> {
    if (this.stimulusPlayer.playing === index) this.stimulusPlayer.stop();
    else if (this.isReady && (await this.stimulusPlayer.play(index))) this.isHeard = true;
  }

  private finish(): void {
    if (!this.isHeard) return;
    this.stimulusPlayer.stop();
    void this.run.update({ volumeDb: this.stimulusPlayer.volumeDb });
  }
}
