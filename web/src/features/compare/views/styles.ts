import { css } from "lit";
import { controls } from "../../../ui/controls/controls.js";

export const compareStyles = [
  controls,
  css`
    :host {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      align-content: start;
      gap: 16px;
      overflow-wrap: anywhere;
    }
    .card {
      position: relative;
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      align-content: start;
      gap: 16px;
      padding: clamp(14px, 3.5vw, 28px);
      border: 1px solid var(--ss-line);
      border-radius: var(--ss-radius-large);
      background: var(--ss-surface);
    }
    .heading {
      color: var(--ss-text);
      font-size: 1.3125rem;
      font-weight: 650;
      line-height: 1.25;
      letter-spacing: -0.015em;
      text-transform: none;
    }
    [tabindex="-1"]:not(input):focus-visible {
      outline: none;
    }
    .prose {
      white-space: pre-line;
    }
    .prose:not(.callout) {
      max-width: 72ch;
    }
    .wrap {
      flex-wrap: wrap;
    }
    .spread {
      flex-wrap: wrap;
      justify-content: space-between;
    }
    .grow {
      flex: 1 1 10em;
      min-width: 0;
    }
    textarea {
      padding: 6px 10px;
      resize: vertical;
    }
    a.go {
      display: inline-block;
      padding: 10px 18px;
      border: 1px solid var(--ss-line-strong);
      border-radius: var(--ss-radius);
      font-weight: 600;
      text-decoration: none;
    }
    a.go.primary {
      border-color: var(--ss-accent);
      background: var(--ss-accent);
      color: var(--ss-on-accent);
    }
    button.large {
      min-height: 40px;
      padding: 0 18px;
    }
    @media (max-width: 480px) {
      .wrap > button.large {
        flex-grow: 1;
      }
    }
    button[aria-disabled="true"] {
      opacity: 0.45;
      cursor: default;
    }
    .pads {
      display: grid;
      grid-auto-columns: minmax(0, 1fr);
      grid-auto-flow: column;
      gap: clamp(8px, 2vw, 14px);
    }
    .pads > button {
      min-height: 44px;
    }
    .pads > .pad {
      flex-direction: column;
      min-height: clamp(84px, 16vw, 128px);
      border-radius: var(--ss-radius-large);
      font-size: 2rem;
      font-weight: 650;
      line-height: 1.1;
    }
    .pad small {
      font-size: 0.875rem;
      font-weight: 500;
    }
    .pad[aria-pressed="true"],
    .pad.sounding {
      border-color: var(--ss-accent);
      background: var(--ss-accent);
      color: var(--ss-on-accent);
    }
    progress {
      width: 100%;
      height: 4px;
      overflow: hidden;
      border: 0;
      border-radius: 2px;
      background: var(--ss-line);
      appearance: none;
    }
    progress::-webkit-progress-bar {
      background: none;
    }
    progress::-webkit-progress-value {
      background: var(--ss-accent);
    }
    progress::-moz-progress-bar {
      background: var(--ss-accent);
    }
    .list {
      display: grid;
      gap: 12px;
      margin: 0;
      padding: 0;
      list-style: none;
    }
    .list > li + li {
      padding-top: 12px;
      border-top: 1px solid var(--ss-line);
    }
  `,
];
