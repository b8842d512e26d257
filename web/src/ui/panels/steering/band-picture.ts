import { css, html, svg } from "lit";
import type { MeterReading } from "../../../engine/types.js";
import { catalogue } from "../../../scene/catalogue.js";

type Bands = NonNullable<MeterReading["bands"]>;

/** From the top: the heights, the fronts from left to right, and then back through the room. */
const ROW_ORDER = ["Lh", "Rh", "L", "C", "R", "Ls", "Rs", "Lb", "Rb"];
const LABELLED_HZ = [125, 500, 2000, 8000];
/** A band this far under the loudest is drawn at its faintest. */
const RANGE_DB = 50;
const SIZE = { width: 340, height: 186, names: 26, axis: 16 };

export const bandStyles = css`
  .bands text {
    fill: var(--ss-muted);
    font-size: 11px;
  }
  .bands .lane {
    fill: var(--ss-sunken);
  }
  .bands .share {
    fill: var(--ss-accent);
  }
`;

const frequencyName = (hz: number): string => (hz < 1000 ? `${hz} Hz` : `${hz / 1000} kHz`);
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function describe(rows: Bands): string {
  const powers = rows.map((row) => sum([...row.powers]));
  const total = sum(powers);
  if (total === 0) return "silent";
  const percent = (row: number) => Math.round((100 * (powers[row] ?? 0)) / total);
  return rows.map(({ name }, row) => `${name} ${percent(row)}%`).join(", ");
}

/**
 * A row for each output and a column for each band. A bar's height is that output's share of the
 * band's power, and it is fainter the quieter the band is.
 */
export function drawBands(bands: Bands) {
  const rows = bands.toSorted((a, b) => ROW_ORDER.indexOf(a.name) - ROW_ORDER.indexOf(b.name));
  const centresHz = catalogue.shownBandsHz;
  const totals = centresHz.map((_, band) => sum(rows.map(({ powers }) => powers[band] ?? 0)));
  const loudest = Math.max(...totals);
  const columnWidth = (SIZE.width - SIZE.names) / centresHz.length;
  const rowHeight = (SIZE.height - SIZE.axis) / rows.length;
  const laneHeight = rowHeight - 2;
  const leftOf = (band: number) => SIZE.names + band * columnWidth;

  const bar = (power: number, band: number) => {
    const total = totals[band] ?? 0;
    if (total === 0) return undefined;
    const height = (laneHeight * power) / total;
    const strength = Math.max(0.15, 1 + (10 * Math.log10(total / loudest)) / RANGE_DB);
    return svg`<rect class="share" x=${leftOf(band) + 1} y=${laneHeight - height}
      width=${columnWidth - 2} height=${height} opacity=${strength.toFixed(2)} />`;
  };
  return html`<svg
    class="bands"
    viewBox="0 0 ${SIZE.width} ${SIZE.height}"
    role="img"
    aria-label="Where the sound is going: ${describe(rows)}"
  >
    ${rows.map(
      ({ name, powers }, row) => svg`<g transform="translate(0 ${row * rowHeight})">
        <text y=${laneHeight / 2 + 4}>${name}</text>
        <rect class="lane" x=${SIZE.names} width=${SIZE.width - SIZE.names} height=${laneHeight} rx="2" />
        ${[...powers].map(bar)}
      </g>`,
    )}
    ${centresHz.map((hz, band) =>
      LABELLED_HZ.includes(Math.round(hz))
        ? svg`<text x=${leftOf(band + 0.5)} y=${SIZE.height - 3} text-anchor="middle">${frequencyName(Math.round(hz))}</text>`
        : undefined,
    )}
  </svg>`;
}
