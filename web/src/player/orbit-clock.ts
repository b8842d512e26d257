import { action, tracked } from "../util/signals.js";

/** At twelve seconds a turn, a circling sound moves about a degree in this time. */
const TICK_MS = 33;

/** The time for which sounds have been circling. It stands still while the player is paused. */
export class OrbitClock {
  @tracked seconds = 0;
  private timer?: ReturnType<typeof setInterval>;

  @action run(isRunning: boolean): void {
    if (isRunning === (this.timer !== undefined)) return;
    clearInterval(this.timer);
    this.timer = undefined;
    if (!isRunning) return;
    const startMs = performance.now() - 1000 * this.seconds;
    // Browsers do not throttle the timers of a hidden tab while it makes sound.
    this.timer = setInterval(() => {
      this.seconds = (performance.now() - startMs) / 1000;
    }, TICK_MS);
  }
}
