import { readFileSync } from "node:fs";
import { ffmpeg } from "../../../support/ffmpeg.js";
import { scratchFolder } from "../../../support/scratch.js";

/** A file made by FFmpeg, with a 1 kHz tone in its first channel alone. */
export function leftTone(name: string, { layout = "stereo", seconds = 20 } = {}): Uint8Array {
  const path = scratchFolder()(name);
  const tone = `sine=1000:sample_rate=44100:duration=${seconds},pan=${layout}|c0=c0`;
  ffmpeg(["-f", "lavfi", "-i", tone, path]);
  return readFileSync(path);
}
