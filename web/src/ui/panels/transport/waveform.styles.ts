import { css } from "lit";

/** `--at`, `--from` and `--to` are the playhead and the loop's ends, from 0 to 1. */
export const waveformStyles = css`
  :host {
    display: flex;
    align-items: center;
    gap: 12px;
    min-width: 0;
  }
  .time {
    flex: none;
    color: var(--ss-muted);
    white-space: nowrap;
  }
  .now {
    color: var(--ss-text);
    font-weight: 600;
  }
  .frame {
    position: relative;
    flex: 1;
    min-width: 0;
    height: 44px;
    touch-action: pan-y;
    user-select: none;
    -webkit-user-select: none;
  }
  .track,
  .loop,
  svg {
    position: absolute;
    inset: 0;
  }
  .track {
    border-radius: var(--ss-radius);
    background: var(--ss-sunken);
    overflow: hidden;
    cursor: text;
  }
  svg {
    width: 100%;
    height: 100%;
    fill: var(--ss-line-strong);
    mask: repeating-linear-gradient(to right, #000 0 2px, transparent 0 3px);
  }
  svg.played {
    fill: var(--ss-accent);
    clip-path: inset(0 calc(100% - var(--at, 0) * 100%) 0 calc(var(--from, 0) * 100%));
  }
  .head {
    position: absolute;
    inset: 0 1px 0 -1px;
    border-left: 2px solid var(--ss-text);
    will-change: translate;
  }
  .loop {
    --outside: color-mix(in srgb, var(--ss-surface) 65%, transparent);
    background: linear-gradient(
      to right,
      var(--outside) calc(var(--from) * 100%),
      transparent 0 calc(var(--to) * 100%),
      var(--outside) 0
    );
    pointer-events: none;
  }
  .handle {
    position: absolute;
    inset: -2px auto;
    width: 24px;
    border-radius: var(--ss-radius);
    outline-offset: -2px;
    cursor: ew-resize;
    touch-action: none;
  }
  .handle::before {
    content: "";
    position: absolute;
    inset: 0 auto;
    width: 6px;
    border: 2px solid var(--ss-accent);
  }
  .handle.lifted {
    background: color-mix(in srgb, var(--ss-accent) 30%, transparent);
    outline: 2px dashed var(--ss-accent);
  }
  .handle.startSeconds {
    left: calc(var(--from) * 100% - 16px);
  }
  .handle.startSeconds::before {
    left: 14px;
    border-right: 0;
    border-radius: 4px 0 0 4px;
  }
  .handle.endSeconds {
    left: calc(var(--to) * 100% - 8px);
  }
  .handle.endSeconds::before {
    right: 14px;
    border-left: 0;
    border-radius: 0 4px 4px 0;
  }
  @media (forced-colors: active) {
    svg {
      fill: GrayText;
    }
    svg.played {
      fill: Highlight;
    }
  }
`;
