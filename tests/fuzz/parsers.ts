// Each parser, the good files to start from, and what uses its result: a fault may show only there.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/shell.js";
import type { Core } from "../../web/src/engine/core.js";
import { poolsOf } from "../../web/src/features/compare/results/pool.js";
import { readResults } from "../../web/src/features/compare/results/read.js";
import { reportOn } from "../../web/src/features/compare/results/report.js";
import { packBundle, unpackBundle } from "../../web/src/features/compare/test/bundle.js";
import { parseTest } from "../../web/src/features/compare/test/parse.js";
import { parseLesson } from "../../web/src/features/learn/lesson/lesson.js";
import { possibleFormats } from "../../web/src/formats/audio/channel-order.js";
import { openPcm } from "../../web/src/formats/audio/pcm-reader.js";
import { blobSource } from "../../web/src/formats/byte-source.js";
import { exportScene, TARGETS } from "../../web/src/formats/exports/export-scene.js";
import { importScene } from "../../web/src/formats/imports/import-scene.js";
import { readSofa } from "../../web/src/formats/sofa/sofa.js";
import { decodeText } from "../../web/src/formats/text-file.js";
import { parseJsonText } from "../../web/src/formats/text.js";
import { catalogue } from "../../web/src/scene/catalogue.js";
import { layoutOf } from "../../web/src/scene/layouts.js";
import { parseScene } from "../../web/src/scene/parse.js";
import { packForLink } from "../../web/src/session/link-codec.js";
import { sessionFromLink } from "../../web/src/session/link.js";
import { DEFAULT_SOURCE } from "../../web/src/sources/source-choice.js";
import { encode, ffmpeg } from "../support/ffmpeg.js";
import { randomScene } from "../support/random-scenes.js";
import { Random } from "../support/random.js";
import { syntheticSofa, VARIABLES as SOFA_VARIABLES } from "../web/formats/sofa/synthetic-sofa.js";
import { mutateBytes, mutateJson, mutateSofaValues, mutateText, type Mutation } from "./mutate.js";

export interface Parser {
  seeds(core: Core): Uint8Array[] | Promise<Uint8Array[]>;
  mutate: Mutation;
  /** What it gives may hold no NaN. */
  read(bytes: Uint8Array, core: Core): unknown;
}

const files = (...paths: string[]) => paths.map((path) => readFileSync(join(ROOT, path)));
const asJson = (value: unknown) => Buffer.from(JSON.stringify(value));
const jsonIn = (bytes: Uint8Array) => parseJsonText(decodeText(bytes));
const scenes = () => Array.from({ length: 100 }, (_, seed) => randomScene(new Random(seed)));
const SPEAKERS = { sampleRate: 48000, output: "speakers" } as const;

const exported = (id: string) => (core: Core) =>
  Promise.all(
    ["hexagon", "5.0", "octahedron"].map(async (layout) => {
      const decoder = { id: "ambisonic-sampling" };
      const speakers = layoutOf(layout).speakers();
      const scene = parseScene({ version: 1, input: "ambix", decoder, speakers });
      const target = TARGETS.find((each) => each.id === id)!;
      return Buffer.from((await exportScene(core, scene, target, SPEAKERS)).file!.text);
    }),
  );

const readImport = (bytes: Uint8Array, core: Core) =>
  importScene(decodeText(bytes), (scene) => core.check(scene));
const readReports = (bytes: Uint8Array) => poolsOf(readResults(decodeText(bytes))).map(reportOn);

async function playHead(bytes: Uint8Array, core: Core) {
  const { packed, warnings } = core.prepareHrtf((await readSofa(bytes)).measured);
  core.loadHrtf("file", packed);
  const speakers = layoutOf("5.0").speakers();
  const scene = parseScene({ version: 1, input: "3/2", decoder: { id: "direct" }, speakers });
  const options = { sampleRate: 48000, output: "binaural", hrtfKey: "file" } as const;
  return [warnings, core.render(scene, options, Array(5).fill(Float32Array.of(1)))];
}

async function readAudio(bytes: Uint8Array) {
  const audio = await openPcm(blobSource(new Blob([Buffer.from(bytes)])));
  return [audio, possibleFormats(audio, catalogue.formats), await audio.read(0, audio.frames)];
}

export const PARSERS: Record<string, Parser> = {
  apple: {
    seeds: () =>
      ["aiff", "caf"].flatMap((container) =>
        ["pcm_s16le", "pcm_s24be", "pcm_f32be"].map((codec) =>
          ffmpeg([
            "-f",
            "lavfi",
            "-i",
            "sine=d=0.001",
            "-ac",
            "6",
            "-c:a",
            codec,
            "-f",
            container,
            "-",
          ]),
        ),
      ),
    mutate: mutateBytes,
    read: readAudio,
  },
  wav: {
    seeds: () =>
      ["pcm_u8", "pcm_s16le", "pcm_s24le", "pcm_f32le", "pcm_f64le"].flatMap((codec) =>
        [1, 6].map((count) => {
          const channels = Array.from({ length: count }, () => new Random(count).noise(50));
          return encode("-", channels, { codec, args: count > 1 ? ["-rf64", "always"] : [] });
        }),
      ),
    mutate: mutateBytes,
    read: readAudio,
  },
  json: {
    seeds: () => files("tests/fixtures/lesson-v1.json"),
    mutate: (bytes, random) => random.pick([mutateBytes, mutateText])(bytes, random),
    read: jsonIn,
  },
  scene: {
    seeds: () => scenes().map(asJson),
    mutate: mutateJson,
    read: (bytes, core) => core.design(parseScene(jsonIn(bytes)), SPEAKERS).plan.numbers,
  },
  link: {
    seeds: () =>
      [
        DEFAULT_SOURCE,
        { kind: "signal", signal: "tone", azimuth: 30 },
        { kind: "stems", stems: [{ id: "voice", azimuth: 10 }] },
        { kind: "file", name: "a.wav", size: 100, format: "stereo" },
      ].map((source) => {
        const scene = { version: 1, input: "mono", decoder: { id: "direct" } };
        const loop = { startSeconds: 1, endSeconds: 2 };
        return asJson({ scene: { ...scene, speakers: [{ azimuth: 0 }] }, source, loop });
      }),
    mutate: mutateJson,
    async read(bytes) {
      const packed = await packForLink(JSON.parse(Buffer.from(bytes).toString()));
      return sessionFromLink(new URLSearchParams({ v: "1", s: packed }));
    },
  },
  "link-text": {
    seeds: () => files("tests/fixtures/v1/scene-link.txt"),
    mutate: mutateBytes,
    read: (bytes) => sessionFromLink(new URLSearchParams(Buffer.from(bytes).toString().trim())),
  },
  sofa: {
    seeds: async () => [await syntheticSofa()],
    mutate: mutateBytes,
    read: playHead,
  },
  // HDF5's checksums stop most damaged bytes, so this one writes odd values into a sound file.
  "sofa-values": {
    seeds: () => [asJson(SOFA_VARIABLES)],
    mutate: mutateSofaValues,
    read: async (bytes, core) =>
      playHead(await syntheticSofa(JSON.parse(Buffer.from(bytes).toString())), core),
  },
  ambdec: { seeds: exported("ambdec"), mutate: mutateText, read: readImport },
  iem: { seeds: exported("iem"), mutate: mutateJson, read: readImport },
  csv: {
    seeds: () =>
      files("tests/fixtures/v1/result.csv", "tests/fixtures/statistics/synthetic-mushra.csv"),
    mutate: mutateText,
    read: readReports,
  },
  result: {
    seeds: () => files("tests/fixtures/v1/result.json"),
    mutate: mutateJson,
    read: readReports,
  },
  lesson: {
    seeds: () => files(...readdirSync(join(ROOT, "web/lessons")).map((n) => `web/lessons/${n}`)),
    mutate: mutateJson,
    read: (bytes) => parseLesson(jsonIn(bytes)),
  },
  test: {
    seeds: () => files("tests/fixtures/v1/test.json"),
    mutate: mutateJson,
    read: (bytes) => parseTest(jsonIn(bytes)),
  },
  "test-zip": {
    async seeds() {
      const test = parseTest(jsonIn(files("tests/fixtures/v1/test.json")[0]!));
      return [new Uint8Array(await (await packBundle(test, async () => new Blob())).arrayBuffer())];
    },
    mutate: mutateBytes,
    read: unpackBundle,
  },
};
