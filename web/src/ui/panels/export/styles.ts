import { css } from "lit";

export const exportStyles = css`
  .row.wrapping {
    flex-wrap: wrap;
  }
  .segmented {
    flex-wrap: wrap;
  }
  .settings {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(13rem, 1fr));
    align-items: center;
    gap: 8px 28px;
  }
  .callout.stack {
    gap: 8px;
  }
  ol,
  ul {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    margin: 0;
    padding-inline-start: 1.5em;
    overflow-wrap: anywhere;
  }
  ul {
    gap: 4px;
  }
  ::marker {
    color: var(--ss-muted);
  }
  textarea,
  code {
    font:
      0.75rem/1.5 ui-monospace,
      monospace;
  }
  textarea {
    width: 100%;
    padding: 8px 10px;
    resize: vertical;
  }
  li code {
    display: block;
    margin-top: 4px;
    padding: 5px 8px;
    border-radius: var(--ss-radius);
    background: var(--ss-sunken);
    user-select: all;
    -webkit-user-select: all;
  }
  progress {
    flex: 1;
    min-width: 4rem;
    accent-color: var(--ss-accent);
  }
`;
