// CSV for spreadsheets, in which users' text stays text.
import Papa from "papaparse";

/** What a spreadsheet would take for the start of a formula, after any quotes that guard one. */
export const FORMULA = /^'*[=+\-@\t\r]/;

/** A negative number stays a number if it is given as one. */
export const csvText = (rows: (string | number | undefined)[][]): string =>
  `${Papa.unparse(rows, { escapeFormulae: FORMULA, newline: "\n" })}\n`;

/** With a byte order mark, without which Excel misreads accents and signs such as °. */
export const csvFile = (text: string): Blob => new Blob(["\uFEFF", text], { type: "text/csv" });
