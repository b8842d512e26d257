// Arranges the core's results as figures.
import type { Image, Steadiness, Sweep } from "../../../engine/types.js";
import { catalogue } from "../../../scene/catalogue.js";
import { wrapDegrees } from "../../../util/numbers.js";
import type { Curve, Figure } from "./figure.js";
import { PLOT_NAMES, type PlotId } from "./options.js";

export type SweepPlot = Exclude<PlotId, "response" | "tradeoff">;

export type Words = Pick<Figure, "caption" | "trust">;

/** With a model of hearing, its `heard` is here and its `shift` replaces the energy vector's. */
export interface HeardSweep extends Sweep {
  rows: (Image & { heard?: number })[];
}

export interface Named<Result> {
  name: string;
  result: Result;
}

interface Recipe {
  label: string;
  unit: string;
  decimals: number;
  /** The axis grows from the first to fit the curves, but not past the second. */
  least: [number, number];
  most: [number, number];
  /** The first is drawn solid. */
  columns: Record<string, (image: Image) => number>;
  /** In their place, for a sweep that has a heard direction. */
  heardColumns?: Record<string, (image: Image & { heard?: number }) => number>;
  limits?: Record<string, number>;
}

const error = (heard: number, { pan }: Image): number => wrapDegrees(heard - pan);

const RECIPES: Record<SweepPlot | "error", Recipe> = {
  direction: {
    label: "Heard direction",
    unit: "°",
    decimals: 1,
    least: [-30, 30],
    most: [-180, 180],
    columns: { θE: ({ thetaE }) => thetaE, θV: ({ thetaV }) => thetaV },
    heardColumns: { "": ({ heard = NaN }) => heard },
  },
  error: {
    label: "Heard less meant direction",
    unit: "°",
    decimals: 1,
    least: [-20, 10],
    most: [-180, 180],
    columns: {
      θE: (image) => error(image.thetaE, image),
      θV: (image) => error(image.thetaV, image),
    },
    heardColumns: { "": (image) => error(image.heard ?? NaN, image) },
    limits: { "as meant": 0 },
  },
  length: {
    label: "Vector length",
    unit: "",
    decimals: 3,
    least: [0.6, 1.05],
    most: [0, 1.5],
    columns: { rE: ({ rE }) => rE, rV: ({ rV }) => rV },
    limits: { "a real source": 1 },
  },
  level: {
    label: "Level",
    unit: "dB",
    decimals: 2,
    least: [-3, 3],
    most: [-60, 60],
    columns: { "": ({ level }) => level },
  },
  phasiness: {
    label: "Phasiness",
    unit: "",
    decimals: 3,
    least: [0, 0.3],
    most: [0, 2.5],
    columns: { "": ({ phasiness }) => phasiness },
    limits: { "harmless below": 0.2 },
  },
  shift: {
    label: "Image shift",
    unit: "°",
    decimals: 1,
    least: [0, 15],
    most: [0, 180],
    columns: { "": ({ shift }) => shift },
    limits: { ...catalogue.shiftLimitsDegrees },
  },
};

/** Forty to a decade, from 20 Hz to 20 kHz. */
export const RESPONSE_HZ = Array.from({ length: 121 }, (_, step) =>
  Number(Math.min(20_000, 10 ** (1.3 + step / 40)).toPrecision(3)),
);

function domainOf(
  curves: Curve[],
  { least, most }: Pick<Recipe, "least" | "most">,
): [number, number] {
  const values = curves.flatMap((curve) => curve.values.filter(Number.isFinite));
  return [
    Math.max(most[0], Math.min(least[0], ...values)),
    Math.min(most[1], Math.max(least[1], ...values)),
  ];
}

/** For sweeps that go all the way round. A pan angle does so at ±90°, which is straight behind. */
export function polarDegreesOf(plot: SweepPlot, sweep: Sweep): number | undefined {
  const reach = sweep.rows.at(-1)?.pan;
  if (sweep.axis === "azimuth") return reach === 180 ? 1 : undefined;
  return reach === 90 && plot !== "direction" ? 2 : undefined;
}

export function sweepFigure(
  plot: SweepPlot,
  sweeps: Named<HeardSweep>[],
  words: Words,
  polarDegrees?: number,
): Figure {
  const recipe = RECIPES[plot === "direction" && polarDegrees ? "error" : plot];
  const pans = [
    ...new Set(sweeps.flatMap(({ result }) => result.rows.map(({ pan }) => pan))),
  ].toSorted((a, b) => a - b);
  const curves = sweeps.flatMap(({ name, result }, colour) => {
    const byPan = new Map(result.rows.map((image) => [image.pan, image]));
    const isHeard = result.rows.some((image) => "heard" in image);
    return Object.entries((isHeard && recipe.heardColumns) || recipe.columns).map(
      ([column, read], dash) => ({
        row: name,
        column,
        colour,
        dash,
        values: pans.map((pan) => {
          const image = byPan.get(pan);
          return image ? read(image) : NaN;
        }),
      }),
    );
  });
  const isAzimuth = sweeps[0]?.result.axis === "azimuth";
  const { label, unit, decimals, limits = {} } = recipe;
  const guides = Object.entries(limits).map(([label, limit]) => ({
    label,
    values: pans.map(() => limit),
  }));
  const domain = domainOf(curves, recipe);
  return {
    title: PLOT_NAMES[plot],
    ...words,
    x: {
      label: isAzimuth ? "Azimuth" : "Pan angle",
      unit: "°",
      values: pans,
      isLogarithmic: false,
      isDirection: true,
    },
    y: {
      label,
      unit,
      decimals,
      domain: polarDegrees && plot === "length" ? [0, domain[1]] : domain,
      isAngle: plot === "direction",
    },
    polarDegrees,
    guides: recipe === RECIPES.direction && isAzimuth ? [{ label: "", values: pans }] : guides,
    curves,
    dots: [],
  };
}

/** Each result has a row of levels for each speaker. One that is always silent is left out. */
export function responseFigure(
  responses: Named<number[][]>[],
  speakers: string[],
  words: Words,
): Figure {
  const curves = speakers
    .flatMap((speaker, colour) =>
      responses.map(({ name, result }, dash) => ({
        row: speakers.indexOf(speaker) === colour ? speaker : `${speaker} (${colour + 1})`,
        column: responses.length > 1 ? name : "",
        colour,
        dash,
        values: result[colour] ?? [],
      })),
    )
    .filter(({ values }) => values.some((level) => level > -120));
  return {
    title: PLOT_NAMES.response,
    ...words,
    x: {
      label: "Frequency",
      unit: "Hz",
      values: RESPONSE_HZ,
      isLogarithmic: true,
      isDirection: false,
    },
    y: {
      label: "Speaker feed",
      unit: "dB",
      decimals: 2,
      domain: domainOf(curves, { least: [-9, 0], most: [-40, 60] }),
    },
    guides: [],
    curves,
    dots: [],
  };
}

/** `pairs` are at each whole degree of width. A decoder under their curve is steadier than its width explains. */
export function tradeoffFigure(
  pairs: Steadiness[],
  decoders: Named<Steadiness>[],
  words: Words,
): Figure {
  const curve = {
    row: "Two speakers",
    column: "",
    colour: 3,
    dash: 0,
    values: pairs.map(({ shift }) => shift),
  };
  const dots = decoders.map(({ name, result }, index) => ({
    name,
    colour: index < curve.colour ? index : index + 1,
    x: result.width,
    y: result.shift,
  }));
  const highest = Math.max(...[...curve.values, ...dots.map(({ y }) => y)].filter(Number.isFinite));
  return {
    title: PLOT_NAMES.tradeoff,
    ...words,
    x: {
      label: "Stage width",
      unit: "°",
      values: [...pairs.keys()],
      isLogarithmic: false,
      isDirection: false,
    },
    y: { label: "Image shift", unit: "°", decimals: 1, domain: [0, Math.max(highest, 15)] },
    guides: [],
    curves: [curve],
    dots,
  };
}
