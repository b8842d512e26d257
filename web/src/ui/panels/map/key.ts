// What says how to read the map and the image.
import { css, html, nothing, svg, type SVGTemplateResult } from "lit";
import { formatFixed, formatNumber } from "../../../util/words.js";
import type { DecoderMap } from "./map-job.js";
import { outlineClass } from "./map-layer.js";
import type { DrawnSound } from "./mixture-job.js";
import type { MapOptions } from "./options.js";
import { describeFrequency } from "../shared/hearing-models.js";
import type { Scale } from "../shared/scales.js";

const BAND_PIXELS = 24;

const sample = (shape: SVGTemplateResult) =>
  html`<svg class="sample" viewBox="-9 -7 18 14" aria-hidden="true">${shape}</svg>`;

export const rampStyles = css`
  .ramp {
    flex: none;
    forced-color-adjust: none;
  }
  .ramp rect {
    fill: currentColor;
    fill-opacity: 0.88;
  }
  .ramp .bare,
  .ramp .frame {
    fill: none;
  }
  .ramp .frame {
    stroke: var(--ss-line);
  }
  .ramp text {
    fill: var(--ss-muted);
    font-size: 10px;
    text-anchor: middle;
  }
`;

export function colourKey({ title, unit, edges, tones }: Scale) {
  const width = tones.length * BAND_PIXELS;
  const suffix = unit === "°" ? unit : "";
  const range = `from ${formatNumber(edges[0] ?? 0)} to ${formatNumber(edges.at(-1) ?? 0)} ${unit}`;
  return html`<svg
    class="ramp"
    width=${width}
    height="24"
    role="img"
    aria-label="${title}: colours ${range}"
  >
    ${tones.map(
      (tone, index) =>
        svg`<rect class=${tone || "bare"} x=${index * BAND_PIXELS} y="1" width=${BAND_PIXELS} height="9" />`,
    )}
    <rect class="frame" x="0.5" y="0.5" width=${width - 1} height="10" />
    ${edges.map(
      (edge, index) =>
        svg`<text x=${(index + 1) * BAND_PIXELS} y="22">${formatNumber(edge)}${suffix}</text>`,
    )}
  </svg>`;
}

export function imageKey(
  { images, vectors, frequency, detail = {} }: MapOptions,
  showsLeaks: boolean,
) {
  const { velocityFrequency = frequency, sum } = detail;
  const isSplit = velocityFrequency !== frequency;
  const arrow = (kind: string) =>
    sample(
      svg`<g class=${kind}><path class="shaft" d="M-9 0H6" /><path class="tip" d="M1 -3l6 3l-6 3" /></g>`,
    );
  return html`${
    images
      ? html`<span>${sample(svg`<circle class="meant" r="5" />`)}Meant</span>
          <span>${sample(svg`<circle class="lands" r="5.5" />`)}Heard</span>
          ${showsLeaks ? html`<span>${sample(svg`<circle class="leak" r="6.5" />`)}Leak</span>` : nothing}`
      : nothing
  }${
    vectors
      ? html`<span
            >${arrow("velocity")}Velocity,
            ${isSplit ? `at ${describeFrequency(velocityFrequency)}` : "holds below 700 Hz"}</span
          >
          ${sum === "velocity" ? nothing : html`<span>${arrow("energy")}Energy, ${isSplit ? `at ${describeFrequency(frequency)}` : "holds above"}</span>`}
          ${sum ? html`<span>${arrow("share")}Each speaker's part</span>` : nothing}`
      : nothing
  }`;
}

/** How much of each sound a mixture sends astray, as a sentence. */
export function describeLeaks(sounds: DrawnSound[]): string | undefined {
  const leaks = sounds.flatMap(({ placement, leak = NaN }) =>
    Number.isFinite(leak) ? `${formatFixed(100 * leak, 0)}% of ${placement.name}` : [],
  );
  if (leaks.length === 0) return undefined;
  return `Played together, this much leaks to other speakers: ${leaks.join(", ")}.`;
}

/** The floor inside each contour, and the width of the stage that it is bought with. */
export function areaCard({ name, areas, widthDegrees }: DecoderMap, isRival = false) {
  return html`<div class="areas" role="group" aria-label="Listening area of ${name}">
    <p>
      <span class="name" title=${name}>${name}</span>
      <span
        class="width"
        title="The angle between hard-left and hard-right sounds, from the central seat"
      >
        ${Number.isFinite(widthDegrees) ? `${formatFixed(widthDegrees, 0)}° wide` : nothing}
      </span>
    </p>
    ${areas.map(
      ({ shift, area }, index) =>
        html`<p>
          ${sample(svg`<path class=${outlineClass(index > 0, isRival)} d="M-7 0H7" />`)}
          <span>Within ${shift}°</span>
          <strong class="number">${formatFixed(area, area < 1 ? 2 : 1)} m²</strong>
        </p>`,
    )}
  </div>`;
}
