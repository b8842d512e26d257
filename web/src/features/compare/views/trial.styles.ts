import { css } from "lit";

export const trialStyles = css`
  .pads.single > .pad {
    flex-direction: row;
    min-height: 48px;
    font-size: 1.25rem;
  }
  .ratings {
    display: grid;
    grid-template-columns: 44px minmax(0, 1fr) 2.2em;
    align-items: center;
    gap: 6px clamp(6px, 2vw, 14px);
  }
  .ratings .pad {
    min-height: 40px;
    padding: 0;
    font-size: 1rem;
    font-weight: 650;
  }
  .ratings .open {
    grid-column: 1 / -1;
    margin-bottom: 8px;
  }
  .bands {
    display: grid;
    grid-column: 2;
    grid-template-columns: repeat(5, minmax(0, 1fr));
    padding: 0 8px;
    color: var(--ss-muted);
    font-size: clamp(0.625rem, 2.6vw, 0.8125rem);
    text-align: center;
    white-space: nowrap;
  }
  .ratings .pad:not(.open) {
    grid-column: 1;
  }
  .ratings input[type="range"] {
    height: 40px;
    /* The five bands, between the ends of the thumb's travel. */
    background:
      linear-gradient(var(--ss-line-strong) 0 0) center / calc(100% - 16px) 2px no-repeat,
      repeating-linear-gradient(90deg, var(--ss-line-strong) 0 1px, transparent 0 calc(20% - 0.2px))
        center / calc(100% - 16px) 12px no-repeat;
  }
  .ratings input[aria-disabled="true"] {
    --ss-accent: var(--ss-line-strong);
    pointer-events: none;
  }
  .score {
    font-weight: 600;
    text-align: end;
  }
  kbd {
    padding: 0 5px;
    border: 1px solid var(--ss-line);
    border-radius: 4px;
    background: var(--ss-raised);
    font: inherit;
  }
  @media (pointer: coarse) {
    .keys {
      display: none;
    }
  }
`;
