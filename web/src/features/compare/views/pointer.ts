import { css, html, LitElement, nothing, svg } from "lit";
import { property } from "lit/decorators.js";
import { controls } from "../../../ui/controls/controls.js";
import { element } from "../../../ui/controls/signal-element.js";
import { toDegrees, wrapDegrees } from "../../../util/numbers.js";
import { describeAzimuth } from "../../../util/words.js";

const KEY_DEGREES: Record<string, number> = {
  ArrowLeft: 1,
  ArrowUp: 1,
  ArrowRight: -1,
  ArrowDown: -1,
  PageUp: 15,
  PageDown: -15,
};
const SHIFTED = 5;
const TICKS = Array.from({ length: 24 }, (_, index) => 15 * index);

/** A plan of the room with only the listener in it, on which they point to where a sound is. */
@element("ss-pointer")
export class Pointer extends LitElement {
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        justify-items: center;
        gap: 4px;
      }
      svg {
        width: min(100%, 46vh, 400px);
        border-radius: var(--ss-radius-large);
        background: var(--ss-sunken);
        cursor: crosshair;
        touch-action: none;
        user-select: none;
        -webkit-user-select: none;
      }
      .ring {
        fill: none;
        stroke: var(--ss-line-strong);
        stroke-width: 0.6;
      }
      .head {
        fill: var(--ss-text);
      }
      .answer {
        fill: var(--ss-accent);
        stroke: var(--ss-accent);
        stroke-width: 1.5;
      }
      text {
        fill: var(--ss-muted);
        font-size: 8px;
        text-anchor: middle;
      }
    `,
  ];

  /** In degrees to the left of the nose. */
  @property({ attribute: false }) azimuth?: number;
  @property({ attribute: false }) declare point: (azimuth: number) => void;

  override render() {
    const { azimuth } = this;
    const said = azimuth === undefined ? "Nowhere yet" : describeAzimuth(azimuth);
    return html`<svg
        viewBox="-120 -120 240 240"
        role="slider"
        tabindex="0"
        aria-label="Where the sound is"
        aria-valuemin="-180"
        aria-valuemax="180"
        aria-valuenow=${azimuth ?? 0}
        aria-valuetext=${said}
        @pointerdown=${this.follow}
        @pointermove=${this.follow}
        @keydown=${this.nudge}
      >
        <circle class="ring" r="96" />
        ${TICKS.map((tick) => svg`<path class="ring" transform="rotate(${tick})" d="M0 -96v${tick % 90 ? 4 : 9}" />`)}
        <text y="-106">Front</text>
        <text y="112">Behind</text>
        ${azimuth === undefined ? nothing : svg`<g class="answer" transform="rotate(${-azimuth})"><path d="M0 0V-96" /><circle cy="-96" r="5" /></g>`}
        <path
          class="head"
          d="M-3 -8.5L0 -13l3 4.5a9 9 0 0 1 5.6 6H11v5H8.6a9 9 0 0 1 -17.2 0H-11v-5h2.4a9 9 0 0 1 5.6 -6z"
        />
      </svg>
      <p class="number" aria-hidden="true">${said}</p>`;
  }

  private follow({ buttons, clientX, clientY, currentTarget }: PointerEvent): void {
    if (buttons !== 1) return;
    const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
    this.point(
      Math.round(toDegrees(Math.atan2(left + width / 2 - clientX, top + height / 2 - clientY))) ||
        0,
    );
  }

  private nudge(event: KeyboardEvent): void {
    const step = event.key === "Home" ? -(this.azimuth ?? 0) : KEY_DEGREES[event.key];
    if (step === undefined) return;
    event.preventDefault();
    this.point(
      wrapDegrees(
        (this.azimuth ?? 0) + step * (event.shiftKey && event.key !== "Home" ? SHIFTED : 1),
      ),
    );
  }
}
