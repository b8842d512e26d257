// Text as people save and type it.
import { printParseErrorCode, visit } from "jsonc-parser";
import { FileError } from "./file-error.js";

const MAX_TEXT_BYTES = 32 * 2 ** 20;
const MAX_JSON_DEPTH = 64;
/** An empty object takes three bytes of a file, and twenty times that of memory. */
const MAX_JSON_VALUES = 1_000_000;

/** For refusing a file before it is read. Throws FileError. */
export function checkTextSize(bytes: number): void {
  if (bytes <= MAX_TEXT_BYTES) return;
  throw new FileError(
    `it is too large for a text file: the limit is ${MAX_TEXT_BYTES / 2 ** 20} MiB`,
  );
}

/** By its BOM or, with none, by the zero byte of a first character in ASCII. */
function utf16OrderOf([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return undefined;
}

function decodeCharacters(bytes: Uint8Array): string {
  const utf16 = utf16OrderOf(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Without `stream`, Node 20 and 22 take Windows-1252 for Latin-1, and lose dashes and quotes.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}

/** UTF-8, UTF-16 or Windows-1252, without its BOM and with "\n" for each line end. Throws FileError. */
export function decodeText(bytes: Uint8Array): string {
  checkTextSize(bytes.length);
  const text = decodeCharacters(bytes);
  if (text.includes("\0")) throw new FileError("it is not a text file");
  return text.replace(/^\uFEFF+/, "").replace(/\r\r?\n|\r/g, "\n");
}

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

/** JSON, allowing comments and trailing commas. Throws FileError, with the line and column. */
export function parseJsonText(text: string): unknown {
  if (text.trim() === "") throw new FileError("the file is empty");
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
