import { css, html, nothing } from "lit";
import { query, state } from "lit/decorators.js";
import { isMatrixSurround } from "../../scene/catalogue.js";
import { hasHeight } from "../../scene/positions.js";
import { controls } from "../../ui/controls/controls.js";
import { icon } from "../../ui/controls/icons.js";
import { element } from "../../ui/controls/signal-element.js";
import "../../ui/panels/map/mapped-room.js";
import "../../ui/panels/map/sphere-map.js";
import { StoreElement } from "../../ui/panels/shared/store-element.js";
import { derived } from "../../util/signals.js";

/** The room, with its tools. Whatever is slotted stands under it. */
@element("ss-room-area")
export class RoomArea extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        flex-direction: column;
        min-width: 0;
      }
      ss-mapped-room {
        --ss-room-height: max(280px, min(100vw + 32px, 62svh, 100svh - 430px));
      }
      .tools {
        gap: 4px;
      }
      ss-steering-panel {
        flex: none;
        border-top: 1px solid var(--ss-line);
      }
      slot {
        --ss-problem-padding: 12px 20px;
        --ss-problem-radius: 0;
        position: relative;
        display: grid;
        flex: none;
        align-content: end;
      }
      ss-sphere-map {
        flex: none;
        border-top: 1px solid var(--ss-line);
      }

      @media (max-width: 599px) {
        .tools {
          width: 100%;
        }
        .tools button {
          gap: 4px;
          min-height: 30px;
          padding: 0 7px;
          font-size: 0.75rem;
        }
      }
      @media (min-width: 1040px) and (min-height: 520px) {
        /* The room keeps a useful size, and whatever does not fit under it is scrolled to. */
        :host {
          overflow-y: auto;
          scrollbar-width: thin;
        }
        ss-mapped-room {
          --ss-room-height: min(360px, 42svh);
          flex: 1 0 auto;
        }
        ss-sphere-map {
          --ss-sphere-height: clamp(130px, 22vh, 260px);
        }
      }
    `,
  ];

  /** Until the user says, it follows whether the layout has height. */
  @state() private wantsHeight?: boolean;
  @state() private wantsSteering = true;
  @query("slot") private note?: HTMLSlotElement;
  protected override readonly followsEveryMove = true;
  private layoutHasHeight = false;
  private offersSteering = false;

  @derived private get hasHeight(): boolean {
    return hasHeight(this.scene.speakers);
  }

  @derived private get playsMatrixSurround(): boolean {
    const { goodScene } = this.store;
    return goodScene !== undefined && isMatrixSurround(goodScene.decoder.id);
  }

  @derived private get isSeatedCentrally(): boolean {
    return Object.values(this.scene.listener).every((value) => value === 0);
  }

  override willUpdate(): void {
    // The views keep their sizes while something in them is held.
    const { inGesture } = this.store;
    if (this.note) this.note.style.height = inGesture ? `${this.note.offsetHeight}px` : "";
    if (inGesture) return;
    this.layoutHasHeight = this.hasHeight;
    this.offersSteering = this.playsMatrixSurround;
    if (this.offersSteering) {
      import("../../ui/panels/steering/steering-panel.js").catch(() =>
        this.store.notices.reportFailedDownload(),
      );
    }
  }

  override render() {
    const { store } = this;
    const showsHeight = this.wantsHeight ?? this.layoutHasHeight;
    return html`
      <ss-mapped-room>
        <div class="tools row">
          <button aria-pressed=${showsHeight} @click=${() => (this.wantsHeight = !showsHeight)}>
            ${icon("height")} Height
          </button>
          <button
            ?hidden=${!this.offersSteering}
            aria-pressed=${this.wantsSteering}
            @click=${() => (this.wantsSteering = !this.wantsSteering)}
          >
            ${icon("scope")} Steering
          </button>
          <button
            ?disabled=${this.isSeatedCentrally}
            @click=${() => store.updateScene({ listener: { x: 0, y: 0, yaw: 0 } })}
          >
            ${icon("target")} Recentre
          </button>
        </div>
      </ss-mapped-room>
      <slot></slot>
      ${showsHeight ? html`<ss-sphere-map></ss-sphere-map>` : nothing}
      ${
        this.offersSteering && this.wantsSteering
          ? html`<ss-steering-panel></ss-steering-panel>`
          : nothing
      }
    `;
  }
}
