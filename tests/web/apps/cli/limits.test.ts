// Past a limit in docs/limits.md, the command refuses within a cap on memory and on processor time.
import { spawnSync } from "node:child_process";
import { truncateSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { wavHeader } from "../../../../web/src/formats/audio/wav-writer.js";
import { COMMAND, expectRefusal } from "../../../support/command.js";
import { sine } from "../../../support/samples.js";
import { syntheticSofa } from "../../formats/sofa/synthetic-sofa.js";
import { renderJob, THREE_SPEAKERS } from "./render-job.js";

const MOST_MIB = 300;
/** Not a timing: the system ends a process that has used this much, however loaded it is. */
const MOST_CPU_SECONDS = 10;
const GIB = 2 ** 30;
const REPORT = `import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)))`;

const scene = (changes: object) => JSON.stringify({ ...THREE_SPEAKERS, ...changes });
const wav = (channelCount: number, sampleRate: number) =>
  wavHeader({ sampleRate, channelCount, frames: 10_000, channelMask: 0 });

const CASES: [
  what: string,
  file: string,
  start: string | Uint8Array,
  cause: RegExp,
  bytes?: number,
][] = [
  [
    "speakers",
    "scene.json",
    scene({ speakers: Array(100_000).fill({ azimuth: 0 }) }),
    /limit is 128/,
  ],
  ["distance", "scene.json", scene({ speakers: [{ azimuth: 0, distance: 1e9 }] }), /0.1 to 100/],
  [
    "an output channel",
    "scene.json",
    scene({ speakers: [{ azimuth: 0, channel: 1e9 }] }),
    /1 to 128/,
  ],
  ["JSON depth", "scene.json", "[".repeat(1e7), /nested more than 64 deep/],
  ["a scene's size", "scene.json", "{", /limit is 32 MiB/, 8 * GIB],
  [
    "values in a scene",
    "scene.json",
    `{"speakers":[${"{},".repeat(1e7)}{}]}`,
    /more than 1000000 values/,
  ],
  ["WAV channels", "in.wav", wav(10_000, 48000), /128/, GIB],
  ["a WAV's rate", "in.wav", wav(2, 1e8), /8000 to 192000/, GIB],
  ["a SOFA file's size", "head.sofa", "\x89HDF", /256 MiB/, 8 * GIB],
];

test.each(CASES)("%s", (_, file, start, cause, bytes) => {
  const job = renderJob({}, [sine(440, 10), sine(440, 10)]);
  writeFileSync(job.at(file), start);
  // The rest is a hole, which takes no room on disk.
  if (bytes) truncateSync(job.at(file), bytes);
  const command = [
    process.execPath,
    "--import",
    `data:text/javascript,${REPORT}`,
    COMMAND,
    ...job.args,
  ];
  if (file.endsWith(".sofa")) command.push("--hrtf", job.at(file));
  const result = spawnSync(
    "sh",
    ["-c", `ulimit -t ${MOST_CPU_SECONDS}; exec "$@"`, "sh", ...command],
    {
      encoding: "utf8",
      stdio: ["ignore", "pipe", "pipe", "pipe"],
    },
  );
  expectRefusal(result, 1, cause);
  expect(Number(result.output[3]) / 1024).toBeGreaterThan(10);
  expect(Number(result.output[3]) / 1024).toBeLessThan(MOST_MIB);
});

test("a SOFA file takes under four times its samples, beyond what a tiny one takes", async () => {
  const [directions, taps] = [8192, 512];
  const data = new Float64Array(2 * directions * taps);
  for (let start = 0; start < data.length; start += taps) data[start + 8] = 1;
  const places = Array.from({ length: directions }, (_, at) => [
    (at * 137.5) % 360,
    (at * 180) / directions - 90,
    1.5,
  ]);
  const large = await syntheticSofa({
    "Data.IR": { shape: [directions, 2, taps], data },
    SourcePosition: { shape: [directions, 3], data: places.flat(), type: "spherical" },
  });
  const peakBytes = (sofa: Uint8Array) => {
    const job = renderJob({}, [sine(440, 10), sine(440, 10)]);
    writeFileSync(job.at("head.sofa"), sofa);
    const command = [
      "--import",
      `data:text/javascript,${REPORT}`,
      COMMAND,
      ...job.args,
      "--hrtf",
      job.at("head.sofa"),
    ];
    const result = spawnSync(process.execPath, command, {
      stdio: ["ignore", "pipe", "pipe", "pipe"],
    });
    expect(result.status).toBe(0);
    return 1024 * Number(result.output[3]);
  };
  expect(peakBytes(large) - peakBytes(await syntheticSofa())).toBeLessThan(4 * data.byteLength);
}, 120_000);
