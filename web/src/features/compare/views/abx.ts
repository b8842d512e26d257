import { html, LitElement, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import { element } from "../../../ui/controls/signal-element.js";
import { chanceOfAtLeast } from "../results/statistics.js";
import { keepAudio } from "../sitting/audio-files.js";
import { isSkipped, type Sitting } from "../sitting/record.js";
import { Run } from "../sitting/run.js";
import { TestStorage } from "../sitting/test-storage.js";
import { type Pair, testOfPair } from "../test/pair.js";
import { errorCallout } from "./parts.js";
import "./sitting.js";
import { compareStyles } from "./styles.js";

export interface AbxResult {
  right: number;
  trials: number;
  /** The chance of doing at least as well by guessing. */
  p: number;
}

/**
 * An ABX test of two scenes that needs no store, address or storage, for embedding. It starts when
 * it gets a new `pair`, and takes the focus. Its host supplies the design tokens.
 * @fires ss-abx-end with an AbxResult, which bubbles out of shadow roots
 */
@element("ss-abx")
export class Abx extends LitElement {
  static override styles = compareStyles;

  @property({ attribute: false }) pair?: Omit<Pair, "method">;
  /** The audio, if the pair's source is a file. */
  @property({ attribute: false }) file?: Blob;

  /** Where the volume starts. At 0 the sounds are at −23 LUFS, as the player's are. */
  @property({ attribute: false }) volumeDb = 0;

  @state() private run?: Run;
  @state() private failure?: string;

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("pair") || changed.has("file")) void this.begin();
  }

  override render() {
    if (!this.run) return errorCallout(this.failure);
    return html`<ss-sitting .run=${this.run} @ss-sitting-end=${this.announce}>
      <button class="primary" @click=${this.begin}>Try again</button>
    </ss-sitting>`;
  }

  private async begin(): Promise<void> {
    const { pair, file } = this;
    this.run = this.failure = undefined;
    if (!pair) return;
    try {
      const storage = new TestStorage(false);
      const audio = pair.source.kind === "file" && file ? [new File([file], pair.source.name)] : [];
      const files = await Promise.all(audio.map((each) => keepAudio(storage, each)));
      const run = await Run.begin(storage, testOfPair({ ...pair, method: "abx" }, files), {
        volumeDb: this.volumeDb,
      });
      if (pair === this.pair) this.run = run;
    } catch (error) {
      this.failure = (error as Error).message;
    }
  }

  private announce({ detail: sitting }: CustomEvent<Sitting>): void {
    const answers = sitting.answers.filter((answer) => !isSkipped(answer));
    const right = answers.filter(({ choice, x }) => choice === x).length;
    const trials = answers.length;
    const detail: AbxResult = { right, trials, p: chanceOfAtLeast(right, trials) };
    this.dispatchEvent(new CustomEvent("ss-abx-end", { detail, bubbles: true, composed: true }));
  }
}
