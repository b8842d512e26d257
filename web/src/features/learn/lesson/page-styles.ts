import { css } from "lit";

/** For the pages of Learn that are not a step. */
export const pageStyles = css`
  :host {
    box-sizing: border-box;
    width: min(100%, 68rem);
    margin-inline: auto;
  }
  .page {
    gap: 20px;
    padding: clamp(20px, 4vw, 44px) 16px;
    font-size: 0.9375rem;
  }
  h2 {
    color: inherit;
    font-size: 1.75rem;
    letter-spacing: -0.02em;
    line-height: 1.2;
    text-transform: none;
  }
  h3 {
    font-size: 1.0625rem;
    line-height: 1.3;
  }
  .lead {
    max-width: 44rem;
    margin-top: -10px;
    color: var(--ss-muted);
  }
  .row {
    flex-wrap: wrap;
  }
`;
