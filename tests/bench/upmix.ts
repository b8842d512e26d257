// The multiband upmixer beside Griesinger's decoder and the real FFmpeg.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/shell.js";
import { sweetspot } from "../support/command.js";
import { loadCore } from "../support/core.js";
import { ffmpeg } from "../support/ffmpeg.js";
import { allFigures } from "../upmix/measure.js";
import { FIVE, ffmpegSurround, ours, stems } from "../upmix/upmixers.js";
import type { Section } from "./report.js";

const FIGURES: [key: keyof ReturnType<typeof allFigures>, label: string, decimals: number][] = [
  ["leakDb", "Voice in the surrounds, dB", 1],
  ["centrePercent", "Voice in the centre, %", 0],
  ["sidePercent", "Left guitar in L, %", 0],
  ["meanRE", "Mean rE in a mix", 3],
  ["independenceDb", "Independence, dB", 1],
  ["levelRangeDb", "Range of level, dB", 2],
  ["ambiencePercent", "Ambience in the surrounds, %", 0],
  ["correlation", "The surrounds' correlation", 2],
  ["clickPreEchoDb", "Pre-echo of a click, dB", 1],
  ["tablaPreEchoDb", "Pre-echo of tabla, dB", 1],
  ["warbleDb", "Warble, dB", 1],
  ["colouringDb", "Colouring of the fronts, dB", 2],
];

/** The best of three, for each decoder and then for FFmpeg. */
function renderSeconds(ids: string[], soundSeconds: number): number[] {
  const folder = mkdtempSync(join(tmpdir(), "sweetspot-"));
  const [song, scene, out] = ["song.wav", "scene.json", "out.wav"].map((name) =>
    join(folder, name),
  );
  const best = (work: () => unknown) =>
    Math.min(
      ...[0, 1, 2].map(() => {
        rmSync(out, { force: true });
        const start = performance.now();
        work();
        return (performance.now() - start) / 1000;
      }),
    );
  const clip = join(ROOT, "web/assets/clips/fear.mp3");
  ffmpeg(["-stream_loop", "-1", "-i", clip, "-t", `${soundSeconds}`, "-ar", "48000", song]);
  const seconds = ids.map((id) => {
    const text = { version: 1, input: "stereo", decoder: { id }, speakers: FIVE };
    writeFileSync(scene, JSON.stringify(text));
    return best(() => {
      const { status, stderr } = sweetspot(["render", scene, song, out, "--output", "speakers"]);
      if (status !== 0) throw new Error(stderr);
    });
  });
  const filter = ["-af", "surround=chl_out=5.0", "-c:a", "pcm_f32le"];
  seconds.push(best(() => ffmpeg(["-i", song, ...filter, out])));
  rmSync(folder, { recursive: true });
  return seconds;
}

export const upmix: Section = async ({ quick }) => {
  const core = await loadCore();
  const ids = quick ? ["multiband"] : ["multiband", "griesinger"];
  const upmixers = [...ids.map((id) => ours(core, { id })), ffmpegSurround()];
  const results = upmixers.map((each) => allFigures(each, stems));
  const soundSeconds = quick ? 1 : 240;
  return {
    title: "Upmixing stereo to 5.0",
    method:
      "docs/upmix.md explains each figure. A render is timed from file to file, start included.",
    columns: ["Figure", ...ids.map((id) => `\`${id}\``), "FFmpeg's `surround`"],
    rows: [
      ...FIGURES.map(([key, label, decimals]) => [
        label,
        ...results.map((result) => result[key].toFixed(decimals)),
      ]),
      [
        `Seconds to render ${soundSeconds} s`,
        ...renderSeconds(ids, soundSeconds).map((seconds) => seconds.toFixed(2)),
      ],
    ],
  };
};
