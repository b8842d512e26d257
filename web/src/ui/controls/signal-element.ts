import { LitElement } from "lit";
import { effect } from "../../util/signals.js";

/** An element that renders again whenever a signal that its last update read has changed. */
export class SignalElement extends LitElement {
  private stopFollowing?: () => void;

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopFollowing?.();
  }

  protected override performUpdate(): void {
    if (!this.isUpdatePending) return;
    // The last effect ends after the next has begun, so that no signal is left without a reader.
    const stopLast = this.stopFollowing;
    let hasRun = false;
    this.stopFollowing = effect(() => {
      if (hasRun) return this.requestUpdate();
      hasRun = true;
      super.performUpdate();
    });
    stopLast?.();
    if (!this.isConnected) this.stopFollowing();
  }
}

/** Like Lit's `@customElement`, but safe on a page that loads the script twice. */
export const element =
  (tag: `ss-${string}`) =>
  (constructor: CustomElementConstructor): void => {
    if (!customElements.get(tag)) customElements.define(tag, constructor);
  };
