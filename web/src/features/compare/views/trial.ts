import { html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { valueOf } from "../../../ui/controls/fields.js";
import { icon } from "../../../ui/controls/icons.js";
import { element, SignalElement } from "../../../ui/controls/signal-element.js";
import { clamp } from "../../../util/numbers.js";
import type { Draft } from "../sitting/run.js";
import type { StimulusPlayer } from "../sound/stimulus-player.js";
import {
  type Attribute,
  isJudged,
  isRated,
  type Method,
  QUALITY_BANDS,
  type Test,
} from "../test/format.js";
import "./pointer.js";
import { compareStyles } from "./styles.js";
import "./transport.js";
import { trialStyles } from "./trial.styles.js";

/** A button that plays one of the player's buffers. */
export interface Pad {
  /** A letter, which is also its key; or "Reference", whose key is R. */
  label: string;
  /** Given only in a sighted test. */
  name?: string;
}

export interface TrialActions {
  play(place: number): void;
  edit(changes: Partial<Draft>): void;
  /** With the place of the pad that was chosen, unless the trial is one of ratings. */
  answer(choice?: number): void;
}

const SCORES = { min: 0, max: 100 };
/** What each key adds to a rating, as it does on a slider that has the focus. */
const SCORE_STEPS: Record<string, number> = {
  ArrowUp: 1,
  ArrowRight: 1,
  ArrowDown: -1,
  ArrowLeft: -1,
  PageUp: 10,
  PageDown: -10,
  End: SCORES.max,
  Home: -SCORES.max,
};
const TYPING = "textarea, select, input:not([type=range])";
/** A click leaves the focus on the pad that it started, and there Space must stop it. */
const USES_SPACE = "button:not([aria-pressed=true]), summary";

const QUESTIONS: Record<Method, string> = {
  ab: "Which do you prefer?",
  abx: "Is X the same as A, or as B?",
  preference: "Which do you prefer?",
  mushra: "Rate each sound against the reference",
  rating: "Rate each sound",
  localisation: "Where is the sound?",
};

/** One screen of a test. It is never told which stimulus a pad plays, so it cannot show it. */
@element("ss-trial")
export class TrialView extends SignalElement {
  static override styles = [compareStyles, trialStyles];

  @property({ attribute: false }) declare test: Pick<
    Test,
    "method" | "attribute" | "informal" | "output"
  >;
  /** Where the test has several. */
  @property({ attribute: false }) attribute?: Attribute;
  @property({ attribute: false }) declare stimulusPlayer: StimulusPlayer;
  @property({ attribute: false }) declare pads: Pad[];
  @property({ attribute: false }) declare draft: Draft;
  @property({ attribute: false }) declare actions: TrialActions;
  @property({ attribute: false }) declare keyTarget: EventTarget;
  @property({ attribute: false }) isReady = false;
  private listening?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.listening = new AbortController());
    const obey = (event: Event) => this.obeyKey(event as KeyboardEvent);
    this.keyTarget.addEventListener("keydown", obey, { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
  }

  override focus(): void {
    this.renderRoot.querySelector<HTMLElement>(".stack")?.focus({ preventScroll: true });
  }

  private get ratedPads(): Pad[] {
    return isRated(this.test.method) ? this.pads.filter(({ label }) => label !== "Reference") : [];
  }

  /** Whether the answer is one of two pads. Any other is given first, and then confirmed. */
  private get isChoice(): boolean {
    return !isRated(this.test.method) && this.test.method !== "localisation";
  }

  /** The words along the scale. An attribute with ends of its own has only those. */
  private get bands(): string[] {
    const { low, high } = this.attribute ?? {};
    return low || high ? [low ?? "", "", "", "", high ?? ""] : QUALITY_BANDS;
  }

  /** The place of the one sound whose slider can move. */
  private get livePlace(): number | undefined {
    const { playing = -1 } = this.stimulusPlayer;
    return playing < this.ratedPads.length && this.draft.heard.includes(playing)
      ? playing
      : undefined;
  }

  /** What must be done before the trial can be answered, if anything. */
  private get outstanding(): string | undefined {
    const { heard, scores } = this.draft;
    const list = (pads: Pad[]) => pads.map(({ label }) => label).join(", ");
    const unheard = this.pads.filter((_, place) => !heard.includes(place));
    const unrated = this.ratedPads.filter((_, place) => typeof scores[place] !== "number");
    if (!this.isReady) return "Preparing the sounds…";
    if (unheard.length > 0) return `Still to hear: ${list(unheard)}`;
    if (this.test.method === "localisation" && this.draft.azimuth === undefined)
      return "Point to where it is.";
    return unrated.length > 0 ? `Still to rate: ${list(unrated)}` : undefined;
  }

  override render() {
    const { method, informal, output } = this.test;
    const { isChoice } = this;
    const attribute = this.attribute?.name ?? this.test.attribute;
    const showsAttribute = isJudged(method) && (!informal || this.attribute);
    return html`<div class="stack" tabindex="-1" role="group" aria-labelledby="question">
      <div>
        <h3 id="question" class="heading">${QUESTIONS[method]}</h3>
        ${informal ? html`<p class="hint">${output === "speakers" ? "" : "Use headphones."} The sounds are equally loud.</p>` : nothing}
        ${showsAttribute ? html`<p class=${this.attribute ? "" : "hint"}>Judge: <strong>${attribute}</strong></p>` : nothing}
        ${isRated(method) ? html`<p class="hint">Play a sound by its letter, and its slider can move.</p>` : nothing}
      </div>
      ${isRated(method) ? this.renderRatings() : isChoice ? this.renderChoices() : this.renderPointer()}
      <p id="outstanding" role="status">${this.outstanding ?? "Ready for your answer."}</p>
      <ss-trial-transport .stimulusPlayer=${this.stimulusPlayer}></ss-trial-transport>
      ${informal ? nothing : this.renderComment()} ${isChoice ? nothing : this.renderNext()}
      <p class="hint keys">
        On the keyboard, a sound's letter plays it, and <kbd>Space</kbd> stops.
        ${
          isChoice
            ? html`<kbd>1</kbd> and <kbd>2</kbd> answer.`
            : html`The arrows ${isRated(method) ? "rate the sound that is playing" : "point"}, and
                <kbd>N</kbd> goes on.`
        }
      </p>
    </div>`;
  }

  private renderPad({ label, name }: Pad, place: number) {
    return html`<button
      class=${label === "Reference" ? "pad open" : "pad"}
      aria-label="Hear ${label}${name ? `: ${name}` : ""}"
      aria-pressed=${this.stimulusPlayer.playing === place}
      aria-disabled=${!this.isReady}
      @click=${() => this.play(place)}
    >
      ${label === "Reference" || !isRated(this.test.method) ? icon("play") : nothing}${label}${name && html` <small>${name}</small>`}
    </button>`;
  }

  private renderChoices() {
    const choice = (letter: string, place: number) =>
      html`<button
        aria-disabled=${!!this.outstanding}
        aria-describedby="outstanding"
        @click=${() => this.answer(place)}
      >
        ${this.test.method === "abx" ? "X is" : "I prefer"} ${letter}
      </button>`;
    return html`<div class="pads">${this.pads.map((pad, place) => this.renderPad(pad, place))}</div>
      <div class="pads">${["A", "B"].map(choice)}</div>`;
  }

  private renderPointer() {
    return html`<div class="pads single">
        ${this.pads.map((pad, place) => this.renderPad(pad, place))}
      </div>
      <ss-pointer
        id="slider-0"
        .azimuth=${this.draft.azimuth}
        .point=${(azimuth: number) => this.actions.edit({ azimuth })}
      ></ss-pointer>`;
  }

  private renderRatings() {
    const { pads, ratedPads } = this;
    const open = pads[ratedPads.length];
    return html`<div class="ratings">
      ${open && this.renderPad(open, ratedPads.length)}
      <div class="bands" aria-hidden="true">
        ${this.bands.map((band) => html`<span>${band}</span>`)}
      </div>
      ${ratedPads.map((pad, place) => [this.renderPad(pad, place), this.renderSlider(pad, place)])}
    </div>`;
  }

  private renderSlider({ label }: Pad, place: number) {
    const score = this.draft.scores[place] ?? undefined;
    const isLive = this.livePlace === place;
    const rate = (event: Event) => {
      if (isLive) this.rate(place, Number(valueOf(event)));
      else this.requestUpdate();
    };
    const band = this.bands[Math.min(Math.floor((score ?? 0) / 20), QUALITY_BANDS.length - 1)];
    // A slider that is left where it starts sends no input event, and 0 is a rating too.
    return html`<input
        id="slider-${place}"
        type="range"
        max="100"
        aria-label="Rating of ${label}"
        aria-valuetext=${score === undefined ? "Not rated" : [String(score), band].filter(Boolean).join(", ")}
        aria-disabled=${!isLive}
        tabindex=${this.stimulusPlayer.playing === place ? 0 : -1}
        .value=${live(String(score ?? 0))}
        @input=${rate}
        @click=${rate}
      /><span class="score number" aria-hidden="true">${score ?? "–"}</span>`;
  }

  private renderComment() {
    return html`<label class="field">
      <span class="hint">Comment, if you have one</span>
      <textarea
        rows="1"
        maxlength="2000"
        .value=${live(this.draft.comment)}
        @input=${(event: Event) => this.actions.edit({ comment: valueOf(event) })}
      ></textarea>
    </label>`;
  }

  private renderNext() {
    return html`<div class="row">
      <button
        class="primary large"
        aria-disabled=${!!this.outstanding}
        aria-describedby="outstanding"
        @click=${() => this.answer()}
      >
        Next
      </button>
    </div>`;
  }

  private play(place: number): void {
    if (this.isReady) this.actions.play(place);
  }

  private answer(choice?: number): void {
    if (!this.outstanding) this.actions.answer(choice);
  }

  private rate(place: number, score: number): void {
    const { scores } = this.draft;
    const all = this.ratedPads.map((_, each) => (each === place ? score : (scores[each] ?? null)));
    this.actions.edit({ scores: all });
  }

  private focusSlider(place: number): void {
    (this.shadowRoot?.getElementById(`slider-${place}`) ?? this).focus();
  }

  /** The keys act wherever the focus is, but for a field or a control that has its own use for them. */
  private obeyKey(event: KeyboardEvent): void {
    const path = event.composedPath();
    const [target] = path;
    if (event.ctrlKey || event.metaKey || event.altKey || this.hidden) return;
    if (!(target instanceof Element) || target.matches(TYPING)) return;
    if (path.some((each) => each instanceof HTMLDialogElement)) return;
    const key = event.key.toUpperCase();
    const place = this.pads.findIndex(({ label }) => label[0] === key);
    const step = SCORE_STEPS[event.key];
    const { livePlace } = this;
    if (step && livePlace !== undefined && !target.matches("input:not(.ratings *)")) {
      this.rate(livePlace, clamp((this.draft.scores[livePlace] ?? 0) + step, SCORES));
      this.focusSlider(livePlace);
    } else if (event.repeat) return;
    else if (place >= 0) {
      this.play(place);
      this.focusSlider(place);
    } else if (key === " " && !target.matches(USES_SPACE)) this.stimulusPlayer.stop();
    else if (!this.isChoice && key === "N") this.answer();
    else if (this.isChoice && (key === "1" || key === "2")) this.answer(Number(key) - 1);
    else return;
    event.preventDefault();
  }
}
