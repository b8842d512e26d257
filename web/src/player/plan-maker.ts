import type { Design, Listening } from "../engine/types.js";
import { workers } from "../engine/workers.js";
import { type DesignRequest, designRequest, ownFormat } from "../render/design-request.js";
import { SceneError } from "../scene/scene-error.js";
import type { FullScene } from "../scene/types.js";
import type { Session, Store } from "../session/store.js";
import type { ReadyPlans } from "./ready-plans.js";

/** Asks the core for plans, and tells the store which scenes can play. */
export class PlanMaker {
  private judged?: { scene: FullScene; format?: string; isGood: boolean };
  /** The plan that judging made, so that playing it costs no second design. */
  private spare?: { key: string; design: Design };

  constructor(
    private readonly store: Store,
    private readonly ready: ReadyPlans,
  ) {}

  /** The session's scene if it can play, or else the last that could. */
  async judge(
    { scene, source }: Session,
    listening: Listening,
    playedSeconds: number,
  ): Promise<FullScene | undefined> {
    const format = ownFormat(source);
    if (this.judged?.scene !== scene || this.judged.format !== format) {
      const request = designRequest(scene, source, listening, playedSeconds);
      try {
        const design = await this.design(request);
        this.spare = { key: JSON.stringify(request), design };
        this.judged = { scene, format, isGood: true };
        this.store.accept(scene, design);
      } catch (error) {
        if (!(error instanceof SceneError)) throw error;
        this.judged = { scene, format, isGood: false };
        this.store.refuse(scene, error.problem);
      }
    }
    return this.judged.isGood ? scene : this.store.goodScene;
  }

  /** A design whose plan the caller may give away. */
  async design(request: DesignRequest): Promise<Design> {
    const { spare } = this;
    this.spare = undefined;
    if (spare?.key === JSON.stringify(request)) return spare.design;
    return (
      this.ready.take(request) ?? workers.design.call("design", request.scene, request.options)
    );
  }
}
