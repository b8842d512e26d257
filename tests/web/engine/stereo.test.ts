// The WebAssembly that ships, against the same expected values as the native tests.
import { beforeAll, describe, expect, test } from "vitest";
import type { Core } from "../../../web/src/engine/core.js";
import { catalogue } from "../../../web/src/scene/catalogue.js";
import { layoutOf, layouts } from "../../../web/src/scene/layouts.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import { SceneError } from "../../../web/src/scene/scene-error.js";
import golden from "../../golden/gerzon.json";
import { loadCore } from "../../support/core.js";

let core: Core;
beforeAll(async () => {
  core = await loadCore();
});

const sceneOf = (decoder, azimuths: number[], rest = {}) =>
  parseScene({
    version: 1,
    input: "stereo",
    decoder,
    speakers: azimuths.map((azimuth) => ({ azimuth })),
    ...rest,
  });

/** The rendered gains at 0 Hz or, with `sign` −1, at half the rate. */
function renderedMatrix(scene, inputs = 2, sign = 1) {
  const columns = Array.from({ length: inputs }, (_, input) => {
    const impulse = Array.from({ length: inputs }, (__, each) =>
      Float32Array.of(each === input ? 1 : 0),
    );
    return core
      .render(scene, { sampleRate: 48000, output: "speakers" }, impulse)
      .map((feed) => feed.reduce((sum, sample, frame) => sum + sample * sign ** frame, 0));
  });
  return columns[0].map((_, row) => columns.map((column) => column[row]));
}

function expectMatrix(actual: number[][], expected: number[][]) {
  expect(actual).toEqual(expected.map((row) => row.map((gain) => expect.closeTo(gain, 3))));
}

describe("rendered matrices", () => {
  test.each(golden.improve)(
    "gerzon-improve on $azimuths with φ $phi",
    ({ azimuths, phi, matrix }) => {
      const scene = sceneOf({ id: "gerzon-improve" }, azimuths);
      expectMatrix(renderedMatrix(scene, 2, phi < 45 ? 1 : -1), matrix);
      expectMatrix(core.describe(scene).bands[phi < 45 ? 0 : 1].matrix, matrix);
    },
  );

  test.each(golden.preserveFromStereo)("gerzon-preserve on $azimuths", ({ azimuths, matrix }) => {
    expectMatrix(renderedMatrix(sceneOf({ id: "gerzon-preserve" }, azimuths)), matrix);
  });

  test("hierarchy from stereo to 3/2", () => {
    expectMatrix(
      renderedMatrix(sceneOf({ id: "hierarchy" }, [30, 0, -30, 110, -110])),
      golden.hierarchy["2/0 to 3/2"],
    );
  });
});

test("the description gives the paper's angles, and a custom decoder that plays the same", () => {
  const scene = sceneOf({ id: "gerzon-improve", form: "phase-matched", width: 1.3 }, [45, -45, 0]);
  const { bands, custom } = core.describe(scene);
  expect(bands.map(({ angles }) => angles)).toEqual(
    [35.26, 54.74].map((phi) => [{ symbol: "φ", degrees: expect.closeTo(phi, 6) }]),
  );
  const copy = sceneOf({ id: "custom", ...custom["parameters"] }, [45, -45, 0]);
  const play = (each) =>
    core.render(each, { sampleRate: 44100, output: "speakers" }, [
      Float32Array.of(1),
      Float32Array.of(0.3),
    ]);
  expect(play(copy)).toEqual(play(scene));
});

test("on headphones, left is left, and the level is the feed's", () => {
  const noise = core.testSignal("pink-noise", 48000);
  const [left, right] = core.render(
    sceneOf({ id: "direct" }, [30, -30]),
    { sampleRate: 48000, output: "binaural" },
    [noise],
  );
  expect(core.loudness([left], 48000) - core.loudness([right], 48000)).toBeGreaterThan(4);
  expect(Math.abs(core.loudness([left, right], 48000) + 23)).toBeLessThan(1);
});

test("every decoder fits the layout that it names, and every preset plays", () => {
  for (const { id, inputs, layout } of catalogue.decoders.filter(
    (entry) => entry.id !== "custom",
  )) {
    const scene = parseScene({
      version: 1,
      input: inputs[0],
      decoder: { id },
      speakers: layoutOf(layout).speakers(),
    });
    expect(core.check(scene).notes, id).toEqual([]);
  }
  for (const preset of layouts) {
    const decoder = preset.decoder ?? { id: "direct" };
    const scene = parseScene({ version: 1, input: "stereo", decoder, speakers: preset.speakers() });
    expect(core.check(scene).notes, preset.id).toEqual([]);
  }
});

test("twenty thousand refusals leave the module working", () => {
  const bad = sceneOf({ id: "gerzon-improve" }, [30, -30]);
  let refusals = 0;
  for (let i = 0; i < 20_000; i++) {
    try {
      core.check(bad);
    } catch (error) {
      if (error instanceof SceneError) refusals++;
    }
  }
  expect(refusals).toBe(20_000);
  expect(core.check(sceneOf({ id: "direct" }, [30, -30])).speakerIsFed).toEqual([true, true]);
});
