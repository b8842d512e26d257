import { css } from "lit";

export const sourceStyles = css`
  :host {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
  }
  .clips {
    grid-template-columns: 1fr 1fr;
  }
  .credit {
    font-size: 0.85em;
  }
  .credit a {
    color: inherit;
    white-space: nowrap;
  }
  .name {
    overflow-wrap: anywhere;
  }
  .callout {
    gap: 8px;
  }
  .callout button {
    justify-self: start;
  }
  .direction {
    display: grid;
    grid-template-columns: 7.2em minmax(0, 1fr) 3.6em;
    align-items: center;
    gap: 0 6px;
  }
  .direction > .number {
    text-align: end;
    white-space: nowrap;
  }
  .direction .check {
    gap: 6px;
    white-space: nowrap;
  }
  .direction > select,
  .direction > .hint:not(.number) {
    grid-column: span 2;
  }
  .demos {
    display: grid;
    justify-items: start;
    padding-left: 18px;
  }
  details {
    margin: -4px 0;
  }
  details > .stack {
    margin-bottom: 8px;
  }
  .directions {
    gap: 2px;
  }
`;
