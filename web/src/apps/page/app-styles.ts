import { css } from "lit";

export const appStyles = css`
  :host {
    display: grid;
    grid-template: auto 1fr auto / minmax(0, 1fr);
    min-height: 100dvh;
    background: var(--ss-background);
  }
  header,
  footer {
    contain: content;
    background: var(--ss-surface);
  }
  header.row {
    flex-wrap: wrap;
    gap: 0 2px;
    min-height: 52px;
    padding: 0 12px 0 16px;
    border-bottom: 1px solid var(--ss-line);
  }
  h1 {
    margin: 0 14px 0 0;
    font-size: 1rem;
    font-weight: 650;
    letter-spacing: -0.015em;
  }
  h1 a,
  .way-in a {
    color: inherit;
    text-decoration: none;
  }
  .way-in a {
    padding: 7px 12px;
    border: 1px solid transparent;
    border-radius: var(--ss-radius);
    font-weight: 500;
  }
  .way-in a:hover,
  .way-in .instrument {
    border-color: var(--ss-line-strong);
  }
  .actions {
    gap: 2px;
    margin-left: auto;
  }
  .share {
    margin-left: 6px;
  }
  nav {
    align-self: stretch;
    gap: 2px;
  }
  nav a {
    display: grid;
    align-self: stretch;
    place-items: center;
    min-height: 40px;
    padding: 0 12px;
    color: var(--ss-muted);
    font-weight: 500;
    text-decoration: none;
    outline-offset: -4px;
  }
  nav a:hover,
  nav a[aria-current="page"] {
    color: var(--ss-text);
  }
  nav a[aria-current="page"] {
    box-shadow: 0 -2px var(--ss-accent) inset;
  }
  main {
    /* Keeps a focused control clear of the transport, which stays at the bottom. */
    --ss-covered-bottom: 140px;
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
    min-height: 0;
  }
  .bottom {
    position: sticky;
    z-index: 2;
    bottom: 0;
  }
  footer {
    padding: 10px 16px;
    border-top: 1px solid var(--ss-line);
  }
  ss-notices {
    position: absolute;
    inset: auto 12px calc(100% + 12px);
  }
  .drop {
    position: fixed;
    z-index: 3;
    inset: 10px;
    display: grid;
    place-items: center;
    padding: 24px;
    border: 2px dashed var(--ss-accent);
    border-radius: var(--ss-radius-large);
    background: color-mix(in srgb, var(--ss-accent-soft) 92%, transparent);
    font-size: 1.125rem;
    font-weight: 600;
    pointer-events: none;
  }

  @media (max-width: 599px) {
    header {
      padding: 0 8px 0 12px;
    }
    h1 {
      min-height: 52px;
      margin: 0;
    }
    nav {
      order: 1;
      width: 100%;
    }
    nav a {
      flex: 1;
      padding: 0 4px;
      white-space: nowrap;
    }
    .actions {
      gap: 0;
    }
    .actions button {
      width: 36px;
      padding: 0;
    }
    .actions span {
      display: none;
    }
    footer {
      padding: 8px 12px;
    }
  }
  @media (max-width: 389px) {
    .actions button {
      width: 32px;
    }
    .share {
      margin-left: 4px;
    }
  }
  @media (max-height: 419px) {
    .bottom {
      position: relative;
    }
  }
  @media print {
    :host {
      display: block;
      background: none;
    }
    main {
      display: block;
    }
    header.row,
    .bottom {
      display: none;
    }
  }
  @media screen and (min-width: 1040px) and (min-height: 520px) {
    :host {
      height: 100dvh;
    }
    main {
      --ss-covered-bottom: 0;
      overflow-y: auto;
    }
  }
`;
