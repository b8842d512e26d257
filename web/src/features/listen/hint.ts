import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { decoderEntry } from "../../scene/catalogue.js";
import {
  hasSameWidthPair,
  SAME_WIDTH_NAME,
  sceneBehindPair,
  toggleSameWidth,
} from "../../session/same-width.js";
import { controls } from "../../ui/controls/controls.js";
import { icon } from "../../ui/controls/icons.js";
import { element } from "../../ui/controls/signal-element.js";
import { PlayerElement } from "../../ui/panels/shared/store-element.js";

const OFF_CENTRE_METRES = 0.25;

/** The first thing to try, for a visitor who came without a link. */
@element("ss-hint")
export class Hint extends PlayerElement {
  static override styles = [
    controls,
    css`
      aside {
        contain: content;
        display: grid;
        gap: 8px;
        padding: 14px 20px;
        border-top: 1px solid var(--ss-line);
        background: var(--ss-surface);
      }
      :host {
        display: block;
      }
      aside > p {
        padding-right: 24px;
      }
      aside > button {
        position: absolute;
        inset: 5px 5px auto auto;
      }
      ol {
        display: flex;
        flex-wrap: wrap;
        gap: 6px 24px;
        margin: 0;
        padding: 0;
        list-style: none;
      }
      .step {
        display: grid;
        flex: none;
        place-items: center;
        width: 20px;
        height: 20px;
        border-radius: 50%;
        background: var(--ss-accent-soft);
        color: var(--ss-accent);
        font-size: 0.6875rem;
        font-weight: 700;
      }
      .done {
        background: var(--ss-accent);
        color: var(--ss-on-accent);
      }
      .done .icon {
        width: 12px;
        stroke-width: 2.5;
      }
      .segmented button {
        padding: 0 8px;
        white-space: nowrap;
      }
    `,
  ];

  @state() private isOver = location.hash !== "";
  private readonly done = { played: false, moved: false, switched: false };

  private get isOffCentre(): boolean {
    return Math.abs(this.scene.listener.y) >= OFF_CENTRE_METRES;
  }

  override willUpdate(): void {
    const behind = sceneBehindPair(this.store);
    const { speakers, input } = behind ?? this.scene;
    this.done.played ||= this.player.status === "playing";
    this.done.moved ||= this.isOffCentre;
    this.done.switched ||= behind !== undefined;
    this.isOver ||= speakers.length !== 3 || input !== "stereo";
  }

  override render() {
    if (this.isOver) return nothing;
    const { played, moved, switched } = this.done;
    const behind = sceneBehindPair(this.store);
    const own = behind ?? this.scene;
    const side = (label: string, isPair: boolean) =>
      html`<button
        aria-pressed=${isPair === !!behind}
        ?disabled=${!hasSameWidthPair(own) || this.player.output.mode === "speakers"}
        @click=${() => isPair !== !!behind && toggleSameWidth(this.store)}
      >
        ${label}
      </button>`;
    const step = (number: number, isDone: boolean) =>
      html`<span class="step ${isDone ? "done" : ""}" aria-hidden="true"
        >${isDone ? icon("check") : number}</span
      >`;
    return html`<aside aria-label="Something to try">
      <p>
        <strong>Does a centre speaker help?</strong> From a seat to one side, the middle of the
        music slides into the nearer of two speakers. Listen for how far three hold it in place.
      </p>
      <ol>
        <li class="row">${step(1, played)} Put on headphones and press play</li>
        <li class="row">${step(2, moved)} Drag yourself sideways</li>
        <li class="row">
          ${step(3, switched)}
          <div class="segmented" role="group" aria-label="Switch between">
            ${side(SAME_WIDTH_NAME, true)} ${side(decoderEntry(own.decoder.id).name, false)}
          </div>
        </li>
      </ol>
      <button class="quiet icon" aria-label="Close this hint" @click=${() => (this.isOver = true)}>
        ${icon("close")}
      </button>
    </aside>`;
  }
}
