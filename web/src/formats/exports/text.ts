/** Enough for a pole within 10⁻⁵ of the unit circle to keep its place. */
const DECIMALS = 15;
const COMMENT_WIDTH = 96;

/** Never with an exponent, which several of the programs misread. */
export const decimal = (value: number, decimals = DECIMALS): string =>
  value
    .toFixed(decimals)
    .replace(/(?<=\.\d+?)0+$/, "")
    .replace(/^-(?=0\.0$)/, "");

export const GAIN_DECIMALS = 9;

/** Without what would end a comment, or start one of Equalizer APO's expressions. */
const inert = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}\uFEFF]+/gu, " ")
    .replaceAll("`", "'");

/** Wrapped, since ambdec takes the end of a long comment for a command. */
export function comments(paragraphs: string[]): string[] {
  const line = new RegExp(`\\S.{0,${COMMENT_WIDTH}}(?= |$)|\\S{1,${COMMENT_WIDTH}}`, "gu");
  return paragraphs.flatMap((paragraph) =>
    (inert(paragraph).match(line) ?? []).map((text, index) => `#${index ? "    " : " "}${text}`),
  );
}

export const asFile = (lines: string[]): string => `${lines.join("\n")}\n`;

export const listed = (items: string[], conjunction: "and" | "or"): string =>
  items.length > 1
    ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`
    : items.join();
