import { css, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { catalogue } from "../../../scene/catalogue.js";
import { LIMITS } from "../../../scene/limits.js";
import { roomOf } from "../../../scene/room.js";
import type { CustomRoom, RoomName } from "../../../scene/types.js";
import { rounded } from "../../../util/numbers.js";
import { formatNumber } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { fieldStyles, numberField, sliderField } from "../../controls/fields.js";
import { element } from "../../controls/signal-element.js";
import { StoreElement } from "../shared/store-element.js";

const SIDES = { length: "Length, front to back", width: "Width", height: "Height" } as const;

/** The room that is heard on headphones: a preset, or one's own. */
@element("ss-room-panel")
export class RoomPanel extends StoreElement {
  static override styles = [
    controls,
    fieldStyles,
    css`
      .choices {
        margin: -4px -6px;
      }
      .choice {
        grid-template-columns: auto auto;
        align-items: baseline;
        justify-content: space-between;
        gap: 8px;
        padding-inline: 6px;
      }
    `,
  ];

  override render() {
    const room = roomOf(this.scene);
    const choice = (id: RoomName, name: string, facts: string) =>
      html`<label class="choice">
        <input
          type="radio"
          name="room"
          aria-label=${name}
          .checked=${live(room?.isResized ? false : (room?.preset ?? "none") === id)}
          @change=${() => this.choose(id)}
        />
        <span class="title">${name}</span><span class="hint number">${facts}</span>
      </label>`;
    return html`<div class="stack">
      <div class="choices" role="radiogroup" aria-label="Room">
        ${choice("none", "No room", "direct sound only")}
        ${catalogue.rooms.map(({ id, name, length, width, decay }) =>
          choice(
            id,
            name,
            `${formatNumber(length)} × ${formatNumber(width)} m · ${formatNumber(decay)} s`,
          ),
        )}
        <label class="choice">
          <input
            type="radio"
            name="room"
            aria-label="Your own room"
            .checked=${live(room?.isResized ?? false)}
            @change=${this.startOwn}
          />
          <span class="title">Your own room</span><span class="hint">size and decay</span>
        </label>
      </div>
      ${room?.isResized ? this.renderSize(room) : nothing}
      ${
        room &&
        sliderField(this.store, {
          label: "How much of it is heard",
          help: "100% is the room's natural level.",
          unit: "%",
          min: LIMITS.roomAmount.min * 100,
          max: LIMITS.roomAmount.max * 100,
          step: 5,
          value: rounded(room.amount * 100, 2),
          onChange: (percent, options) =>
            this.change({ amount: rounded(percent / 100, 4) }, options),
        })
      }
      <p class="hint">The room is part of the headphone preview. Real speakers get none of it.</p>
    </div>`;
  }

  private renderSize(room: Required<CustomRoom>) {
    return html`${(["length", "width", "height"] as const).map((side) =>
      numberField(this.store, {
        label: SIDES[side],
        unit: "m",
        ...LIMITS.roomSize,
        step: 0.1,
        value: room[side],
        onChange: (metres, options) => this.change({ [side]: metres }, options),
      }),
    )}
    ${sliderField(this.store, {
      label: "Decay time",
      symbol: "T₆₀",
      help: "How long the middle frequencies take to fall by 60 dB.",
      unit: "s",
      ...LIMITS.roomDecay,
      step: 0.05,
      logarithmic: true,
      value: room.decay,
      onChange: (decay, options) => this.change({ decay }, options),
    })}`;
  }

  private choose(id: RoomName): void {
    const amount = roomOf(this.scene)?.amount ?? 1;
    this.store.updateScene({ room: id === "none" || amount === 1 ? id : { preset: id, amount } });
  }

  private startOwn(): void {
    const from = roomOf(this.scene) ?? roomOf({ room: {} });
    if (!from) return;
    const { preset, length, width, height, decay } = from;
    this.change({ preset, length, width, height, decay }, {});
  }

  private change(changes: CustomRoom, options: { gesture?: string }): void {
    const { room } = this.scene;
    const base = typeof room === "object" ? room : room === "none" ? {} : { preset: room };
    this.store.updateScene({ room: { ...base, ...changes } }, options);
  }
}
