// A scene from another program's decoder file.
import { CUSTOM_DECODER, decoderEntry } from "../../scene/catalogue.js";
import { STAND_INS } from "../../scene/default-decoders.js";
import { DEFAULTS, LIMITS } from "../../scene/limits.js";
import { parseScene } from "../../scene/parse.js";
import { SceneError } from "../../scene/scene-error.js";
import type { FullScene, StageChoice } from "../../scene/types.js";
import { rounded } from "../../util/numbers.js";
import { ambixOfOrder, type Gains, orderOfAcn } from "../b-format.js";
import { FileError } from "../file-error.js";
import { parseJsonText } from "../text.js";
import { isAmbdec } from "./ambdec-syntax.js";
import { readAmbdec } from "./ambdec.js";
import type { DecoderFile } from "./decoder-file.js";
import { isIem, readIem } from "./iem.js";

export interface Import {
  scene: FullScene;
  /** Clauses, to follow the file's name. */
  warnings: string[];
}

const GAIN_DECIMALS = 9;

function readFile(text: string): DecoderFile {
  if (isAmbdec(text)) return readAmbdec(text);
  const value = text.includes("{") || text.trim() === "" ? parseJsonText(text) : undefined;
  if (isIem(value)) return readIem(value);
  throw new FileError("it is neither an .ambdec file nor an IEM configuration");
}

/** Some tools write a tiny radius to mean none in particular. */
function atRoomSize(file: DecoderFile): DecoderFile {
  const distances = file.speakers.map(({ distance }) => distance);
  const farthest = Math.max(...distances);
  if (farthest >= LIMITS.distance.min || Math.min(...distances) < 0) return file;
  const speakers = file.speakers.map((speaker) => ({
    ...speaker,
    distance: rounded(DEFAULTS.distance * (farthest > 0 ? speaker.distance / farthest : 1), 6),
  }));
  const warning = `its speakers are all within ${farthest} m, so the layout is enlarged to ${DEFAULTS.distance} m`;
  return { ...file, speakers, warnings: [...file.warnings, warning] };
}

function customDecoder(decoder: NonNullable<DecoderFile["decoder"]>): StageChoice {
  const tidy = (gains: Gains) =>
    gains.map((row) => row.map((gain) => rounded(gain, GAIN_DECIMALS)));
  const { matrix, highMatrix, ...rest } = decoder;
  return {
    id: CUSTOM_DECODER,
    matrix: tidy(matrix),
    ...(highMatrix && { highMatrix: tidy(highMatrix) }),
    ...rest,
  };
}

/**
 * `check` is the core's: it throws for a scene that cannot play.
 * @throws FileError, SceneError
 */
export async function importScene(
  text: string,
  check: (scene: FullScene) => unknown,
): Promise<Import> {
  const { speakers, compensate, decoder, warnings } = atRoomSize(readFile(text));
  const playing = async (input: string, choice: StageChoice) => {
    const scene = parseScene({ version: 1, input, decoder: choice, speakers, compensate });
    await check(scene);
    return scene;
  };
  if (decoder) {
    const order = orderOfAcn((decoder.matrix[0]?.length ?? 1) - 1);
    return { scene: await playing(ambixOfOrder(order), customDecoder(decoder)), warnings };
  }

  let refusal: unknown;
  for (const [input, id] of STAND_INS) {
    try {
      const scene = await playing(input, { id });
      const warning = `it has no decoder, so the scene has its layout and the decoder “${decoderEntry(id).name}”`;
      return { scene, warnings: [warning, ...warnings] };
    } catch (error) {
      if (!(error instanceof SceneError)) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}

/** Whether text that could be a scene is another program's file. */
export const isDecoderFile = (text: string): boolean =>
  isAmbdec(text) || isIem(parseJsonText(text));
