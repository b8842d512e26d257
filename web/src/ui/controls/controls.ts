import { css } from "lit";

/**
 * Styles for native controls, and the classes that go with them:
 *
 * - buttons: `.primary`, `.quiet`, `.icon` (square), `.link`; `aria-pressed` shows as on
 * - `.segmented` around buttons, of which one is pressed
 * - `.choices` around `label.choice`s, each with a radio input, a `.title` and any `.hint`
 * - `label.field` (its text above its control), `label.check`, `.row`, `.stack`
 * - `.hint`, `.number`, `.callout` (with `.warning` or `.error`), `.visually-hidden`
 */
export const controls = css`
  *,
  *::before,
  *::after {
    box-sizing: border-box;
  }
  [hidden],
  :host([hidden]) {
    display: none !important;
  }
  :where(a, button, input, select, summary, [tabindex]) {
    scroll-margin-bottom: var(--ss-covered-bottom, 0);
  }
  :focus-visible {
    outline: 2px solid var(--ss-accent);
    outline-offset: 2px;
  }
  h2,
  h3,
  p {
    margin: 0;
  }
  h2 {
    color: var(--ss-muted);
    font-size: 0.6875rem;
    font-weight: 600;
    letter-spacing: 0.08em;
    text-transform: uppercase;
  }
  h3 {
    font-size: inherit;
    font-weight: 600;
  }
  a {
    color: var(--ss-accent);
  }
  a.term {
    color: inherit;
    text-decoration-color: var(--ss-line-strong);
    text-decoration-style: dotted;
    text-underline-offset: 0.2em;
  }
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }

  button,
  select,
  textarea,
  input {
    margin: 0;
    color: inherit;
    font: inherit;
    accent-color: var(--ss-accent);
  }
  button,
  select,
  textarea,
  input:where([type="text"], [type="number"], [type="url"]) {
    min-width: 0;
    min-height: var(--ss-control-height);
    padding: 0 10px;
    border: 1px solid var(--ss-line);
    border-radius: var(--ss-radius);
    background: var(--ss-raised);
  }
  textarea,
  input:where([type="text"], [type="number"], [type="url"]) {
    border-bottom-color: var(--ss-line-strong);
    font-variant-numeric: tabular-nums;
  }
  [aria-invalid="true"] {
    border-color: var(--ss-error);
  }
  select {
    max-width: 100%;
    padding: 0 26px 0 10px;
    /* An arrow made of gradients, since a strict host allows no data: image. */
    background:
      linear-gradient(45deg, transparent 50%, var(--ss-muted) 50%) right 14px center / 4px 4px
        no-repeat,
      linear-gradient(-45deg, transparent 50%, var(--ss-muted) 50%) right 10px center / 4px 4px
        no-repeat var(--ss-raised);
    appearance: none;
    text-overflow: ellipsis;
    cursor: pointer;
  }
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    max-width: 100%;
    font-weight: 500;
    cursor: pointer;
    transition:
      background-color 0.12s,
      border-color 0.12s;
  }
  :where(button, select):where(:hover:enabled) {
    border-color: var(--ss-line-strong);
  }
  :disabled {
    opacity: 0.45;
    cursor: default;
  }
  button.quiet {
    border-color: transparent;
    background: none;
  }
  button.quiet:where(:hover:enabled) {
    background: color-mix(in srgb, var(--ss-text) 8%, transparent);
  }
  button[aria-pressed="true"] {
    border-color: var(--ss-accent);
    background: var(--ss-accent-soft);
    color: var(--ss-accent);
  }
  button.primary {
    border-color: transparent;
    background: var(--ss-accent);
    color: var(--ss-on-accent);
    font-weight: 600;
  }
  button.primary:hover:enabled {
    background: color-mix(in srgb, var(--ss-accent) 86%, var(--ss-text));
  }
  button.icon {
    width: var(--ss-control-height);
    padding: 0;
  }
  button.link {
    min-height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--ss-accent);
    text-align: start;
    text-decoration: underline;
    text-underline-offset: 3px;
  }
  svg.icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  input[type="checkbox"],
  input[type="radio"] {
    flex: none;
    width: 16px;
    height: 16px;
  }

  input[type="range"] {
    width: 100%;
    min-width: 0;
    height: 24px;
    background: linear-gradient(var(--ss-line-strong) 0 0) center / 100% 2px no-repeat;
    appearance: none;
    cursor: pointer;
  }
  input[type="range"]::-webkit-slider-thumb {
    width: 16px;
    height: 16px;
    border: 3px solid var(--ss-surface);
    border-radius: 50%;
    background: var(--ss-accent);
    box-shadow: 0 0 0 1px var(--ss-accent);
    appearance: none;
  }
  input[type="range"]::-moz-range-thumb {
    width: 10px;
    height: 10px;
    border: 3px solid var(--ss-surface);
    border-radius: 50%;
    background: var(--ss-accent);
    box-shadow: 0 0 0 1px var(--ss-accent);
  }

  .segmented {
    display: inline-flex;
    gap: 2px;
    max-width: 100%;
    padding: 2px;
    border-radius: calc(var(--ss-radius) + 2px);
    background: var(--ss-sunken);
  }
  .segmented button {
    flex: 1 1 auto;
    min-height: calc(var(--ss-control-height) - 4px);
    border-color: transparent;
    background: none;
    color: var(--ss-muted);
  }
  .segmented button:is([aria-pressed="true"], [aria-selected="true"]) {
    border-color: var(--ss-line-strong);
    background: var(--ss-raised);
    color: var(--ss-text);
  }

  .choices {
    display: grid;
    gap: 2px;
  }
  .choice {
    position: relative;
    display: grid;
    align-content: center;
    min-height: var(--ss-control-height);
    padding: 5px 10px;
    border-radius: var(--ss-radius);
    cursor: pointer;
  }
  .choice > input[type="radio"] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: inherit;
    outline-offset: -2px;
    appearance: none;
    cursor: inherit;
  }
  .choice:hover {
    background: color-mix(in srgb, var(--ss-text) 5%, transparent);
  }
  .choice:has(> :checked) {
    background: var(--ss-accent-soft);
  }
  .choice .title {
    font-weight: 500;
  }
  .choice:has(> :checked) .title {
    color: var(--ss-accent);
    font-weight: 650;
  }

  summary {
    display: flex;
    align-items: center;
    gap: 8px;
    min-height: var(--ss-control-height);
    color: var(--ss-muted);
    font-weight: 500;
    list-style: none;
    cursor: pointer;
  }
  summary:hover,
  [open] > summary {
    color: var(--ss-text);
  }
  summary::-webkit-details-marker {
    display: none;
  }
  summary::before {
    content: "";
    flex: none;
    width: 6px;
    height: 6px;
    margin: 0 2px;
    border: solid currentColor;
    border-width: 0 1.5px 1.5px 0;
    rotate: -45deg;
  }
  [open] > summary::before {
    rotate: 45deg;
  }

  .row,
  .check {
    display: flex;
    align-items: center;
    gap: var(--ss-gap);
  }
  .check {
    min-height: 24px;
    cursor: pointer;
  }
  .stack,
  .field {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 12px;
  }
  .field {
    gap: 4px;
  }
  .hint {
    color: var(--ss-muted);
    font-size: 0.92em;
  }
  .number {
    font-variant-numeric: tabular-nums;
  }
  .callout {
    padding: 8px 10px;
    border-radius: var(--ss-radius);
    background: var(--ss-accent-soft);
    overflow-wrap: anywhere;
  }
  .callout.warning {
    background: var(--ss-warning-soft);
  }
  .callout.error {
    background: var(--ss-error-soft);
  }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }

  @media (forced-colors: active) {
    button:is([aria-pressed="true"], [aria-selected="true"]),
    .choice:has(> :checked) {
      outline: 2px solid Highlight;
    }
    select,
    input[type="range"] {
      appearance: auto;
    }
  }
  @media (prefers-reduced-motion: reduce) {
    * {
      transition: none !important;
      animation: none !important;
    }
  }
`;
