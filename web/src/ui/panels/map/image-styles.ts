import { css } from "lit";

/** For the image's marks, in the room and in its key. */
export const markStyles = css`
  .meant {
    fill: var(--ss-surface);
    stroke: var(--ss-text);
    stroke-width: 1.5;
  }
  .lands {
    fill: var(--ss-series-2);
    stroke: var(--ss-surface);
    stroke-width: 1.5;
  }
  .leak {
    fill: var(--ss-series-2);
    fill-opacity: 0.25;
  }
  .energy {
    color: var(--ss-series-2);
  }
  .share {
    color: var(--ss-series-3);
  }
  .velocity {
    color: var(--ss-text);
  }
  .shaft,
  .tip {
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linejoin: round;
  }
  .velocity .shaft {
    stroke-width: 1.5;
    stroke-dasharray: 5 3;
  }
  .velocity .tip {
    stroke-width: 1.5;
    stroke-linecap: round;
  }
  .energy .tip {
    fill: currentColor;
  }
`;
