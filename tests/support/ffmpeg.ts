// FFmpeg as the independent reader, writer and meter of audio files.
import { spawnSync } from "node:child_process";
import { deinterleaved, interleaved } from "./samples.js";

function runTool(program: string, args: string[], input?: Uint8Array) {
  const result = spawnSync(program, ["-hide_banner", ...args], { input, maxBuffer: 2 ** 30 });
  if (result.status !== 0) throw result.error ?? new Error(result.stderr.toString());
  return result;
}

/** Gives its standard output. */
export const ffmpeg = (args: string[], input?: Uint8Array): Buffer =>
  runTool("ffmpeg", ["-v", "error", "-y", ...args], input).stdout;

export function probe(path: string) {
  const { stdout } = runTool("ffprobe", ["-v", "error", "-show_streams", "-of", "json", path]);
  const [stream] = JSON.parse(stdout.toString()).streams;
  return {
    codec: stream.codec_name as string,
    sampleRate: Number(stream.sample_rate),
    channelCount: stream.channels as number,
    /** Such as "5.1(side)"; undefined for a mask of 0. */
    layout: stream.channel_layout as string | undefined,
    frames: stream.duration_ts as number,
  };
}

/** The file's channels, after `filter` if there is one, which must leave `channelCount` of them. */
export function decode(path: string, channelCount = probe(path).channelCount, filter = "anull") {
  return deinterleaved(ffmpeg(["-i", path, "-af", filter, "-f", "f32le", "-"]), channelCount);
}

interface EncodeOptions {
  sampleRate?: number;
  /** FFmpeg's name, which sets the mask. Default: its usual one for the channel count. */
  layout?: string;
  codec?: string;
  /** Further output options. */
  args?: string[];
}

/** Writes a WAV file. With "-" as the path it goes through a pipe, and is returned. */
export function encode(path: string, channels: Float32Array[], options: EncodeOptions = {}) {
  const { sampleRate = 48000, layout, codec = "pcm_f32le", args = [] } = options;
  const count = channels.length;
  const shape = layout ? ["-channel_layout", layout] : ["-ac", `${count}`];
  const from = ["-f", "f32le", "-ar", `${sampleRate}`, ...shape, "-i", "-"];
  const to = ["-c:a", codec, ...args, "-f", "wav", path];
  return ffmpeg([...from, ...to], interleaved(channels));
}

/** Integrated loudness by BS.1770, to 0.001 LU. */
export function measureLufs(path: string): number {
  const filter = "ebur128=metadata=1,ametadata=print:key=lavfi.r128.I:file=-";
  const lines = ffmpeg(["-i", path, "-af", filter, "-f", "null", "-"]).toString();
  return Number([...lines.matchAll(/r128\.I=(\S+)/g)].at(-1)![1]);
}
