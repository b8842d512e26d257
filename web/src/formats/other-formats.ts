// Names the kinds of file that people bring and Sweetspot does not read, and says what to do.
import { tagAt } from "./byte-source.js";
import { FileError } from "./file-error.js";

export const CONVERT_TO_WAV = "convert it to WAV, as with ffmpeg -i FILE -c:a pcm_f32le out.wav";
const SAVE_AS_CSV = "save its sheet as CSV, and open that";
const UNPACK = "unpack it, and open the files inside";

/** How much of a file's start `otherFormat` needs. */
export const SIGNATURE_BYTES = 4096;

interface OtherFormat {
  /** Completes "it is …". */
  name: string;
  advice?: string;
  /** Whether the page plays it, though the command does not. */
  opensInBrowser: boolean;
}

/** The pattern is for a string with one character for each byte. */
type Signature = [pattern: RegExp, name: string, advice?: string];

// oxlint-disable no-control-regex -- Signatures are binary.
const BROWSER_AUDIO: Signature[] = [
  [/^fLaC/, "a FLAC file", CONVERT_TO_WAV],
  [/^OggS/, "an Ogg file", CONVERT_TO_WAV],
  [/^ID3|^\xff[\xfb\xfa\xf3\xf2]/, "an MP3 file", CONVERT_TO_WAV],
  [/^\xff[\xf1\xf9]/, "an AAC file", CONVERT_TO_WAV],
  [/^.{4}ftyp/s, "an MP4 file", CONVERT_TO_WAV],
  [/^\x1aE\xdf\xa3/, "a Matroska or WebM file", CONVERT_TO_WAV],
];

/** The first match counts. */
const SIGNATURES: Signature[] = [
  ...BROWSER_AUDIO,
  [/^riff\x2e\x91/, "a Wave64 file", CONVERT_TO_WAV],
  [/^wvpk/, "a WavPack file", CONVERT_TO_WAV],
  [/^MAC \D/, "a Monkey's Audio file", CONVERT_TO_WAV],
  [/^TTA1/, "a True Audio file", CONVERT_TO_WAV],
  [/^MPCK|^MP\+/, "a Musepack file", CONVERT_TO_WAV],
  [/^DSD \x1c|^FRM8/, "a DSD file", CONVERT_TO_WAV],
  [/^\x0b\x77/, "a Dolby Digital (AC-3 or E-AC-3) file", CONVERT_TO_WAV],
  [/^.{4}\xf8\x72\x6f[\xba\xbb]/s, "a Dolby TrueHD or MLP file", CONVERT_TO_WAV],
  [/^\x7f\xfe\x80\x01|^\xfe\x7f\x01\x80|^DTSHDHDR/, "a DTS file", CONVERT_TO_WAV],
  [/^\x30\x26\xb2\x75/, "a Windows Media file", CONVERT_TO_WAV],
  [/^\.snd/, "a Sun AU file", CONVERT_TO_WAV],
  [/^#!AMR/, "an AMR file", CONVERT_TO_WAV],
  [/^RIFF.{4}AVI /s, "an AVI file", CONVERT_TO_WAV],
  [/^MThd/, "a MIDI file", "it holds notes and no sound, so record it as WAV first"],
  [/^PK\x03\x04.*xl\/(_rels|work|theme|styles|shared|drawings)/s, "an Excel workbook", SAVE_AS_CSV],
  [/^PK\x03\x04.*opendocument\.spreadsheet/s, "an OpenDocument spreadsheet", SAVE_AS_CSV],
  [
    /^PK\x03\x04.*\[Content_Types\]|^\xd0\xcf\x11\xe0/s,
    "an Office document",
    "save it as CSV or plain text",
  ],
  [/^PK\x03\x04/, "a ZIP archive", UNPACK],
  [/^\x1f\x8b|^7z\xbc\xaf|^Rar!\x1a/, "a compressed archive", UNPACK],
  [/^\{\\rtf/, "rich text (RTF)", "save it as plain text"],
  [/^%PDF-/, "a PDF document"],
  [/^\x89PNG|^\xff\xd8\xff/, "a picture"],
];
// oxlint-enable no-control-regex

/** By the file's first `SIGNATURE_BYTES`, whatever its name. */
export function otherFormat(start: Uint8Array): OtherFormat | undefined {
  const text = tagAt(start, 0, SIGNATURE_BYTES);
  const found = SIGNATURES.find(([pattern]) => pattern.test(text));
  return (
    found && { name: found[1], advice: found[2], opensInBrowser: BROWSER_AUDIO.includes(found) }
  );
}

/** `wanted` completes "it is not …". */
export function wrongFormatError(start: Uint8Array, wanted: string): FileError {
  const other = otherFormat(start);
  if (!other) return new FileError(`it is not ${wanted}`);
  return new FileError(
    `it is ${other.name}, not ${wanted}${other.advice ? `; ${other.advice}` : ""}`,
  );
}

export const compressedError = (codecName: string): FileError =>
  new FileError(`its audio is compressed (${codecName}); ${CONVERT_TO_WAV}`);

/** The codecs of AIFF-C, CAF and MP4, by their four-letter codes, and of Matroska. */
const CODEC_NAMES: [code: RegExp, name: string][] = [
  [/alac/i, "Apple Lossless, or ALAC"],
  [/^ulaw/i, "µ-law"],
  [/^alaw/i, "A-law"],
  [/^ima4/i, "IMA ADPCM"],
  [/^aac/i, "AAC"],
  [/^(e?ac-?3|ec-3)/i, "Dolby Digital, or AC-3"],
  [/^dts/i, "DTS"],
  [/^truehd/i, "Dolby TrueHD"],
  [/wavpack/i, "WavPack"],
];

export const codecName = (code: string): string =>
  CODEC_NAMES.find(([pattern]) => pattern.test(code))?.[1] ?? code.replace(/[^ -~]/g, "?").trim();
