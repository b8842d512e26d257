import { html } from "lit";
import { state } from "lit/decorators.js";
import { fieldStyles, selectInput } from "../../../ui/controls/fields.js";
import { icon } from "../../../ui/controls/icons.js";
import { element } from "../../../ui/controls/signal-element.js";
import { PlayerElement } from "../../../ui/panels/shared/store-element.js";
import { presentScene, rivalsOf, sourceName } from "../playground.js";
import { startBlindTest, startPointing } from "../start.js";
import { type NamedScene, type Pair, QUICK_TRIALS } from "../test/pair.js";
import { errorCallout } from "./parts.js";
import { compareStyles } from "./styles.js";

const TRIAL_COUNTS = [QUICK_TRIALS, 12, 16, 24];

/** The playground's scene against another, for oneself. */
@element("ss-quick-test")
export class QuickTest extends PlayerElement {
  static override styles = [compareStyles, fieldStyles];

  @state() private rivals: NamedScene[] = [];
  @state() private chosen = 0;
  @state() private trials = QUICK_TRIALS;
  @state() private failure?: string;
  private rivalsAreFor?: NamedScene["scene"];

  override willUpdate(): void {
    const { store } = this;
    if (store.session.scene === this.rivalsAreFor) return;
    this.rivalsAreFor = store.session.scene;
    rivalsOf(store).then(
      (rivals) => ([this.rivals, this.chosen] = [rivals, 0]),
      (error: Error) => (this.failure = error.message),
    );
  }

  override render() {
    const { scene, source } = this.store.session;
    const rival = this.rivals[this.chosen];
    const start = (method: Pair["method"]) => () =>
      rival &&
      startBlindTest(this.playground, {
        scenes: [presentScene(this.store), rival],
        method,
        trials: this.trials,
      });
    return html`<section class="card">
        <h2 class="heading">Can you hear the difference?</h2>
        <p>
          Put on headphones. You get two sounds, A and B, equally loud, and a third, X, that is one
          of them. If you can keep telling which, the difference is real.
        </p>
        ${errorCallout(this.failure)}
        <ul class="list">
          <li class="pair">
            <div>
              <h3>${presentScene(this.store).name}</h3>
              <p class="hint">${sourceName(source)}, on ${scene.speakers.length} speakers</p>
            </div>
            <a href="#listen">Change it under Listen</a>
          </li>
          <li class="pair">
            <h3>Against</h3>
            ${selectInput({
              label: "Against",
              value: String(this.chosen),
              options: this.rivals.map(({ name }, index) => ({ id: String(index), label: name })),
              onChange: (id) => (this.chosen = Number(id)),
            })}
          </li>
          <li class="pair">
            <h3>Trials</h3>
            ${selectInput({
              label: "Trials",
              value: String(this.trials),
              options: TRIAL_COUNTS.map(String).map((id) => ({ id, label: id })),
              onChange: (id) => (this.trials = Number(id)),
            })}
          </li>
        </ul>
        <div class="row wrap">
          <button class="primary large" ?disabled=${!rival} @click=${start("abx")}>
            ${icon("headphones")} Start the blind test
          </button>
          <button class="large" ?disabled=${!rival} @click=${start("preference")}>
            Which do I prefer, blind?
          </button>
          <button class="large" ?disabled=${!rival} @click=${start("ab")}>Sighted A/B</button>
        </div>
      </section>
      <section class="card">
        <h2 class="heading">Is the map right for your ears?</h2>
        <p>
          In two minutes, point to where you hear bursts of noise from your present seat. Then see
          your answers against the map's predictions.
        </p>
        <div class="row">
          <button class="large" @click=${() => startPointing(this.playground)}>
            ${icon("target")} Start pointing
          </button>
        </div>
      </section>`;
  }
}
