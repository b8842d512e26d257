import { html, nothing } from "lit";
import { LIMITS } from "../../../scene/limits.js";
import type { Listener } from "../../../scene/types.js";
import { HeadTracker } from "../../../session/head-tracker.js";
import { wrapDegrees } from "../../../util/numbers.js";
import { controls } from "../../controls/controls.js";
import { fieldStyles, sliderField } from "../../controls/fields.js";
import { element } from "../../controls/signal-element.js";
import { StoreElement } from "../shared/store-element.js";
import "./ear-cues.js";

const SLIDER_METRES = { min: -3, max: 3 };

/** Where the listener sits and which way they face. */
@element("ss-seat-panel")
export class SeatPanel extends StoreElement {
  static override styles = [controls, fieldStyles];

  override render() {
    const { store } = this;
    const { listener } = this.scene;
    const tracker = HeadTracker.of(store);
    const set = (key: keyof Listener, value: number, options: { gesture?: string }): void =>
      store.updateScene({ listener: { ...listener, [key]: value } }, options);
    const place = (key: "x" | "y", label: string) =>
      sliderField(store, {
        label,
        unit: "m",
        ...LIMITS.seat,
        span: SLIDER_METRES,
        reversed: key === "y",
        step: 0.05,
        value: listener[key],
        onChange: (metres, options) => set(key, metres, options),
      });
    return html`<div class="stack">
      ${place("y", "Left of the centre")} ${place("x", "Forward of the centre")}
      ${sliderField(store, {
        label: "Head turned to the left",
        unit: "°",
        min: -180,
        max: 180,
        step: 1,
        reversed: true,
        value: wrapDegrees(listener.yaw),
        onChange: (degrees, options) => set("yaw", degrees, options),
      })}
      <ss-ear-cues></ss-ear-cues>
      ${
        HeadTracker.isPossible
          ? html`<button aria-pressed=${tracker.isOn} @click=${() => tracker.toggle()}>
                Turn with this device
              </button>
              <p class="hint">
                On a phone: hold it in front of you and turn with it. The speakers stay where they
                are.
              </p>`
          : nothing
      }
    </div>`;
  }
}
