// What spreadsheet programs do to a file of results.
import { FileError } from "../../../formats/file-error.js";
import { decodeText } from "../../../formats/text-file.js";

const WORKBOOKS: [RegExp, string][] = [
  [/\.xls[xmb]?$/i, "an Excel workbook. In Excel, choose File > Save As, and the format CSV UTF-8"],
  [
    /\.ods$/i,
    "an OpenDocument spreadsheet. In LibreOffice, choose File > Save As, and the type Text CSV",
  ],
  [/\.numbers$/i, "a Numbers spreadsheet. In Numbers, choose File > Export To > CSV"],
];
/** How a ZIP archive starts, and the compound file of Excel before 2007. */
const CONTAINERS = [
  [0x50, 0x4b, 0x03, 0x04],
  [0xd0, 0xcf, 0x11, 0xe0],
];

/** The text of a file of results. A workbook is named, with how to convert it. Throws FileError. */
export function decodeResults(name: string, bytes: Uint8Array): string {
  const isContainer = CONTAINERS.some((start) => start.every((byte, at) => bytes[at] === byte));
  if (!isContainer) return decodeText(bytes);
  const [, what] = WORKBOOKS.find(([ending]) => ending.test(name)) ?? [];
  throw new FileError(
    what
      ? `it is ${what}, then use that file`
      : "it is a workbook or an archive, not text. Save a workbook as CSV, or unpack an archive, then use that",
  );
}

/** By each character beyond ASCII, its byte in a code page. */
function bytesOfCodePage(label: string): Map<string, number> {
  const bytes = Uint8Array.from({ length: 128 }, (_, index) => 128 + index);
  // Without `stream`, Node 20 and 22 take Windows-1252 for Latin-1.
  const characters = new TextDecoder(label).decode(bytes, { stream: true });
  return new Map(Array.from(characters, (character, index) => [character, 128 + index]));
}

const CODE_PAGES = ["windows-1252", "macintosh"].map(bytesOfCodePage);
const BEYOND_ASCII = /\P{ASCII}/u;
/** Sound text such as "l’écoute" can pass for UTF-8, but then gives a stray letter of another script. */
const STRAY_LETTER = /[a-z][\u0220-\u02ff\u0400-\u07ff]|[\u0220-\u02ff\u0400-\u07ff][a-z]/i;

/**
 * Excel reads a UTF-8 file with no byte order mark in the system's code page, and so saves "30°" as
 * "30Â°" on Windows and "30¬∞" on a Mac. This undoes that, and leaves any other text as it is.
 */
export function restoreAccents(text: string): string {
  if (!BEYOND_ASCII.test(text)) return text;
  for (const codePage of CODE_PAGES) {
    const bytes = Array.from(text, (character) =>
      BEYOND_ASCII.test(character) ? (codePage.get(character) ?? 0xff) : character.charCodeAt(0),
    );
    const restored = new TextDecoder().decode(Uint8Array.from(bytes));
    if (!restored.includes("\uFFFD") && !STRAY_LETTER.test(restored)) return restored;
  }
  return text;
}

/** What is left of a name whatever a code page has done to it. */
export const asciiPartOf = (name: string): string => name.replace(/\P{ASCII}|\?/gu, "");
