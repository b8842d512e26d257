import { line, symbol, symbolCircle, symbolsFill } from "d3-shape";
import { nothing, svg } from "lit";
import { type Pixel, translate } from "../room/view.js";
import type { Curve, Dot, Figure } from "./figure.js";
import { drawText, type Frame, INK } from "./frames.js";

/** For a file. The page's colours are the classes `series-0` and on. */
const PRINT_COLOURS = ["#086f6b", "#b3560a", "#5b50c8", "#3c4448", "#b02a73", "#1668b8", "#6b6b00"];
const DASHES = ["none", "5 3", "1.5 3", "8 3 1.5 3", "11 4"];
const MARKS_PER_CURVE = 4;
const MARK_AREA = 26;
const DOT_AREA = 70;
/** An angle that changes by more than this between neighbours has wrapped or flipped. */
const JUMP_DEGREES = 150;

const pathThrough = line<Pixel | undefined>()
  .defined((pixel) => pixel !== undefined)
  .x((pixel) => pixel?.left ?? 0)
  .y((pixel) => pixel?.top ?? 0)
  .digits(2);

function pathOf(figure: Figure, frame: Frame, values: number[]): string {
  const points = figure.x.values.map((x, index) => ({ x, y: values[index] ?? NaN }));
  if (figure.polarDegrees) points.push(...points.slice(0, 1));
  const pixels = points.flatMap(({ x, y }, index) => {
    const pixel = Number.isFinite(y) ? frame.place(x, y) : undefined;
    const jumps = figure.y.isAngle && Math.abs(y - (points[index - 1]?.y ?? y)) > JUMP_DEGREES;
    return jumps ? [undefined, pixel] : [pixel];
  });
  return pathThrough(pixels) ?? "";
}

type Look = Pick<Curve, "colour" | "dash">;

/** Each colour has a shape too, for readers who cannot tell the colours apart. */
export function drawStroke({ colour, dash }: Look, path: string, marks: Pixel[], area = MARK_AREA) {
  const hue = colour % PRINT_COLOURS.length;
  const shape =
    symbolsFill[(5 * colour + Math.floor(colour / 7)) % symbolsFill.length] ?? symbolCircle;
  const mark = symbol(shape, area)() ?? "";
  return svg`<g class="series-${hue}" color=${PRINT_COLOURS[hue] ?? INK.text}>
    <path class="curve" d=${path} fill="none" stroke="currentColor" stroke-width=${dash === 0 ? 2 : 1.5}
      stroke-linejoin="round" stroke-dasharray=${DASHES[dash % DASHES.length] ?? "none"} />
    ${marks.map((at) => svg`<path d=${mark} transform=${translate(at)} fill="currentColor" />`)}
  </g>`;
}

export const SAMPLE_PIXELS = 26;

export const drawSample = (look: Look) =>
  drawStroke(look, `M0 0H${SAMPLE_PIXELS}`, [{ left: SAMPLE_PIXELS / 2, top: 0 }]);

export const drawDotSample = ({ colour }: Dot) =>
  drawStroke({ colour, dash: 0 }, "", [{ left: SAMPLE_PIXELS / 2, top: 0 }], DOT_AREA);

/** Staggered, so that curves which coincide all show. */
function marksOf(figure: Figure, frame: Frame, { values }: Curve, order: number): Pixel[] {
  if (figure.dots.length > 0) return [];
  return Array.from({ length: MARKS_PER_CURVE }).flatMap((_, mark) => {
    const share = (mark + (order + 0.5) / figure.curves.length) / MARKS_PER_CURVE;
    const index = Math.floor(share * values.length);
    const y = values[index] ?? NaN;
    return Number.isFinite(y) ? frame.place(figure.x.values[index] ?? 0, y) : [];
  });
}

export function drawFigure(figure: Figure, frame: Frame) {
  const guide = ({ label, values }: Figure["guides"][number]) => {
    const end = frame.place(figure.x.values[0] ?? 0, values[0] ?? 0);
    return svg`<path class="axis" d=${pathOf(figure, frame, values)} fill="none" color=${INK.axis}
        stroke="currentColor" stroke-dasharray=${figure.polarDegrees ? "none" : "2 2"} />
      ${
        label && !figure.polarDegrees
          ? svg`<g font-size="10">${drawText({ left: end.left - 2, top: end.top - 7 }, label, "end")}</g>`
          : nothing
      }`;
  };
  const curves = figure.curves.map((curve, order) =>
    drawStroke(curve, pathOf(figure, frame, curve.values), marksOf(figure, frame, curve, order)),
  );
  const dots = figure.dots
    .filter(({ x, y }) => Number.isFinite(x + y))
    .map(({ colour, x, y }) => drawStroke({ colour, dash: 0 }, "", [frame.place(x, y)], DOT_AREA));
  return svg`${frame.under}
    <clipPath id="area"><path d=${frame.area} /></clipPath>
    <g clip-path="url(#area)">${figure.guides.map(guide)} ${curves.toReversed()}</g>
    ${dots.toReversed()}
    ${frame.over}`;
}
