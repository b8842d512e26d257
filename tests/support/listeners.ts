// Where listeners heard phantom sources, in other people's experiments: docs/hearing.md credits them.
// The files are not ours to distribute. They are in the folder that SWEETSPOT_LISTENER_DATA names,
// or else in a `*/listeners` beside the checkout.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/shell.js";
import { parseScene } from "../../web/src/scene/parse.js";

export interface Condition {
  set: string;
  seat: { x: number; y: number };
  speakers: { x: number; y: number; gain: number; delayMs: number }[];
  heard: number;
  /** What Wierstorf's binaural model predicts, or NaN. */
  binaural: number;
}

const folder =
  process.env.SWEETSPOT_LISTENER_DATA ||
  readdirSync(join(ROOT, ".."))
    .map((sibling) => join(ROOT, "..", sibling, "listeners"))
    .find((candidate) => existsSync(join(candidate, "wierstorf2014_nfchoa.csv")));

function setOf({ setup = "", source = "", speakers, order }: Record<string, string | undefined>) {
  if (setup.startsWith("stereo")) return source === "level" ? "Level panning" : "Time panning";
  if (order) return `Order ${order} on ${speakers}`;
  if (source === "focused") return `Focused on ${speakers}`;
  return setup.includes("linear") ? `Line of ${speakers}` : `Ring of ${speakers}`;
}

function readConditions(path: string): Condition[] {
  const [head = [], ...lines] = readFileSync(path, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const rows = lines.map((cells) => Object.fromEntries(head.map((name, at) => [name, cells[at]])));
  // Where the answers fell in two clusters, their mean is where nobody heard it.
  return rows
    .filter((row) => !row.mode1_deg)
    .map((row) => {
      const [xs, ys, gains, delays] = ["speaker_x_m", "speaker_y_m", "gain", "delay_ms"].map(
        (name) => row[name]!.split(" ").map(Number),
      );
      return {
        set: setOf(row),
        seat: { x: Number(row.seat_x_m), y: Number(row.seat_y_m) },
        speakers: xs!.map((x, at) => ({
          x,
          y: ys![at]!,
          gain: gains![at]!,
          delayMs: delays![at]!,
        })),
        heard: Number(row.heard_deg),
        binaural: Number(row.thesis_model_deg || NaN),
      };
    });
}

/** None if the files are absent. */
export const conditions = (folder ? readdirSync(folder) : [])
  .filter((name) => name.endsWith(".csv"))
  .flatMap((name) => readConditions(join(folder!, name)));

/** A condition as a scene with the seat at its centre, where a mono sound plays it. */
export function sceneOf({ seat, speakers }: Pick<Condition, "seat" | "speakers">) {
  return parseScene({
    version: 1,
    input: "mono",
    decoder: { id: "custom", matrix: speakers.map(({ gain }) => [gain]) },
    compensate: "none",
    speakers: speakers.map(({ x, y, delayMs }) => ({
      azimuth: (Math.atan2(y - seat.y, x - seat.x) * 180) / Math.PI,
      distance: Math.hypot(x - seat.x, y - seat.y),
      delayMs,
    })),
  });
}

/** The power of the amplitude, the suppression in nepers, and the full lead in ms. */
export type Constants = [number, number, number];

/** The formula of docs/hearing.md, written out plainly, so that it can be fitted and can check the core. */
export function byFormula(
  { seat, speakers }: Pick<Condition, "seat" | "speakers">,
  [power, suppression, fullLeadMs]: Constants = [1.5, 3.8, 0.95],
) {
  const arrivals = speakers.map(({ x, y, gain, delayMs }) => {
    const metres = Math.hypot(x - seat.x, y - seat.y);
    return {
      x: (x - seat.x) / metres,
      y: (y - seat.y) / metres,
      amplitude: Math.abs(gain / metres),
      ms: delayMs + metres / 0.343,
    };
  });
  const total = arrivals.reduce((sum, { amplitude }) => sum + amplitude ** 2, 0);
  let [forward, left] = [0, 0];
  for (const { x, y, amplitude, ms } of arrivals) {
    let earlier = 0;
    for (const other of arrivals) {
      const lead = Math.min(Math.max((ms - other.ms) / fullLeadMs, 0), 1);
      earlier += (other.amplitude ** 2 / total) * lead * (2 - lead);
    }
    const weight = amplitude ** power * Math.exp(-suppression * earlier);
    forward += weight * x;
    left += weight * y;
  }
  return (Math.atan2(left, forward) * 180) / Math.PI;
}

export function meanError(set: string, predict: (condition: Condition) => number): number {
  const errors = conditions
    .filter((condition) => condition.set === set)
    .map((condition) => Math.abs(((predict(condition) - condition.heard + 540) % 360) - 180));
  return errors.reduce((sum, error) => sum + error, 0) / errors.length;
}
