// What a report is made of, and how it writes its figures.
import { nameOf, type Pool } from "./pool.js";
import { type Interval, SIGNIFICANCE } from "./statistics.js";

export interface IntervalPlot {
  /** A "rating" runs from 0 to 100 like "quality", but is of something else. */
  scale: "quality" | "rating" | "grade" | "share";
  axis: string;
  marks: { label: string; value: number; interval: Interval | null; points?: number[] }[];
}

/** Answers against the model's prediction, in degrees to the left. */
export interface LocationPlot {
  scale: "azimuth";
  places: { label: string; predicted: number; heard: number; answers: number[] }[];
}

export type Plot = IntervalPlot | LocationPlot;

export interface Part {
  heading: string;
  /** Folded away at first. */
  isDetail?: boolean;
  sentences?: string[];
  plots?: (Plot & { title?: string })[];
  /** The first row is the header. */
  table?: string[][];
  /** Whether the table holds people's words, which wrap, and not figures. */
  isProse?: boolean;
}

export interface Report {
  title: string;
  subtitle: string;
  parts: Part[];
}

export const AND = new Intl.ListFormat("en-GB");
export const fixed = (value: number): string => value.toFixed(1).replace(/^-(?=0\.0$)/, "");
export const percent = (share: number): string => `${Math.round(100 * share)}%`;
export const range = (ends: Interval | null, show = fixed): string =>
  ends?.map(show).join(" to ") ?? "–";
export const pValue = (p: number | null): string =>
  p === null ? "–" : p < 0.001 ? "< 0.001" : p.toFixed(3);
export const pIs = (p: number): string => `p ${p < 0.001 ? "" : "= "}${pValue(p)}`;
export const isSignificant = ({ pHolm }: { pHolm: number | null }) => (pHolm ?? 1) < SIGNIFICANCE;
export const capitalised = (text: string): string =>
  text.replace(/^./, (first) => first.toUpperCase());

/** Gives a listener's participant code, or else the id. */
export function listenerNames({ sittings }: Pool): (listener: string) => string {
  const names = new Map(sittings.map((each) => [each.id, nameOf(each)]));
  return (listener) => names.get(listener) ?? listener;
}
