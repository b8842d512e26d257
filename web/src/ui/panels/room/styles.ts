import { css } from "lit";

/** For the room's drawings, from above and unrolled. */
export const drawingStyles = css`
  :host {
    position: relative;
    display: block;
    overflow: hidden;
    contain: strict;
    user-select: none;
    -webkit-user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  svg,
  .glow,
  .underlay {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  .glow {
    color: var(--ss-glow);
    /* Parts the layers here, so that what moves above the floor does not repaint it. */
    will-change: transform;
  }
  /* A floor's colours must stay readable under it. */
  .underlay ~ .glow {
    opacity: 0.55;
  }
  text {
    fill: var(--ss-muted);
    font-size: 11px;
    font-variant-numeric: tabular-nums;
    text-anchor: middle;
    pointer-events: none;
  }
  .scale {
    font-size: 10px;
  }
  .scale,
  .end {
    text-anchor: end;
  }
  .name {
    fill: var(--ss-text);
    font-size: 13px;
    font-weight: 650;
  }
  .speaker:not(.selected, :hover) .crowded {
    display: none;
  }
  .label text {
    stroke: var(--ss-background);
    stroke-width: 3px;
    stroke-opacity: 0.85;
    stroke-linejoin: round;
    paint-order: stroke;
  }
  .disc {
    fill: var(--ss-surface);
  }
  .grid,
  .ticks {
    fill: none;
    stroke: var(--ss-line);
  }
  .floor .grid {
    stroke: var(--ss-muted);
    stroke-opacity: 0.14;
  }
  .ticks {
    stroke: var(--ss-line-strong);
    stroke-opacity: 0.7;
  }
  .path {
    fill: none;
    stroke: var(--ss-line-strong);
    stroke-dasharray: 1 5;
    stroke-linecap: round;
  }
  .axis {
    fill: none;
    stroke: var(--ss-accent);
    stroke-opacity: 0.55;
  }
  .wall {
    fill: none;
    stroke: var(--ss-line-strong);
    stroke-width: 2;
    stroke-linejoin: round;
  }
  .inset .wall {
    fill: var(--ss-surface);
    stroke-width: 1.5;
  }
  .inset .mark {
    fill: var(--ss-text);
  }
  .walls text,
  .start {
    text-anchor: start;
  }

  .handle {
    outline: none;
    cursor: grab;
    touch-action: none;
  }
  .handle:active {
    cursor: grabbing;
  }
  .target {
    fill: transparent;
  }
  .focus {
    fill: none;
    stroke-width: 2;
  }
  .selected .focus,
  .handle:hover .focus {
    stroke: var(--ss-line-strong);
    stroke-width: 1;
  }
  .faulty .focus {
    stroke: var(--ss-warning);
    stroke-width: 2.5;
    stroke-dasharray: 5 4;
  }
  .handle:focus-visible .focus {
    stroke: var(--ss-accent);
    stroke-width: 2.5;
  }

  .body {
    fill: var(--ss-raised);
    stroke: var(--ss-line-strong);
  }
  .level {
    fill: none;
    stroke: var(--ss-accent);
    stroke-width: 3.5;
  }
  .cabinet {
    fill: var(--ss-text);
    stroke: var(--ss-text);
    stroke-width: 2;
    stroke-linejoin: round;
  }
  .cone {
    fill: var(--ss-raised);
  }
  .wave,
  .turn {
    pointer-events: none;
    fill: none;
    stroke: var(--ss-accent);
    stroke-width: 1.75;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .silent .body {
    fill: var(--ss-background);
    stroke-dasharray: 3 3;
  }
  .silent .cabinet {
    fill: none;
    stroke: var(--ss-line-strong);
    stroke-width: 1.5;
  }
  .silent .wave {
    display: none;
  }

  .halo {
    fill: var(--ss-accent);
    fill-opacity: 0.12;
  }
  .head,
  .dot {
    fill: var(--ss-accent);
  }
  .outlined,
  .dot {
    stroke: var(--ss-surface);
    stroke-width: 1.5;
    stroke-linejoin: round;
  }
  .knob {
    fill: var(--ss-surface);
    stroke: var(--ss-accent);
    stroke-width: 1.75;
  }
  .turn {
    stroke-width: 1.25;
    opacity: 0;
    transition: opacity 0.15s;
  }
  .gaze:is(:hover, :focus) .turn,
  .listener:hover + .gaze .turn {
    opacity: 1;
  }
  .source text {
    fill: var(--ss-accent);
    font-weight: 600;
  }
`;
