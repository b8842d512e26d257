import type { MixturePart } from "../../../engine/types.js";
import { packedHead, workers } from "../../../engine/workers.js";
import type { FullScene } from "../../../scene/types.js";
import { SAMPLE_RATE } from "../../../sources/recording.js";
import { type PlacedStem, placedSources } from "../../../sources/source-choice.js";
import { fetchStem } from "../../../sources/source-loader.js";
import { MIXTURE_SECONDS } from "../../../ui/panels/map/mixture-job.js";
import type { Step } from "./lesson.js";
import { type Instruments, measure } from "./measure.js";

const MOST_KEPT_MIXTURES = 32;
/** Each takes a good part of a second, and several cells of a table ask for the same one. */
const mixtures = new Map<string, Promise<MixturePart[]>>();

async function playTogether(scene: FullScene, stems: PlacedStem[]): Promise<MixturePart[]> {
  const signals = (await Promise.all(stems.map(fetchStem))).map((stem) =>
    stem.slice(0, MIXTURE_SECONDS * SAMPLE_RATE),
  );
  return workers.audio.call(
    "mixtureParts",
    scene,
    placedSources({ kind: "stems", stems }),
    signals,
    SAMPLE_RATE,
  );
}

export const instruments: Instruments = {
  core: workers.design,
  packedHead,
  playTogether(scene, stems) {
    const key = JSON.stringify([{ ...scene, listener: null }, stems]);
    if (mixtures.size > MOST_KEPT_MIXTURES) mixtures.clear();
    const parts = mixtures.get(key) ?? playTogether(scene, stems);
    mixtures.set(key, parts);
    parts.catch(() => mixtures.delete(key));
    return parts;
  },
};

/** The value of each figure in a step's text, by its name. */
export async function figuresOf({ figures }: Step): Promise<Map<string, number>> {
  const values = [...figures].map(
    async ([name, figure]) => [name, await measure(instruments, figure.session, figure)] as const,
  );
  return new Map(await Promise.all(values));
}
