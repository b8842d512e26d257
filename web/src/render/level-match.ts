// Loudness matching for a node, which cannot know its input beforehand.
import type { CoreCalls } from "../engine/calls.js";
import { inMemory, type Recording } from "../sources/recording.js";
import type { DesignRequest } from "./design-request.js";
import { matchLoudness } from "./render.js";
import { correctionDb, keyOf, loudnessThrough } from "./scene-gains.js";

/** Unrelated noises at these places stand in for a mix. */
const STAND_IN_PLACES = [{ azimuth: 30 }, { azimuth: 0 }, { azimuth: -30 }];

async function standIn(core: CoreCalls, sampleRate: number): Promise<Float32Array[]> {
  const noise = await core.call("testSignal", "pink-noise", sampleRate);
  return STAND_IN_PLACES.map((_, index) => {
    const offset = Math.floor((index * noise.length) / STAND_IN_PLACES.length);
    return noise.map((_sample, frame) => noise[(frame + offset) % noise.length] ?? 0);
  });
}

/** Finds the gain at which a scene gives out the loudness that it takes in. */
export class LevelMatch {
  #last?: { key: string; gain: number };

  private constructor(
    private readonly core: CoreCalls,
    private readonly recording: Recording,
    private readonly lufs: number,
    private readonly isPlaced: boolean,
  ) {}

  /** `excerpt` is typical of the input. Without one, pink noise stands in. */
  static async create(core: CoreCalls, sampleRate: number, excerpt?: Float32Array[]) {
    const recording = inMemory(excerpt ?? (await standIn(core, sampleRate)), sampleRate);
    const { lufs } = await matchLoudness(core, { recording });
    if (!Number.isFinite(lufs)) {
      throw new RangeError("matchLoudness is an excerpt that is silent, or shorter than 0.4 s");
    }
    return new LevelMatch(core, recording, lufs, !excerpt);
  }

  /** A linear gain. */
  async gainFor({ scene, options }: DesignRequest): Promise<number> {
    const placements = this.isPlaced ? STAND_IN_PLACES : undefined;
    const request = { scene, options: { ...options, placements } };
    const key = keyOf(request);
    if (this.#last?.key === key) return this.#last.gain;
    const lufs = await loudnessThrough(this.core, this.recording, request);
    this.#last = { key, gain: 10 ** (correctionDb(this.lufs, lufs) / 20) };
    return this.#last.gain;
  }
}
