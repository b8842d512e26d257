import { css } from "lit";

export const widgetStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    box-sizing: border-box;
    width: 100%;
    min-width: 0;
    container-type: inline-size;
    /* What would otherwise come from the page around it. */
    direction: ltr;
    font-size: 13px;
    letter-spacing: normal;
    word-spacing: normal;
    text-align: start;
    text-indent: 0;
    text-transform: none;
    white-space: normal;
  }
  .frame {
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
    overflow: hidden auto;
    border: 1px solid var(--ss-line);
    border-radius: var(--ss-radius-large);
    background: var(--ss-surface);
  }
  .frame > * {
    flex: none;
  }
  .stage {
    position: relative;
    display: flex;
    flex: 1 1 auto;
    flex-direction: column;
    min-height: 0;
    background: var(--ss-background);
    --height: var(--ss-room-height, clamp(240px, 56cqi, 400px));
  }
  .stage:has(ss-room) {
    min-height: 160px;
  }
  ss-room {
    flex: 1 1 var(--height);
    min-height: 0;
  }
  .stage:has(ss-mapped-room) {
    flex-shrink: 0;
  }
  ss-mapped-room {
    flex: 1;
    --ss-room-height: var(--height);
  }
  .reset {
    position: absolute;
    top: 10px;
    left: 10px;
  }
  .callout {
    border-radius: 0;
    padding: 8px 14px;
  }
  ss-notices {
    position: absolute;
    inset: auto 10px 10px;
  }
  .switch,
  .bar,
  .test,
  ss-plots {
    padding: 10px 12px;
  }
  .switch,
  ss-plots {
    border-top: 1px solid var(--ss-line);
  }
  ss-plots {
    /* A chart grows taller as it grows wider. */
    padding-inline: max(12px, 50cqi - 240px);
  }
  .switch {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    padding-bottom: 0;
  }
  .choice {
    flex: 1 1 140px;
    min-height: 36px;
    border: 1px solid var(--ss-line);
    text-align: center;
    overflow-wrap: anywhere;
  }
  .choice:has(> :checked) {
    border-color: var(--ss-accent);
  }
  /* One weight, so that nothing moves under the pointer. */
  .choice .title,
  .choice:has(> :checked) .title {
    font-weight: 600;
  }
  .bar {
    flex-wrap: wrap;
    gap: 8px 12px;
  }
  ss-waveform,
  .invitation {
    flex: 1 1 140px;
  }
  .invitation {
    color: var(--ss-muted);
  }
  ss-volume {
    width: 108px;
  }
  .credit {
    padding: 0 12px 10px;
    font-size: 0.85em;
  }
  .credit a {
    color: inherit;
  }
  @container (width < 440px) {
    ss-volume {
      width: 76px;
    }
    ss-waveform,
    .invitation {
      flex-basis: 100px;
    }
  }
`;
