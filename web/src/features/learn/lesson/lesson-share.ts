import { css, html, LitElement, nothing } from "lit";
import { property } from "lit/decorators.js";
import { encode } from "uqr";
import { isLocalHost } from "../../../session/route.js";
import { controls } from "../../../ui/controls/controls.js";
import "../../../ui/controls/copy-button.js";
import { download } from "../../../ui/controls/download.js";
import { icon } from "../../../ui/controls/icons.js";
import { Latest } from "../../../ui/controls/latest.js";
import { element } from "../../../ui/controls/signal-element.js";
import { keyFor, type OpenLesson, stepHash } from "./lesson-link.js";

/** What the largest QR code holds, and the most that still scans from the back of a room. */
const QR_BYTES = { most: 2953, comfortable: 800 };
const QUIET_ZONE_MODULES = 4;

export function saveLesson(data: unknown): void {
  const text = `${JSON.stringify(data, null, 2)}\n`;
  download("lesson.json", new Blob([text], { type: "application/json" }));
}

const addressOf = (hash: string): string => new URL(hash, location.href).href;

/** A long lesson does not fit in a QR code, so its code carries the one step. */
async function scannableAddress({ lesson, key }: OpenLesson, step: number) {
  const whole = addressOf(stepHash(key, { step }));
  if (whole.length <= QR_BYTES.comfortable) return { address: whole, isWhole: true };
  const { steps, ...rest } = lesson.data as { steps: unknown[] };
  const alone = await keyFor({ ...rest, steps: [steps[step]] });
  return { address: addressOf(stepHash(alone, { step: 0 })), isWhole: steps.length === 1 };
}

function drawCode(address: string) {
  const { data, size } = encode(address, { ecc: "L", border: QUIET_ZONE_MODULES });
  const squares = data.flatMap((row, y) =>
    row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return html`<svg
    class="code ${address.length > QR_BYTES.comfortable / 4 ? "dense" : ""}"
    viewBox="0 0 ${size} ${size}"
    role="img"
    aria-label="QR code for this step"
  >
    <rect width=${size} height=${size} fill="#fff" />
    <path d=${squares.join("")} fill="#000" />
  </svg>`;
}

/** The ways to hand a step to a class: a QR code, a link and the lesson's file. */
@element("ss-lesson-share")
export class LessonShare extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
      }
      .code {
        width: min(100%, var(--code-size, 11rem));
        border-radius: var(--ss-radius);
        shape-rendering: crispEdges;
      }
      .code.dense {
        width: 100%;
      }
      .outdated {
        visibility: hidden;
      }
      .row {
        flex-wrap: wrap;
      }
    `,
  ];

  @property({ attribute: false }) declare open: OpenLesson;
  @property({ attribute: false }) index = 0;
  /** Leaves out the buttons. */
  @property({ type: Boolean }) bare = false;

  private readonly code = new Latest(
    this,
    () => [this.open, this.index],
    async () => {
      const { address, isWhole } = await scannableAddress(this.open, this.index);
      if (address.length > QR_BYTES.most) {
        return html`<p class="hint">
          This step is too long for a QR code. Send its link instead.
        </p>`;
      }
      return html`${drawCode(address)}
      ${isWhole ? nothing : html`<p class="hint">The code opens this step alone.</p>`}`;
    },
  );

  override render() {
    const { lesson, key } = this.open;
    const link = addressOf(stepHash(key, { step: this.index }));
    return html`<div class="stack">
      <div class="stack ${this.code.isCurrent ? "" : "outdated"}">${this.code.value}</div>
      <div class="row" ?hidden=${this.bare}>
        <ss-copy-button label="Copy this step’s link" .text=${link}></ss-copy-button>
        <button @click=${() => saveLesson(lesson.data)}>${icon("download")} Save the lesson</button>
      </div>
      ${
        isLocalHost(location.hostname)
          ? html`<p class="hint">
              This page runs on your own machine, so others cannot follow its links. Put it on a web
              host first.
            </p>`
          : nothing
      }
    </div>`;
  }
}
