import { LitElement } from "lit";
import { property } from "lit/decorators.js";
import type { FullScene } from "../../scene/types.js";
import type { Store } from "../../state/store.js";
import { Watch } from "../../state/watch.js";

/** An element that shows a store, and renders again when it changes. Set `store` before use. */
export abstract class StoreElement extends LitElement {
  @property({ attribute: false }) declare store: Store;

  constructor() {
    super();
    new Watch(
      this,
      () => this.store,
      () => this.shown(),
    );
  }

  protected get scene(): FullScene {
    return this.store.session.scene;
  }

  /** The values that the element depends on. Naming fewer spares work during a drag. */
  protected shown(): unknown[] {
    const { session, editing, problem, report, goodScene, inGesture } = this.store;
    // Each move of a drag brings a new report, which rarely has anything new to show.
    const findings = report && JSON.stringify([report.notes, report.speakerIsFed, report.walls]);
    return [
      session,
      editing,
      this.store.originalDecoder,
      problem,
      inGesture && !problem ? undefined : goodScene,
      findings,
      inGesture,
    ];
  }

  protected override shouldUpdate(): boolean {
    return this.store !== undefined;
  }
}
