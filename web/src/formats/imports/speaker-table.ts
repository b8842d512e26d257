// Speakers from a table, as a spreadsheet puts it on the clipboard or saves it.
import Papa from "papaparse";
import { LIMITS } from "../../scene/limits.js";
import { toPosition } from "../../scene/positions.js";
import { quote } from "../../scene/schema.js";
import type { Speaker } from "../../scene/types.js";
import { rounded } from "../../util/numbers.js";
import { FileError } from "../file-error.js";
import { parseTypedNumber } from "../text.js";

const HEADINGS = {
  name: /^(name|label|speaker|loudspeaker|id)$/,
  azimuth: /^(az|azi|azim|azimuth|angle)$/,
  elevation: /^(el|ele|elev|elevation)$/,
  distance: /^(r|dist|distance|radius|metres|meters)$/,
  channel: /^(ch|chan|channel|output)$/,
  x: /^x$/,
  y: /^y$/,
  z: /^z$/,
};
type Key = keyof typeof HEADINGS;
const KEYS = Object.keys(HEADINGS) as Key[];
const ANGLES: Key[] = ["azimuth", "elevation"];
const LENGTHS: Key[] = ["distance", "x", "y", "z"];

/** What each unit that a heading may name is, in degrees or metres. */
const ANGLE_UNITS: Record<string, number> = { "": 1, deg: 1, degrees: 1, rad: 180 / Math.PI };
const LENGTH_UNITS: Record<string, number> = { "": 1, m: 1, cm: 0.01, mm: 0.001, ft: 0.3048 };

interface Column {
  key?: Key;
  heading: string;
  unit: string;
}

interface Row {
  line: number;
  cells: string[];
}

function rowsOf(text: string): Row[] {
  const delimiter = ["\t", ";", ","].find((each) => text.trim().includes(each));
  const table = delimiter
    ? Papa.parse<string[]>(text.replace(/\r\n?/g, "\n"), { delimiter }).data
    : text.split(/\r\n?|\n/).map((line) => line.trim().split(/\s+/));
  const rows = table
    .map((cells, index) => ({ line: index + 1, cells: cells.map((cell) => cell.trim()) }))
    .filter(({ cells }) => cells.some(Boolean) && !cells[0]?.startsWith("# "));
  const isUsed = (column: number) => rows.some(({ cells }) => cells[column]);
  return rows.map(({ line, cells }) => ({ line, cells: cells.filter((_, at) => isUsed(at)) }));
}

function columnFor(heading: string): Column {
  const [word = "", ...rest] =
    heading
      .normalize("NFKC")
      .toLowerCase()
      .match(/[a-z]+/g) ?? [];
  const key = KEYS.find((each) => HEADINGS[each].test(word));
  const isMeasure = key && [...ANGLES, ...LENGTHS].includes(key);
  return {
    key,
    heading,
    unit: isMeasure ? rest.filter((each) => each !== "in" || rest.length < 2).join(" ") : "",
  };
}

/** Without headings: a name if there is one, and then azimuth, elevation and distance. */
function usualColumns(rows: Row[]): Column[] {
  const isNamed = rows.some(({ cells: [first = ""] }) => parseTypedNumber(first) === undefined);
  const keys: Key[] = [...(isNamed ? ["name" as const] : []), ...ANGLES, "distance"];
  if (rows.some(({ cells }) => cells.length > keys.length)) {
    throw new FileError(
      "it has too many columns to guess; give it a first row of headings, such as Name, Azimuth, Elevation and Distance",
    );
  }
  if (!isNamed && rows.length > 2 && rows.every(({ cells }, at) => Number(cells[0]) === at + 1)) {
    throw new FileError(
      "its first column counts the speakers; leave that out, or give the table a first row of headings",
    );
  }
  return keys.map((key) => ({ key, heading: key, unit: "" }));
}

function speakerIn({ line, cells }: Row, columns: Column[]): Speaker {
  const fault = (what: string) => new FileError(`line ${line}: ${what}`);
  if (cells.slice(columns.length).some(Boolean))
    throw fault("it has more cells than there are headings");
  const textOf = (key: Key) =>
    cells[columns.findIndex((column) => column.key === key)] || undefined;
  const numberOf = (key: Key): number | undefined => {
    const text = textOf(key);
    if (text === undefined) return undefined;
    const { unit = "" } = columns.find((column) => column.key === key) ?? {};
    const scale = (LENGTHS.includes(key) ? LENGTH_UNITS : ANGLE_UNITS)[unit];
    if (scale === undefined)
      throw new FileError(`its ${key} is in ${quote(unit)}, which is no unit known here`);
    const value = parseTypedNumber(text, LENGTHS.includes(key) ? unit || "m" : "");
    if (value === undefined) throw fault(`its ${key}, ${quote(text)}, is not one clear number`);
    return rounded(value * scale, 6);
  };
  const [azimuth, x, y] = (["azimuth", "x", "y"] as const).map(numberOf);
  const point = x !== undefined && y !== undefined && toPosition({ x, y, z: numberOf("z") ?? 0 });
  const position =
    azimuth === undefined
      ? point && {
          azimuth: rounded(point.azimuth, 2),
          elevation: rounded(point.elevation, 2),
          distance: rounded(point.distance, 3),
        }
      : { azimuth, elevation: numberOf("elevation"), distance: numberOf("distance") };
  if (!position) throw fault("it has neither an azimuth nor an x and a y");
  for (const key of ["azimuth", "elevation", "distance"] as const) {
    const [value, { min, max }] = [position[key], LIMITS[key]];
    if (value !== undefined && (value < min || value > max))
      throw fault(`its ${key} must be from ${min} to ${max}, not ${value}`);
  }
  const name = textOf("name");
  const isSubwoofer = /^(lfe|sub)/i.test(name ?? "");
  return {
    name,
    ...position,
    channel: numberOf("channel"),
    ...(isSubwoofer && { subwoofer: true }),
  };
}

/** The warnings are clauses. Throws FileError. */
export function readSpeakerTable(text: string): { speakers: Speaker[]; warnings: string[] } {
  const rows = rowsOf(text);
  const namesPosition = ({ cells }: Row) =>
    cells.some((cell) => ["azimuth", "x"].includes(columnFor(cell).key ?? "")) &&
    cells.every((cell) => parseTypedNumber(cell) === undefined);
  const headingsAt = rows.findIndex(namesPosition);
  const isSummary = ({ cells: [first = ""] }: Row) =>
    /^((grand )?totals?|sum|mean|average):?$/i.test(first.trim());
  const summaries = rows.slice(headingsAt + 1).filter(isSummary);
  const body = rows.slice(headingsAt + 1).filter((row) => !isSummary(row));
  if (body.length === 0) throw new FileError("it lists no speakers");
  const columns = rows[headingsAt]?.cells.map(columnFor) ?? usualColumns(body);
  const twice = columns.find(
    ({ key }, at) => key && columns.findIndex((each) => each.key === key) < at,
  );
  if (twice) throw new FileError(`two of its columns give the ${twice.key}`);
  return {
    speakers: body.map((row) => speakerIn(row, columns)),
    warnings: columns
      .flatMap(({ key, heading }, at) =>
        key || !(heading || body.some(({ cells }) => cells[at]))
          ? []
          : `the column ${quote(heading)} is left out`,
      )
      .concat(summaries.map(({ cells }) => `the row ${quote(cells[0])} is left out`)),
  };
}
