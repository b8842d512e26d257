// Each of these names the file in any error.
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { checkTextSize, decodeText } from "../../../formats/text-file.js";
import { parseJsonText } from "../../../formats/text.js";
import { parseScene } from "../../../scene/parse.js";
import type { FullScene } from "../../../scene/types.js";
import { aboutFile } from "./errors.js";

/** `checkSize` throws if there is too much: at once for a file, and on the way for a pipe. */
export function readBytes(path: string, checkSize: (bytes: number) => void): Promise<Uint8Array> {
  return aboutFile(path, async () => {
    const stats = path === "-" ? undefined : await stat(path);
    checkSize(stats?.size ?? 0);
    // Joining pieces would hold a large file twice.
    if (stats?.isFile()) return readFile(path);
    const stream: AsyncIterable<Buffer> = path === "-" ? process.stdin : createReadStream(path);
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const piece of stream) {
      pieces.push(piece);
      checkSize((size += piece.length));
    }
    return Buffer.concat(pieces);
  });
}

/** "-" is standard input. */
export const readText = (path: string): Promise<string> =>
  aboutFile(path, async () => decodeText(await readBytes(path, checkTextSize)));

export const readScene = (path: string): Promise<FullScene> =>
  aboutFile(path, async () => parseScene(parseJsonText(await readText(path))));
