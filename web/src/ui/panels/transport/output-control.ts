import { css, html, nothing } from "lit";
import { query, state } from "lit/decorators.js";
import type { Output } from "../../../scene/types.js";
import { controls } from "../../controls/controls.js";
import { icon, type IconName } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import "../scene-status/notices.js";
import { PlayerElement } from "../shared/store-element.js";
import "./correction-chooser.js";
import "./device-chooser.js";
import { headLabel } from "./head-chooser.js";
import "./speaker-setup.js";

const MODES: { mode: Output; label: string; picture: IconName }[] = [
  { mode: "binaural", label: "Headphones", picture: "headphones" },
  { mode: "speakers", label: "Speakers", picture: "speaker" },
];
const MARGIN_PIXELS = 8;
const PANEL_PIXELS = 340;

/** Headphones or speakers, with the settings of each in a panel that opens above. */
@element("ss-output-control")
export class OutputControl extends PlayerElement {
  static override styles = [
    controls,
    css`
      :host {
        display: flex;
        align-items: center;
        gap: 4px;
        min-width: 0;
      }
      .opener {
        flex: 0 1 auto;
        width: 7.6em;
        padding: 0 6px;
        color: var(--ss-muted);
      }
      .opener span {
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .opener::after {
        content: "";
        flex: none;
        width: 6px;
        height: 6px;
        border: solid currentColor;
        border-width: 1.5px 0 0 1.5px;
        translate: 0 2px;
        rotate: 45deg;
      }
      [popover] {
        inset: auto var(--right) var(--bottom) auto;
        width: min(${PANEL_PIXELS}px, 100vw - 16px);
        max-height: calc(100dvh - var(--bottom) - 8px);
        margin: 0;
        padding: 16px;
        border: 1px solid var(--ss-line);
        border-radius: var(--ss-radius-large);
        background: var(--ss-surface);
        color: inherit;
        box-shadow: var(--ss-shadow);
      }
      /* The panel covers the page's own notices, so they stand here while it is open. */
      ss-notices {
        position: sticky;
        bottom: 0;
      }
      @container (width < 520px) {
        .opener {
          width: auto;
          max-width: 5.8em;
          padding: 0 2px;
          gap: 4px;
        }
        .segmented span {
          position: absolute;
          width: 1px;
          overflow: hidden;
          clip-path: inset(50%);
        }
      }
    `,
  ];

  @state() private isOpen = false;
  @query("[popover]") private panel?: HTMLElement;

  override render() {
    const { store, player } = this;
    const isBinaural = player.output.mode === "binaural";
    const label = isBinaural ? headLabel(store, player) : "Set up";
    return html`
      <div class="segmented" role="group" aria-label="Listen on">
        ${MODES.map(
          ({ mode, label, picture }) =>
            html`<button
              title=${label}
              aria-pressed=${mode === player.output.mode}
              @click=${() => this.choose(mode)}
            >
              ${icon(picture)} <span>${label}</span>
            </button>`,
        )}
      </div>
      <button
        class="quiet opener"
        popovertarget="panel"
        aria-label=${isBinaural ? `Head: ${label}` : label}
        title=${isBinaural ? `Head: ${label}` : "Device, channels and calibration noise"}
      >
        <span>${label}</span>
      </button>
      <div
        id="panel"
        popover
        role="dialog"
        aria-label="Output settings"
        @beforetoggle=${this.toggled}
      >
        ${this.isOpen ? this.settings(isBinaural) : nothing}
      </div>
    `;
  }

  private settings(isBinaural: boolean) {
    return html`<div class="stack">
      ${isBinaural ? html`<ss-head-chooser></ss-head-chooser><ss-correction-chooser></ss-correction-chooser>` : nothing}
      <ss-device-chooser></ss-device-chooser>
      ${isBinaural ? nothing : html`<ss-speaker-setup></ss-speaker-setup>`}
      <ss-notices></ss-notices>
    </div>`;
  }

  private choose(mode: Output): void {
    this.player.output.mode = mode;
    if (mode === "speakers" && this.player.output.shortfall(this.store.session.scene)) {
      this.panel?.showPopover();
    }
  }

  private toggled({ newState }: ToggleEvent): void {
    this.isOpen = newState === "open";
    const { right } = this.getBoundingClientRect();
    // Above the whole bar, which may have wrapped, so that the sound can still be paused.
    const { top } = (this.closest(".bar") ?? this).getBoundingClientRect();
    const { clientWidth } = document.documentElement;
    const fromRight = Math.max(
      MARGIN_PIXELS,
      Math.min(clientWidth - right, clientWidth - PANEL_PIXELS - MARGIN_PIXELS),
    );
    this.panel?.style.setProperty("--right", `${fromRight}px`);
    this.panel?.style.setProperty("--bottom", `${innerHeight - top + MARGIN_PIXELS}px`);
  }
}
