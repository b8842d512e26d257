import { type CoreCalls, directCalls } from "../../../engine/calls.js";
import { outputChannelMask } from "../../../formats/audio/channel-mask.js";
import {
  channelOrder,
  type ChannelOrder,
  channelWarnings,
  fitsFormat,
  possibleFormats,
} from "../../../formats/audio/channel-order.js";
import type { PcmFile } from "../../../formats/audio/pcm.js";
import { FileError } from "../../../formats/file-error.js";
import { matchLoudness } from "../../../render/render.js";
import { inOrder, renderWav, type WavJob } from "../../../render/wav.js";
import { catalogue, formatOf } from "../../../scene/catalogue.js";
import { LIMITS } from "../../../scene/limits.js";
import { numberOption } from "../shared/arguments.js";
import type { Command } from "../shared/command.js";
import { reasonFor, UsageError } from "../shared/errors.js";
import { readScene } from "../shared/input-files.js";
import { designFor, LISTENING_OPTIONS, listeningOf } from "../shared/listening.js";
import { loadCore } from "../shared/load-core.js";
import { refuseToOverwrite, writeAtomically } from "../shared/output-file.js";
import { warn, withProgress } from "../shared/terminal.js";
import { withWav } from "../shared/wav-input.js";

function checkAudio({ sampleRate, frames }: PcmFile): void {
  const { min, max } = LIMITS.sampleRate;
  if (sampleRate < min || sampleRate > max) {
    throw new FileError(`its sample rate is ${sampleRate} Hz, outside ${min} to ${max} Hz`);
  }
  if (frames === 0) throw new FileError("it holds no audio");
}

const unnamed = (file: PcmFile): PcmFile => ({ ...file, positions: [] });

/** A refusal says what would fit. */
function orderFor(file: PcmFile, input: string): ChannelOrder {
  const format = formatOf(input);
  try {
    return channelOrder(file, format);
  } catch (error) {
    const others = possibleFormats(file, catalogue.formats).map(({ id }) => `"${id}"`);
    const hints = [
      others.length > 0 && `it would fit ${others.slice(0, 3).join(" or ")}`,
      fitsFormat(unnamed(file), format) && "--ignore-mask takes its channels in file order",
    ];
    throw new FileError([reasonFor(error), ...hints].filter(Boolean).join("; "));
  }
}

/** Gives its warnings. */
async function writeOutput(
  core: CoreCalls,
  job: Omit<WavJob, "gain">,
  path: string,
  loudness?: { targetLufs: number; weights: number[] },
): Promise<string[]> {
  const warnings: string[] = [];
  await writeAtomically(path, async (append) => {
    const match =
      loudness &&
      (await withProgress("Measuring loudness", (report) =>
        matchLoudness(core, { ...job, report }, loudness),
      ));
    const gainDb = match?.gainDb ?? 0;
    const isMatched = Number.isFinite(gainDb);
    if (!isMatched) warnings.push("it is too quiet or too short to set its loudness");

    const gain = isMatched ? 10 ** (gainDb / 20) : 1;
    const peakDb = await withProgress("Rendering", (report) =>
      renderWav(core, { ...job, gain, report }, append),
    );
    if (peakDb >= 0.05) {
      warnings.push(`it peaks at +${peakDb.toFixed(1)} dBFS, which a player may clip`);
    }
  });
  return warnings.map((warning) => `${path}: ${warning}`);
}

export const render: Command = {
  name: "render",
  summary: "Play a WAV, AIFF or CAF file through a scene, into a 32-bit float WAV file",
  operands: ["SCENE", "IN.wav", "OUT.wav"],
  options: {
    ...LISTENING_OPTIONS,
    loudness: { value: "LUFS", help: "Bring the output to this loudness, such as -23" },
    "ignore-mask": { help: "Take the channels in file order, whatever speakers the file names" },
  },
  async run(args) {
    const [scenePath = "", inputPath = "", outputPath = ""] = args.operands;
    const { options } = args;
    const { output, sofaPath } = listeningOf(args);
    const lufs = numberOption(args, "loudness", { min: -60, max: 0, unit: "LUFS" });
    if (inputPath === "-" || outputPath === "-") {
      throw new UsageError('IN.wav and OUT.wav must be files; only SCENE may be "-"');
    }
    await refuseToOverwrite(outputPath, [scenePath, inputPath, ...(sofaPath ? [sofaPath] : [])]);

    const scene = await readScene(scenePath);
    const core = await loadCore();
    // Warnings wait for success, so that a failure is one line.
    const warnings = await withWav(inputPath, async (opened) => {
      const wav = options.has("ignore-mask") ? unnamed(opened) : opened;
      checkAudio(wav);
      const { design, warnings: designWarnings } = await designFor(core, scene, scenePath, {
        output,
        sofaPath,
        sampleRate: wav.sampleRate,
      });
      const order = orderFor(wav, scene.input);
      const inputWarnings = [...wav.warnings, ...channelWarnings(wav, formatOf(scene.input))];
      const channelMask = outputChannelMask(scene.speakers, output);
      const outputWarnings = await writeOutput(
        directCalls(core),
        { recording: inOrder(wav, order), design, channelMask, hasTail: true },
        outputPath,
        lufs === undefined
          ? undefined
          : { targetLufs: lufs, weights: core.loudnessWeights(scene, output) },
      );
      return [
        ...designWarnings,
        ...inputWarnings.map((warning) => `${inputPath}: ${warning}`),
        ...outputWarnings,
      ];
    });
    warnings.forEach(warn);
  },
};
