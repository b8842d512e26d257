import { css, html, nothing } from "lit";
import { LIMITS } from "../../scene/limits.js";
import { controls } from "../../ui/controls/controls.js";
import {
  fieldStyles,
  numberInput,
  selectField,
  switchField,
  textInput,
} from "../../ui/controls/fields.js";
import { icon } from "../../ui/controls/icons.js";
import { element } from "../../ui/controls/signal-element.js";
import { clamp, rounded } from "../../util/numbers.js";
import { parseLength } from "./lengths.js";
import { RoomElement } from "./room-element.js";
import {
  type FloorZone,
  freeName,
  MOST,
  ROOM_METRES,
  type Spot,
  type Survey,
  type Unit,
  UNITS,
} from "./survey.js";
import "./system-form.js";

const FIRST_ZONE_REACH_METRES = 0.4;

type List = "speakers" | "added" | "seats";

/** The tape measurements, as fields. */
@element("ss-survey-form")
export class SurveyForm extends RoomElement {
  static override styles = [
    controls,
    fieldStyles,
    css`
      :host,
      section {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        align-content: start;
        gap: 8px;
      }
      :host {
        gap: 22px;
      }
      .line {
        display: grid;
        grid-template-columns: minmax(0, 1fr) 5.2em 5.2em var(--ss-control-height);
        align-items: center;
        gap: 4px 6px;
      }
      .line.heads {
        margin-bottom: -4px;
        line-height: 1.2;
        text-align: end;
      }
      .line > input:not(.typed) {
        width: 100%;
        min-height: calc(var(--ss-control-height) - 4px);
        padding: 0 8px;
      }
      .line > .check {
        grid-column: 1 / -1;
      }
      .line > .hint {
        grid-column: 1;
        padding-left: 24px;
      }
      .line > .wide {
        grid-column: 2 / 4;
        padding: 0;
        text-align: end;
      }
      .actions {
        flex-wrap: wrap;
      }
    `,
  ];

  constructor() {
    super();
    this.addEventListener("keyup", () => this.model.endGesture());
  }

  override render() {
    const { model } = this;
    const { survey } = model;
    return html`
      <section aria-labelledby="room">
        <h2 id="room">The room</h2>
        <p class="hint">
          Face the speakers. Measure from the wall on your left and the wall in front of you, to the
          front of each speaker and to each listener’s head.
        </p>
        ${selectField({
          label: "Measured in",
          value: survey.unit,
          options: Object.entries(UNITS).map(([id, { name }]) => ({ id, label: name })),
          onChange: (unit) => model.edit({ unit: unit as Unit }),
        })}
        ${this.renderSize("width", "Width, left to right")}
        ${this.renderSize("length", "Length, front to back")}
      </section>
      <section aria-labelledby="speakers">
        <h2 id="speakers">Speakers</h2>
        ${this.renderHeads()}
        ${survey.speakers.map((each, index) => this.renderSpeaker(each, index))}
        ${survey.added.map((each, index) => this.renderAdded(each, index))}
        <div class="row actions">
          <button ?disabled=${!this.hasSpace} @click=${this.addSpeaker}>
            ${icon("add")} One I have
          </button>
          <button
            ?disabled=${!this.hasSpace || survey.added.length >= MOST.added}
            @click=${this.addPossible}
          >
            ${icon("add")} One I could add
          </button>
        </div>
      </section>
      <section aria-labelledby="seats">
        <h2 id="seats">Seats</h2>
        <p class="hint">The first is the main seat. The others are compared with it.</p>
        ${this.renderHeads()}
        ${survey.seats.map(
          (seat, index) =>
            html`<div class="line">
              ${this.renderName("seats", index)}
              ${this.renderSpot(seat.name, seat, (spot, gesture) =>
                this.change("seats", index, spot, gesture),
              )}
              ${this.renderRemove("seats", index)}
            </div>`,
        )}
        <div class="row">
          <button ?disabled=${survey.seats.length >= MOST.seats} @click=${this.addSeat}>
            ${icon("add")} Add a seat
          </button>
        </div>
      </section>
      <ss-system-form></ss-system-form>
    `;
  }

  private renderHeads() {
    const { unit } = this.model.survey;
    return html`<div class="line heads hint" aria-hidden="true">
      <span></span><span>From left (${unit})</span><span>From front (${unit})</span>
    </div>`;
  }

  private renderSize(key: "width" | "length", label: string) {
    const { model } = this;
    return html`<label class="setting">
      ${label}
      ${this.lengthInput(label, model.survey[key], ROOM_METRES, (metres, gesture) =>
        model.edit({ [key]: metres }, gesture),
      )}
      <span class="hint">${model.survey.unit}</span>
    </label>`;
  }

  private renderSpeaker(speaker: Survey["speakers"][number], index: number) {
    const { name, zone } = speaker;
    return html`<div class="line" role="group" aria-label="Speaker ${name}">
      ${this.renderName("speakers", index)}
      ${this.renderSpot(name, speaker, (spot, gesture) =>
        this.change("speakers", index, spot, gesture),
      )}
      ${this.renderRemove("speakers", index)}
      ${switchField({
        label: `${name} may move`,
        value: !!zone,
        onChange: (may) =>
          this.change("speakers", index, { zone: may ? this.zoneAround(speaker) : undefined }),
      })}
      ${zone ? this.renderZone("speakers", index, name, zone) : nothing}
    </div>`;
  }

  private renderAdded({ name, zone }: Survey["added"][number], index: number) {
    return html`<div class="line" role="group" aria-label="Speaker ${name}, which could be added">
      ${this.renderName("added", index)} <span class="hint wide">could be added</span>
      ${this.renderRemove("added", index)} ${this.renderZone("added", index, name, zone)}
    </div>`;
  }

  private renderZone(list: List, index: number, name: string, zone: FloorZone) {
    const corner = (key: keyof FloorZone, word: string) =>
      html`<span class="hint">${word}</span> ${this.renderSpot(
          `${name}, ${word}`,
          zone[key],
          (spot, gesture) => this.change(list, index, { zone: { ...zone, [key]: spot } }, gesture),
        )}`;
    return [corner("from", "anywhere from"), corner("to", "up to")];
  }

  private renderName(list: List, index: number) {
    const { name = "" } = this.model.survey[list][index] ?? {};
    return textInput(this.store, {
      label: `Name of ${name}`,
      value: name,
      maxLength: LIMITS.nameLength,
      onChange: (text) => this.change(list, index, { name: text.trim() || name }),
    });
  }

  private renderRemove(list: List, index: number) {
    const items = this.model.survey[list];
    const remove = async () => {
      this.model.edit({ [list]: items.toSpliced(index, 1) });
      await this.updateComplete;
      const section = list === "seats" ? list : "speakers";
      this.renderRoot.querySelector<HTMLElement>(`#${section} ~ .row button`)?.focus();
    };
    return html`<button
      class="quiet icon"
      aria-label="Remove ${items[index]?.name}"
      ?disabled=${list !== "added" && items.length === 1}
      @click=${remove}
    >
      ${icon("remove")}
    </button>`;
  }

  private renderSpot(name: string, spot: Spot, set: (spot: Spot, gesture?: string) => void) {
    const { width, length } = this.model.survey;
    const { fromLeft, fromFront } = spot;
    return [
      this.lengthInput(
        `${name}, from the left wall`,
        fromLeft,
        { min: 0, max: width },
        (to, gesture) => set({ fromLeft: to, fromFront }, gesture),
      ),
      this.lengthInput(
        `${name}, from the front wall`,
        fromFront,
        { min: 0, max: length },
        (to, gesture) => set({ fromLeft, fromFront: to }, gesture),
      ),
    ];
  }

  private lengthInput(
    label: string,
    metres: number,
    range: { min: number; max: number },
    set: (metres: number, gesture?: string) => void,
  ) {
    const { unit } = this.model.survey;
    const { metres: size, decimals, step } = UNITS[unit];
    const shown = (value: number) => rounded(value / size, decimals);
    const limits = { min: shown(range.min), max: shown(range.max) };
    return numberInput(this.store, {
      label,
      unit,
      step,
      value: shown(metres),
      ...limits,
      parse(text) {
        const typed = parseLength(text, unit);
        if (typed === undefined) return undefined;
        // The limits are rounded in this unit, and must not refuse a length that is within them.
        return typed === clamp(typed, range) ? clamp(typed / size, limits) : typed / size;
      },
      onChange: (value, { gesture }) => set(clamp(rounded(value * size, 4), range), gesture),
    });
  }

  private change(list: List, index: number, changes: object, gesture?: string): void {
    const items = this.model.survey[list].map((item, at) =>
      at === index ? { ...item, ...changes } : item,
    );
    this.model.edit({ [list]: items }, gesture);
  }

  private get hasSpace(): boolean {
    const { speakers, added } = this.model.survey;
    return speakers.length + added.length < MOST.speakers;
  }

  private get newSpeaker() {
    const { speakers, added, width, length } = this.model.survey;
    const name = freeName("C", [...speakers, ...added]);
    return { name, fromLeft: width / 2, fromFront: rounded(length / 10, 2) };
  }

  private zoneAround({ fromLeft, fromFront }: Spot): FloorZone {
    const { width, length } = this.model.survey;
    const corner = (by: number) => ({
      fromLeft: clamp(rounded(fromLeft + by, 4), { min: 0, max: width }),
      fromFront: clamp(rounded(fromFront + by, 4), { min: 0, max: length }),
    });
    return { from: corner(-FIRST_ZONE_REACH_METRES), to: corner(FIRST_ZONE_REACH_METRES) };
  }

  private addSpeaker(): void {
    this.model.edit({ speakers: [...this.model.survey.speakers, this.newSpeaker] });
  }

  private addPossible(): void {
    const { name, ...spot } = this.newSpeaker;
    this.model.edit({ added: [...this.model.survey.added, { name, zone: this.zoneAround(spot) }] });
  }

  private addSeat(): void {
    const { seats, width, length } = this.model.survey;
    const fromLeft = rounded((width * ((seats.length % 4) + 1)) / 5, 2);
    const seat = { name: freeName("Seat", seats), fromLeft, fromFront: rounded(0.85 * length, 2) };
    this.model.edit({ seats: [...seats, seat] });
  }
}
