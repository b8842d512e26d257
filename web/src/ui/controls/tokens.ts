import { css } from "lit";

const dark = css`
  --ss-background: #0e1214;
  --ss-surface: #161b1e;
  --ss-raised: #222a2e;
  --ss-sunken: #0e1214;
  --ss-text: #e6ebeb;
  --ss-muted: #9ba7ab;
  --ss-line: #293135;
  --ss-line-strong: #6c787d;
  --ss-accent: #5ad8ca;
  --ss-accent-soft: #15302f;
  --ss-on-accent: #06211f;
  --ss-glow: #3fd9c8;
  --ss-warning: #f0bd62;
  --ss-warning-soft: #33290f;
  --ss-error: #ff9a8f;
  --ss-error-soft: #3a1c19;
  --ss-series-1: #5ad8ca;
  --ss-series-2: #f5a657;
  --ss-series-3: #aaa2ff;
  --ss-series-4: #d5dcde;
  --ss-shadow: 0 1px 2px #00000066, 0 10px 32px #00000080;
`;

/**
 * The design tokens. An outermost element declares them, and all inside it inherit them. Its `theme`
 * attribute, if it has one, overrides the user's choice of light or dark.
 */
export const tokens = css`
  :host {
    --ss-font: Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif;
    --ss-radius: 7px;
    --ss-radius-large: 12px;
    --ss-control-height: 32px;
    --ss-gap: 8px;

    --ss-background: #f2f1ed;
    --ss-surface: #fcfcfa;
    --ss-raised: #ffffff;
    --ss-sunken: #eeede8;
    --ss-text: #1b2124;
    --ss-muted: #596166;
    --ss-line: #deddd6;
    --ss-line-strong: #858b8d;
    --ss-accent: #086f6b;
    --ss-accent-soft: #e0f0ed;
    --ss-on-accent: #ffffff;
    --ss-glow: #12b5a8;
    --ss-warning: #875200;
    --ss-warning-soft: #fcf1da;
    --ss-error: #b0281d;
    --ss-error-soft: #fce9e6;
    --ss-series-1: #086f6b;
    --ss-series-2: #b3560a;
    --ss-series-3: #5b50c8;
    --ss-series-4: #3c4448;
    --ss-shadow: 0 1px 2px #1b212414, 0 8px 28px #1b21241f;

    color-scheme: light dark;
    color: var(--ss-text);
    font: 400 0.8125rem/1.45 var(--ss-font);
    -webkit-font-smoothing: antialiased;
  }

  @media screen and (prefers-color-scheme: dark) {
    :host(:not([theme="light"])) {
      ${dark}
    }
  }
  :host([theme="dark"]) {
    ${dark}
    color-scheme: dark;
  }
  :host([theme="light"]) {
    color-scheme: light;
  }

  @media print {
    :host {
      color-scheme: light;
    }
  }
  @media (pointer: coarse) {
    :host {
      --ss-control-height: 40px;
      font-size: 0.875rem;
    }
  }
`;
