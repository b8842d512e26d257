import type { Design } from "../engine/types.js";
import { workers } from "../engine/workers.js";
import type { DesignRequest } from "../render/design-request.js";
import { posed, trackedHead } from "../session/tracked-head.js";
import { NewestJob } from "../util/newest-job.js";
import { watch } from "../util/signals.js";

/** Designs what is playing again for each pose of the tracked head. Only the newest pose waits. */
export class PoseFollower {
  private readonly turning = new NewestJob();
  private stopWatching?: () => void;

  constructor(private readonly failed: (error: unknown) => void) {}

  /** Call it once a plan for `posed(request)` is playing. `play` takes each later one. */
  follow(request: DesignRequest, play: (design: Design) => unknown): void {
    this.stop();
    if (request.options.output === "speakers") return;
    let isTurned = false;
    const turn = async () => {
      const { scene, options } = posed(request);
      const design = await workers.design.call("design", scene, options);
      if (this.stopWatching === stopWatching) play(design);
    };
    const stopWatching = watch(
      () => trackedHead.state,
      (state) => {
        isTurned ||= state !== undefined;
        if (isTurned) this.turning.run(() => turn().catch(this.failed));
      },
    );
    this.stopWatching = stopWatching;
  }

  stop(): void {
    this.stopWatching?.();
    this.stopWatching = undefined;
  }
}
