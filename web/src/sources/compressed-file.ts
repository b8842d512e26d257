// Loaded only when a user opens a file that is not WAV, AIFF or CAF.
import {
  ADTS,
  BlobSource,
  FLAC,
  Input,
  type InputAudioTrack,
  MATROSKA,
  MP3,
  MP4,
  OGG,
  QTFF,
  WEBM,
} from "mediabunny";
import { aacPositions } from "../formats/audio/aac-layout.js";
import type { ChannelMarks } from "../formats/audio/channel-order.js";
import { positionsInMask, usualPositions } from "../formats/audio/wav-format.js";
import { tagAt } from "../formats/byte-source.js";
import { FileError } from "../formats/file-error.js";
import {
  codecName,
  CONVERT_TO_WAV,
  otherFormat,
  SIGNATURE_BYTES,
  wrongFormatError,
} from "../formats/other-formats.js";
import { type AudioFile, TooLongError } from "./audio-file.js";
import { decodeWhole, inMemory, type Recording, SAMPLE_RATE } from "./recording.js";
import { streamTrack } from "./track-stream.js";

const MEGABYTE = 2 ** 20;
/** A file that would take more memory is decoded as it plays. */
const WHOLE_BYTES = 64 * MEGABYTE;
/** Where the browser cannot do that, it may take this much. */
const MOST_WHOLE_BYTES = 512 * MEGABYTE;
/** Of a longer one, this much is offered. */
const EXCERPT_BYTES = 128 * MEGABYTE;

/** The byte of an Opus header that says what its channels are (RFC 7845 and 8486). */
const OPUS_FAMILY = { offset: 18, stereo: 0, surround: 1, ambisonic: [2, 3] };
/** Firefox reorders these counts of Opus as if they were always surround. */
const REORDERED_OPUS_COUNTS = [3, 5, 6, 7, 8];

/** What a track's header says. */
interface Header {
  codec: InputAudioTrack["codec"];
  codecName: string;
  channelCount: number;
  /** The codec's own header, or no bytes. */
  config: Uint8Array;
}

async function headerOf(track: InputAudioTrack): Promise<Header> {
  const { codec, numberOfChannels } = track;
  const { description = new Uint8Array() } = (await track.getDecoderConfig()) ?? {};
  const config = ArrayBuffer.isView(description)
    ? new Uint8Array(description.buffer, description.byteOffset, description.byteLength)
    : new Uint8Array(description);
  const code = codec ?? (await track.getInternalCodecId());
  // An MP4 file may state two channels for any AAC.
  const aacCount = codec === "aac" ? aacPositions(config)?.length : undefined;
  return {
    codec,
    codecName: typeof code === "string" ? codecName(code) : "an unknown codec",
    channelCount: Math.max(numberOfChannels, aacCount ?? 0),
    config,
  };
}

const hasSurroundOrder = ({ config }: Header): boolean =>
  (config[OPUS_FAMILY.offset] ?? OPUS_FAMILY.stereo) <= OPUS_FAMILY.surround;

/**
 * Throws unless this browser gives so many channels of the codec in a known order. No feature that a
 * page can ask for reveals the order, so the browser's maker has to stand for it.
 */
function checkOrderIsKnown(header: Header, channelCount: number): void {
  const { codec } = header;
  if (channelCount <= 2 || codec === "flac" || codec?.startsWith("pcm")) return;
  const refusal = (kind: string, reason: string) =>
    new FileError(
      `it is ${kind} with ${channelCount} channels, which ${reason}; ${CONVERT_TO_WAV}`,
    );
  const outOfOrder = "this browser may put out of order";
  switch (codec) {
    case "opus": {
      const isAtRisk = !hasSurroundOrder(header) && REORDERED_OPUS_COUNTS.includes(channelCount);
      if (isAtRisk && !navigator.vendor.startsWith("Google")) throw refusal("Opus", outOfOrder);
      return;
    }
    case "aac":
      // Apple's decoder keeps AAC's own order, with the centre first.
      if (navigator.vendor.startsWith("Apple")) throw refusal("AAC", outOfOrder);
      return;
    case "vorbis":
      throw refusal("Vorbis", "browsers garble");
    default:
      throw refusal(`compressed (${header.codecName})`, "browsers do not decode reliably");
  }
}

/** FLAC keeps a mask in a comment. In Matroska, that comment lies in the codec's own header. */
async function flacMask(input: Input, { config }: Header): Promise<number | undefined> {
  const tags = Object.entries((await input.getMetadataTags()).raw ?? {});
  const comments = tags.map(([key, value]) => (typeof value === "string" ? `${key}=${value}` : ""));
  const text = [...comments, tagAt(config, 0, SIGNATURE_BYTES)].join("\n");
  const [, mask] = /WAVEFORMATEXTENSIBLE_CHANNEL_MASK=(0x[\da-f]+|\d+)/i.exec(text) ?? [];
  return mask === undefined ? undefined : Number(mask);
}

type Marks = Omit<ChannelMarks, "channelCount"> & { warnings?: string[] };

function aacMarks(header: Header, channelCount: number): Marks {
  // Raw AAC has no header but its frames', and those can state only the usual layouts.
  const isRaw = header.config.length === 0 && header.channelCount === channelCount;
  if (isRaw) return { positions: usualPositions(channelCount) };
  const positions = aacPositions(header.config);
  if (positions?.length === channelCount) return { positions };
  const mayBeAmbisonic = Number.isInteger(Math.sqrt(channelCount));
  if (mayBeAmbisonic) return { positions: [] };
  throw new FileError(
    `it is AAC whose ${channelCount} channels cannot be matched to speakers; ${CONVERT_TO_WAV}`,
  );
}

async function marksOf(input: Input, header: Header, channelCount: number): Promise<Marks> {
  const usual = { positions: usualPositions(channelCount) };
  if (header.codec === "flac") {
    const mask = await flacMask(input, header);
    return mask === undefined ? usual : { positions: positionsInMask(mask).slice(0, channelCount) };
  }
  if (channelCount <= 2) return usual;
  if (header.codec === "aac") return aacMarks(header, channelCount);
  if (header.codec !== "opus") {
    const warning = `its channel layout cannot be read, so its channels are taken as they stand; if that is wrong, ${CONVERT_TO_WAV}`;
    return { positions: [], warnings: [warning] };
  }
  if (hasSurroundOrder(header)) return usual;
  const isAmbisonic = OPUS_FAMILY.ambisonic.includes(header.config[OPUS_FAMILY.offset] ?? 0);
  return { positions: [], bFormat: isAmbisonic && channelCount >= 4 ? "ambix" : undefined };
}

async function decode(file: Blob, track: InputAudioTrack, header: Header): Promise<Recording> {
  const { codec, channelCount } = header;
  const seconds = await track.computeDuration();
  const bytesPerSecond = channelCount * SAMPLE_RATE * Float32Array.BYTES_PER_ELEMENT;
  const bytes = Math.max(file.size, seconds * bytesPerSecond);
  if (bytes > WHOLE_BYTES && (await track.canDecode())) return streamTrack(track, seconds);
  if (bytes > MOST_WHOLE_BYTES && codec) {
    const minutes = Math.max(1, Math.floor((seconds * EXCERPT_BYTES) / bytes / 60));
    const cut = async () => (await import("./beginning.js")).beginningOf(track, 60 * minutes);
    throw new TooLongError(minutes, cut);
  }
  const undecodable = new FileError(
    `this browser cannot decode its audio (${header.codecName}); ${CONVERT_TO_WAV}`,
  );
  if (bytes > MOST_WHOLE_BYTES) throw undecodable;
  const channels = await decodeWhole(await file.arrayBuffer()).catch(() => {
    throw undecodable;
  });
  if (channels.length < channelCount) {
    throw new FileError(
      `this browser decodes ${channels.length} of its ${channelCount} channels; ${CONVERT_TO_WAV}`,
    );
  }
  return inMemory(channels);
}

const READABLE = "WAV, AIFF, CAF, FLAC, MP3, AAC, Opus or Vorbis audio";

export async function openCompressed(file: Blob): Promise<AudioFile> {
  const start = new Uint8Array(await file.slice(0, SIGNATURE_BYTES).arrayBuffer());
  // First, since a search for MP3 frames can find some in any long file.
  if (otherFormat(start)?.opensInBrowser === false) throw wrongFormatError(start, READABLE);
  const input = new Input({
    source: new BlobSource(file),
    formats: [FLAC, OGG, MP4, QTFF, MATROSKA, WEBM, MP3, ADTS],
  });
  const track = await input.getPrimaryAudioTrack().catch(() => {
    throw new FileError(`it is damaged, or is not ${READABLE}`);
  });
  if (!track) throw new FileError("it holds no audio that can be read");
  const header = await headerOf(track);
  checkOrderIsKnown(header, header.channelCount);
  const recording = await decode(file, track, header);
  try {
    checkOrderIsKnown(header, recording.channelCount);
    return {
      ...recording,
      warnings: [],
      ...(await marksOf(input, header, recording.channelCount)),
    };
  } catch (error) {
    recording.close?.();
    throw error;
  }
}
