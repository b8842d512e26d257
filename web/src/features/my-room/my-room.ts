import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { workers } from "../../engine/workers.js";
import { ownFormat } from "../../render/design-request.js";
import { catalogue, formatOf } from "../../scene/catalogue.js";
import { asSentence } from "../../scene/plain-words.js";
import { BAND } from "../../session/demos.js";
import { linkTo } from "../../session/route.js";
import type { SourceChoice } from "../../sources/source-choice.js";
import { controls } from "../../ui/controls/controls.js";
import { fieldStyles, selectField } from "../../ui/controls/fields.js";
import { icon } from "../../ui/controls/icons.js";
import { Latest } from "../../ui/controls/latest.js";
import { element } from "../../ui/controls/signal-element.js";
import { MODELS } from "../../ui/panels/shared/hearing-models.js";
import { formatFixed } from "../../util/words.js";
import "./comparison.js";
import "./floor-plan.js";
import { type Arrangement, faultIn, pointOf } from "./placing.js";
import { RoomElement } from "./room-element.js";
import { assessToday } from "./search.js";
import "./survey-form.js";
import { EXAMPLE } from "./survey.js";

const SOUNDS: { id: string; label: string; source: SourceChoice }[] = [
  {
    id: "voice",
    label: "A voice in the middle",
    source: { kind: "stems", stems: [{ id: "voice", azimuth: 0 }] },
  },
  { id: "band", label: "A band across the stage", source: { kind: "stems", stems: BAND } },
];

/** The parts of the scene that the room decides. */
const CHAIN = ["input", "via", "decoder", "speakers", "directivity"] as const;

/** The My room section: measure, search, compare and hear. */
@element("ss-my-room")
export class MyRoom extends RoomElement {
  static override styles = [
    controls,
    fieldStyles,
    css`
      :host {
        display: grid;
        grid-template: "plan" auto "form" auto "result" 1fr / minmax(0, 1fr);
      }
      ss-floor-plan {
        grid-area: plan;
        height: min(100vw, 56svh);
      }
      .panel {
        position: relative;
        padding: 16px;
        border: solid var(--ss-line);
        border-width: 1px 0 0;
        background: var(--ss-surface);
      }
      .form {
        grid-area: form;
      }
      .result {
        grid-area: result;
      }
      .row {
        flex-wrap: wrap;
      }
      .grow {
        flex: 1;
      }
      progress {
        width: 100%;
        accent-color: var(--ss-accent);
      }
      h2:not(:first-child) {
        margin-top: 8px;
      }
      @media (min-width: 720px) {
        :host {
          grid-template: "plan plan" auto "form result" 1fr / 1fr 1fr;
        }
        .result {
          border-left-width: 1px;
        }
      }
      @media (min-width: 1040px) and (min-height: 520px) {
        :host {
          --side: clamp(330px, 26vw, 420px);
          grid-template: "form plan result" minmax(0, 1fr) / var(--side) minmax(0, 1fr) var(--side);
        }
        ss-floor-plan {
          height: auto;
        }
        .panel {
          border-top: 0;
          overflow-y: auto;
          scrollbar-width: thin;
        }
        .form {
          border-right-width: 1px;
        }
      }
    `,
  ];

  @state() private wantedSeat = 0;
  @state() private wantsToday = false;
  private visited?: { arrangement: Arrangement; seat: number };

  private readonly today = new Latest(
    this,
    () => [this.model.survey],
    async () => {
      const { survey } = this.model;
      const fault = faultIn(survey);
      if (fault) throw new Error(fault);
      return assessToday(workers.design, survey);
    },
  );

  private get seat(): number {
    return this.wantedSeat < this.model.survey.seats.length ? this.wantedSeat : 0;
  }

  private get heard(): Arrangement | undefined {
    return (this.wantsToday ? undefined : this.model.outcome?.better) ?? this.today.value;
  }

  /** Has the store play what is chosen, from the chosen seat. */
  override updated(): void {
    const { heard: arrangement, seat, store, model, visited } = this;
    const isVisiting = store.ownSession !== store.session;
    // The visit ends a moment before this element goes.
    if (!this.isConnected || (visited && !isVisiting)) return;
    if (this.today.error) this.player.pause();
    const { scene } = store.session;
    const inListen = store.ownSession.source;
    const earlier = !isVisiting && model.sound?.inListen === inListen ? model.sound : undefined;
    const { source, loop } = earlier ?? store.session;
    model.sound = { source, loop, inListen };

    const place = model.survey.seats[seat];
    if (!arrangement || !this.today.isCurrent || !place) return;
    // Opening a file fits the scene to the file. Here the room stays, and the file is converted.
    const isIntact = CHAIN.every((key) => scene[key] === arrangement.scene[key]);
    if (visited?.arrangement === arrangement && visited.seat === seat && isIntact) return;
    this.visited = { arrangement, seat };
    const listener = { ...pointOf(model.survey, place), yaw: 0 };
    store.visit({ scene: { ...arrangement.scene, hrtf: scene.hrtf, listener }, source, loop });
  }

  override render() {
    const { seat, heard } = this;
    const proposal = this.model.outcome?.better;
    const { value: today } = this.today;
    return html`
      <ss-floor-plan
        .proposal=${proposal}
        .heard=${heard && { speakers: heard.speakers, seat }}
        @ss-seat=${this.sit}
      ></ss-floor-plan>
      <ss-survey-form class="panel form"></ss-survey-form>
      <section class="panel result stack" aria-labelledby="search">
        <h2 id="search">A better layout</h2>
        ${this.renderSearch()}
        ${
          today &&
          html`<ss-room-comparison
              .today=${today}
              .proposal=${proposal}
              .seat=${seat}
              @ss-seat=${this.sit}
            ></ss-room-comparison>
            ${this.renderHearing()}`
        }
        <p class="hint">
          Shift is how far sudden sounds stray from where the main seat hears them. Against a
          picture it is noticeable from ${catalogue.shiftLimitsDegrees.noticeable}° and
          objectionable from ${catalogue.shiftLimitsDegrees.objectionable}°. Width is the angle
          between the hard-left and hard-right sounds. ${MODELS.sudden.trust}
        </p>
      </section>
    `;
  }

  private renderSearch() {
    const { model } = this;
    const { progress } = model;
    const isSearching = progress !== undefined;
    const { error } = this.today;
    const search = () => {
      this.wantsToday = false;
      void model.search();
    };
    return html`<div class="row">
        <button
          class="grow ${isSearching ? "" : "primary"}"
          ?disabled=${!!error}
          @click=${isSearching ? () => model.cancel() : search}
        >
          ${isSearching ? "Cancel the search" : "Find a better layout"}
        </button>
        <button ?disabled=${!model.canUndo} @click=${() => model.undo()}>
          ${icon("undo")} Undo last step
        </button>
      </div>
      <progress aria-label="Search" ?hidden=${!isSearching} .value=${progress ?? 0}></progress>
      <div role="status">
        ${
          error
            ? html`<p class="callout warning">${asSentence(error.message)}</p>`
            : this.renderVerdict()
        }
      </div>`;
  }

  private renderVerdict() {
    const { outcome, survey, progress } = this.model;
    if (progress !== undefined) return html`<p>Trying positions, toe-in, delays and decoders…</p>`;
    if (!outcome) {
      const opening =
        survey === EXAMPLE ? "This room is an example. Enter yours" : "Enter your room";
      return html`<p>${opening}, and say which speakers may move or could be added.</p>`;
    }
    if (outcome.better) return html`<p class="callout">Found a change that is worth making.</p>`;
    if (outcome.slightGain) {
      return html`<p class="callout">
        No change is worth making. The best that was found gains only
        ${formatFixed(outcome.slightGain, 1)}°, once any loss of width is counted. That is too
        little for the model to vouch for.
      </p>`;
    }
    const advice =
      survey.seats.length === 1
        ? "With one seat there is no shift to lower: add the other places where people sit."
        : "Give the speakers more space to move in, or allow another one.";
    return html`<p class="callout">Nothing better than today’s layout was found. ${advice}</p>`;
  }

  private renderHearing() {
    const { store, model } = this;
    const hasProposal = !!model.outcome?.better;
    const hearsToday = this.wantsToday || !hasProposal;
    const { source } = store.session;
    const sound = SOUNDS.find((each) => each.source === source);
    // Before the visit begins, the session is still that of Listen.
    if (!sound && this.visited) model.ownSource = source;
    const format = ownFormat(source) ?? model.survey.input;
    const sounds = [{ id: "own", label: "What I was playing", source: model.ownSource }, ...SOUNDS];
    const explore = async () => (location.href = await linkTo(store.session));
    return html`<h2>Hear it from “${model.survey.seats[this.seat]?.name}”</h2>
      <div class="segmented" role="group" aria-label="What to hear">
        <button aria-pressed=${hearsToday} @click=${() => (this.wantsToday = true)}>Today</button>
        <button
          aria-pressed=${!hearsToday}
          ?disabled=${!hasProposal}
          @click=${() => (this.wantsToday = false)}
        >
          Proposal
        </button>
      </div>
      ${selectField({
        label: "Sound",
        value: sound?.id ?? "own",
        options: sounds,
        onChange: (id) => {
          const chosen = sounds.find((each) => each.id === id)?.source;
          if (chosen) store.visit({ scene: this.scene, source: chosen });
        },
      })}
      ${format === model.survey.input ? nothing : html`<p class="hint">This sound is ${formatOf(format).name}. It is converted to ${formatOf(model.survey.input).name}, which is what your system mostly plays.</p>`}
      <p class="hint">Put on headphones and press Play. Choose any seat above.</p>
      <div class="row">
        <button @click=${explore}>Open in Listen</button>
        ${
          hasProposal
            ? html`<button @click=${() => model.adoptProposal()}>Make the proposal today’s</button>`
            : nothing
        }
      </div>`;
  }

  private sit({ detail }: CustomEvent<number>): void {
    this.wantedSeat = detail;
  }
}
