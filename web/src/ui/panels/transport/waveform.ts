import { html, nothing } from "lit";
import { query, state } from "lit/decorators.js";
import { type Loop, SHORTEST_LOOP_SECONDS } from "../../../sources/source-choice.js";
import type { Material } from "../../../sources/source-loader.js";
import { controls } from "../../controls/controls.js";
import { element } from "../../controls/signal-element.js";
import { DRAG_INTERVAL_MS, PlayerElement } from "../shared/store-element.js";
import { OUTLINE_COLUMNS, traceOutline } from "./outline.js";
import { waveformStyles } from "./waveform.styles.js";

/** Such as "0:07" or "1:02:03"; with `tenths`, "0:07.5". */
function clockText(seconds: number, { tenths = false } = {}): string {
  const whole = Math.floor(seconds + 1e-6);
  const twoDigits = (value: number) => String(value % 60).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  const start = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${twoDigits(minutes)}`;
  const fraction = tenths ? `.${Math.floor((seconds + 1e-6 - whole) * 10)}` : "";
  return `${start}:${twoDigits(whole)}${fraction}`;
}

/** A press that moves less than this is a click. */
const DRAG_PIXELS = 5;
const STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};
const HANDLE_NAMES = { startSeconds: "Loop start", endSeconds: "Loop end" };
const OTHER_END = { startSeconds: "endSeconds", endSeconds: "startSeconds" } as const;
/** The played part is painted afresh only this many times across, which is about once a bar. */
const PLAYED_STEPS = 240;

const loopBetween = (...ends: [number, number]): Loop => ({
  startSeconds: Math.min(...ends),
  endSeconds: Math.max(...ends),
});

/** The source's outline. A click moves the position, and a drag or two clicks mark a loop's end. */
@element("ss-waveform")
export class Waveform extends PlayerElement {
  static override styles = [controls, waveformStyles];

  @state() private outline = "";
  /** The loop while it is dragged. The sound changes once, when it is let go. */
  @state() private draft?: Loop;
  /** The end of the loop that a click has picked up, and that the next click puts down. */
  @state() private lifted?: keyof Loop;
  @state() private wholeSeconds = 0;
  @query(".frame") private frame?: HTMLElement;
  @query(".head") private head?: HTMLElement;
  @query(".played") private played?: SVGElement;
  private traced?: Material;
  private drag?: { pressX: number; anchorSeconds: number; end?: keyof Loop; lifts: boolean };
  private animation = 0;
  private movedMs = 0;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    cancelAnimationFrame(this.animation);
    this.traced = undefined;
  }

  private get loop(): Loop {
    const duration = this.player.durationSeconds;
    const { startSeconds = 0, endSeconds = duration } = this.draft ?? this.store.loop ?? {};
    return startSeconds < duration
      ? { startSeconds, endSeconds: Math.min(endSeconds, duration) }
      : { startSeconds: 0, endSeconds: duration };
  }

  override render() {
    const { durationSeconds, repeats } = this.player;
    const length = clockText(Math.round(durationSeconds));
    const shape = (part: string) =>
      html`<svg
        class=${part}
        viewBox="0 -1.15 ${OUTLINE_COLUMNS} 2.3"
        preserveAspectRatio="none"
        aria-hidden="true"
      >
        <path d=${this.outline || nothing} />
      </svg>`;
    return html`
      <span class="time number" aria-hidden="true">
        <span class="now">${clockText(this.wholeSeconds)}</span> / ${length}
      </span>
      <div
        class="frame"
        @pointermove=${this.move}
        @pointerup=${this.release}
        @pointercancel=${this.cancel}
      >
        <div
          class="track"
          role="slider"
          tabindex="0"
          title=${this.lifted ? "Click to put it here" : "Click to move, or drag to mark a loop"}
          aria-label="Position"
          aria-valuemin="0"
          aria-valuemax=${Math.ceil(durationSeconds)}
          aria-valuenow=${this.wholeSeconds}
          aria-valuetext="${clockText(this.wholeSeconds)} of ${length}"
          @pointerdown=${(event: PointerEvent) => this.press(event)}
          @keydown=${this.stepPosition}
        >
          ${shape("whole")} ${shape("played")}
          <div class="loop"></div>
          <div class="head"></div>
        </div>
        ${
          (repeats || this.draft) && durationSeconds > 0
            ? [this.handle("startSeconds"), this.handle("endSeconds")]
            : nothing
        }
      </div>
    `;
  }

  private handle(end: keyof Loop) {
    const seconds = this.loop[end];
    return html`<div
      class="handle ${end} ${end === this.lifted ? "lifted" : ""}"
      title="Drag it, or click it and then its new place"
      role="slider"
      tabindex="0"
      aria-label=${HANDLE_NAMES[end]}
      aria-valuemin="0"
      aria-valuemax=${this.player.durationSeconds.toFixed(1)}
      aria-valuenow=${seconds.toFixed(1)}
      aria-valuetext=${clockText(seconds, { tenths: true })}
      @pointerdown=${(event: PointerEvent) => this.press(event, end)}
      @keydown=${(event: KeyboardEvent) => this.stepLoop(event, end)}
      @blur=${() => this.leaveHandle(end)}
      @keyup=${() => this.store.endGesture()}
    ></div>`;
  }

  override willUpdate(): void {
    this.wholeSeconds = Math.floor(this.player.positionSeconds);
    const { material } = this.player.sources;
    if (material === this.traced) return;
    this.traced = material;
    this.outline = "";
    // A file that cannot be read leaves the outline short. The player says why when it gets there.
    if (material) this.trace(material).catch(() => {});
  }

  override updated(): void {
    this.show("--from", this.loop.startSeconds);
    this.show("--to", this.loop.endSeconds);
    this.followPosition();
  }

  private async trace(material: Material): Promise<void> {
    // The reads that lead to the first sound go first.
    const mustWait = () => this.player.status === "loading" && material === this.traced;
    for await (const outline of traceOutline(material.file ?? material.recording, mustWait)) {
      if (material !== this.traced) return;
      this.outline = outline;
    }
  }

  private show(property: string, seconds: number): void {
    this.frame?.style.setProperty(property, String(seconds / (this.player.durationSeconds || 1)));
  }

  private followPosition(): void {
    cancelAnimationFrame(this.animation);
    // During a drag, a playhead that moved in every frame would widen what the browser redraws from
    // the room to most of the page.
    const isPlaying = this.player.status === "playing";
    const isDue = performance.now() - this.movedMs >= DRAG_INTERVAL_MS;
    if (isDue || !isPlaying || !this.store.inGesture) this.moveHead();
    if (!isPlaying || !this.isConnected) return;
    this.animation = requestAnimationFrame(() => {
      if (!this.shouldUpdate()) return;
      this.wholeSeconds = Math.floor(this.player.positionSeconds);
      this.followPosition();
    });
  }

  private moveHead(): void {
    this.movedMs = performance.now();
    // Set on the frame, these would restyle, lay out and paint the whole waveform in every frame.
    const share = this.player.positionSeconds / (this.player.durationSeconds || 1);
    this.head?.style.setProperty("translate", `${100 * share}%`);
    this.played?.style.setProperty("--at", String(Math.floor(share * PLAYED_STEPS) / PLAYED_STEPS));
  }

  private secondsAt({ clientX }: PointerEvent): number {
    const { left = 0, width = 1 } = this.frame?.getBoundingClientRect() ?? {};
    return Math.max(0, Math.min((clientX - left) / width, 1)) * this.player.durationSeconds;
  }

  private press(event: PointerEvent, handle?: keyof Loop): void {
    if (event.button !== 0 || !(event.currentTarget instanceof Element)) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const end = handle ?? this.lifted;
    this.drag = {
      pressX: event.clientX,
      anchorSeconds: end ? this.loop[OTHER_END[end]] : this.secondsAt(event),
      end,
      lifts: handle !== undefined && handle !== this.lifted,
    };
  }

  private move(event: PointerEvent): void {
    const { drag } = this;
    if (!drag || (!this.draft && Math.abs(event.clientX - drag.pressX) < DRAG_PIXELS)) return;
    this.draft = loopBetween(drag.anchorSeconds, this.secondsAt(event));
  }

  private release(event: PointerEvent): void {
    const { drag, draft } = this;
    if (!drag) return;
    this.cancel();
    const seconds = this.secondsAt(event);
    if (draft) this.setLoop(draft);
    else if (drag.lifts) this.lifted = drag.end;
    else if (drag.end) this.setLoop(loopBetween(drag.anchorSeconds, seconds));
    else this.seek(seconds, { leavesLoop: true });
  }

  private leaveHandle(end: keyof Loop): void {
    if (this.lifted === end) this.lifted = undefined;
    this.store.endGesture();
  }

  private cancel(): void {
    this.drag = this.draft = this.lifted = undefined;
  }

  private seek(seconds: number, { leavesLoop }: { leavesLoop: boolean }): void {
    const { startSeconds, endSeconds } = this.loop;
    const isOutside = seconds < startSeconds || seconds > endSeconds;
    if (isOutside && leavesLoop) this.store.update({ loop: undefined });
    this.player.seek(leavesLoop ? seconds : Math.max(startSeconds, Math.min(seconds, endSeconds)));
  }

  private setLoop({ startSeconds, endSeconds }: Loop, gesture?: string): void {
    if (endSeconds - startSeconds < SHORTEST_LOOP_SECONDS) return;
    const isWhole = startSeconds <= 0 && endSeconds >= this.player.durationSeconds;
    const round = (seconds: number) => Math.round(seconds * 100) / 100;
    const loop = { startSeconds: round(startSeconds), endSeconds: round(endSeconds) };
    if (isWhole) this.player.repeats = true;
    this.store.update({ loop: isWhole ? undefined : loop }, { gesture });
  }

  /** How far a key moves a slider, if it does: a hundredth of the source, or a tenth of that. */
  private stepOf(event: KeyboardEvent): number | undefined {
    const steps = STEPS[event.key];
    if (steps === undefined) return undefined;
    event.preventDefault();
    return steps * Math.max(0.5, this.player.durationSeconds / 100) * (event.shiftKey ? 0.1 : 1);
  }

  private stepPosition(event: KeyboardEvent): void {
    const step = this.stepOf(event);
    if (step) this.seek(this.player.positionSeconds + step, { leavesLoop: false });
  }

  private stepLoop(event: KeyboardEvent, end: keyof Loop): void {
    if (event.key === "Escape") this.lifted = undefined;
    const step = this.stepOf(event);
    if (!step) return;
    const seconds = Math.max(0, Math.min(this.loop[end] + step, this.player.durationSeconds));
    this.setLoop({ ...this.loop, [end]: seconds }, `loop-${end}`);
  }
}
