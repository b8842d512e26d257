import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { exportScene, TARGETS } from "../../../../web/src/formats/exports/export-scene.js";
import { importScene } from "../../../../web/src/formats/imports/import-scene.js";
import { decodeText } from "../../../../web/src/formats/text-file.js";
import { designRequest } from "../../../../web/src/render/design-request.js";
import { parseScene } from "../../../../web/src/scene/parse.js";
import type { FullScene } from "../../../../web/src/scene/types.js";
import { fitScene } from "../../../../web/src/session/fit-scene.js";
import { loadCore } from "../../../support/core.js";
import { dot, feedsOf, figuresOf, HORIZON, UPPER_HALF } from "../../../support/harmonics.js";
import { describeSamples, sampleFiles, samplePath } from "../../../support/sample-files.js";

const core = await loadCore();
const read = (text: string) => importScene(text, (scene) => core.check(scene));
const readPath = (path: string) => read(decodeText(readFileSync(path)));

const AT_30 = [1, 0.5, 0, Math.sqrt(0.75)];
const gainsAt30 = (matrix: unknown) =>
  (matrix as number[][]).map((row) => row.reduce((sum, gain, i) => sum + gain * AT_30[i]!, 0));
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 4));

/** The length and the azimuth of the sum of the speakers' directions, each with its weight. */
function vectorOf({ speakers }: FullScene, weights: number[]): number[] {
  const total = weights.reduce((a, b) => a + b);
  const [x, y] = [Math.cos, Math.sin].map((part) =>
    weights.reduce(
      (sum, w, i) => sum + (w / total) * part((speakers[i]!.azimuth * Math.PI) / 180),
      0,
    ),
  );
  return [Math.hypot(x!, y!), (Math.atan2(y!, x!) * 180) / Math.PI];
}

function expectClassicSquare(scene: FullScene) {
  const low = gainsAt30(scene.decoder.matrix);
  const energies = gainsAt30(scene.decoder.highMatrix).map((gain) => gain ** 2);
  expect(vectorOf(scene, low)).toEqual([expect.closeTo(1, 3), expect.closeTo(30, 2)]);
  expect(vectorOf(scene, energies)).toEqual([expect.closeTo(0.707, 3), expect.closeTo(30, 2)]);
}

/** The square's decoder. `w` and `v` are its coefficients in `scale`. */
function squareFile({ version = 3, scale = "fuma", w = 0.353553, v = 0.353553, ratio = 0 } = {}) {
  // prettier-ignore
  const signs = [[1, 1], [1, -1], [-1, -1], [-1, 1]];
  const rows = signs
    .map(([x, y]) => (version === 3 ? [y!, x!] : [x!, y!]))
    .map(([first, second]) => `add_row ${w} ${first! * v} ${second! * v}`)
    .join("\n");
  return `# A square
/description Any text, # at all
/version ${version}
${version === 3 ? "/dec/chan_mask b" : "/dec/hor_order 1\n/dec/ver_order 0"}
/dec/freq_bands 2
/dec/speakers 4
/dec/coeff_scale ${scale}
/opt/input_scale n3d
/opt/nfeff_comp input
/opt/delay_comp on
/opt/level_comp off
/opt/xover_freq 400
${version === 3 ? `/opt/xover_ratio ${ratio}` : ""}
/speakers/{
add_spkr LF 1.5 45.0 0 "my card:out 1"
add_spkr RF 1.5 -45.0 0
add_spkr RB 1.5 225.0 0
add_spkr LB 1.5 135.0 0
/}
/lfmatrix/{
order_gain 1 1
${rows}
/}
/hfmatrix/{
order_gain 1.414214 1
${rows}
/}
/end
`;
}

describe("ambdec", () => {
  test.each([
    {},
    { version: 2 },
    { version: 1, scale: "fmset" },
    { scale: "sn3d", w: 0.25 },
    { scale: "n3d", w: 0.25, v: 0.204124 },
  ])("every version and scale gives the same square: %o", async (options) => {
    const { scene, warnings } = await read(squareFile(options));
    expect(warnings).toEqual([]);
    expect(scene).toMatchObject({
      input: "ambix",
      compensate: "delay",
      decoder: { id: "custom", crossover: 400, form: "phase-matched", nearField: true },
    });
    expect(gainsAt30(scene.decoder.matrix)).toEqual(near([0.733, 0.3794, -0.233, 0.1206]));
    expectClassicSquare(scene);
  });

  test("a FuMa source keeps the imported decoder, and gets the file's own gains", async () => {
    const text = squareFile().replaceAll("1.414214", "1").replace("comp input", "comp none");
    const { scene } = await read(text);
    expect(await fitScene(scene, "fuma")).toBe(scene);
    const source = { kind: "file", name: "", size: 0, format: "fuma" } as const;
    const { scene: fed, options } = designRequest(scene, source, { output: "speakers" });
    const input = [Math.SQRT1_2, Math.sqrt(0.75), 0.5, 0].map((each) => Float32Array.of(each));
    const gains = core.render(fed, options, input).map((feed) => feed[0]);
    expect(gains).toEqual(near([0.733, 0.3794, -0.233, 0.1206]));
  });

  test("the crossover's ratio is shared between the bands", async () => {
    const { decoder } = (await read(squareFile({ ratio: 12.0412 }))).scene;
    expect([decoder.matrix![0][0], decoder.highMatrix![0][0]]).toEqual(near([0.125, 0.70711]));
  });

  test("a matrix that the file does not use is named", async () => {
    const { warnings } = await read(squareFile().replace("/end", "/matrix/{\n/}"));
    expect(warnings).toEqual([expect.stringMatching(/\/matrix\/\{ is left out/)]);
  });

  test("level compensation without delays becomes trims", async () => {
    const text = squareFile()
      .replace("RF 1.5", "RF 0.75")
      .replace(/on(\n.*)off/, "off$1on");
    const { scene, warnings } = await read(text);
    expect(scene.compensate).toBe("none");
    expect(scene.speakers.map(({ trim = 0 }) => trim)).toEqual(near([0, -6.0206, 0, 0]));
    expect(warnings).toEqual([expect.stringMatching(/near-field filter/)]);
  });

  test.each<[string, (text: string) => string]>([
    ["decimal commas", (text) => text.replaceAll(".", ",")],
    ["capitals", (text) => text.toUpperCase()],
    [
      "a title, tabs and blank lines",
      (text) => `My room\n${text.replace(/ (?=\d)/g, "\t").replaceAll("\n", " \n\n")}`,
    ],
    ["true minus signs and comments", (text) => text.replace(/-(.*)/g, "−$1 # right")],
    ["no /end", (text) => text.replace("/end", "")],
  ])("%s change nothing", async (_name, vary) => {
    expect(await read(vary(squareFile()))).toEqual(await read(squareFile()));
  });

  test.each<[string | RegExp, string, RegExp]>([
    ["/version 3", "/version 4", /line 3: it has version 4/],
    ["chan_mask b", "chan_mask f", /line 22: the row has 3 numbers, but needs 4/],
    ["chan_mask b", "chan_mask x", /"x" is not a hexadecimal mask/],
    ["speakers 4", "speakers 5", /promises 5 speakers, but lists 4/],
    ["scale fuma", "scale constructor", /must be one of fuma/],
    ["/dec/coeff_scale fuma", "", /it has no \/dec\/coeff_scale/],
    ["xover_freq", "xover_frequency", /unknown command "\/opt\/xover_frequency"/],
    ["-45.0", "west", /line 16: "west" is not a number/],
    [/add_row.*\n/, "", /3 rows, for 4 speakers/],
    [/\d\n\/}\n\/end/, "", /cut short/],
    [/add_row.*\n/, "$&order_gain 2 2\n", /order_gain is given twice/],
    ["RF 1.5", "RF 150", /distance must be from 0.1 to 100/],
    [/add_spkr.*\n/, "$&".repeat(200), /more than 128 speakers/],
  ])("a fault is named: %s", async (from, to, message) => {
    await expect(read(squareFile().replace(from, to))).rejects.toThrow(message);
  });
});

describe("IEM", () => {
  const speaker = (Azimuth: number, Channel: number, rest = {}) => ({
    Azimuth,
    Elevation: 0,
    Radius: 2,
    IsImaginary: false,
    Channel,
    Gain: 1,
    ...rest,
  });
  const file = (
    decoder?: object,
    Loudspeakers = [speaker(-90, 1), speaker(0, 0, { IsImaginary: true }), speaker(90, 3)],
  ) =>
    JSON.stringify({
      LoudspeakerLayout: { Loudspeakers },
      // prettier-ignore
      Decoder: decoder && { ExpectedInputNormalization: "sn3d", Matrix: [[1, 1, 0, 0], [1, -1, 0, 0]], Routing: [3, 1], ...decoder },
    });

  test.each([
    [{}, 1, 1],
    [{ ExpectedInputNormalization: "N3D" }, 1, 1.73205],
    [{ Weights: "maxrE" }, 1.0611, 0.61283],
    [{ Weights: "inPhase" }, 1.1067, 0.3689],
    [{ Weights: "maxrE", WeightsAlreadyApplied: true }, 1.0611, 1.0611],
  ])("rows follow their routing, with scale and weights folded in: %o", async (decoder, w, y) => {
    const { scene, warnings } = await read(file(decoder));
    expect(warnings).toEqual([]);
    expect(scene.speakers).toMatchObject([
      { azimuth: -90, channel: 1 },
      { azimuth: 90, channel: 3 },
    ]);
    expect(scene.decoder).toEqual({
      id: "custom",
      matrix: [near([w, -y, 0, 0]), near([w, y, 0, 0])],
    });
  });

  test("a decoder with no layout has its speakers where its rows point", async () => {
    const { scene, warnings } = await read(file({}, []));
    expect(scene.speakers).toMatchObject([
      { azimuth: 90, channel: 3 },
      { azimuth: -90, channel: 1 },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/no position/)]);
  });

  const secondOrder = { Matrix: [Array(9).fill(0.1), Array(9).fill(0.2)] };
  const besides = (more: object) => JSON.stringify({ ...JSON.parse(file({})), ...more });
  test.each([
    [file({ SubwooferChannel: 3 }), /feed to its subwoofer is left out/],
    [
      file({ ...secondOrder, SubwooferChannel: 5 }),
      /subwoofer, on channel 5, gets the other speakers. bass/,
    ],
    [file({ ...secondOrder, Routing: [3, 7] }), /no position for 1 of its outputs/],
    [file({}, [speaker(-90, 1), speaker(0, 2), speaker(90, 3)]), /no row for channel 2/],
    [besides({ transformationmatrix: {} }), /TransformationMatrix is left out/],
    [besides({ GenericLayout: { Elements: [speaker(0, 4)] } }), /only the first is read/],
  ])("what the scene lacks is named (%#)", async (text, warning) => {
    expect((await read(text)).warnings).toContainEqual(expect.stringMatching(warning));
  });

  test("a higher order's subwoofer, where the layout places it, is no full-range speaker", async () => {
    const speakers = [speaker(-30, 1), speaker(30, 3), speaker(0, 5)];
    const { scene } = await read(file({ ...secondOrder, SubwooferChannel: 5 }, speakers));
    expect(scene.speakers.map(({ subwoofer = false }) => subwoofer)).toEqual([false, false, true]);
  });

  test("a layout's gains become trims, under either of its names and in any case", async () => {
    const text = file(undefined, [speaker(30, 1, { Gain: -0.5 }), speaker(-30, 2, { Gain: 0 })]);
    const { scene } = await read(text);
    expect(scene.speakers).toMatchObject([
      { trim: expect.closeTo(-6.02, 2), polarity: -1 },
      { mute: true },
    ]);
    const generic = text
      .replace("LoudspeakerLayout", "GenericLayout")
      .replace("Loudspeakers", "Elements");
    expect((await read(generic.toLowerCase())).scene).toEqual(scene);
  });

  test.each([
    [
      file({
        Matrix: [
          [1, 1, 0],
          [1, -1, 0],
        ],
      }),
      /3 columns/,
    ],
    [file({ Routing: [1, 1] }), /a different channel for each/],
    [
      file({ ExpectedInputNormalization: undefined }),
      /Decoder.ExpectedInputNormalization is missing/,
    ],
    [
      file(undefined, [speaker(0, 1, { Radius: "far" })]),
      /Loudspeakers\[0\].Radius must be a number/,
    ],
    ["RIFF", /neither an .ambdec file nor an IEM/],
  ])("a fault is named (%#)", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

describeSamples("other people's files", () => {
  test.each(sampleFiles(/^(ambdec|iem)\//))("$name", async ({ path, facts }) => {
    const order = Number(facts.order);
    if (facts.speakers === "0") return expect(readPath(path)).rejects.toThrow(/neither a layout/);
    const { scene, warnings } = await readPath(path);
    expect(scene.speakers).toHaveLength(
      Number(facts.speakers) + Number(Number(facts.subwoofer) > 0),
    );
    expect(scene.decoder.id === "custom").toBe(order >= 1);
    if (order > 1) expect(scene.input).toBe(`ambix${order}`);
    if (facts.bands === "2") expect(scene.decoder.crossover).toBe(Number(facts.xover_hz));
    if (order > 1 && facts.layout_entries > 0)
      expect(scene.speakers.map(({ channel }) => channel).join()).toBe(facts.routing);
    if (!facts.first_speaker) return;
    const [distance, azimuth, elevation] = facts.first_speaker.match(/-?[\d.]+/g)!.map(Number);
    expect(scene.speakers[0]).toMatchObject({ azimuth, elevation });
    if (distance! < 0.1) expect(warnings.join()).toMatch(/all within 0\.02\d? m/);
    else expect(scene.speakers[0]!.distance).toBe(distance);
  });

  test("IDHOA's third-order decoder has its published figures", async () => {
    const { scene } = await readPath(samplePath("ambdec/idhoa_7.0_order3.ambdec"));
    const { rE, error, range } = figuresOf(scene.decoder.highMatrix, scene.speakers, HORIZON);
    expect([rE.toFixed(3), error.toFixed(1), range.toFixed(1)]).toEqual(["0.878", "4.7", "0.3"]);
  });

  test("ambisonic-allrad gives the feeds of IEM's matrix for the CUBE, above the horizon", async () => {
    const { scene } = await readPath(samplePath("iem/cube_2023.json"));
    const [{ matrix }] = core.describe({ ...scene, decoder: { id: "ambisonic-allrad" } }).bands;
    const [ours, theirs] = [matrix, scene.decoder.matrix].map((each) =>
      UPPER_HALF.flatMap((direction) => feedsOf(each, direction)),
    );
    const likeness = dot(ours, theirs) / Math.sqrt(dot(ours, ours) * dot(theirs, theirs));
    expect(likeness).toBeGreaterThan(0.9999);
  });
});

test.each([
  ["iem", "n3d5"],
  ["ambdec", "ambix3"],
  ["ambdec", "fuma3"],
])("a decoder exported to %s from %s comes back the same", async (id, input) => {
  const decoder = { id: "ambisonic-allrad" };
  const scene = parseScene({ version: 1, input, decoder, speakers: "dome" });
  const target = TARGETS.find((each) => each.id === id);
  const { file } = await exportScene(core, scene, target, { sampleRate: 48000, headroomDb: 0 });
  const { scene: back } = await read(file.text);
  const [{ matrix }] = core.describe({ ...scene, input: back.input }).bands;
  expect(back.decoder.matrix).toEqual(matrix.map(near));
});

test("a near-field filter of the third order is the inverse of Daniel's proximity effect", () => {
  const matrix = [Array.from({ length: 16 }, (_, acn) => Number(acn === 15))];
  const decoder = { id: "custom", matrix, nearField: true };
  const scene = parseScene({
    version: 1,
    input: "ambix3",
    decoder,
    speakers: [{ azimuth: 0, distance: 1 }],
  });
  const frequencies = [30, 100, 400];
  const expected = frequencies.map((hertz) => {
    const x = 53 / hertz;
    return 20 * Math.log10(Math.sqrt(5 / 8) / Math.hypot(1 - 15 * x ** 2, 6 * x - 15 * x ** 3));
  });
  const [levels] = core.speakerResponses(scene, { azimuth: 0 }, frequencies);
  expect([...levels]).toEqual(expected.map((level) => expect.closeTo(level, 1)));
});

const PRESETS = "/usr/share/ambdec/presets";

describe.skipIf(!existsSync(PRESETS))("ambdec's own presets", () => {
  test("each gives all its speakers, and its matrices", async () => {
    for (const name of readdirSync(PRESETS)) {
      const text = readFileSync(join(PRESETS, name), "utf8");
      const { scene } = await read(text);
      expect(scene.speakers, name).toHaveLength(text.match(/^add_spkr/gm)!.length);
      expect(scene.decoder.id, name).toBe("custom");
      // A column or a scale that was misread would bend sounds far more than this.
      const { highMatrix, matrix } = scene.decoder;
      const { error } = figuresOf(highMatrix ?? matrix, scene.speakers, HORIZON);
      if (scene.input !== "ambix") expect(error, name).toBeLessThan(15);
    }
  });

  test("the square points where it should", async () => {
    expectClassicSquare((await readPath(join(PRESETS, "square.ambdec"))).scene);
  });
});
