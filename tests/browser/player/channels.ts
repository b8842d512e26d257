// Telling which channel went where.
import { ffmpeg } from "../../support/ffmpeg.js";
import { rmsDb } from "../../support/samples.js";
import { scratchFolder } from "../../support/scratch.js";
import { sine, toneDb, wavFile } from "./listening.js";

const TONES = [300, 500, 700, 900, 1100, 1300];
export const NOISE_AT_LEFT = { kind: "signal", signal: "pink-noise", azimuth: 45 } as const;

export const tones = (count: number) => TONES.slice(0, count).map((hertz) => sine(hertz, 10));
export const sounding = (channels: Float32Array[]) =>
  channels.flatMap((samples, index) => (rmsDb(samples) > -70 ? [index + 1] : []));
/** For each channel, the tones that it carries. */
export const tonesIn = (channels: Float32Array[]) =>
  channels.map((samples) => TONES.filter((hertz) => toneDb(samples, hertz) > -60).join());

/** A second of a tone in each channel, in the format that the name's extension gives. */
export function tonesFile(name: string, count: number, layout: string, options: string[] = []) {
  const path = scratchFolder()(name);
  const channels = TONES.slice(0, count).map((hertz) => sine(hertz, 1));
  ffmpeg(["-i", wavFile("tones.wav", channels, { layout }), ...options, path]);
  return path;
}

/** The tones in each channel of the page's source, with "|" between channels. */
export async function materialTones(page: { evaluate(script: string): Promise<unknown> }) {
  const channels = await page.evaluate(`(async () => {
    const { material } = document.querySelector("ss-app").player.sources;
    const channels = (await material?.recording.read(12000, 9600)) ?? [];
    return JSON.stringify(channels.map((samples) => [...samples]));
  })()`);
  const lists: number[][] = JSON.parse(String(channels));
  return lists
    .map((list) => TONES.filter((hertz) => toneDb(Float32Array.from(list), hertz) > -40).join())
    .join("|");
}

/** A decoder that gives each channel of a format to a speaker of its own. */
export const passThrough = (input: string, count: number) => ({
  version: 1 as const,
  input,
  decoder: {
    id: "custom",
    matrix: Array.from({ length: count }, (_, row) =>
      Array.from({ length: count }, (_, column) => Number(row === column)),
    ),
  },
  speakers: Array.from({ length: count }, (_, index) => ({ azimuth: (360 * index) / count })),
});
