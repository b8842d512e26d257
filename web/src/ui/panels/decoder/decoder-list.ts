import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import { workers } from "../../../engine/workers.js";
import {
  catalogue,
  type CatalogueEntry,
  decoderEntry,
  isReadyMade,
} from "../../../scene/catalogue.js";
import { formatBefore, inputMismatch } from "../../../scene/chain.js";
import { asSentence } from "../../../scene/plain-words.js";
import type { Problem } from "../../../scene/scene-error.js";
import type { StageChoice } from "../../../scene/types.js";
import { chooseDecoder } from "../../../session/choose-decoder.js";
import { problemWith } from "../../../session/fixes.js";
import {
  hasSameWidthPair,
  SAME_WIDTH_NAME,
  sceneBehindPair,
  toggleSameWidth,
} from "../../../session/same-width.js";
import { controls } from "../../controls/controls.js";
import { Latest } from "../../controls/latest.js";
import { element } from "../../controls/signal-element.js";
import { PlayerElement } from "../shared/store-element.js";

/** In the keyboard's order. */
const KEYS = "1234567890";

/** The decoders to switch between. Whatever is slotted stands under the chosen one. */
@element("ss-decoder-list")
export class DecoderList extends PlayerElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
      }
      .baseline {
        width: calc(100% - 12px);
        margin: 2px 6px 6px;
      }
      .choices {
        gap: 0;
      }
      .choice {
        grid-template-columns: auto minmax(0, 1fr) auto;
        align-items: center;
        gap: 0 10px;
        min-height: calc(var(--ss-control-height) - 2px);
        padding: 3px 10px 3px 6px;
      }
      .advice {
        grid-column: 2 / -1;
        font-size: 0.71875rem;
        line-height: 1.25;
      }
      kbd {
        width: 20px;
        border: 1px solid var(--ss-line);
        border-radius: 5px;
        color: var(--ss-muted);
        font: 500 0.6875rem/18px var(--ss-font);
        text-align: center;
      }
      :checked ~ kbd {
        border-color: transparent;
        background: var(--ss-accent);
        color: var(--ss-on-accent);
        font-weight: 700;
      }
      kbd.none {
        visibility: hidden;
      }
      .unfit .title {
        color: var(--ss-muted);
        font-weight: 400;
      }
      summary {
        gap: 15px;
        padding-left: 11px;
      }
    `,
  ];

  /** The ids to list, in order. By default, all. */
  @property({ attribute: false }) decoders?: string[];

  /** Why each decoder that takes the source does not fit the speakers. */
  private readonly misfits = new Latest(
    this,
    () => {
      const { speakers, via, input } = sceneBehindPair(this.store) ?? this.scene;
      // Without a report the core has not been fetched, and this is no reason to fetch it.
      const isReady = this.store.report && !this.store.inGesture;
      return isReady ? [speakers, via, input, this.decoders] : undefined;
    },
    async () => {
      const scene = sceneBehindPair(this.store) ?? this.scene;
      const misfits = new Map<string, Problem | undefined>();
      for (const { id } of this.listed.filter(({ id }) => isReadyMade(id))) {
        const trial = { ...scene, decoder: { id } satisfies StageChoice };
        misfits.set(id, await problemWith(trial, (each) => workers.design.call("check", each)));
      }
      return misfits;
    },
  );

  /** None, while the pair of the same width plays. */
  private get playingId(): string | undefined {
    if (sceneBehindPair(this.store)) return undefined;
    return (this.store.originalDecoder ?? this.scene.decoder).id;
  }

  /** Those that are not folded away, in the order of their number keys. */
  private get listed(): CatalogueEntry[] {
    const format = formatBefore(this.scene);
    return (
      this.decoders?.map(decoderEntry) ??
      catalogue.decoders.filter(({ inputs }) => inputs.includes(format))
    );
  }

  /** Chooses the decoder that has this number key, if there is one. */
  chooseByKey(digit: string): void {
    const entry = this.listed[KEYS.indexOf(digit)];
    if (entry) void chooseDecoder(this.store, entry.id);
  }

  override render() {
    const { listed } = this;
    const others = this.decoders ? [] : catalogue.decoders.filter((each) => !listed.includes(each));
    const byId = ({ id }: CatalogueEntry): string => id;
    return html`${this.renderBaseline()}
      <div class="choices" role="radiogroup" aria-label="Decoder">
        ${repeat(this.fittingFirst(listed), byId, (entry) => this.renderChoice(entry, KEYS[listed.indexOf(entry)]))}
        ${
          others.length > 0
            ? html`<details .open=${others.some(({ id }) => id === this.playingId)}>
                <summary>${others.length} for other kinds of source</summary>
                ${repeat(others, byId, (entry) => this.renderChoice(entry))}
              </details>`
            : nothing
        }
      </div>`;
  }

  /** Each keeps its number key. Choosing one does not move it. */
  private fittingFirst(entries: CatalogueEntry[]): CatalogueEntry[] {
    const isMisfit = ({ id }: CatalogueEntry) =>
      Number(this.misfits.value?.get(id)?.subject === "layout");
    return entries.toSorted((a, b) => isMisfit(a) - isMisfit(b));
  }

  private renderBaseline() {
    const isOn = sceneBehindPair(this.store) !== undefined;
    if (formatBefore(this.scene) !== "stereo") return nothing;
    const isReal = this.player.output.mode === "speakers";
    return html`<button
      class="baseline"
      title=${isReal ? "Real speakers cannot move there by themselves, so this needs headphones." : "The fair baseline: plain stereo, on a pair that gives as wide a stage as the chosen decoder."}
      aria-pressed=${isOn}
      ?disabled=${!isOn && (isReal || !hasSameWidthPair(this.scene))}
      @click=${() => toggleSameWidth(this.store)}
    >
      ${SAME_WIDTH_NAME}
    </button>`;
  }

  private renderChoice(entry: CatalogueEntry, key?: string) {
    const isChosen = entry.id === this.scene.decoder.id;
    const isPlaying = entry.id === this.playingId;
    const playsOriginal = isPlaying && this.store.originalDecoder !== undefined;
    const need = playsOriginal ? undefined : this.needOf(entry);

    return html`
      <label class="choice ${need ? "unfit" : ""}" title=${need?.why ?? entry.summary}>
        <input
          type="radio"
          name="decoder"
          value=${entry.id}
          aria-label=${entry.name}
          aria-description=${need?.why ?? entry.advice ?? entry.summary}
          aria-keyshortcuts=${key ?? nothing}
          .checked=${live(isPlaying)}
          @change=${() => chooseDecoder(this.store, entry.id)}
        />
        <kbd class=${key ? "" : "none"} aria-hidden="true">${key}</kbd>
        <span class="title">${entry.name}</span>
        <span class="hint">${playsOriginal ? "plays the original" : need?.tag}</span>
        ${need ? nothing : html`<span class="hint advice" aria-hidden="true">${entry.advice}</span>`}
      </label>
      ${isChosen ? html`<slot></slot>` : nothing}
    `;
  }

  private needOf(entry: CatalogueEntry): { tag: string; why: string } | undefined {
    const { id } = entry;
    const mismatch = inputMismatch(this.scene, entry);
    if (mismatch) return { tag: "", why: mismatch };
    const misfit = id === this.scene.decoder.id ? this.store.problem : this.misfits.value?.get(id);
    return misfit?.subject === "layout"
      ? { tag: "does not fit", why: asSentence(misfit.message) }
      : undefined;
  }
}
