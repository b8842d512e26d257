import { css, html, nothing } from "lit";
import { workers } from "../../../engine/workers.js";
import { asSentence } from "../../../scene/plain-words.js";
import type { Problem } from "../../../scene/scene-error.js";
import { findFixes } from "../../../session/fixes.js";
import { PROBLEM_NOTICE } from "../../../session/notices.js";
import { controls } from "../../controls/controls.js";
import { icon } from "../../controls/icons.js";
import { Latest } from "../../controls/latest.js";
import { element } from "../../controls/signal-element.js";
import { StoreElement } from "../shared/store-element.js";

/** The share of a reason that must be on screen for it to count as seen. */
const SEEN_SHARE = 0.95;

/**
 * Why the scene cannot play, or what the decoder had to work around, with the fixes. While a
 * refusal is scrolled out of view, a notice stands in for it.
 */
@element("ss-problem")
export class ProblemNote extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
      }
      .callout {
        display: grid;
        grid-template-columns: auto minmax(0, 1fr);
        gap: 8px;
        padding: var(--ss-problem-padding, 10px 12px);
        border-radius: var(--ss-problem-radius, var(--ss-radius));
      }
      .callout > .icon {
        margin-top: 2px;
        color: var(--ss-warning);
      }
      .row {
        flex-wrap: wrap;
        grid-column: 1 / -1;
        gap: 6px;
      }
      button {
        padding-block: 4px;

        text-align: start;
      }
    `,
  ];

  private observer?: IntersectionObserver;
  /** Unknown until the browser has laid the reason out. */
  private isSeen?: boolean;
  /** What the last notice said, so that one which is dismissed stays away. */
  private noticed?: string;

  private readonly fixes = new Latest(
    this,
    () => {
      const [problem] = this.problems;
      return problem && !this.store.inGesture ? [this.store.session, problem.message] : undefined;
    },
    async () => {
      const [problem] = this.problems;
      if (!problem) return [];
      return findFixes(
        this.store.session,
        problem,
        (scene) => workers.design.call("check", scene),
        {
          isNote: !this.store.problem,
        },
      );
    },
  );

  private get problems(): Problem[] {
    const { problem, report } = this.store;
    return problem ? [problem] : (report?.notes ?? []);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopObserving();
  }

  override updated(): void {
    const reason = this.renderRoot.querySelector("p");
    if (!this.isConnected || !this.store.problem || !reason) return this.stopObserving();
    if (!this.observer) this.observe(reason);
    // The player gives notice too, when Play is pressed. Reading the notices follows them.
    const isRepeated = this.store.notices.all.some(({ key }) => key === PROBLEM_NOTICE);
    if (this.isSeen && (isRepeated || this.noticed)) this.withdrawNotice();
    else if (this.isSeen === false) this.giveNotice(this.store.problem);
  }

  private observe(reason: Element): void {
    const coveredPixels = parseFloat(
      getComputedStyle(this).getPropertyValue("--ss-covered-bottom"),
    );
    this.observer = new IntersectionObserver(
      (entries) => {
        this.isSeen = (entries.at(-1)?.intersectionRatio ?? 0) >= SEEN_SHARE;
        this.requestUpdate();
      },
      { threshold: SEEN_SHARE, rootMargin: `0px 0px ${-coveredPixels || 0}px` },
    );
    this.observer.observe(reason);
  }

  private stopObserving(): void {
    if (!this.observer) return;
    this.observer.disconnect();
    this.observer = this.isSeen = undefined;
    this.withdrawNotice();
  }

  private giveNotice({ message }: Problem): void {
    const { store } = this;
    if (!this.fixes.isCurrent || this.noticed === message) return;
    this.noticed = message;
    // There is room for one fix, and it should not take back the layout that was just chosen.
    const fixes = this.fixes.value ?? [];
    const { speakers } = this.scene;
    const isNewLayout = speakers !== store.goodScene?.speakers;
    const fix = fixes.find(({ scene }) => isNewLayout && scene.speakers === speakers) ?? fixes[0];
    const apply = async (): Promise<void> => {
      // The scene may have been edited since, and those edits must stay.
      const present = (await this.fixes.current())?.find(({ label }) => label === fix?.label);
      if (present) store.update({ scene: present.scene });
      else this.scrollIntoView({ block: "center" });
    };
    store.notices.add({
      key: PROBLEM_NOTICE,
      level: "warning",
      message,
      action: { label: fix?.label ?? "Show", run: () => void apply() },
      holds: () => store.problem?.message === message,
    });
  }

  private withdrawNotice(): void {
    this.noticed = undefined;
    this.store.notices.withdraw(PROBLEM_NOTICE);
  }

  override render() {
    return html`<div role="status">${this.problems.length > 0 ? this.renderNote() : nothing}</div>`;
  }

  private renderNote() {
    const { store } = this;
    const fixes = (this.fixes.isCurrent && this.fixes.value) || [];
    const offersUndo = store.problem && store.canUndo && this.fixes.isCurrent;
    return html`<div class="callout warning">
      ${icon(store.problem ? "warning" : "info")}
      <div>
        ${this.problems.map(({ message }) => html`<p>${asSentence(message)}</p>`)}
        ${
          store.problem && store.goodScene
            ? html`<p class="hint">Meanwhile you hear the last scene that worked.</p>`
            : nothing
        }
      </div>
      <div class="row" ?hidden=${fixes.length === 0 && !offersUndo}>
        ${fixes.map(
          ({ label, scene }, index) =>
            html`<button
              class=${index === 0 && store.problem ? "primary" : ""}
              @click=${() => store.update({ scene })}
            >
              ${label}
            </button>`,
        )}
        ${offersUndo ? html`<button class="quiet" @click=${() => store.undo()}>Go back</button>` : nothing}
      </div>
    </div>`;
  }
}
