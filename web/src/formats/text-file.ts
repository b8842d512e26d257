// From a file's bytes to its text. The widget reads no text files, and must not import this.
import Encoding from "encoding-japanese";
import { FileError } from "./file-error.js";
import { otherFormat } from "./other-formats.js";

const MAX_TEXT_BYTES = 32 * 2 ** 20;

/** The library's names, in the order in which it tries them, and TextDecoder's. */
const LABELS: Record<string, string> = { UTF16LE: "utf-16le", UTF16BE: "utf-16be", UTF8: "utf-8" };
const UNICODE = Object.keys(LABELS) as Encoding.Encoding[];

/** For refusing a file before it is read. Throws FileError. */
export function checkTextSize(bytes: number): void {
  if (bytes <= MAX_TEXT_BYTES) return;
  throw new FileError(
    `it is too large for a text file: the limit is ${MAX_TEXT_BYTES / 2 ** 20} MiB`,
  );
}

/** UTF-8, UTF-16 or Windows-1252, without its BOM and with "\n" for each line end. Throws FileError. */
export function decodeText(bytes: Uint8Array): string {
  checkTextSize(bytes.length);
  const label = LABELS[Encoding.detect(bytes, UNICODE) || ""] ?? "windows-1252";
  // Without `stream`, Node 20 and 22 take Windows-1252 for Latin-1.
  const text = new TextDecoder(label).decode(bytes, { stream: true });
  const binary = bytes.includes(0) && otherFormat(bytes);
  if (binary) throw new FileError(`it is ${binary.name}, not a text file`);
  if (text.includes("\0")) throw new FileError("it is not a text file");
  return text.replace(/^\uFEFF+/, "").replace(/\r\r?\n|\r/g, "\n");
}

export async function readText(file: Blob): Promise<string> {
  checkTextSize(file.size);
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}
