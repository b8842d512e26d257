import { expect, test } from "vitest";
import { atPlayerRate, inMemory, SAMPLE_RATE } from "../../../web/src/sources/recording.js";
import { loadCore } from "../../support/core.js";

test.each([8000, 44_100, 44_101, 192_000])(
  "pieces of a file at %d Hz, read in any order, are those of the whole file resampled",
  async (sampleRate) => {
    const core = await loadCore();
    const sweep = Float32Array.from({ length: 3 * sampleRate }, (_, i) => Math.sin(i * i * 1e-6));
    const [whole] = core.resample([sweep], sampleRate, SAMPLE_RATE);
    const recording = atPlayerRate({ ...inMemory([sweep]), sampleRate }, async (...job) =>
      core.resample(...job),
    );
    expect(recording.frames).toBe(3 * SAMPLE_RATE);
    for (const start of [134_000, 0, 47_999, 12_345]) {
      const [piece] = await recording.read(start, 10_000);
      const errors = piece!.map((sample, i) => Math.abs(sample - whole![start + i]!));
      expect(Math.max(...errors), `from frame ${start}`).toBeLessThan(1e-5);
    }
  },
);
