export interface Axis {
  label: string;
  unit: string;
}

export interface Curve {
  /** The line of the key that it shares with its kin: a decoder, or a speaker. */
  row: string;
  /** What tells it from its kin: a quantity, or a decoder. */
  column: string;
  colour: number;
  dash: number;
  /** One for each of the figure's x values. Where there is none to draw, it is not finite. */
  values: number[];
}

/** One result that stands alone. */
export interface Dot {
  name: string;
  colour: number;
  x: number;
  y: number;
}

/** A plot as plain data, for the screen, the table and the downloads alike. */
export interface Figure {
  title: string;
  caption: string;
  /** How far the model behind it can be trusted. */
  trust: string;
  x: Axis & { values: number[]; isLogarithmic: boolean; isDirection: boolean };
  y: Axis & { domain: [number, number]; decimals: number; isAngle?: boolean };
  /** On a polar plot, how many degrees round it each unit of x goes. */
  polarDegrees?: number;
  /** Values to compare the curves with. */
  guides: { label: string; values: number[] }[];
  curves: Curve[];
  dots: Dot[];
}

export const axisTitle = ({ label, unit }: Axis): string => (unit ? `${label} (${unit})` : label);

export const curveName = ({ row, column }: Curve): string => (column ? `${row}, ${column}` : row);

export const withUnit = (number: string, unit: string): string =>
  unit === "°" ? number + unit : `${number} ${unit}`.trim();
