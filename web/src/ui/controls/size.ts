import type { ReactiveController, ReactiveElement } from "lit";

/** Its host's size in CSS pixels. The host renders again when that changes. */
export class Size implements ReactiveController {
  width = 0;
  height = 0;
  private readonly observer: ResizeObserver;

  constructor(private readonly host: ReactiveElement) {
    this.observer = new ResizeObserver(([entry]) => {
      this.width = entry?.contentRect.width ?? 0;
      this.height = entry?.contentRect.height ?? 0;
      host.requestUpdate();
    });
    host.addController(this);
  }

  hostConnected(): void {
    this.observer.observe(this.host);
  }

  hostDisconnected(): void {
    this.observer.disconnect();
  }
}
