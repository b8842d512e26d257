// JSON and numbers as people type them.
import { printParseErrorCode, visit } from "jsonc-parser";
import { FileError } from "./file-error.js";

const MAX_JSON_DEPTH = 64;
/** An empty object takes three bytes of a file, and twenty times that of memory. */
const MAX_JSON_VALUES = 1_000_000;

const JSON_FAULTS: Record<string, string> = {
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma",
  CloseBraceExpected: "expected }",
  CloseBracketExpected: "expected ]",
  EndOfFileExpected: "expected the end of the file",
  UnexpectedEndOfComment: "a comment is not closed",
  UnexpectedEndOfString: "a closing quote is missing",
  UnexpectedEndOfNumber: "a number is incomplete",
  InvalidEscapeCharacter: "a backslash in a string must be doubled",
};

/** Names the characters that word processors put in, which look right and are not. */
function unexpected(found: string): string {
  const shown = JSON.stringify(found.slice(0, 24));
  if (/^['‘’“”„]/.test(found)) return `unexpected ${shown}: strings need straight double quotes`;
  if (/^[−–]/.test(found)) return `unexpected ${shown}: a negative number needs a plain hyphen`;
  if (/^\s/.test(found)) return "unexpected non-breaking space";
  return `unexpected ${shown}`;
}

/** Other programs keep layouts in YAML and XML, which would be refused at their first word. */
function checkIsNotOtherSyntax(text: string): void {
  const [firstLine = ""] = /^[ \t]*[^#\s].*/m.exec(text) ?? [];
  if (/^(---|%YAML|(- )?[\w-]+:(\s|$))/.test(firstLine)) {
    throw new FileError(
      "it is YAML, not JSON; convert it to a scene, in which each speaker has an azimuth, an elevation and a distance (az, el and r in the EBU's renderer)",
    );
  }
  if (/^\s*<[?!a-z]/i.test(firstLine)) {
    throw new FileError("it is XML or a web page, not JSON; save or convert it as JSON");
  }
}

/** JSON, allowing comments and trailing commas. Throws FileError, with the line and column. */
export function parseJsonText(text: string): unknown {
  if (text.trim() === "") throw new FileError("the file is empty");
  checkIsNotOtherSyntax(text);
  const fault = (line: number, column: number, what: string) =>
    new FileError(`line ${line + 1}, column ${column + 1}: ${what}`);

  const top: unknown[] = [];
  const open: { items: unknown[] | Map<string, unknown>; key: string }[] = [];
  let values = 0;
  const add = (value: unknown) => {
    if (++values > MAX_JSON_VALUES) {
      throw new FileError(`it holds more than ${MAX_JSON_VALUES} values`);
    }
    const { items, key } = open.at(-1) ?? { items: top, key: "" };
    if (items instanceof Map) items.set(key, value);
    else items.push(value);
  };
  const begin = (items: unknown[] | Map<string, unknown>, line: number, column: number) => {
    if (open.push({ items, key: "" }) <= MAX_JSON_DEPTH) return;
    throw fault(line, column, `nested more than ${MAX_JSON_DEPTH} deep`);
  };
  const end = () => {
    const items = open.pop()?.items;
    add(items instanceof Map ? Object.fromEntries(items) : items);
  };

  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => begin(new Map(), line, column),
      onArrayBegin: (_offset, _length, line, column) => begin([], line, column),
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue: add,
      onObjectProperty(key, _offset, _length, line, column) {
        const parent = open.at(-1);
        if (!(parent?.items instanceof Map)) return;
        if (parent.items.has(key)) {
          throw fault(line, column, `the key ${JSON.stringify(key)} is given twice`);
        }
        parent.key = key;
      },
      onError(code, offset, length, line, column) {
        const what = JSON_FAULTS[printParseErrorCode(code)];
        const found = text.slice(offset, offset + length);
        throw fault(line, column, `not valid JSON: ${what ?? unexpected(found)}`);
      },
    },
    { allowTrailingComma: true },
  );
  return top[0];
}

/**
 * Takes "−30", "30°", "1,5" and, after the number, `unit`. Gives nothing for anything else, and
 * for "1,250", which is two different numbers to different people.
 */
export function parseTypedNumber(text: string, unit = ""): number | undefined {
  const plain = text
    .replace(/[°º˚]\s*$/, "")
    .normalize("NFKC")
    .trim()
    .toLowerCase();
  const hasUnit = unit !== "" && plain.endsWith(unit.toLowerCase());
  const number = (hasUnit ? plain.slice(0, -unit.length).trim() : plain)
    .replace(/[−–—‐]/g, "-")
    .replace(/^([+-])\s+/, "$1");
  if (!/^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/.test(number)) return undefined;
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(number)) return undefined;
  const value = Number(number.replace(",", "."));
  return Number.isFinite(value) ? value : undefined;
}
