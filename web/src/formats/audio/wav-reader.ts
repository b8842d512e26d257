import { type ByteSource, viewOf } from "../byte-source.js";
import { FileError } from "../file-error.js";
import { compressedError } from "../other-formats.js";
import { type PcmFile, pcmFile } from "./pcm.js";
import { findWavChunks } from "./riff.js";
import { FORMAT_TAG, GUID_TAIL, positionsInMask } from "./wav-format.js";

const COMPRESSIONS: Record<number, string> = {
  0x02: "ADPCM",
  0x06: "A-law",
  0x07: "µ-law",
  0x11: "IMA ADPCM",
  0x31: "GSM",
  0x50: "MPEG",
  0x55: "MP3",
  0x92: "AC-3",
  0x2000: "AC-3",
  0x2001: "DTS",
};

/** Reads the header of a WAV, RF64 or .amb file. Throws FileError. */
export async function openWav(bytes: ByteSource): Promise<PcmFile> {
  const { format, ...placement } = await findWavChunks(bytes);
  const { littleEndian } = placement;
  const view = viewOf(format);
  const uint16 = (offset: number) => view.getUint16(offset, littleEndian);
  const extensible = format.length >= 2 && uint16(0) === FORMAT_TAG.extensible;
  if (format.length < (extensible ? 40 : 16)) {
    throw new FileError("it is damaged or cut short: its format chunk is incomplete");
  }

  const channelCount = uint16(2);
  // Some writers give the valid bits where the container's belong, and some a wrong frame size.
  const bytesByBits = Math.ceil(uint16(14) / 8);
  const bytesByFrame = uint16(12) / channelCount;
  const sampleBytes = bytesByBits === 3 && bytesByFrame === 4 ? 4 : bytesByBits;

  // The GUID's last eight bytes are the same in either byte order.
  const guidEndsAs = (tail: readonly number[]) =>
    tail.slice(-8).every((byte, index) => format[32 + index] === byte);
  const isAmb = extensible && guidEndsAs(GUID_TAIL.amb);
  if (extensible && !isAmb && !guidEndsAs(GUID_TAIL.standard)) {
    throw compressedError("an unknown format");
  }
  const tag = extensible ? view.getUint32(24, littleEndian) : uint16(0);
  if (tag !== FORMAT_TAG.integer && tag !== FORMAT_TAG.float) {
    throw compressedError(COMPRESSIONS[tag] ?? `format 0x${tag.toString(16)}`);
  }
  const integers = sampleBytes === 1 ? "unsigned" : "signed";
  const file = pcmFile(bytes, {
    ...placement,
    sampleRate: view.getUint32(4, littleEndian),
    channelCount,
    sampleBytes,
    encoding: tag === FORMAT_TAG.float ? "float" : integers,
  });
  if (isAmb) return { ...file, bFormat: "fuma" };
  const mask = extensible ? view.getUint32(20, littleEndian) : 0;
  // The top bit means "any speakers", and a mask may name more channels than the file has.
  return {
    ...file,
    positions: mask >= 2 ** 31 ? [] : positionsInMask(mask).slice(0, channelCount),
  };
}
