// A report's plots as SVG text. The page shows it and saves it, and the command writes the same.
import { clamp, wrapDegrees } from "../../../util/numbers.js";
import { formatNumber, shortened } from "../../../util/words.js";
import { QUALITY_BANDS } from "../test/format.js";
import { slug } from "../test/identity.js";
import type { IntervalPlot, LocationPlot, Plot, Report } from "./report-parts.js";

export interface Palette {
  text: string;
  muted: string;
  grid: string;
  strong: string;
  accent: string;
  ground: string;
}

const PAPER: Palette = {
  text: "#1b2124",
  muted: "#596166",
  grid: "#deddd6",
  strong: "#858b8d",
  accent: "#086f6b",
  ground: "#ffffff",
};
const PAPER_WIDTH = 560;

const escaped = (text: string): string =>
  text.replace(/\p{Cc}/gu, " ").replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

function tag(name: string, attributes: Record<string, string | number>, inside = ""): string {
  const written = Object.entries(attributes).map(
    ([key, value]) =>
      ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escaped(value)}"`,
  );
  return `<${name}${written.join("")}>${inside}</${name}>`;
}

const line = (x1: number, y1: number, x2: number, y2: number, stroke: string, more = {}) =>
  tag("line", { x1, y1, x2, y2, stroke, ...more });
const dot = (cx: number, cy: number, r: number, fill: string, more = {}) =>
  tag("circle", { cx, cy, r, fill, ...more });
const words = (text: string, x: number, y: number, more = {}) =>
  tag("text", { x, y, ...more }, escaped(text));
const hint = (text: string, marks: string[]) =>
  tag("g", {}, tag("title", {}, escaped(text)) + marks.join(""));

const DASHED = { "stroke-dasharray": "4 3" };
const SCORES = [0, 20, 40, 60, 80, 100];
const TICKS = {
  quality: SCORES,
  rating: SCORES,
  grade: [-4, -3, -2, -1, 0, 1],
  share: [0, 0.25, 0.5, 0.75, 1],
};
const ROW = 44;
const TOP = 22;
const SIDE = 16;
const LETTER_WIDTH = 6.5;

interface Drawing {
  height: number;
  caption: string;
  marks: string[];
}

/** Estimates with their 95% intervals, a row for each. */
function drawIntervals(
  { scale, axis, marks }: IntervalPlot,
  width: number,
  colours: Palette,
): Drawing {
  const ticks = TICKS[scale];
  const [min, max] = [Math.min(...ticks), Math.max(...ticks)];
  const x = (value: number) =>
    SIDE + ((width - 2 * SIDE) * (clamp(value, { min, max }) - min)) / (max - min);
  const floor = TOP + ROW * marks.length;
  const isShare = scale === "share";
  const text = (value: number) =>
    isShare ? `${Math.round(100 * value)}%` : formatNumber(value, 1);
  const caption = isShare
    ? `${axis}, with the 95% interval`
    : `${axis}: mean, 95% interval and each listener`;
  const grid = ticks.flatMap((tick) => [
    isShare && tick === 0.5
      ? line(x(tick), TOP - 4, x(tick), floor, colours.strong, DASHED)
      : line(x(tick), TOP - 4, x(tick), floor, colours.grid),
    words(text(tick), x(tick), floor + 14),
  ]);
  const rows = marks.map(({ label, value, interval, points = [] }, row) => {
    const y = TOP + ROW * row + 25;
    const name = shortened(label, Math.floor(width / LETTER_WIDTH) - 4);
    const start = { "text-anchor": "start", "font-size": 12, "font-weight": 600 };
    return hint(
      `${label}: ${text(value)}${interval ? ` (${interval.map(text).join(" to ")})` : ""}`,
      [
        line(x(min), y, x(max), y, colours.grid),
        words(name, SIDE + 6, y - 9, { ...start, fill: colours.text }),
        ...points.map((point) => dot(x(point), y + 9, 2, colours.strong, { opacity: 0.55 })),
        interval
          ? line(x(interval[0]), y, x(interval[1]), y, colours.accent, {
              "stroke-width": 3,
              "stroke-linecap": "round",
            })
          : "",
        dot(x(value), y, 6, colours.accent, { stroke: colours.ground, "stroke-width": 2 }),
      ],
    );
  });
  const bands =
    scale === "quality"
      ? QUALITY_BANDS.map((band, index) => words(band, x(20 * index + 10), 12))
      : [];
  const chance = isShare ? words("Chance", x(0.5), 12) : "";
  return {
    height: floor + 40,
    caption,
    marks: [...grid, ...bands, chance, ...rows, words(caption, width / 2, floor + 33)],
  };
}

/** Left is to the left and up, so that the plot reads as the stage does. */
function drawLocations({ places }: LocationPlot, width: number, colours: Palette): Drawing {
  const near = (azimuth: number, to: number) => to + wrapDegrees(azimuth - to);
  const all = places.flatMap(({ predicted, answers }) => [
    predicted,
    ...answers.map((each) => near(each, predicted)),
  ]);
  const farthest = all.reduce((most, each) => Math.max(most, Math.abs(each)), 1);
  const step = [15, 30, 90].find((each) => farthest <= 3 * each) ?? 90;
  const reach = step * Math.ceil(farthest / step);
  const side = Math.min(width - 64, 380);
  const left = (width - side + 40) / 2;
  const x = (azimuth: number) => left + (side * (reach - azimuth)) / (2 * reach);
  const y = (azimuth: number) => 10 + (side * (reach - azimuth)) / (2 * reach);
  const ticks = Array.from({ length: (2 * reach) / step + 1 }, (_, index) => reach - index * step);
  const grid = ticks.flatMap((tick) => [
    line(x(tick), y(reach), x(tick), y(-reach), colours.grid),
    line(x(reach), y(tick), x(-reach), y(tick), colours.grid),
    words(`${formatNumber(tick)}°`, x(tick), y(-reach) + 14),
    words(`${formatNumber(tick)}°`, left - 5, y(tick) + 4, { "text-anchor": "end" }),
  ]);
  const marks = places.map(({ label, predicted, heard, answers }) =>
    hint(`${label}: ${formatNumber(heard, 1)}°, against ${formatNumber(predicted, 1)}°`, [
      ...answers.map((each) =>
        dot(x(predicted), y(near(each, predicted)), 2.5, colours.strong, { opacity: 0.6 }),
      ),
      dot(x(predicted), y(near(heard, predicted)), 5, colours.accent, {
        stroke: colours.ground,
        "stroke-width": 1.5,
      }),
    ]),
  );
  return {
    height: side + 50,
    caption: "Where listeners pointed, against the model. They agree on the dashed line",
    marks: [
      ...grid,
      line(x(reach), y(reach), x(-reach), y(-reach), colours.strong, DASHED),
      ...marks,
      words("The model's prediction", x(0), side + 43),
      words("Answers, and their mean", 0, 0, {
        transform: `translate(${left - 40} ${y(0)}) rotate(-90)`,
      }),
    ],
  };
}

export function plotSvg(plot: Plot, width = PAPER_WIDTH, colours = PAPER): string {
  const { height, caption, marks } =
    plot.scale === "azimuth"
      ? drawLocations(plot, width, colours)
      : drawIntervals(plot, width, colours);
  const frame = {
    xmlns: "http://www.w3.org/2000/svg",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: "img",
    "aria-label": caption,
  };
  const type = {
    "font-family": "Inter, Helvetica, Arial, sans-serif",
    "font-size": 11,
    "text-anchor": "middle",
    fill: colours.muted,
  };
  return tag("svg", { ...frame, ...type }, marks.join("\n"));
}

/** Every plot of a report, with a file name of its own. */
export const plotFilesOf = ({ parts }: Report, prefix: string): { name: string; plot: Plot }[] =>
  parts
    .flatMap(({ heading, plots = [] }) =>
      plots.map((plot) => ({ plot, about: plot.title ?? heading })),
    )
    .map(({ plot, about }, index) => ({ name: `${prefix}-${index + 1}-${slug(about)}.svg`, plot }));
