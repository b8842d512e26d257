import type { AudioOutput } from "../audio/output.js";
import type { MeterReading } from "../engine/types.js";
import { action, effect, tracked } from "../util/signals.js";

type MeterListener = (reading: MeterReading) => void;

/** Passes on an output's meters when their sound is heard. They run only while they can be seen. */
export class MeterFeed {
  @tracked private listeners: MeterListener[] = [];
  @tracked private isHidden = document.hidden;
  private speakerCount = 0;
  private readonly stop: () => void;

  constructor(private readonly output: AudioOutput<"deck">) {
    document.addEventListener("visibilitychange", this.readVisibility);
    this.stop = effect(() => {
      const { node, isRunning } = output;
      if (!node || !isRunning || this.isHidden || this.listeners.length === 0) return;
      const watching = new AbortController();
      node.watchMeters((reading) => this.tellWhenHeard(reading, watching.signal), watching.signal);
      return () => {
        watching.abort();
        if (!output.node || !output.isRunning) {
          this.tell({ speakerRms: new Float32Array(this.speakerCount) });
        }
      };
    });
  }

  /** Returns the function that stops watching. */
  @action watch(listener: MeterListener): () => void {
    this.listeners = [...this.listeners, listener];
    return () => this.unwatch(listener);
  }

  dispose(): void {
    this.stop();
    document.removeEventListener("visibilitychange", this.readVisibility);
  }

  @action private unwatch(listener: MeterListener): void {
    this.listeners = this.listeners.filter((each) => each !== listener);
  }

  private readonly readVisibility = (): void => {
    this.isHidden = document.hidden;
  };

  private tellWhenHeard(reading: MeterReading, signal: AbortSignal): void {
    setTimeout(() => signal.aborted || this.tell(reading), 1000 * this.output.latencySeconds);
  }

  private tell(reading: MeterReading): void {
    this.speakerCount = reading.speakerRms.length;
    for (const listener of this.listeners) listener(reading);
  }
}
