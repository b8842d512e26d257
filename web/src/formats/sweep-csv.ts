const SWEEP_COLUMNS = ["pan", "rV", "thetaV", "rE", "thetaE", "phasiness", "level"] as const;
const HEARD_COLUMNS = ["heard", "itd", "ild"] as const;
const SPHERE_COLUMNS = ["azimuth", "elevation", "rE", "error", "level"] as const;
const DECIMALS = 6;

export type SweepRow = Record<(typeof SWEEP_COLUMNS)[number], number> &
  Partial<Record<(typeof HEARD_COLUMNS)[number], number>>;

/** Never −0 or an exponent. What is undefined or infinite is left empty. */
export const csvNumber = (value: number): string =>
  Number.isFinite(value) ? String(Number(value.toFixed(DECIMALS))) : "";

function csvOf<Column extends string>(
  columns: readonly Column[],
  rows: Partial<Record<Column, number>>[],
) {
  return [columns, ...rows.map((row) => columns.map((name) => csvNumber(row[name] ?? NaN)))]
    .map((cells) => cells.join(","))
    .join("\n");
}

export const sweepCsv = (rows: SweepRow[]): string =>
  csvOf([...SWEEP_COLUMNS, ...HEARD_COLUMNS.filter((name) => name in (rows[0] ?? {}))], rows);

export const sphereCsv = (rows: Record<(typeof SPHERE_COLUMNS)[number], number>[]): string =>
  csvOf(SPHERE_COLUMNS, rows);
