// AIFF, AIFF-C and CAF. Each is a list of big-endian chunks, and they share Core Audio's layouts.
import { type ByteSource, MAX_CHUNKS, tagAt, viewOf } from "../byte-source.js";
import { FileError } from "../file-error.js";
import { codecName, compressedError } from "../other-formats.js";
import { arrangeChannels } from "./channel-order.js";
import { withCoreAudioLayout } from "./core-audio-layout.js";
import { type PcmFile, pcmFile, type PcmLayout } from "./pcm.js";

interface Chunk {
  id: string;
  /** Where its body begins. */
  offset: number;
  size: number;
}

/** Enough for any header, and for the adaptor matrix of 128 channels. */
const LONGEST_HEADER_BYTES = 2 ** 18;

async function listChunks(bytes: ByteSource, container: "aiff" | "caf"): Promise<Chunk[]> {
  const isCaf = container === "caf";
  const headerBytes = isCaf ? 12 : 8;
  const chunks: Chunk[] = [];
  for (let next = isCaf ? 8 : 12; next + headerBytes <= bytes.size;) {
    if (chunks.length === MAX_CHUNKS) throw new FileError(`it has more than ${MAX_CHUNKS} chunks`);
    const header = await bytes.read(next, headerBytes);
    const id = tagAt(header, 0);
    if (header.length < headerBytes || !/^[ -~]{4}$/.test(id)) break;
    const offset = next + headerBytes;
    const stated = isCaf ? Number(viewOf(header).getBigInt64(4)) : viewOf(header).getUint32(4);
    // A writer that cannot seek back gives the audio a size of −1 in CAF, and of 0 or about 2 GiB in AIFF.
    const isUnsized = isCaf
      ? stated < 0
      : id === "SSND" && (stated === 0 || (stated >= 0x7e00_0000 && stated > bytes.size));
    const size = isUnsized ? bytes.size - offset : stated;
    chunks.push({ id, offset, size });
    next = offset + size + (isCaf ? 0 : size % 2);
  }
  return chunks;
}

const bodyOf = (bytes: ByteSource, { offset, size }: Chunk): Promise<Uint8Array> =>
  bytes.read(offset, Math.min(size, LONGEST_HEADER_BYTES));

/** A chunk that the file must have, with the `leastBytes` that its body must begin with. */
function required(bytes: ByteSource, chunk: Chunk | undefined, name: string, leastBytes: number) {
  if (chunk && Math.min(chunk.size, bytes.size - chunk.offset) >= leastBytes) return chunk;
  const fault = chunk ? "incomplete" : "missing";
  throw new FileError(`it is damaged or cut short: its ${name} chunk is ${fault}`);
}

type Samples = Pick<PcmLayout, "encoding" | "littleEndian"> & { sampleBytes?: number };

/** AIFF-C's uncompressed kinds. Those with no size of their own take the header's. */
const AIFC_SAMPLES: Record<string, Samples> = {
  none: { encoding: "signed", littleEndian: false },
  twos: { encoding: "signed", littleEndian: false },
  sowt: { encoding: "signed", littleEndian: true },
  "raw ": { encoding: "unsigned", littleEndian: false },
  in24: { encoding: "signed", littleEndian: false, sampleBytes: 3 },
  "42ni": { encoding: "signed", littleEndian: true, sampleBytes: 3 },
  "42n1": { encoding: "signed", littleEndian: true, sampleBytes: 3 },
  in32: { encoding: "signed", littleEndian: false, sampleBytes: 4 },
  "23ni": { encoding: "signed", littleEndian: true, sampleBytes: 4 },
  fl32: { encoding: "float", littleEndian: false, sampleBytes: 4 },
  fl64: { encoding: "float", littleEndian: false, sampleBytes: 8 },
};

/** The 80-bit floating-point number in which AIFF gives its rate. */
const extendedFloatAt = (view: DataView, offset: number): number =>
  (Number(view.getBigUint64(offset + 2)) / 2 ** 63) * 2 ** (view.getUint16(offset) - 16383);

/** Throws FileError. */
export async function openAiff(bytes: ByteSource): Promise<PcmFile> {
  const chunks = await listChunks(bytes, "aiff");
  const find = (wanted: string) => chunks.find(({ id }) => id === wanted);
  const isAifc = tagAt(await bytes.read(8, 4), 0) === "AIFC";
  const commonChunk = required(bytes, find("COMM"), "format", 18);
  const common = await bodyOf(bytes, commonChunk);
  const code = isAifc && common.length >= 22 ? tagAt(common, 18) : "NONE";
  const samples = AIFC_SAMPLES[code.toLowerCase()];
  if (!samples) throw compressedError(codecName(code));

  const view = viewOf(common);
  const channelCount = view.getUint16(0);
  const sampleBytes = samples.sampleBytes ?? Math.ceil(view.getUint16(6) / 8);
  const sound = required(bytes, find("SSND"), "audio", 8);
  const skippedBytes = 8 + viewOf(await bytes.read(sound.offset, 4)).getUint32(0);
  // The chunk may be padded past its last frame. A writer to a pipe counts no frames, or too many.
  const countedBytes = view.getUint32(2) * channelCount * sampleBytes || Infinity;
  const file = pcmFile(bytes, {
    ...samples,
    sampleBytes,
    channelCount,
    sampleRate: extendedFloatAt(view, 8),
    dataOffset: sound.offset + skippedBytes,
    declaredDataBytes: Math.min(countedBytes, sound.size - skippedBytes),
  });
  const layout = find("CHAN");
  if (!layout) return file;
  // FFmpeg does not sign an AIFF file, but it alone puts the layout before the format.
  const isByFfmpeg = layout.offset < commonChunk.offset;
  return withCoreAudioLayout(file, await bodyOf(bytes, layout), { isByFfmpeg });
}

/** The UUID of AmbiX's adaptor matrix, and the one that early versions of libambix wrote. */
const AMBIX_UUIDS = [
  "\x1a\xd3\x18\xc3\x00\xe5\x55\x76\xbe\x2d\x0d\xca\x24\x60\xbc\x89",
  "IEM.AT/AMBIX/XML",
];

/**
 * Extended AmbiX stores some channels and a matrix that makes the full set from them. Any stored
 * channels beyond the matrix's columns are not Ambisonic, such as a click track.
 */
function withAdaptorMatrix(file: PcmFile, chunk: Uint8Array, littleEndian: boolean): PcmFile {
  const view = viewOf(chunk);
  const [rows = 0, columns = 0] =
    chunk.length < 24 ? [] : [16, 20].map((offset) => view.getUint32(offset, littleEndian));
  const isWhole = rows > 0 && columns > 0 && chunk.length >= 24 + 4 * rows * columns;
  const damaged = new FileError("it is damaged: its AmbiX matrix does not fit its channels");
  if (!isWhole || columns > file.channelCount || rows > 256) throw damaged;
  const matrix = Array.from({ length: Math.max(rows, 4) }, (_, row) =>
    Array.from({ length: row < rows ? columns : 0 }, (_gain, channel) => ({
      channel,
      gain: view.getFloat32(24 + 4 * (row * columns + channel), littleEndian),
    })).filter(({ gain }) => gain !== 0),
  );
  if (!matrix.flat().every(({ gain }) => Number.isFinite(gain))) throw damaged;
  const extras = file.channelCount - columns;
  const leftOut =
    extras === 1
      ? "its last channel is not Ambisonic, and does not play"
      : `its last ${extras} channels are not Ambisonic, and do not play`;
  return {
    ...file,
    channelCount: matrix.length,
    bFormat: "ambix",
    warnings: extras > 0 ? [...file.warnings, leftOut] : file.warnings,
    read: async (start, frames) => arrangeChannels(await file.read(start, frames), matrix),
  };
}

const CAF_FLAGS = { float: 1, littleEndian: 2 };

/** Throws FileError. */
export async function openCaf(bytes: ByteSource): Promise<PcmFile> {
  const chunks = await listChunks(bytes, "caf");
  const find = (wanted: string) => chunks.find(({ id }) => id === wanted);
  const description = await bodyOf(bytes, required(bytes, find("desc"), "format", 32));
  const code = tagAt(description, 8);
  if (code !== "lpcm") throw compressedError(codecName(code));

  const view = viewOf(description);
  const flags = view.getUint32(12);
  const channelCount = view.getUint32(24);
  const littleEndian = (flags & CAF_FLAGS.littleEndian) !== 0;
  // The audio chunk begins with a count of edits, in four bytes.
  const data = required(bytes, find("data"), "audio", 4);
  const file = pcmFile(bytes, {
    sampleRate: view.getFloat64(0),
    channelCount,
    encoding: flags & CAF_FLAGS.float ? "float" : "signed",
    sampleBytes: view.getUint32(16) / channelCount,
    littleEndian,
    dataOffset: data.offset + 4,
    declaredDataBytes: data.size - 4,
  });
  for (const chunk of chunks.filter(({ id }) => id === "uuid")) {
    const body = await bodyOf(bytes, chunk);
    if (AMBIX_UUIDS.includes(tagAt(body, 0, 16)))
      return withAdaptorMatrix(file, body, littleEndian);
  }
  const [layout, info] = [find("chan"), find("info")];
  if (!layout) return file;
  const isByFfmpeg = !!info && tagAt(await bodyOf(bytes, info), 0, 4096).includes("encoder\0Lavf");
  return withCoreAudioLayout(file, await bodyOf(bytes, layout), { isByFfmpeg });
}
