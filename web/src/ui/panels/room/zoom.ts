import type { ReactiveControllerHost } from "lit";
import type { Reach } from "./view.js";

const GLIDE_MS = 260;

/** Glides from one reach to the next, so that the eye can follow a change of scale. */
export class Zoom {
  private from?: Reach;
  private to?: Reach;
  private startedMs = -Infinity;
  private frame = 0;

  constructor(private readonly host: ReactiveControllerHost) {}

  /** The reach to draw now. While `held`, it takes no new target. */
  follow(target: Reach, held: boolean): Reach {
    if (!held && JSON.stringify(target) !== JSON.stringify(this.to)) {
      const glides = this.to && !matchMedia("(prefers-reduced-motion: reduce)").matches;
      this.from = glides ? this.now(target) : target;
      this.to = target;
      this.startedMs = glides ? performance.now() : -Infinity;
    }
    if (performance.now() - this.startedMs < GLIDE_MS) {
      cancelAnimationFrame(this.frame);
      this.frame = requestAnimationFrame(() => this.host.requestUpdate());
    }
    return this.now(target);
  }

  private now(fallback: Reach): Reach {
    const { from = fallback, to = fallback } = this;
    const left = Math.max(0, 1 - (performance.now() - this.startedMs) / GLIDE_MS) ** 3;
    const mix = (key: keyof Reach): number => to[key] + (from[key] - to[key]) * left;
    return { front: mix("front"), back: mix("back"), side: mix("side") };
  }
}
