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
    display: grid;
    flex: 1;
    grid-template: auto minmax(var(--ss-room-height, 160px), 1fr) / minmax(0, 1fr);
    min-width: 0;
  }
  .drawing {
    position: relative;
  }
  .pane + .pane {
    border-left: 1px solid var(--ss-line);
  }
  ss-room,
  ss-twin-room {
    position: absolute;
    inset: 0;
  }

  /* In a row of their own, so that they cover nothing in the room. */
  .cards {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 2px 20px;
    padding: 0 12px;
  }
  /* The room keeps its size while the figures are on their way. */
  .mapped .cards {
    min-height: 44px;
  }
  .areas {
    display: flex;
    flex-wrap: wrap;
    gap: 0 12px;
    min-width: 0;
    margin-left: auto;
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
    min-width: 3.6em;
    color: var(--ss-text);
    font-size: 0.9375rem;
    font-weight: 650;
    white-space: nowrap;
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
      padding: 4px 8px 0;
    }
    .areas {
      gap: 0 6px;
      margin-left: 0;
    }
    .areas .name {
      max-width: 9em;
    }
    .areas p {
      gap: 3px;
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
