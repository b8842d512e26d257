import { html } from "lit";
import { LIMITS } from "../../../scene/limits.js";
import type { Listener } from "../../../scene/types.js";
import { wrapDegrees } from "../../../util/numbers.js";
import { controls } from "../../controls/controls.js";
import { fieldStyles, sliderField } from "../../controls/fields.js";
import { element } from "../../controls/signal-element.js";
import { request } from "../shared/requests.js";
import { StoreElement } from "../shared/store-element.js";
import "./ear-cues.js";
import "./tracking-panel.js";

const SLIDER_METRES = { min: -3, max: 3 };
const SLIDER_TILT_DEGREES = { min: -90, max: 90 };

/** Where the listener sits and which way they face. */
@element("ss-seat-panel")
export class SeatPanel extends StoreElement {
  static override styles = [controls, fieldStyles];

  override render() {
    const { store } = this;
    const { listener } = this.scene;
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
    const tilt = (key: "pitch" | "roll", label: string) =>
      sliderField(store, {
        label,
        unit: "°",
        ...LIMITS.tilt,
        span: SLIDER_TILT_DEGREES,
        step: 1,
        value: listener[key] ?? 0,
        onChange: (degrees, options) => set(key, degrees, options),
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
      ${tilt("pitch", "Nose lifted")} ${tilt("roll", "Left ear lifted")}
      <ss-ear-cues></ss-ear-cues>
      <button @click=${() => request(this, "ss-pointing-test", undefined)}>
        Check the map with your own ears
      </button>
      <ss-tracking-panel></ss-tracking-panel>
    </div>`;
  }
}
