// Results go to standard output, and everything else to standard error.

const CLEAR_LINE = "\r\x1b[K";
const PROGRESS_INTERVAL_MS = 100;

/** Names and text from files may hold line ends, or codes that a terminal would obey. */
export const asOneLine = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029]/gu, (control) =>
    control === "\n" ? "\\n" : `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function complain(message: string): void {
  process.stderr.write(`sweetspot: ${asOneLine(message)}\n`);
}

/** A line of advice that goes with a result. */
export function explain(text: string): void {
  process.stderr.write(`${asOneLine(text)}\n`);
}

export function warn(message: string): void {
  complain(`warning: ${message}`);
}

/** Rows in aligned columns. */
export function table(rows: string[][], indent = 2): string {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  return rows
    .map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  "))
    .map((line) => " ".repeat(indent) + line.trimEnd())
    .join("\n");
}

/** Runs `work`, showing on a terminal the fraction that it reports, and leaving no trace. */
export async function withProgress<Result>(
  label: string,
  work: (report: (fraction: number) => void) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return work(() => {});
  let shownAt = -Infinity;
  try {
    return await work((fraction) => {
      if (performance.now() - shownAt < PROGRESS_INTERVAL_MS) return;
      shownAt = performance.now();
      process.stderr.write(`${CLEAR_LINE}${label} ${Math.floor(100 * fraction)}%`);
    });
  } finally {
    process.stderr.write(CLEAR_LINE);
  }
}
