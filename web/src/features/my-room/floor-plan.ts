import { css, html, nothing, svg } from "lit";
import { property } from "lit/decorators.js";
import { element } from "../../ui/controls/signal-element.js";
import { Size } from "../../ui/controls/size.js";
import { type Pixel, translate } from "../../ui/panels/room/view.js";
import { clamp, rounded, toDegrees } from "../../util/numbers.js";
import { shortened } from "../../util/words.js";
import { type Arrangement, metresApart, UNMOVED_METRES } from "./placing.js";
import { RoomElement } from "./room-element.js";
import type { FloorZone, Spot } from "./survey.js";

const MARGIN_PIXELS = 36;
const LABEL_LENGTH = 14;

const keepTouch = { handleEvent: (event: Event) => event.preventDefault(), passive: false };

/** The measured room from above. Dragging is a shortcut: the form sets the same numbers. */
@element("ss-floor-plan")
export class FloorPlan extends RoomElement {
  static override styles = css`
    :host {
      display: block;
      contain: strict;
      user-select: none;
      -webkit-user-select: none;
    }
    svg {
      width: 100%;
      height: 100%;
    }
    text {
      fill: var(--ss-muted);
      font-size: 11px;
      text-anchor: middle;
      pointer-events: none;
    }
    .name {
      fill: var(--ss-text);
      font-size: 12px;
      font-weight: 650;
    }
    .floor {
      fill: var(--ss-surface);
      stroke: var(--ss-line-strong);
      stroke-width: 2;
    }
    .grid {
      stroke: var(--ss-line);
    }
    .zone {
      fill: var(--ss-accent);
      fill-opacity: 0.09;
      stroke: var(--ss-accent);
      stroke-dasharray: 4 4;
    }
    .path {
      stroke: var(--ss-line-strong);
      stroke-dasharray: 1 5;
      stroke-linecap: round;
    }
    .move {
      stroke: var(--ss-accent);
      stroke-width: 1.5;
    }
    .movable {
      cursor: grab;
    }
    .body {
      fill: var(--ss-raised);
      stroke: var(--ss-line-strong);
    }
    .shape {
      fill: var(--ss-text);
    }
    .proposed {
      pointer-events: none;
    }
    .proposed .body,
    .heard .body {
      fill: var(--ss-accent);
      stroke: var(--ss-accent);
    }
    .proposed .shape,
    .heard .shape {
      fill: var(--ss-on-accent);
    }
    .proposed .name {
      fill: var(--ss-accent);
    }
  `;

  @property({ attribute: false }) proposal?: Arrangement;
  /** The speakers that are playing, and the index of the seat that they are heard from. */
  @property({ attribute: false }) heard?: { speakers: Spot[]; seat: number };

  private readonly size = new Size(this);
  /** From the pointer to the middle of what it holds. */
  private grip?: Pixel;

  private get scale(): number {
    const { width, length } = this.model.survey;
    const fit = (pixels: number, metres: number) => (pixels - 2 * MARGIN_PIXELS) / metres;
    return Math.max(1, Math.min(fit(this.size.width, width), fit(this.size.height, length)));
  }

  private pixelOf({ fromLeft, fromFront }: Spot): Pixel {
    const { width, length } = this.model.survey;
    return {
      left: this.size.width / 2 + (fromLeft - width / 2) * this.scale,
      top: this.size.height / 2 + (fromFront - length / 2) * this.scale,
    };
  }

  override render() {
    if (this.size.width === 0) return nothing;
    const { speakers, added, seats, width, length } = this.model.survey;
    const seat = seats[this.heard?.seat ?? 0];
    const label = `Plan of the room, ${this.lengthText(width)} by ${this.lengthText(length)}`;
    return html`<svg role="img" aria-label=${label}>
      ${this.drawFloor()} ${[...speakers, ...added].map(({ zone }) => zone && this.drawZone(zone))}
      ${seat && this.heard?.speakers.map((speaker) => this.drawLine("path", speaker, seat))}
      ${this.proposal ? nothing : added.map(({ name, zone }) => this.drawZoneName(name, zone))}
      ${speakers.map((speaker, index) =>
        this.drawMovable("speakers", index, speaker, this.drawSpeaker(speaker, -22)),
      )}
      ${this.proposal?.speakers.map((speaker, index) => {
        const today = speakers[index];
        const stays = today && metresApart(today, speaker) < UNMOVED_METRES;
        if (stays && (today.aim ?? 0) === (speaker.aim ?? 0)) return nothing;
        return svg`${today && this.drawLine("move", today, speaker)}
          <g class="proposed" transform=${translate(this.pixelOf(speaker))}>
            ${this.drawSpeaker({ ...speaker, name: stays ? `turn ${speaker.name}` : today ? speaker.name : `add ${speaker.name}` }, 31)}
          </g>`;
      })}
      ${seats.map((each, index) =>
        this.drawMovable(
          "seats",
          index,
          each,
          svg`<g class=${each === seat ? "heard" : ""}>
            <circle class="body" r="15" />
            <path class="shape" d="M0-8.5a4 4 0 1 0 .01 0zM-7.5 8a7.5 7 0 0 1 15 0z" />
            <text class="name" y=${index % 2 === 0 || this.scale > 90 ? 31 : -22}>${shortened(each.name, LABEL_LENGTH)}</text>
          </g>`,
        ),
      )}
    </svg>`;
  }

  private drawFloor() {
    const { width, length } = this.model.survey;
    const { left, top } = this.pixelOf({ fromLeft: 0, fromFront: 0 });
    const [across, down] = [width * this.scale, length * this.scale];
    const marks = (metres: number) =>
      Array.from({ length: Math.ceil(metres) - 1 }, (_, index) => (index + 1) * this.scale);
    const grid = [
      ...marks(width).map((at) => `M${left + at} ${top}v${down}`),
      ...marks(length).map((at) => `M${left} ${top + at}h${across}`),
    ];
    return svg`<rect class="floor" x=${left} y=${top} width=${across} height=${down} rx="2" />
      <path class="grid" d=${grid.join("")} />
      <text x=${left + across / 2} y=${top - 10}>Front wall · ${this.lengthText(width)}</text>
      <text transform="translate(${left - 10} ${top + down / 2}) rotate(-90)">
        Left wall · ${this.lengthText(length)}
      </text>`;
  }

  private drawZone({ from, to }: FloorZone) {
    const [a, b] = [this.pixelOf(from), this.pixelOf(to)];
    return svg`<path class="zone" d="M${a.left} ${a.top}H${b.left}V${b.top}H${a.left}z" />`;
  }

  private drawZoneName(name: string, { from, to }: FloorZone) {
    const [a, b] = [this.pixelOf(from), this.pixelOf(to)];
    return svg`<text class="name" x=${(a.left + b.left) / 2} y=${(a.top + b.top) / 2 + 4}>
      ${shortened(name, LABEL_LENGTH)}?
    </text>`;
  }

  private drawLine(look: string, from: Spot, to: Spot) {
    const [a, b] = [this.pixelOf(from), this.pixelOf(to)];
    return svg`<path class=${look} d="M${a.left} ${a.top}L${b.left} ${b.top}" />`;
  }

  /** Turned by its aim from facing the main seat. */
  private drawSpeaker(speaker: Arrangement["speakers"][number], labelTop: number) {
    const { fromLeft, fromFront } = this.model.survey.seats[0] ?? speaker;
    const turn = toDegrees(Math.atan2(speaker.fromLeft - fromLeft, fromFront - speaker.fromFront));
    return svg`<rect class="body" x="-14" y="-14" width="28" height="28" rx="7" />
      <path class="shape" transform="rotate(${turn - (speaker.aim ?? 0)})" d="M-3.5-7h7v5l5 8h-17l5-8z" />
      <text class="name" y=${labelTop}>${shortened(speaker.name, LABEL_LENGTH)}</text>`;
  }

  private drawMovable(list: "speakers" | "seats", index: number, spot: Spot, shape: unknown) {
    const at = this.pixelOf(spot);
    const press = (event: PointerEvent) => {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      this.grip = { left: at.left - event.clientX, top: at.top - event.clientY };
      if (list === "seats") this.dispatchEvent(new CustomEvent("ss-seat", { detail: index }));
    };
    const move = ({ clientX, clientY }: PointerEvent) => {
      if (!this.grip) return;
      const to = { left: clientX + this.grip.left, top: clientY + this.grip.top };
      // A shaky click must not change a measurement, nor so discard a proposal.
      if (Math.hypot(to.left - at.left, to.top - at.top) >= 4) this.moveTo(list, index, to);
    };
    const release = () => {
      this.grip = undefined;
      this.model.endGesture();
    };
    return svg`<g class="movable" transform=${translate(at)} @touchstart=${keepTouch}
      @pointerdown=${press} @pointermove=${move} @lostpointercapture=${release}>${shape}</g>`;
  }

  private moveTo(list: "speakers" | "seats", index: number, { left, top }: Pixel): void {
    const { survey } = this.model;
    const corner = this.pixelOf({ fromLeft: 0, fromFront: 0 });
    const metres = (pixels: number, max: number) =>
      clamp(rounded(pixels / this.scale, 2), { min: 0, max });
    const spot = {
      fromLeft: metres(left - corner.left, survey.width),
      fromFront: metres(top - corner.top, survey.length),
    };
    const items = survey[list].map((item, at) => (at === index ? { ...item, ...spot } : item));
    this.model.edit({ [list]: items }, "drag");
  }
}
