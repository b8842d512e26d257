import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Instruments } from "../../web/src/features/learn/lesson/measure.js";
import { type PlacedStem, placedSources } from "../../web/src/sources/source-choice.js";
import { directClient } from "./core.js";

const asset = (name: string) => fileURLToPath(new URL(`../../web/assets/${name}`, import.meta.url));

function stemOf({ id, underDb = 0 }: PlacedStem): Float32Array {
  const options = `-t 8 -af volume=${-underDb}dB -ac 1 -ar 48000 -f f32le -`.split(" ");
  const bytes = execFileSync(
    "ffmpeg",
    ["-v", "error", "-i", asset(`clips/stem-${id}.mp3`), ...options],
    { maxBuffer: 1e7 },
  );
  return new Float32Array(new Uint8Array(bytes).buffer);
}

/** Measures a lesson's quantities in Node. */
export async function lessonInstruments(): Promise<Instruments> {
  const core = await directClient();
  const mixtures = new Map();
  return {
    core,
    packedHead: async () => readFileSync(asset("kemar.hrtf")),
    playTogether(scene, stems) {
      const key = JSON.stringify([scene, stems]);
      if (!mixtures.has(key))
        mixtures.set(
          key,
          core.call(
            "mixtureParts",
            scene,
            placedSources({ kind: "stems", stems }),
            stems.map(stemOf),
            48_000,
          ),
        );
      return mixtures.get(key);
    },
  };
}
