import { type FileHandle, open, stat } from "node:fs/promises";
import { openPcm } from "../../../formats/audio/pcm-reader.js";
import type { PcmFile } from "../../../formats/audio/pcm.js";
import { FileError } from "../../../formats/file-error.js";
import { aboutFile } from "./errors.js";

async function readPiece(file: FileHandle, offset: number, length: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  let filled = 0;
  while (filled < length) {
    const { bytesRead } = await file.read(bytes, filled, length - filled, offset + filled);
    if (bytesRead === 0) break;
    filled += bytesRead;
  }
  return bytes.subarray(0, filled);
}

/** Keeps a WAV, AIFF or CAF file open while `use` runs, and names it in any error. */
export function withWav<Result>(
  path: string,
  use: (wav: PcmFile) => Promise<Result>,
): Promise<Result> {
  return aboutFile(path, async () => {
    const status = await stat(path);
    if (!status.isFile()) {
      throw new FileError(
        `it is ${status.isDirectory() ? "a folder" : "a pipe or a device"}, not a file`,
      );
    }
    const file = await open(path);
    try {
      const read = (offset: number, length: number) => readPiece(file, offset, length);
      const wav = await openPcm({ size: status.size, read });
      return await use({ ...wav, read: (...range) => aboutFile(path, () => wav.read(...range)) });
    } finally {
      await file.close();
    }
  });
}
