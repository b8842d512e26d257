// The manual's plot of prediction against listeners.
import { type Condition, conditions } from "../support/listeners.js";

const SIZE = 300;
const [LEFT, TOP, GAP] = [52, 30, 44];
const [LOW, HIGH] = [-60, 60];
const LOOKS = [
  { set: "Line of 3", colour: "#086f6b", shape: "M-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0" },
  { set: "Ring of 14", colour: "#b3560a", shape: "M-2.8-2.8h5.6v5.6h-5.6z" },
  { set: "Order 7 on 14", colour: "#5b50c8", shape: "M0-4l3.8 6.5h-7.6z" },
  { set: "Level panning", colour: "#1b2124", shape: "M0-5l5 5l-5 5l-5-5z" },
  {
    set: "Time panning",
    colour: "#b02a73",
    shape: "M-1.5-5h3v3.5h3.5v3h-3.5v3.5h-3v-3.5h-3.5v-3h3.5z",
  },
];

const along = (degrees: number) => Math.round((10 * SIZE * (degrees - LOW)) / (HIGH - LOW)) / 10;
const mark = ({ colour, shape }: (typeof LOOKS)[number], x: number, y: number) =>
  `<path transform="translate(${x} ${y})" d="${shape}" fill="${colour}" fill-opacity="0.8"/>`;

function drawPanel(title: string, predict: (condition: Condition) => number) {
  const ticks = [-60, -30, 0, 30, 60].flatMap((tick) => [
    `<path d="M${along(tick)} 0V${SIZE}M0 ${along(tick)}H${SIZE}" stroke="#deddd6"/>`,
    `<text x="${along(tick)}" y="${SIZE + 15}">${tick}</text>`,
    `<text x="-14" y="${SIZE - along(tick) + 4}">${tick}</text>`,
  ]);
  const marks = LOOKS.flatMap((look) =>
    conditions
      .filter(({ set }) => set === look.set)
      .map((each) => mark(look, along(each.heard), along(-predict(each)))),
  );
  return [
    `<text x="${SIZE / 2}" y="-10" font-size="14" font-weight="600">${title}</text>`,
    ...ticks,
    `<path d="M0 ${SIZE}L${SIZE} 0" stroke="#858b8d" stroke-dasharray="3 3"/>`,
    ...marks,
    `<text x="${SIZE / 2}" y="${SIZE + 33}">Where listeners heard it (°)</text>`,
  ].join("\n");
}

export function drawScatter(panels: Record<string, (condition: Condition) => number>) {
  const [width, height] = [LEFT + 2 * SIZE + GAP + 20, TOP + SIZE + 90];
  const key = LOOKS.map((look, at) => {
    const x = LEFT + 10 + 128 * at;
    return `${mark(look, x, height - 36)}<text x="${x + 9}" y="${height - 32}" text-anchor="start">${look.set}</text>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle" fill="#1b2124">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<text transform="translate(16 ${TOP + SIZE / 2}) rotate(-90)">Prediction (°)</text>`,
    ...Object.entries(panels).map(
      ([title, predict], at) =>
        `<g transform="translate(${LEFT + at * (SIZE + GAP)} ${TOP})">${drawPanel(title, predict)}</g>`,
    ),
    ...key,
    `<text x="${width / 2}" y="${height - 10}" font-size="11">Listeners: Wierstorf 2014, and Lee and Rumsey 2013</text>`,
    "</svg>\n",
  ].join("\n");
}
