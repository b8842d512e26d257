import { css, html } from "lit";
import type { PlayerStatus } from "../../../player/player.js";
import { icon } from "../../controls/icons.js";

export const playButtonStyles = css`
  button.play {
    position: relative;
    width: 44px;
    height: 44px;
    padding: 0;
    border-radius: 50%;
  }
  .play svg.icon {
    width: 20px;
    height: 20px;
    fill: currentColor;
  }
  .play.loading::after {
    content: "";
    position: absolute;
    inset: -5px;
    border: 2px solid transparent;
    border-top-color: var(--ss-accent);
    border-radius: 50%;
    animation: turn 0.9s linear infinite;
  }
  @keyframes turn {
    to {
      rotate: 1turn;
    }
  }
  @media (prefers-reduced-motion: reduce) {
    .play.loading::after {
      animation: none;
    }
  }
`;

export function playButton(status: PlayerStatus, toggle: () => void) {
  const isPaused = status === "paused";
  return html`<button
    class="primary play ${status}"
    part="play"
    aria-label=${isPaused ? "Play" : "Pause"}
    aria-keyshortcuts="Space"
    @click=${toggle}
  >
    ${icon(isPaused ? "play" : "pause")}
  </button>`;
}
