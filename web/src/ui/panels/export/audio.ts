import { html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { outputChannelMask } from "../../../formats/audio/channel-mask.js";
import { positionsInMask } from "../../../formats/audio/wav-format.js";
import { channelMap, outputCount } from "../../../formats/exports/target.js";
import { designRequest } from "../../../render/design-request.js";
import { NoRoomError, removeOldRenders } from "../../../render/sink.js";
import { asSentence, inPlainWords } from "../../../scene/plain-words.js";
import type { Output } from "../../../scene/types.js";
import {
  CLIP_NAMES,
  isCircling,
  SIGNAL_NAMES,
  type SourceChoice,
} from "../../../sources/source-choice.js";
import { describeFailure } from "../../../sources/source-loader.js";
import { formatNumber } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { download } from "../../controls/download.js";
import { fieldStyles, numberField, switchField } from "../../controls/fields.js";
import { icon } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import { commitTyping } from "../../controls/typing.js";
import { PlayerElement } from "../shared/store-element.js";
import { recordingOf, renderAudioFile, type WavJob } from "./audio-file.js";
import { exportStyles } from "./styles.js";

const OUTPUTS: Record<Output, string> = { binaural: "For headphones", speakers: "For speakers" };
const GAIN_DB = { min: -60, max: 24 };
/** A peak below this would be shown as +0 dBFS. */
const CLIPS_ABOVE_DB = 0.05;

function nameOf(source: SourceChoice): string {
  if (source.kind === "file") return source.name;
  if (source.kind === "clip") return CLIP_NAMES[source.id];
  return source.kind === "signal" ? SIGNAL_NAMES[source.signal] : "Stems";
}

type Outcome = { saved: string; peakDb: number; gainDb: number } | { failure: string };

/** Renders the source through the scene, into a WAV file. Leaving the page's dialog cancels it. */
@element("ss-export-audio")
export class ExportAudio extends PlayerElement {
  static override styles = [controls, fieldStyles, exportStyles];

  @state() private output: Output = "binaural";
  @state() private gainDb = 0;
  @state() private loopOnly = false;
  @state() private running?: AbortController;
  @state() private percent = 0;
  @state() private outcome?: Outcome;

  override connectedCallback(): void {
    super.connectedCallback();
    void removeOldRenders();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.running?.abort();
  }

  override render() {
    const { running } = this;
    const { source } = this.store.session;
    const obstacle = this.obstacle;
    const isReady = !obstacle && this.player.sources.material !== undefined;
    return html`<div class="stack">
      <p>
        Plays <b>${nameOf(source)}</b> through the scene, into a 32-bit float WAV file. Nothing is
        uploaded.
      </p>
      <fieldset class="stack" ?disabled=${running !== undefined}>${this.renderSettings()}</fieldset>
      ${obstacle && html`<p class="callout error">${obstacle}</p>`}
      <div class="row">
        <button
          class=${running ? "" : "primary"}
          ?disabled=${!running && !isReady}
          @click=${() => (running ? running.abort() : this.start())}
        >
          ${running ? "Cancel" : html`${icon("download")} Render and save`}
        </button>
        ${
          running &&
          html`<progress aria-label="Rendering" max="100" .value=${this.percent}></progress>
            <span class="number" aria-hidden="true">${this.percent}%</span>`
        }
      </div>
      <div role="status">${this.renderOutcome()}</div>
    </div>`;
  }

  private get obstacle(): string | undefined {
    const { problem, session } = this.store;
    const loading = this.player.sources.state;
    if (problem) return `As it stands, this scene cannot play: ${inPlainWords(problem.message)}.`;
    if (loading.is === "missing") return `Open your copy of ${nameOf(session.source)} first.`;
    return loading.is === "failed" ? loading.message : undefined;
  }

  private renderSettings() {
    const { source, loop } = this.store.session;
    return html`
      <div class="settings">
        <div class="segmented" role="group" aria-label="Output">
          ${(["binaural", "speakers"] as const).map(
            (output) =>
              html`<button
                aria-pressed=${output === this.output}
                @click=${() => (this.output = output)}
              >
                ${OUTPUTS[output]}
              </button>`,
          )}
        </div>
        ${numberField(this.store, {
          ...GAIN_DB,
          label: "Gain",
          value: this.gainDb,
          step: 0.5,
          unit: "dB",
          onChange: (value) => (this.gainDb = value),
        })}
      </div>
      <p class="hint">
        ${this.describeChannels()} There is no limiter and no loudness matching.
        ${isCircling(source) ? "A sound that circles stays where it starts." : nothing}
        ${source.kind === "clip" || source.kind === "stems" ? "The recording's licence, under Credits, goes for the file too." : nothing}
      </p>
      ${
        loop &&
        switchField({
          label: `Only the loop (${formatNumber(loop.endSeconds - loop.startSeconds, 1)} s)`,
          value: this.loopOnly,
          onChange: (isOn) => (this.loopOnly = isOn),
        })
      }
    `;
  }

  private describeChannels(): string {
    const { scene } = this;
    if (this.output === "binaural") return "Two channels, with the scene's head, room and seat.";
    const positions = positionsInMask(outputChannelMask(scene.speakers, "speakers"));
    const marks =
      positions.length > 0
        ? `The file marks them as ${positions.join(" ")}.`
        : "They are not WAV's positions in WAV's order, so the file marks none.";
    return `${outputCount(scene)} channels: ${channelMap(scene)}. ${marks}`;
  }

  private renderOutcome() {
    const { outcome } = this;
    if (!outcome) return nothing;
    if ("failure" in outcome) return html`<p class="callout error">${outcome.failure}</p>`;
    const { saved, peakDb, gainDb } = outcome;
    if (peakDb < CLIPS_ABOVE_DB) {
      const peak = Number.isFinite(peakDb)
        ? `peaks at ${formatNumber(peakDb, 1)} dBFS`
        : "is silent";
      return html`<p class="callout">Saved ${saved}. It ${peak}.</p>`;
    }
    const safeDb = Math.floor(10 * (gainDb - peakDb)) / 10;
    const again = (): void => {
      this.gainDb = safeDb;
      this.renderRoot.querySelector<HTMLElement>("button.primary")?.focus();
      void this.start();
    };
    return html`<p class="callout warning">
      Saved ${saved}. It peaks at +${formatNumber(peakDb, 1)} dBFS, which a player may clip.
      <button class="link" @click=${again}>Render again at ${formatNumber(safeDb, 1)} dB</button>
    </p>`;
  }

  private job(): WavJob | undefined {
    const { scene, source, loop } = this.store.session;
    const { sources, head } = this.player;
    if (!sources.material) return undefined;
    const recording = recordingOf(sources.material, source);
    const frameAt = (seconds: number) =>
      Math.min(Math.round(seconds * recording.sampleRate), recording.frames);
    const { startSeconds = 0, endSeconds = Infinity } = (this.loopOnly && loop) || {};
    return {
      ...designRequest(scene, source, { output: this.output, hrtfKey: head.inUse?.key }),
      recording,
      span: { start: frameAt(startSeconds), end: frameAt(endSeconds) },
      gain: 10 ** (this.gainDb / 20),
    };
  }

  private async start(): Promise<void> {
    const job = commitTyping() && this.job();
    if (!job) return;
    const { gainDb } = this;
    const saved = `${nameOf(this.store.session.source).replace(/\.\w+$/, "")}-${this.output}.wav`;
    const { signal } = (this.running = new AbortController());
    this.percent = 0;
    this.outcome = undefined;
    try {
      const report = (fraction: number) => (this.percent = Math.floor(100 * fraction));
      const { file, peakDb } = await renderAudioFile(job, signal, report);
      download(saved, file);
      this.outcome = { saved, peakDb, gainDb };
    } catch (error) {
      const offer =
        error instanceof NoRoomError
          ? " Mark a loop on the waveform and render only that, or use “sweetspot render”."
          : "";
      if (!signal.aborted) this.outcome = { failure: asSentence(describeFailure(error)) + offer };
    }
    this.running = undefined;
  }
}
