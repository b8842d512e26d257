import { statedSeconds } from "../../formats/audio/stated-duration.js";
import { usualPositions } from "../../formats/audio/wav-format.js";
import { checkChannels, formatsOf } from "../../player/file-opener.js";
import { type AudioFile, openAudioFile } from "../../sources/audio-file.js";
import { decodeWhole, inMemory } from "../../sources/recording.js";
import type { SourceChoice } from "../../sources/source-choice.js";
import { describeFailure } from "../../sources/source-loader.js";

export interface RemoteAudio {
  file: File;
  audio: AudioFile;
  source: SourceChoice;
}

const HEADER_BYTES = 2 ** 16;
/** Decoded whole, this much stereo takes 180 MB. */
const LONGEST_SONG_SECONDS = 8 * 60;

/**
 * A song in the expected format needs only the browser's own decoder, which spares the reader the
 * download of ours. Gives nothing for any other file.
 */
async function decodeSong(file: File, format: string): Promise<AudioFile | undefined> {
  const header = new TextDecoder("latin1").decode(await file.slice(0, HEADER_BYTES).arrayBuffer());
  const seconds = (await statedSeconds(file)) ?? Infinity;
  if (seconds > LONGEST_SONG_SECONDS || /WAVEFORMATEXTENSIBLE_CHANNEL_MASK/i.test(header))
    return undefined;
  const channels = await decodeWhole(await file.arrayBuffer()).catch(() => undefined);
  if (!channels?.[0]?.length) return undefined;
  // Of other codecs, the order of more channels depends on the header and on the browser.
  if (channels.length > 2 && !header.startsWith("fLaC")) return undefined;
  const audio = { ...inMemory(channels), positions: usualPositions(channels.length), warnings: [] };
  return channels.length === 1 || formatsOf(audio).some(({ id }) => id === format)
    ? audio
    : undefined;
}

async function download(url: string, signal: AbortSignal): Promise<Blob> {
  const unreachable = (cause: unknown): never => {
    throw new Error(
      "it could not be downloaded: check the connection, the page's connect-src and, for a file on another site, its CORS header",
      { cause },
    );
  };
  const response = await fetch(url, { signal }).catch(unreachable);
  if (!response.ok) throw new Error(`it could not be downloaded (HTTP ${response.status})`);
  return response.blob().catch(unreachable);
}

function fileNameOf(url: string): string {
  const [, name = "the audio"] = /^(?!data:|blob:)(?:[^?#]*\/)?([^/?#]+)(?:[?#]|$)/.exec(url) ?? [];
  return name.slice(-255);
}

/** The file is taken to be in `format` if its channels allow that. A failure names the file. */
export async function openRemoteAudio(
  url: string,
  format: string,
  signal: AbortSignal,
): Promise<RemoteAudio> {
  const name = fileNameOf(url);
  try {
    const file = new File([await download(url, signal)], name);
    const audio = (await decodeSong(file, format)) ?? (await openAudioFile(file));
    checkChannels(audio);
    const ids = formatsOf(audio).map(({ id }) => id);
    const [likeliest = format] = ids.includes(format) ? [] : ids;
    return { file, audio, source: { kind: "file", name, size: file.size, format: likeliest } };
  } catch (cause) {
    throw new Error(describeFailure(cause, name), { cause });
  }
}
