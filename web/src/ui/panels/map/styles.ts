import { css } from "lit";

export const mappedRoomStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-width: 0;
    container-type: inline-size;
  }
  .rooms {
    position: relative;
    display: flex;
    flex: 1 1 auto;
    min-height: 0;
  }
  .pane {
    position: relative;
    flex: 1;
    min-width: 0;
    min-height: var(--ss-room-height, 160px);
  }
  .pane + .pane {
    border-left: 1px solid var(--ss-line);
  }
  ss-room,
  ss-twin-room {
    position: absolute;
    inset: 0;
  }

  .cards {
    position: absolute;
    inset: 12px 12px auto;
    display: flex;
    flex-direction: row-reverse;
    justify-content: space-between;
    gap: 8px;
    pointer-events: none;
  }
  .areas {
    min-width: 0;
    max-width: 240px;
    padding: 7px 11px 7px 8px;
    border: 1px solid var(--ss-line);
    border-radius: var(--ss-radius-large);
    background: color-mix(in srgb, var(--ss-surface) 88%, transparent);
  }
  .areas p {
    display: flex;
    align-items: center;
    gap: 5px;
    color: var(--ss-muted);
    font-size: 0.75rem;
  }
  .areas .name {
    display: block;
    overflow: hidden;
    padding-left: 2px;
    color: var(--ss-text);
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .areas .width {
    margin-left: auto;
    color: var(--ss-text);
    white-space: nowrap;
  }
  .areas strong {
    flex: 1;
    min-width: 4em;
    color: var(--ss-text);
    font-size: 0.9375rem;
    font-weight: 650;
    text-align: end;
  }

  .bar {
    contain: content;
    display: grid;
    flex: none;
    gap: 6px;
    padding: 8px 12px;
    border-top: 1px solid var(--ss-line);
    background: var(--ss-surface);
  }
  .bar:not(:has(*)) {
    display: none;
  }
  .bar > .row {
    flex-wrap: wrap;
    gap: 6px 8px;
  }
  .bar select {
    max-width: 200px;
  }
  .bar > .segmented {
    justify-self: start;
  }
  .segmented button {
    padding: 0 9px;
    white-space: nowrap;
  }
  .more {
    margin-left: auto;
  }
  .settings {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(190px, 1fr));
    align-items: center;
    gap: 4px 24px;
    padding: 2px 0;
  }
  .bar > .key {
    gap: 2px 14px;
    color: var(--ss-muted);
    font-size: 0.6875rem;
    line-height: 1.35;
  }
  .key > span {
    display: inline-flex;
    align-items: center;
    gap: 3px;
  }
  .key p {
    flex: 1 1 300px;
  }
  .key strong {
    color: var(--ss-text);
    font-weight: 600;
  }
  .sample {
    flex: none;
    width: 18px;
    height: 14px;
  }

  @container (max-width: 599px) {
    .rooms {
      flex-direction: column;
    }
    .pane + .pane {
      border-top: 1px solid var(--ss-line);
      border-left: 0;
    }
    .cards {
      inset: 6px 6px auto;
    }
    .areas {
      max-width: 150px;
      padding: 3px 7px 3px 4px;
      border-radius: var(--ss-radius);
      line-height: 1.3;
    }
    .areas p {
      gap: 2px;
      font-size: 0.6875rem;
    }
    .areas strong {
      font-size: 0.75rem;
    }
    .bar {
      --ss-control-height: 32px;
      font-size: 0.75rem;
    }
    .segmented button {
      padding: 0 7px;
    }
    .bar > .key {
      column-gap: 10px;
    }
    .folded select {
      display: none;
    }
    .unfolded select {
      flex: 1 1 130px;
    }
  }
`;
