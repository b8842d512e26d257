// Where a tracker finds the listener's head. It is no part of the session, so neither undo nor a link
// holds it. A page has one listener, which is why this module holds state.
import type { DesignRequest } from "../render/design-request.js";
import { LIMITS } from "../scene/limits.js";
import type { FullScene, Pose } from "../scene/types.js";
import { clamp, toRadians } from "../util/numbers.js";
import { tracked } from "../util/signals.js";

export interface HeadState extends Pose {
  /** How far it has leant to the left. */
  leanMetres: number;
}

class TrackedHead {
  /** As often as the tracker speaks. Nothing while there is no tracking. */
  @tracked state?: HeadState;
  /** The same for drawing: rounded, and at most once a frame. */
  @tracked shown?: HeadState;
  /** The name of the tracker that is on, as results record it. */
  @tracked tracker?: string;
  /** Whether that tracker cannot tell where the head is. */
  @tracked isLost = true;
  /** Counts each time that the tracker has lost the head. */
  @tracked losses = 0;
}

export const trackedHead = new TrackedHead();

/** The scene with its seat moved sideways by the lean. */
export function leaning(scene: FullScene, head = trackedHead.shown): FullScene {
  if (!head?.leanMetres) return scene;
  const { x, y, yaw } = scene.listener;
  const listener = {
    ...scene.listener,
    x: clamp(x - head.leanMetres * Math.sin(toRadians(yaw)), LIMITS.seat),
    y: clamp(y + head.leanMetres * Math.cos(toRadians(yaw)), LIMITS.seat),
  };
  return { ...scene, listener };
}

/** The request for the head as it is now. Real speakers need no tracking. */
export function posed(request: DesignRequest): DesignRequest {
  const { state } = trackedHead;
  if (!state || request.options.output === "speakers") return request;
  const { yaw, pitch, roll } = state;
  return {
    scene: leaning(request.scene, state),
    options: { ...request.options, pose: { yaw, pitch, roll } },
  };
}
