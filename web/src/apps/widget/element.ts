import { ContextProvider } from "@lit/context";
import { html, nothing, type PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { whyOutdated } from "../../audio/support.js";
import type { Player, PlayerStatus } from "../../player/player.js";
import type { FullScene, Scene } from "../../scene/types.js";
import type { Notice } from "../../session/notices.js";
import { controls } from "../../ui/controls/controls.js";
import { icon } from "../../ui/controls/icons.js";
import { Latest } from "../../ui/controls/latest.js";
import { SignalElement } from "../../ui/controls/signal-element.js";
import { tokens } from "../../ui/controls/tokens.js";
import "../../ui/panels/room/room.js";
import "../../ui/panels/scene-status/notices.js";
import { playerContext, storeContext } from "../../ui/panels/shared/store-element.js";
import { playButton, playButtonStyles } from "../../ui/panels/transport/play-button.js";
import { tracked, watch } from "../../util/signals.js";
import { renderCredit, renderProblem, renderSwitch } from "./parts.js";
import { Playback } from "./playback.js";
import { SceneChooser } from "./scene-chooser.js";
import { type Choice, choiceNamed, readSetup, type Setup } from "./setup.js";
import { widgetStyles } from "./styles.js";
import type { SweetSpotElement, SweetSpotEventMap, SweetSpotSettings } from "./types.js";

type Settings = SweetSpotSettings;

/** `<sweet-spot>`. docs/widget.md lists its attributes, events, parts and variables. */
export class SweetSpot extends SignalElement implements SweetSpotElement {
  static override styles = [tokens, controls, playButtonStyles, widgetStyles];

  @property() src: Settings["src"];
  @property() input: Settings["input"];
  @property() source: Settings["source"];
  @property() loop: Settings["loop"];
  @property() scene: Settings["scene"];
  @property() decoders: Settings["decoders"];
  @property() scenes: Settings["scenes"];
  @property() selected: Settings["selected"];
  @property() show: Settings["show"];
  @property() movable: Settings["movable"];
  @property() trials: Settings["trials"];
  @property({ reflect: true }) theme: Settings["theme"];

  /** The last that could be read. */
  private setup?: Setup;
  private fault?: string;
  private readonly outdated = whyOutdated();
  @tracked private isTesting = false;
  private readonly chooser = new SceneChooser(readSetup({}).content);
  private readonly playback = new Playback(this.chooser);
  private announced: { status: PlayerStatus; scene?: FullScene; notices: readonly Notice[] } = {
    status: "paused",
    notices: [],
  };

  private readonly views = new Latest(
    this,
    () => [this.shows("map"), this.shows("plots"), this.isTesting],
    () =>
      Promise.all([
        this.shows("map") && import("../../ui/panels/map/mapped-room.js"),
        this.shows("plots") && import("../../ui/panels/plots/plots.js"),
        this.isTesting && import("./blind-test.js"),
      ]),
  );

  constructor() {
    super();
    const { store } = this.chooser;
    new ContextProvider(this, { context: storeContext, initialValue: store });
    const players = new ContextProvider(this, { context: playerContext });
    watch(
      () => this.playback.player,
      (player) => players.setValue(player as Player),
    );
    watch(
      () => this.status,
      () => this.announceStatus(),
    );
    watch(
      () => store.notices.all,
      (notices) => this.announceErrors(notices),
    );
    watch(
      () => store.settledSession.scene,
      (scene) => this.announceScene(scene),
    );
    // A player that is paused may be asleep. Until something has needed the core, it is not fetched.
    new Latest(
      this,
      () => {
        const { report, problem, session } = store;
        const hasCore = report || problem || this.shows("map") || this.shows("plots");
        return hasCore && this.status === "paused" ? [session.scene] : undefined;
      },
      async () => (await import("./verdict.js")).judgeScene(store),
    );
  }

  get status(): PlayerStatus {
    return this.playback.status;
  }

  get currentScene(): Scene {
    this.settle();
    return structuredClone(this.chooser.store.session.scene);
  }

  play(): void {
    this.settle();
    if (this.isConnected && this.setup && !this.isTesting) this.playback.play();
  }

  pause(): void {
    this.playback.pause();
  }

  reset(): void {
    this.chooser.reset();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.playback.useInput(this.setup?.input);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.test(false);
    this.playback.close();
    this.playback.useInput(undefined);
  }

  override willUpdate(changed: PropertyValues): void {
    if (this.hasUpdated && changed.size === 0) return;
    try {
      this.configure(changed.has("selected"));
      this.fault = undefined;
    } catch (error) {
      const { message } = error as Error;
      // Not at once: a listener that mends the setting would go unnoticed during this update.
      if (message !== this.fault) queueMicrotask(() => this.emit("ss-error", { message }));
      this.fault = message;
    }
  }

  override render() {
    return html`<div
      class="frame"
      part="frame"
      role="group"
      aria-label="Loudspeaker decoders"
      @keydown=${this.chooseByKey}
    >
      ${this.fault && html`<p class="callout error" part="error" role="alert">&lt;sweet-spot&gt; ${this.fault}</p>`}
      ${this.outdated && html`<p class="callout warning">${this.outdated}</p>`}
      ${this.views.error && html`<p class="callout error" part="error" role="alert">Part of the widget could not be downloaded. Check the connection, and reload.</p>`}
      ${this.setup && (this.isTesting ? this.renderTest(this.setup) : this.renderPlayer(this.setup))}
    </div>`;
  }

  private renderPlayer({ movable, input }: Setup) {
    const { chooser, playback, status } = this;
    const { store, content } = chooser;
    const { player } = playback;
    return html`
      <div class="stage" part="room">
        ${
          this.shows("map") && customElements.get("ss-mapped-room")
            ? html`<ss-mapped-room .movable=${movable} .hasControls=${false}></ss-mapped-room>`
            : html`<ss-room .movable=${movable}></ss-room>`
        }
        <button class="reset" part="reset" ?hidden=${!chooser.isMoved} @click=${this.putBack}>
          ${icon("undo")} Reset
        </button>
        <ss-notices></ss-notices>
      </div>
      ${renderProblem(store, status)}
      ${renderSwitch(content, chooser.choice, (choice) => this.choose(choice))}
      <div class="bar row" part="controls">
        ${playButton(status, () => (status === "paused" ? this.play() : this.pause()))}
        ${
          player
            ? html`${input ? nothing : html`<ss-waveform></ss-waveform>`}<ss-volume></ss-volume>`
            : html`<p class="invitation row">${icon("headphones")} Listen on headphones</p>`
        }
        ${this.shows("abx") ? html`<button class="blind" part="abx-button" @click=${() => this.test(true)}>Blind test</button>` : nothing}
      </div>
      ${input ? nothing : renderCredit(content)}
      ${this.shows("plots") ? html`<ss-plots part="plots"></ss-plots>` : nothing}
    `;
  }

  private renderTest({ trials }: Setup) {
    return html`<div class="test stack" part="abx">
      <ss-widget-test .chooser=${this.chooser} .trials=${trials}></ss-widget-test>
      <div><button @click=${() => this.test(false)}>Leave the test</button></div>
    </div>`;
  }

  private shows(view: Setup["show"][number]): boolean {
    return this.setup?.show.includes(view) ?? false;
  }

  /** Takes in any settings that were changed just now. */
  private settle(): void {
    if (this.isConnected) this.performUpdate();
  }

  /** A bad setting throws, and changes nothing. One that is set to what it was changes nothing either. */
  private configure(isSelecting: boolean): void {
    const { chooser, playback } = this;
    const setup = readSetup(this, this.getRootNode());
    const { content } = setup;
    const isNew = !this.setup || !chooser.holds(content);
    const choice = choiceNamed(
      content,
      isNew && !isSelecting ? this.getAttribute("selected") : this.selected,
    );
    this.announced.scene = undefined;
    playback.useInput(setup.input);
    if (isNew) {
      const restarts = !playback.outlives(content);
      const resumes = restarts && playback.status !== "paused";
      if (restarts) playback.close();
      this.isTesting = false;
      chooser.load(content, choice);
      if (resumes) playback.play();
    } else chooser.select(choice);
    this.announced.scene = chooser.store.session.scene;
    this.selected = choice.id;
    this.setup = setup;
  }

  private choose(choice: Choice): void {
    this.selected = choice.id;
    this.chooser.select(choice);
    this.emit("ss-select", { selected: choice.id });
  }

  private chooseByKey({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
    if (this.isTesting || ctrlKey || metaKey || altKey || !/^[1-9]$/.test(key)) return;
    const choice = this.chooser.content.choices[Number(key) - 1];
    if (choice && choice.id !== this.chooser.choice.id) this.choose(choice);
  }

  /** The button goes when it has done its job, so the focus must move on. */
  private putBack(): void {
    this.reset();
    this.focusOn(".choice :checked");
  }

  private test(isTesting: boolean): void {
    if (isTesting === this.isTesting) return;
    this.isTesting = isTesting;
    this.pause();
    if (!isTesting) void this.updateComplete.then(() => this.focusOn(".blind"));
  }

  private focusOn(selector: string): void {
    this.renderRoot.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true });
  }

  private announceStatus(): void {
    // The sound changes hands in several steps, of which only the outcome is news.
    queueMicrotask(() => {
      const { status } = this;
      if (status === "loading" || status === this.announced.status) return;
      this.announced.status = status;
      this.emit(status === "playing" ? "ss-play" : "ss-pause", null);
    });
  }

  private announceErrors(notices: readonly Notice[]): void {
    const known = this.announced.notices;
    this.announced.notices = notices;
    for (const { level, message } of notices.filter((notice) => !known.includes(notice))) {
      if (level === "error") this.emit("ss-error", { message });
    }
  }

  /** A scene that the host page has set is no news to it. */
  private announceScene(scene: FullScene): void {
    if (!this.announced.scene || this.announced.scene === scene) return;
    this.announced.scene = scene;
    this.emit("ss-change", { scene: structuredClone(scene) });
  }

  private emit<Type extends keyof SweetSpotEventMap>(
    type: Type,
    detail: SweetSpotEventMap[Type]["detail"],
  ): void {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}
