import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { MeterReading } from "../../../engine/types.js";

/** The part of a player that meters need. */
export interface MeterSource {
  watchMeters(listener: (reading: MeterReading) => void): () => void;
}

/** Readings stop when the sound does; after this long without one, the meters are cleared. */
const STALE_MS = 300;

/** Passes on a player's readings while its host is on a visible page; `undefined` when they stop. */
export class Meters implements ReactiveController {
  private source?: MeterSource;
  private stop?: () => void;
  private staleTimer?: ReturnType<typeof setTimeout>;
  private connected = false;

  constructor(
    host: ReactiveControllerHost,
    private readonly getSource: () => MeterSource | undefined,
    private readonly show: (reading?: MeterReading) => void,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.connected = true;
    document.addEventListener("visibilitychange", this.follow);
    this.follow();
  }

  hostUpdated(): void {
    this.follow();
  }

  hostDisconnected(): void {
    this.connected = false;
    document.removeEventListener("visibilitychange", this.follow);
    this.follow();
  }

  private readonly follow = (): void => {
    const source = this.connected && !document.hidden ? this.getSource() : undefined;
    if (source === this.source) return;
    this.stop?.();
    this.source = source;
    this.stop = source?.watchMeters((reading) => {
      clearTimeout(this.staleTimer);
      this.staleTimer = setTimeout(() => this.show(), STALE_MS);
      this.show(reading);
    });
  };
}
