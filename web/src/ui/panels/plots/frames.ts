// The two kinds of axes. Colours are attributes, for a file; on the page, classes override them.
import { scaleLinear, scaleLog } from "d3-scale";
import { svg, type SVGTemplateResult } from "lit";
import { toDegrees, wrapDegrees } from "../../../util/numbers.js";
import { formatNumber } from "../../../util/words.js";
import { type Pixel, towards } from "../room/view.js";
import { axisTitle, type Figure, withUnit } from "./figure.js";

export interface Frame {
  height: number;
  /** The ends of the y axis. */
  domain: [number, number];
  place(x: number, y: number): Pixel;
  xAt(pixel: Pixel): number;
  /** The outline that curves are clipped to. */
  area: string;
  under: SVGTemplateResult;
  over?: SVGTemplateResult;
}

export const INK = { text: "#1b2124", muted: "#596166", grid: "#deddd6", axis: "#858b8d" };

const MARGIN = { left: 44, right: 12, top: 8, bottom: 38 };
const POLAR_MARGIN = { side: 34, top: 22, bottom: 42 };
const ANGLE_STEPS = [5, 10, 15, 30, 45, 90, 180];
const OCTAVE_TICKS_HZ = [20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000];

export const drawText = (at: Pixel, text: string, anchor = "middle") =>
  svg`<text class="muted" x=${at.left} y=${at.top} dy="0.35em" color=${INK.muted} fill="currentColor" text-anchor=${anchor}>${text}</text>`;

const drawLines = (kind: "grid" | "axis", path: string) =>
  svg`<path class=${kind} d=${path} fill="none" color=${INK[kind]} stroke="currentColor" />`;

const angleStep = (span: number, count: number): number =>
  ANGLE_STEPS.find((step) => span / step <= count) ?? 180;

function multiplesOf(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step);
  return Array.from(
    { length: Math.floor(to / step) - first + 1 },
    (_, index) => (first + index) * step,
  );
}

/** Widened to round numbers. */
function yAxisOf({ y }: Figure, count: number): { domain: [number, number]; ticks: number[] } {
  const [low, high] = y.domain;
  if (y.isAngle) {
    const step = angleStep(high - low, count + 1);
    // Rounding error must not earn another step.
    const domain: [number, number] = [
      Math.floor(low / step + 1e-6) * step,
      Math.ceil(high / step - 1e-6) * step,
    ];
    return { domain, ticks: multiplesOf(step, ...domain) };
  }
  const scale = scaleLinear().domain(y.domain).nice(count);
  const [from = low, to = high] = scale.domain();
  return { domain: [from, to], ticks: scale.ticks(count) };
}

function cartesianFrame(figure: Figure, width: number, mostHeight: number): Frame {
  const height = Math.min(mostHeight, Math.max(210, Math.round(0.6 * width)));
  const [left, right, top, bottom] = [
    MARGIN.left,
    width - MARGIN.right,
    MARGIN.top,
    height - MARGIN.bottom,
  ];
  const { values, isLogarithmic, isDirection } = figure.x;
  // Mono has one direction, which still needs an axis.
  const [first, last] = values.length > 1 ? [values[0] ?? 0, values.at(-1) ?? 0] : [-5, 5];
  const lowest = first === -179 ? -180 : first;
  // Left is positive, and is drawn on the left as it is in the room.
  const x = isLogarithmic
    ? scaleLog([first, last], [left, right])
    : scaleLinear(isDirection ? [last, lowest] : [lowest, last], [left, right]);
  const xTicks = isLogarithmic
    ? OCTAVE_TICKS_HZ
    : multiplesOf(angleStep(last - lowest, (right - left) / 34), lowest, last);
  const labelled = xTicks.filter(
    (_, index) => !isLogarithmic || width > 420 || index % 3 === 2 || index === 0,
  );
  const { domain, ticks } = yAxisOf(figure, Math.round((bottom - top) / 36));
  const y = scaleLinear(domain, [bottom, top]);
  const xLabel = (tick: number): string => (tick >= 1000 ? `${tick / 1000}k` : formatNumber(tick));
  const titleTop = height - 8;

  return {
    height,
    domain,
    place: (across, up) => ({ left: x(across), top: y(up) }),
    xAt: (pixel) => x.invert(pixel.left),
    area: `M${left - 4} ${top - 4}H${right + 4}V${bottom + 4}H${left - 4}z`,
    under: svg`
      ${drawLines("grid", xTicks.map((tick) => `M${x(tick)} ${top}V${bottom}`).join(""))}
      ${drawLines("grid", ticks.map((tick) => `M${left} ${y(tick)}H${right}`).join(""))}
      ${drawLines("axis", `M${left} ${top}V${bottom}H${right}`)}
      ${labelled.map((tick) => drawText({ left: x(tick), top: bottom + 12 }, xLabel(tick)))}
      ${ticks.map((tick) => drawText({ left: left - 5, top: y(tick) }, formatNumber(tick), "end"))}
      ${drawText({ left: (left + right) / 2, top: titleTop }, axisTitle(figure.x))}
      ${
        !isDirection
          ? []
          : [
              drawText({ left, top: titleTop }, "left", "start"),
              drawText({ left: right, top: titleTop }, "right", "end"),
            ]
      }
      <g transform="translate(6 ${(top + bottom) / 2}) rotate(-90)">
        ${drawText({ left: 0, top: 0 }, axisTitle(figure.y))}
      </g>`,
  };
}

function polarFrame(
  figure: Figure,
  degreesPerUnit: number,
  width: number,
  mostHeight: number,
): Frame {
  const { side, top, bottom } = POLAR_MARGIN;
  const radius = Math.min(width - 2 * side, mostHeight - top - bottom) / 2;
  const centre = { left: width / 2, top: top + radius };
  const height = top + 2 * radius + bottom;
  const { domain, ticks } = yAxisOf(figure, Math.max(3, Math.round(radius / 36)));
  const reach = scaleLinear(domain, [0, radius]);
  const circle = (pixels: number): string =>
    `M${centre.left - pixels} ${centre.top}a${pixels} ${pixels} 0 1 0 ${2 * pixels} 0a${pixels} ${pixels} 0 1 0 ${-2 * pixels} 0z`;
  const spokes = multiplesOf(30, -179, 180);
  const spoke = (azimuth: number): string => {
    const end = towards(centre, azimuth, radius);
    return `M${centre.left} ${centre.top}L${end.left} ${end.top}`;
  };
  const rings = ticks.filter((tick) => reach(tick) > 0);
  const spokeLabel = (azimuth: number) =>
    drawText(
      towards(centre, azimuth, radius + (azimuth % 180 === 0 ? 11 : 18)),
      `${formatNumber(azimuth / degreesPerUnit)}°`,
    );

  return {
    height,
    domain,
    place: (x, y) => towards(centre, x * degreesPerUnit, Math.max(0, reach(y))),
    xAt: (pixel) =>
      wrapDegrees(toDegrees(Math.atan2(centre.left - pixel.left, centre.top - pixel.top))) /
      degreesPerUnit,
    area: circle(radius + 4),
    under: svg`
      ${drawLines("grid", [...rings.map((tick) => circle(reach(tick))), ...spokes.map(spoke)].join(""))}
      ${drawLines("axis", circle(radius))}
      ${spokes.map(spokeLabel)}
      ${drawText({ left: centre.left, top: height - 8 }, `${axisTitle(figure.y)} by ${figure.x.label.toLowerCase()}`)}`,
    over: svg`<g class="haloed" font-size="10">${rings.map((tick) =>
      drawText(towards(centre, -165, reach(tick) - 6), withUnit(formatNumber(tick), figure.y.unit)),
    )}</g>`,
  };
}

export const frameOf = (figure: Figure, width: number, mostHeight: number): Frame =>
  figure.polarDegrees
    ? polarFrame(figure, figure.polarDegrees, width, mostHeight)
    : cartesianFrame(figure, width, mostHeight);
