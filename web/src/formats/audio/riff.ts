// Finds the two chunks of a WAV file that matter, whatever else its writer put in or left out.
import { type ByteSource, MAX_CHUNKS, tagAt, viewOf } from "../byte-source.js";
import { FileError } from "../file-error.js";

export interface WavChunks {
  littleEndian: boolean;
  /** The body of the `fmt ` chunk. */
  format: Uint8Array;
  dataOffset: number;
  /** More than the file holds, if it was cut short. */
  declaredDataBytes: number;
}

/** In RF64, and from FFmpeg writing to a pipe. */
export const SIZE_NOT_GIVEN = 0xffffffff;

const CONTAINERS = ["RIFF", "RIFX", "RF64", "BW64"];
const CHUNK_HEADER_BYTES = 8;
const LONGEST_FORMAT_BYTES = 40;

export const startsAsWav = (start: Uint8Array): boolean =>
  CONTAINERS.includes(tagAt(start, 0)) && tagAt(start, 8) === "WAVE";

class ChunkReader {
  constructor(
    private readonly bytes: ByteSource,
    private readonly littleEndian: boolean,
  ) {}

  /** Nothing at the end of the file, or where the bytes are not a chunk's header. */
  async at(offset: number): Promise<{ id: string; size: number } | undefined> {
    const header = await this.bytes.read(offset, CHUNK_HEADER_BYTES);
    const id = tagAt(header, 0);
    if (header.length < CHUNK_HEADER_BYTES || !/^[ -~]{4}$/.test(id)) return undefined;
    return { id, size: viewOf(header).getUint32(4, this.littleEndian) };
  }

  async hasWholeChunkAt(offset: number): Promise<boolean> {
    const chunk = await this.at(offset);
    return chunk !== undefined && offset + CHUNK_HEADER_BYTES + chunk.size <= this.bytes.size;
  }

  /** An odd size is followed by a pad byte, which some writers forget. */
  async offsetAfter(body: number, size: number): Promise<number> {
    const end = body + size;
    return size % 2 === 0 || (await this.hasWholeChunkAt(end)) ? end : end + 1;
  }

  /**
   * A writer that cannot seek back leaves 0 or about 2 or 4 GiB as the size, and one that knows no
   * RF64 lets it wrap. Such a size is believed only if another chunk follows where it says.
   */
  async trueDataSize(body: number, size: number): Promise<number> {
    const rest = this.bytes.size - body;
    const suspect = size === 0 || size >= 0x7fff0000 || rest > SIZE_NOT_GIVEN;
    if (!suspect) return size;
    return (await this.hasWholeChunkAt(await this.offsetAfter(body, size))) ? size : rest;
  }
}

export async function findWavChunks(bytes: ByteSource): Promise<WavChunks> {
  const start = await bytes.read(0, 12);
  const littleEndian = tagAt(start, 0) !== "RIFX";
  const chunks = new ChunkReader(bytes, littleEndian);

  let format: Uint8Array | undefined;
  let data: { offset: number; size: number } | undefined;
  let rf64DataSize = 0;
  let offset = start.length;
  for (let count = 0; !(format && data); count++) {
    if (count === MAX_CHUNKS) throw new FileError(`it has more than ${MAX_CHUNKS} chunks`);
    const chunk = await chunks.at(offset);
    if (!chunk) {
      const missing = format ? "audio" : "format";
      throw new FileError(`it is damaged or cut short: its ${missing} chunk is missing`);
    }
    const body = offset + CHUNK_HEADER_BYTES;
    let size = chunk.size;
    if (chunk.id === "fmt ") {
      format = await bytes.read(body, Math.min(size, LONGEST_FORMAT_BYTES));
    } else if (chunk.id === "ds64") {
      const sizes = await bytes.read(body, 16);
      if (sizes.length === 16) rf64DataSize = Number(viewOf(sizes).getBigUint64(8, true));
    } else if (chunk.id === "data") {
      const inDs64 = rf64DataSize > 0 && Number.isSafeInteger(rf64DataSize);
      size = inDs64 ? rf64DataSize : await chunks.trueDataSize(body, size);
      data = { offset: body, size };
    }
    offset = await chunks.offsetAfter(body, size);
  }
  return {
    littleEndian,
    format,
    dataOffset: data.offset,
    declaredDataBytes: data.size,
  };
}
