import { css, html, svg } from "lit";
import { formatNumber } from "../../util/words.js";
import { LIMIT_DEGREES, SEATS_METRES, SOFA_METRES } from "./sofa.js";

const BOX = { left: 30, right: 350, top: 18, bottom: 128 };
const DEGREES_STEP = 15;

export const sofaChartStyles = css`
  .sofa {
    display: block;
    width: 100%;
    max-width: 440px;
    font-size: 10.5px;
  }
  .sofa text {
    fill: var(--ss-muted);
    text-anchor: middle;
  }
  .sofa .degrees {
    text-anchor: end;
  }
  .sofa .good {
    fill: var(--ss-accent-soft);
  }
  .sofa .axis {
    stroke: var(--ss-line);
  }
  .curve {
    fill: none;
    stroke: var(--ss-line-strong);
    stroke-width: 1.2;
    stroke-linejoin: round;
  }
  .curve.chosen {
    stroke: var(--ss-series-2);
    stroke-width: 2.5;
  }
  .you {
    fill: var(--ss-series-2);
    stroke: var(--ss-surface);
    stroke-width: 2;
  }
`;

interface Sofa {
  rows: { label: string; shifts: number[] }[];
  chosen: number;
  seat: { y: number; shift: number };
}

/** The voice's shift at each seat of a row. Left is to the left, as in the room. */
export function sofaChart({ rows, chosen, seat }: Sofa) {
  const most =
    DEGREES_STEP *
    Math.max(3, Math.ceil(Math.max(...rows.flatMap(({ shifts }) => shifts)) / DEGREES_STEP));
  const x = (metres: number) =>
    BOX.left + ((BOX.right - BOX.left) * (SOFA_METRES - metres)) / (2 * SOFA_METRES);
  const y = (degrees: number) => BOX.bottom - ((BOX.bottom - BOX.top) * degrees) / most;
  const curve = ({ label, shifts }: Sofa["rows"][number], index: number) => {
    const side = (sign: number) =>
      shifts.map((shift, at) => `${x(sign * (SEATS_METRES[at] ?? 0))} ${y(shift)}`);
    const path = `M${[...side(1).toReversed(), ...side(-1)].join("L")}`;
    return svg`<path class="curve ${index === chosen ? "chosen" : ""}" d=${path} />
      <text class="degrees" x=${BOX.right} y=${y(Math.max(...shifts.slice(shifts.length / 2))) - 5}>${label}</text>`;
  };
  const ticks = [0, 1, 2, 3].map((step) => (step * most) / 3);
  return html`<svg
    class="sofa"
    viewBox="0 0 360 148"
    role="img"
    aria-label="The voice's shift at each seat of your row, for the three systems"
  >
    <rect
      class="good"
      x=${BOX.left}
      width=${BOX.right - BOX.left}
      y=${y(LIMIT_DEGREES)}
      height=${y(0) - y(LIMIT_DEGREES)}
    />
    ${ticks.map(
      (tick) => svg`<path class="axis" d="M${BOX.left} ${y(tick)}H${BOX.right}" />
        <text class="degrees" x=${BOX.left - 4} y=${y(tick) + 3}>${formatNumber(tick, 0)}°</text>`,
    )}
    ${rows.map(curve)}
    ${Math.abs(seat.y) <= SOFA_METRES ? svg`<circle class="you" r="6" cx=${x(seat.y)} cy=${y(seat.shift)} />` : ""}
    <text x=${x(0.86)} y="143">${SOFA_METRES} m left</text>
    <text x=${x(0)} y="143">The middle</text>
    <text x=${x(-0.84)} y="143">${SOFA_METRES} m right</text>
  </svg>`;
}
