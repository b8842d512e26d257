import { html, nothing } from "lit";
import { headTracker, type TrackerId, TRACKERS } from "../../../player/tracking/head-tracker.js";
import type { Pose } from "../../../scene/types.js";
import { type HeadState, trackedHead } from "../../../session/tracked-head.js";
import { controls } from "../../controls/controls.js";
import { fieldStyles, selectField, switchField } from "../../controls/fields.js";
import { element } from "../../controls/signal-element.js";
import { StoreElement } from "../shared/store-element.js";

const HINTS: Record<TrackerId | "off", string> = {
  off: "With a tracker, the speakers stay where they are while you turn. A webcam's picture never leaves this machine.",
  webcam: "Face the camera. Its picture is read on this machine, and is neither sent nor kept.",
  phone: "Hold it in front of you, and turn and tilt with it.",
  midi: "For a Supperware tracker or MrHeadTracker. If an angle below runs the wrong way, reverse it.",
};
const AXES: Record<keyof Pose, string> = { yaw: "turn", pitch: "nod", roll: "tilt" };

function describeHead({ yaw, pitch, roll, leanMetres }: HeadState): string {
  const towards = (value: number, unit: string, positive: string, negative: string) =>
    `${Math.abs(value)}${unit} ${value < 0 ? negative : positive}`;
  return [
    `Turned ${towards(yaw, "°", "left", "right")}`,
    `nose ${towards(pitch, "°", "up", "down")}`,
    `left ear ${towards(roll, "°", "up", "down")}`,
    ...(leanMetres
      ? [`leaning ${towards(Math.round(100 * leanMetres), " cm", "left", "right")}`]
      : []),
  ].join(", ");
}

/** Chooses a head tracker, and shows what it finds. */
@element("ss-tracking-panel")
export class TrackingPanel extends StoreElement {
  static override styles = [controls, fieldStyles];

  override render() {
    const { id } = headTracker;
    const possible = Object.entries(TRACKERS).filter(([, kind]) => kind.isPossible());
    return html`<div class="stack">
      ${selectField({
        label: "Head tracking",
        value: id ?? "off",
        options: [
          { id: "off", label: "Off" },
          ...possible.map(([each, { name }]) => ({ id: each, label: name })),
        ],
        onChange: (chosen) =>
          chosen === "off"
            ? headTracker.stop()
            : void headTracker.start(chosen as TrackerId, this.store.notices),
      })}
      <p class="hint">${HINTS[id ?? "off"]}</p>
      ${id ? this.renderTracker(id) : nothing}
    </div>`;
  }

  private renderTracker(id: TrackerId) {
    const { reversed, leanMovesSeat } = headTracker;
    const { shown, isLost } = trackedHead;
    const reverser = ([axis, word]: [string, string]) =>
      switchField({
        label: `Reverse the ${word}`,
        value: reversed.includes(axis as keyof Pose),
        onChange(isOn) {
          const others = reversed.filter((each) => each !== axis);
          headTracker.change(
            () => (headTracker.reversed = isOn ? [...others, axis as keyof Pose] : others),
          );
        },
      });
    return html`<p class="number pose">
        ${!isLost && shown ? describeHead(shown) : "Waiting for your head…"}
      </p>
      <button aria-keyshortcuts="Z" title="Or press Z" @click=${() => headTracker.recentre()}>
        Recentre the head
      </button>
      ${
        id === "webcam"
          ? switchField({
              label: "Leaning sideways moves my seat",
              value: leanMovesSeat,
              onChange: (isOn) => headTracker.change(() => (headTracker.leanMovesSeat = isOn)),
            })
          : nothing
      }
      ${id === "midi" ? Object.entries(AXES).map(reverser) : nothing}`;
  }
}
