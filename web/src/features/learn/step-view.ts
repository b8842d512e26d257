import { html, nothing, type PropertyValues } from "lit";
import { property, query } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { decoderEntry } from "../../scene/catalogue.js";
import { formatBefore } from "../../scene/chain.js";
import { linkTo } from "../../session/route.js";
import { controls } from "../../ui/controls/controls.js";
import { icon, type IconName } from "../../ui/controls/icons.js";
import { Latest } from "../../ui/controls/latest.js";
import { element } from "../../ui/controls/signal-element.js";
import { commitTyping } from "../../ui/controls/typing.js";
import { parameterControl, parameterStyles } from "../../ui/panels/decoder/parameters.js";
import { request } from "../../ui/panels/shared/requests.js";
import { PlayerElement } from "../../ui/panels/shared/store-element.js";
import "./choices.js";
import { Clicker } from "./clicker.js";
import { COURSE } from "./lesson/course.js";
import { Drafts } from "./editor/drafts.js";
import { AnswerBook, questionsOf } from "./homework/answer-book.js";
import "./homework/hand-in-view.js";
import "./homework/question-view.js";
import { draftHash, handoutHash, type OpenLesson, stepHash } from "./lesson/lesson-link.js";
import "./lesson/lesson-share.js";
import "./lesson-views.js";
import { type Question, type Step, withChoice, writtenLesson } from "./lesson/lesson.js";
import { figuresOf } from "./lesson/page-instruments.js";
import { Prose, proseStyles } from "./lesson/prose.js";
import { stepStyles } from "./step-styles.js";

/** As many as the lesson on blind tests works out the odds for. */
const BLIND_TRIALS = 16;

/** One step of a lesson: its text and controls beside its scene, which the store visits. */
@element("ss-lesson-step")
export class StepView extends PlayerElement {
  static override styles = [controls, parameterStyles, proseStyles, stepStyles];

  @property({ attribute: false }) declare open: OpenLesson;
  @property({ attribute: false }) index = 0;
  @property({ type: Boolean }) presenting = false;
  @query("h2") private heading?: HTMLElement;

  private readonly figures = new Latest(
    this,
    () => [this.step],
    () => figuresOf(this.step),
  );

  constructor() {
    super();
    new Clicker(this, {
      isOn: () => this.presenting,
      turn: (steps) => {
        const hash = this.neighbour(steps)?.hash;
        if (hash) location.hash = hash;
      },
      togglePlaying: () => this.player.toggle(),
      leave: () => this.present(false),
    });
  }

  private get step(): Step {
    const step = this.open.lesson.steps[this.index];
    if (!step) throw new RangeError(`the lesson has no step ${this.index + 1}`);
    return step;
  }

  override willUpdate(changed: PropertyValues): void {
    if (!this.isConnected || !(changed.has("index") || changed.has("open"))) return;
    this.player.audition = undefined;
    this.store.visit(this.step.session);
  }

  override updated(changed: PropertyValues): void {
    if (!changed.has("index")) return;
    this.heading?.focus({ preventScroll: true });
    this.renderRoot.querySelector(".scroller")?.scrollTo(0, 0);
    scrollTo(0, 0);
  }

  override render() {
    const { step, open, index, presenting } = this;
    const { value, error, isCurrent } = this.figures;
    const hides = AnswerBook.of(this.store).awaitsPrediction(open.lesson, step);
    const prose = new Prose(step, hides ? "hidden" : isCurrent ? value : undefined);
    const prompt = (picture: IconName, label: string, text?: string) =>
      text &&
      html`<section class="prompt">
        <h3 class="row">${icon(picture)} ${label}</h3>
        <p>${prose.marked(text)}</p>
      </section>`;
    const isPrediction = ({ kind }: Question) => kind === "prediction";
    const asking = (question: Question) =>
      keyed(
        question,
        html`<ss-question
          .lesson=${open.lesson}
          .step=${step}
          .question=${question}
          .prose=${prose}
        ></ss-question>`,
      );
    const isEnd = index === open.lesson.steps.length - 1 && questionsOf(open.lesson).length > 0;
    return html`
      <article>
        <div class="scroller">
          <div class="words stack">
            <div class="lesson row">
              <p>${this.renderWayBack()} <span aria-hidden="true">/</span> ${open.lesson.title}</p>
              <button @click=${() => this.present(!presenting)}>
                ${presenting ? "Stop presenting" : "Present"}
              </button>
            </div>
            <h2 tabindex="-1">${step.title}</h2>
            ${prose.paragraphs}
            ${error && isCurrent ? html`<p class="callout error">A figure cannot be worked out: ${error.message}</p>` : nothing}
          </div>
          <div class="doing stack">
            ${presenting ? nothing : prompt("play", "Try", step.try)}
            ${step.choices.length + step.readouts.length > 0 ? html`<ss-lesson-choices .step=${step} .hidesValues=${hides}></ss-lesson-choices>` : nothing}
            ${this.renderControls()} ${step.questions.filter(isPrediction).map(asking)}
            ${this.renderBlindTest()}
            ${presenting ? nothing : [prompt("volume", "Listen for", step.listen), this.renderHeadphones()]}
            ${hides ? nothing : prompt("mute", presenting ? "Look for" : "With the sound off", step.look)}
            ${step.questions.filter((question) => !isPrediction(question)).map(asking)}
            ${isEnd && !presenting ? html`<ss-hand-in .lesson=${open.lesson}></ss-hand-in>` : nothing}
            ${this.renderNotes()}
          </div>
        </div>
        ${this.renderSteps()}
      </article>
      <ss-lesson-views .step=${step} .hidesResults=${hides} ?presenting=${presenting}>
        ${
          presenting
            ? html`<aside class="stack" aria-label="For the audience">
                <h3>Try it yourself</h3>
                <ss-lesson-share bare .open=${open} .index=${index}></ss-lesson-share>
                <p class="hint">
                  Page Down and Page Up turn the step. Number keys choose. Full stop plays and
                  pauses.
                </p>
              </aside>`
            : nothing
        }
      </ss-lesson-views>
    `;
  }

  private renderWayBack() {
    const { previewed } = Drafts.of(this.store);
    return previewed && previewed.packed === this.open.key.l
      ? html`<a href=${draftHash(previewed.id)}>Back to writing</a>`
      : html`<a href="#learn">Lessons</a>`;
  }

  private renderHeadphones() {
    if (!this.step.headphones) return nothing;
    const { output } = this.player;
    const isReady = output.mode === "binaural";
    return html`<p class="headphones row ${isReady ? "hint" : "callout warning"}">
      ${icon("headphones")} Needs headphones${isReady ? "" : ", but the output is set to speakers."}
      <button ?hidden=${isReady} @click=${() => (output.mode = "binaural")}>Use headphones</button>
    </p>`;
  }

  private renderControls() {
    const { store, scene } = this;
    const entry = decoderEntry(scene.decoder.id);
    const editor = {
      store,
      entry,
      stage: scene.decoder,
      format: formatBefore(scene),
      onChange: (decoder: typeof scene.decoder, options?: { gesture?: string }) =>
        store.updateScene({ decoder }, options),
    };
    return entry.parameters
      .filter(({ id }) => this.step.controls.includes(id))
      .map((parameter) => html`<div class="control">${parameterControl(editor, parameter)}</div>`);
  }

  private renderBlindTest() {
    if (!this.step.blindTest) return nothing;
    return html`<button class="primary" @click=${this.startBlindTest}>
      Start the blind test
    </button>`;
  }

  /** In the scene as it is now, so from the seat that the reader has chosen. */
  private startBlindTest(): void {
    if (!commitTyping()) return;
    const [a, b] = this.step.choices.map((choice) => ({
      name: choice.label,
      scene: withChoice(this.store.session, choice).scene,
    }));
    if (a && b) request(this, "ss-blind-test", { scenes: [a, b], trials: BLIND_TRIALS });
  }

  private renderNotes() {
    const { open, index, step, store } = this;
    const { references } = open.lesson;
    const explore = async (): Promise<void> => {
      if (commitTyping()) location.href = await linkTo(store.session);
    };
    return html`
      ${step.cite.length > 0 ? html`<p class="hint cite">Source: ${step.cite.join("; ")}.</p>` : nothing}
      <div class="notes" ?hidden=${this.presenting}>
        <details ?hidden=${references.length === 0}>
          <summary>References</summary>
          <div class="stack hint">${references.map((each) => html`<p>${each}</p>`)}</div>
        </details>
        <details>
          <summary>Share this step</summary>
          <ss-lesson-share .open=${open} .index=${index}></ss-lesson-share>
        </details>
        <div class="row">
          <button @click=${() => store.update({ loop: undefined, ...step.session })}>
            Reset the step
          </button>
          <button @click=${explore}>Open in Listen</button>
          <button @click=${() => (location.hash = handoutHash(open.key))}>Handout</button>
          <button
            @click=${() => (location.hash = draftHash(Drafts.of(store).add(writtenLesson(open.lesson.data))))}
          >
            Edit a copy
          </button>
        </div>
      </div>
    `;
  }

  private renderSteps() {
    const { open, index, presenting } = this;
    const [back, next] = [this.neighbour(-1), this.neighbour(1)];
    return html`<nav class="row" aria-label="Steps">
      <a class="turn" href=${back?.hash ?? "#learn"}>Back</a>
      <ol class="row">
        ${open.lesson.steps.map(
          ({ title }, step) =>
            html`<li>
              <a
                href=${stepHash(open.key, { step, presenting })}
                aria-label="Step ${step + 1}: ${title}"
                aria-current=${step === index ? "step" : "false"}
                >${step + 1}</a
              >
            </li>`,
        )}
      </ol>
      <a class="turn onward" href=${next?.hash ?? "#learn"}
        >${next ? (next.isAnotherLesson ? "Next lesson" : "Next") : "All lessons"}</a
      >
    </nav>`;
  }

  /** The step before or after. The shipped lessons run on into each other. */
  private neighbour(direction: number): { hash: string; isAnotherLesson?: boolean } | undefined {
    const { open, presenting } = this;
    const step = this.index + direction;
    if (open.lesson.steps[step]) return { hash: stepHash(open.key, { step, presenting }) };
    const course = [...COURSE];
    const at = course.findIndex(([, lesson]) => lesson === open.lesson);
    const [id, lesson] = (at >= 0 && course[at + direction]) || [];
    if (!id || !lesson) return undefined;
    const place = { step: direction > 0 ? 0 : lesson.steps.length - 1, presenting };
    return { hash: stepHash({ lesson: id }, place), isAnotherLesson: true };
  }

  private present(presenting: boolean): void {
    location.hash = stepHash(this.open.key, { step: this.index, presenting });
    this.heading?.focus({ preventScroll: true });
    // Where full screen is refused, the view still fills the window.
    if (presenting && document.fullscreenEnabled) {
      document.documentElement.requestFullscreen().catch(() => undefined);
    } else if (document.fullscreenElement) void document.exitFullscreen();
  }
}
