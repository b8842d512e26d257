// Ours and FFmpeg's, as measure.ts takes them, and the shipped stems.
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/shell.js";
import { parseScene } from "../../web/src/scene/parse.js";
import type { loadCore } from "../support/core.js";
import { decode, ffmpeg } from "../support/ffmpeg.js";
import { deinterleaved, interleaved } from "../support/samples.js";
import { RATE, type Signals, type Upmixer } from "./measure.js";

const decoded = new Map<string, Float32Array>();

export function stems(name: string): Float32Array {
  const path = join(ROOT, `web/assets/clips/stem-${name}.mp3`);
  if (!decoded.has(name)) decoded.set(name, decode(path, 1, `aresample=${RATE}`)[0]!);
  return decoded.get(name)!;
}

export const FIVE = [30, -30, 0, 110, -110].map((azimuth) => ({ azimuth }));

export function ours(
  core: Awaited<ReturnType<typeof loadCore>>,
  decoder: object = { id: "multiband" },
  speakers: object[] = FIVE,
): Upmixer {
  const scene = parseScene({ version: 1, input: "stereo", decoder, speakers });
  const options = { sampleRate: RATE, output: "speakers" } as const;
  const { latencyFrames } = core.design(scene, options);
  return (stereo) =>
    core
      .render(scene, options, stereo)
      .map((feed) => feed.subarray(latencyFrames, latencyFrames + stereo[0]!.length));
}

function throughSurround(stereo: Signals): Signals {
  const from = ["-f", "f32le", "-ar", `${RATE}`, "-ac", "2", "-i", "-"];
  const to = ["-af", "apad=pad_len=16384,surround=chl_out=5.0", "-f", "f32le", "-"];
  return deinterleaved(ffmpeg([...from, ...to], interleaved(stereo)), 5);
}

/** FFmpeg's `surround` as it comes. Its latency is found with a click, and taken out. */
export function ffmpegSurround(): Upmixer {
  const click = new Float32Array(RATE).fill(1, RATE / 2, RATE / 2 + 1);
  const centre = throughSurround([click, click])[2]!.map(Math.abs);
  const late = centre.indexOf(centre.reduce((a, b) => Math.max(a, b))) - RATE / 2;
  return (stereo) =>
    throughSurround(stereo).map((feed) => feed.subarray(late, late + stereo[0]!.length));
}
