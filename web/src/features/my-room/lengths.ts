// Lengths as people write them down from a tape: 3,8 m, 380cm, 3m80, 12'6", 12 ft 6 1/2 in.
import { parseTypedNumber } from "../../formats/text.js";
import { type Unit, UNITS } from "./survey.js";

const METRES_IN = {
  mm: 0.001,
  cm: UNITS.cm.metres,
  m: UNITS.m.metres,
  in: UNITS.in.metres,
  ft: UNITS.ft.metres,
};
type TypedUnit = keyof typeof METRES_IN;

const SPELLINGS: [TypedUnit, RegExp][] = [
  ["mm", /^(mm|millimet(re|er)s?)$/],
  ["cm", /^(cm|centimet(re|er)s?)$/],
  ["m", /^(m|met(re|er)s?)$/],
  ["in", /^("|''|in|ins|inch|inches)$/],
  ["ft", /^('|ft|foot|feet)$/],
];

/** A fraction with any whole number before it, or else a decimal; and then any unit. */
const TERM = /(?:(?:(\d+)[ -]+)?(\d+)\/(\d+)|([\d.,]+)) *(?:([a-z]+)\.?|(''|['"]))?/;
const LENGTH = new RegExp(`^${TERM.source}(?:(?<=[a-z.'"])[ ,-]*${TERM.source})?$`);
const GROUPS_IN_TERM = 6;

/** Phones curl quotation marks, and NFKC would run 6½ together as 61/2. */
const plainText = (text: string): string =>
  text
    .replace(/[¼-¾⅐-⅞]/g, " $&")
    .replace(/[’‘′´`]/g, "'")
    .replace(/[”“″]/g, '"')
    .normalize("NFKC")
    .replaceAll("⁄", "/")
    .trim()
    .toLowerCase();

function termOf([whole = "0", over, under, decimal, word, mark]: (string | undefined)[]) {
  const spelling = word ?? mark;
  const unit = SPELLINGS.find(([, pattern]) => pattern.test(spelling ?? ""))?.[0];
  const number = over ? +whole + +over / Number(under) : (parseTypedNumber(decimal ?? "") ?? NaN);
  return { number: spelling && !unit ? NaN : number, unit, digits: decimal };
}

/** In metres, or nothing if the text is no length. A number alone is in `usualUnit`. */
export function parseLength(text: string, usualUnit: Unit): number | undefined {
  const groups: (string | undefined)[] | undefined = LENGTH.exec(plainText(text))?.slice(1);
  if (!groups) return undefined;
  const first = termOf(groups);
  let metres = first.number * METRES_IN[first.unit ?? usualUnit];
  const rest = groups.slice(GROUPS_IN_TERM);
  if (rest.some(Boolean)) {
    const { number, unit, digits } = termOf(rest);
    const isInches = first.unit === "ft" && (unit ?? "in") === "in";
    // "3 m 8" could be 3.8 m or 3.08 m.
    const isCentimetres =
      first.unit === "m" && (unit ? unit === "cm" : /^\d\d$/.test(digits ?? ""));
    if (!isInches && !isCentimetres) return undefined;
    metres += number * METRES_IN[isInches ? "in" : "cm"];
  }
  return Number.isFinite(metres) ? metres : undefined;
}
