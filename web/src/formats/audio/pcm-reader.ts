// Opens the files whose samples Sweetspot reads itself, in the page and the command alike.
import { type ByteSource, tagAt } from "../byte-source.js";
import { FileError } from "../file-error.js";
import { SIGNATURE_BYTES, wrongFormatError } from "../other-formats.js";
import { openAiff, openCaf } from "./apple-readers.js";
import type { PcmFile } from "./pcm.js";
import { startsAsWav } from "./riff.js";
import { openWav } from "./wav-reader.js";

function readerFor(start: Uint8Array) {
  if (startsAsWav(start)) return openWav;
  if (tagAt(start, 0) === "FORM" && /^AIF[FC]$/.test(tagAt(start, 8))) return openAiff;
  return tagAt(start, 0) === "caff" ? openCaf : undefined;
}

/** Whether it is WAV, AIFF or CAF, by its content and whatever its name. */
export const isPcm = async (bytes: ByteSource): Promise<boolean> =>
  readerFor(await bytes.read(0, 12)) !== undefined;

/** Reads the header. Throws FileError, which names the format if it is another. */
export async function openPcm(bytes: ByteSource): Promise<PcmFile> {
  const start = await bytes.read(0, SIGNATURE_BYTES);
  if (start.length === 0) throw new FileError("the file is empty");
  const open = readerFor(start);
  if (!open) throw wrongFormatError(start, "a WAV, AIFF or CAF file");
  return open(bytes);
}
