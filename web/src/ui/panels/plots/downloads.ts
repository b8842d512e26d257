import { html, render, svg } from "lit";
import { csvNumber } from "../../../formats/sweep-csv.js";
import { drawDotSample, drawFigure, drawSample, SAMPLE_PIXELS } from "./drawing.js";
import { axisTitle, curveName, type Figure } from "./figure.js";
import { drawText, frameOf, INK } from "./frames.js";

const SHEET = { width: 640, mostHeight: 460, margin: 20, head: 52, line: 17 };

/** A name may hold these, and one of them makes a whole SVG unreadable. */
const NOT_IN_XML = /(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

/** Quoted, and never what a spreadsheet would take for a formula: speakers' names are the user's. */
const csvText = (text: string): string =>
  `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;

export function figureCsv({ x, y, curves, dots }: Figure): Blob {
  const names = [...curves.map(curveName), ...dots.map(({ name }) => name)];
  const head = [axisTitle(x), ...names.map((name) => `${name}: ${axisTitle(y)}`)];
  const rows = [
    ...x.values.map((at, index) => [
      at,
      ...curves.map(({ values }) => values[index] ?? NaN),
      ...dots.map(() => NaN),
    ]),
    ...dots.map((dot) => [
      dot.x,
      ...curves.map(() => NaN),
      ...dots.map((each) => (each === dot ? dot.y : NaN)),
    ]),
  ];
  const lines = [head.map(csvText), ...rows.map((row) => row.map(csvNumber))];
  // Without the BOM, Excel misreads θ and °.
  return new Blob(["\uFEFF", ...lines.map((cells) => `${cells.join(",")}\n`)], {
    type: "text/csv",
  });
}

/** On white, with its title and key, and with no style sheet for an editor to misread. */
export function figureSvg(figure: Figure): Blob {
  const { width, mostHeight, margin, head, line } = SHEET;
  const frame = frameOf(figure, width, mostHeight);
  const lineTop = (index: number): number => head + frame.height + (index + 1) * line;
  const entries = [
    ...figure.curves.map((curve) => ({ sample: drawSample(curve), name: curveName(curve) })),
    ...figure.dots.map((dot) => ({ sample: drawDotSample(dot), name: dot.name })),
  ];
  const [sheetWidth, sheetHeight] = [width + 2 * margin, lineTop(entries.length) + margin];
  const holder = document.createElement("div");
  render(
    html`<svg
      width=${sheetWidth}
      height=${sheetHeight}
      viewBox="0 0 ${sheetWidth} ${sheetHeight}"
      font-family="Inter, Helvetica, Arial, sans-serif"
      font-size="11"
    >
      <rect width=${sheetWidth} height=${sheetHeight} fill="#ffffff" />
      <g transform="translate(${margin} 0)">
        <text y="24" fill=${INK.text} font-size="15" font-weight="600">${figure.title}</text>
        ${drawText({ left: 0, top: 38 }, figure.caption, "start")}
        <g transform="translate(0 ${head})">${drawFigure(figure, frame)}</g>
        ${entries.map(
          ({ sample, name }, index) =>
            svg`<g transform="translate(0 ${lineTop(index)})">
              ${sample} ${drawText({ left: SAMPLE_PIXELS + 8, top: 0 }, name, "start")}
            </g>`,
        )}
        ${drawText({ left: 0, top: lineTop(entries.length) + 4 }, figure.trust, "start")}
      </g>
    </svg>`,
    holder,
  );
  const markup = new XMLSerializer().serializeToString(holder.firstElementChild ?? holder);
  const plain = markup.replace(/<!--.*?-->/g, "").replace(NOT_IN_XML, " ");
  return new Blob([plain], { type: "image/svg+xml" });
}
