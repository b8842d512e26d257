import { nothing, svg, type SVGTemplateResult } from "lit";
import type { FullSpeaker } from "../../../scene/types.js";
import type { Session, Store } from "../../../session/store.js";
import { clamp } from "../../../util/numbers.js";
import { type Pixel, translate } from "./view.js";

/** A key press, in steps: left, forward and up are positive. */
export interface Nudge {
  left: number;
  forward: number;
  up: number;
}

/** Something in a drawing that moves by pointer and by keys. */
export interface Handle {
  id: string;
  classes: string;
  at: Pixel;
  label: string;
  value: { now: number; min: number; max: number; text: string };
  shape: SVGTemplateResult;
  movable: boolean;
  /** In `start`, the speakers are where the drag found them. */
  drag(to: Pixel, start: Session): Partial<Session>;
  nudge(by: Nudge): Partial<Session>;
  onFocus?(): void;
  /** Returns whether it used the key. */
  onKey?(key: string): boolean;
}

const NUDGES: Record<string, Partial<Nudge>> = {
  ArrowLeft: { left: 1 },
  ArrowRight: { left: -1 },
  ArrowUp: { forward: 1 },
  ArrowDown: { forward: -1 },
  PageUp: { up: 1 },
  PageDown: { up: -1 },
};
const SHIFT_STEPS = 5;
/** A press that strays less than this is a click. */
const CLICK_PIXELS = 3;
const EDGE_PIXELS = 14;

/** Keeps a finger on a handle from scrolling the page; elsewhere it still does. */
const keepTouch = { handleEvent: (event: Event) => event.preventDefault(), passive: false };

/** Draws handles, and turns each drag or held key into one undo step. */
export class Handles {
  private drag?: {
    pointerId: number;
    handle: Handle;
    speakers: FullSpeaker[];
    from: Pixel;
    /** Read once, since asking for it lays the page out. */
    room: { width: number; height: number };
    moved: boolean;
  };

  constructor(private readonly host: HTMLElement & { store: Store }) {}

  get dragging(): boolean {
    return this.drag !== undefined;
  }

  render(handle: Handle): SVGTemplateResult {
    const { classes, at, label, value, shape } = handle;
    if (!handle.movable) {
      return svg`<g class=${classes} transform=${translate(at)} role="img"
        aria-label="${label}, ${value.text}">${shape}</g>`;
    }
    return svg`<g
      class="handle ${classes}" transform=${translate(at)} tabindex="0" role="slider"
      aria-label=${label} aria-valuetext=${value.text} aria-valuenow=${value.now}
      aria-valuemin=${value.min} aria-valuemax=${value.max} aria-describedby="keys"
      @touchstart=${keepTouch}
      @pointerdown=${(event: PointerEvent) => this.press(event, handle)}
      @pointermove=${this.move}
      @lostpointercapture=${this.release}
      @keydown=${(event: KeyboardEvent) => this.key(event, handle)}
      @keyup=${this.endNudge}
      @blur=${this.endNudge}
      @focus=${handle.onFocus ?? nothing}
    >${shape}</g>`;
  }

  private press(event: PointerEvent, handle: Handle): void {
    const target = event.currentTarget;
    if (event.button !== 0 || !event.isPrimary || !(target instanceof SVGElement)) return;
    target.setPointerCapture(event.pointerId);
    target.focus({ preventScroll: true, focusVisible: false });
    handle.onFocus?.();
    this.drag = {
      pointerId: event.pointerId,
      handle,
      speakers: this.host.store.session.scene.speakers,
      from: { left: event.clientX, top: event.clientY },
      room: { width: this.host.clientWidth, height: this.host.clientHeight },
      moved: false,
    };
  }

  private readonly move = (event: PointerEvent): void => {
    const { drag, host } = this;
    if (drag?.pointerId !== event.pointerId) return;
    const across = event.clientX - drag.from.left;
    const down = event.clientY - drag.from.top;
    drag.moved ||= Math.hypot(across, down) > CLICK_PIXELS;
    if (!drag.moved) return;
    const within = (pixels: number, size: number): number =>
      clamp(pixels, { min: EDGE_PIXELS, max: size - EDGE_PIXELS });
    const to = {
      left: within(drag.handle.at.left + across, drag.room.width),
      top: within(drag.handle.at.top + down, drag.room.height),
    };
    // A key may have switched the decoder since the drag began.
    const { session } = host.store;
    const start = { ...session, scene: { ...session.scene, speakers: drag.speakers } };
    host.store.update(drag.handle.drag(to, start), { gesture: drag.handle.id });
  };

  private readonly release = (event: PointerEvent): void => {
    if (this.drag?.pointerId !== event.pointerId) return;
    this.drag = undefined;
    this.host.store.endGesture();
  };

  private readonly endNudge = (): void => {
    if (!this.drag) this.host.store.endGesture();
  };

  private key(event: KeyboardEvent, handle: Handle): void {
    if (event.ctrlKey || event.metaKey || event.altKey || this.drag) return;
    const nudge = NUDGES[event.key];
    if (nudge) {
      const { left = 0, forward = 0, up = 0 } = nudge;
      const steps = event.shiftKey ? SHIFT_STEPS : 1;
      const by = { left: left * steps, forward: forward * steps, up: up * steps };
      this.host.store.update(handle.nudge(by), { gesture: handle.id });
    }
    if (nudge || handle.onKey?.(event.key.toLowerCase())) event.preventDefault();
  }
}
