// Remakes web/assets/clips/*.mp3 from Debian 12 packages. Needs apt-get, dpkg-deb and FFmpeg.
// Usage: node scripts/make-clips.js [folder for the downloads]
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { main, ROOT, say, ScriptError } from "./lib/shell.js";

const WORK = resolve(process.argv[2] ?? join(ROOT, "build/clips"));
const CLIPS = join(ROOT, "web/assets/clips");
const SAMPLE_RATE = 48000;
const STEM_SECONDS = 32 / 3; // Sixteen beats at 90 a minute: both the guitars' and the tabla's tempo.

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {string} standard error
 */
function runInWork(program, ...args) {
  const { status, stderr, error } = spawnSync(program, args, { cwd: WORK, encoding: "utf8" });
  if (status !== 0) throw new ScriptError(`${program} failed: ${error?.message ?? stderr}`);
  return stderr;
}

/**
 * @param {string} name of a package
 * @param {string} version
 * @param {string} path under /usr/share
 * @returns {string} where that file or folder has been unpacked
 */
function unpack(name, version, path) {
  const archive = `${name}_${version}_all.deb`;
  if (!readdirSync(WORK).includes(archive)) runInWork("apt-get", "download", `${name}=${version}`);
  const script = 'dpkg-deb --fsys-tarfile "$0" | tar x "$1"';
  runInWork("sh", "-c", script, archive, `./usr/share/${path}`);
  return join(WORK, "usr/share", path);
}

/** The birds lie at a fixed place in a game's archive, which is gzip with other magic bytes. */
function unpackBirds() {
  const archive = readFileSync(unpack("openclonk-data", "8.1-3", "games/openclonk/Sound.ocg"));
  archive.set([0x1f, 0x8b]);
  const path = join(WORK, "birds.ogg");
  writeFileSync(path, gunzipSync(archive).subarray(14_189_070, 14_189_070 + 387_354));
  return path;
}

/**
 * The one recording of applause is a short mono loop in a SoundFont. Each side gets copies of it at
 * other speeds, so that left and right are unrelated and the loop is not heard to repeat.
 */
function unpackApplause() {
  const font = readFileSync(unpack("fluid-soundfont-gm", "3.1-5.3", "sounds/sf2/FluidR3_GM.sf2"));
  const byteOf = (/** @type {number} */ sample) => 276 + 2 * sample;
  writeFileSync(join(WORK, "applause.raw"), font.subarray(byteOf(64_479_816), byteOf(64_536_140)));
  const ratesHz = [38_300, 43_100, 47_900, 40_700, 45_100, 50_300];
  const layers = ratesHz.flatMap((hz) =>
    `-stream_loop 20 -f s16le -ar ${hz} -i applause.raw`.split(" "),
  );
  const graph = "[0][1][2]amix=3,aresample=48000[l];[3][4][5]amix=3,aresample=48000[r];[l][r]join";
  const path = join(WORK, "applause.wav");
  runInWork("ffmpeg", "-y", ...layers, "-filter_complex", graph, "-t", "20", path);
  return path;
}

/**
 * @typedef {object} Cut
 * @property {string} name
 * @property {string[]} files joined end to end
 * @property {number} seconds
 * @property {number} [start]
 * @property {string} [filter] for FFmpeg
 * @property {number} [fadeIn] in seconds
 * @property {number} [fadeOut]
 * @property {number} [lufs]
 */

/** @param {Cut} cut */
function make({ name, files, seconds, start = 0, filter = "anull", ...rest }) {
  const { fadeIn = 0.005, fadeOut = 0.01, lufs = -23 } = rest;
  const chain = [
    `concat=n=${files.length}:v=0:a=1,aformat=flt,atrim=start=${start},asetpts=PTS-STARTPTS`,
    `${filter},aresample=${SAMPLE_RATE}:resampler=soxr,apad,atrim=duration=${seconds}`,
    `afade=in:d=${fadeIn}:curve=hsin,afade=out:st=${seconds - fadeOut}:d=${fadeOut}:curve=hsin`,
  ].join(",");
  const inputs = ["-hide_banner", "-y", ...files.flatMap((file) => ["-i", file])];
  /** @type {(last: string, ...output: string[]) => string} */
  const ffmpeg = (last, ...output) =>
    runInWork("ffmpeg", ...inputs, "-filter_complex", `${chain},${last}`, ...output);

  // FFmpeg prints an empty summary before the real one.
  const summary = ffmpeg("ebur128", "-f", "null", "-").split("Summary:").at(-1) ?? "";
  const measured = Number(/I:\s+(\S+)/.exec(summary)?.[1]);
  const encoding = ["-map_metadata", "-1", "-c:a", "libmp3lame", "-q:a", "3"];
  ffmpeg(`volume=${lufs - measured}dB`, ...encoding, join(CLIPS, `${name}.mp3`));
  console.error(`${name}: ${measured} LUFS, brought to ${lufs}`);
}

await main(async () => {
  mkdirSync(WORK, { recursive: true });
  say("Unpacking the recordings (380 MB to download)");
  const fear = unpack("marsshooter-data", "0.7.6-7", "games/marsshooter/audio/music/03_fear.ogg");
  const ragtime = unpack(
    "renpy-demo",
    "8.0.3+dfsg-1",
    "games/renpy/demo/game/sunflower-slow-drag.ogg",
  );
  const tabla = unpack("sonic-pi-samples", "3.2.2~repack-8", "sonic-pi/samples/loop_tabla.flac");
  const song = unpack(
    "fretsonfire-songs-muldjord",
    "2.dfsg-2.1",
    "games/fretsonfire/data/songs/muldjord/mutilated_mime",
  );
  const readings = unpack(
    "pocketsphinx-testdata",
    "0.8+5prealpha+1-15",
    "pocketsphinx/test/data/librivox",
  );
  const speech = ["0870", "0890"].map((part) =>
    join(readings, `sense_and_sensibility_01_austen_64kb-${part}.wav`),
  );
  const birds = unpackBirds();

  const left = "pan=mono|c0=c0";
  const right = "pan=mono|c0=c1";
  const middle = "pan=mono|c0=0.5*c0+0.5*c1";
  const stem = { seconds: STEM_SECONDS };
  const guitar = { ...stem, files: [join(song, "guitar.ogg")], start: 1 / 3 };
  const band = { ...stem, files: [ragtime], fadeOut: 0.5 };
  const voice = "afade=in:d=0.02,afade=out:st=7.05:d=0.05,adelay=1500";

  say("Cutting the clips");
  /** @type {Cut[]} */
  const cuts = [
    { name: "fear", files: [fear], start: 96, seconds: 14, fadeIn: 0.05, fadeOut: 0.5 },
    { name: "ragtime", files: [ragtime], seconds: 15, fadeOut: 0.8 },
    { name: "tabla", files: [tabla], seconds: STEM_SECONDS },
    { name: "speech", files: speech, seconds: 12.4, filter: "pan=stereo|c0=c0|c1=c0" },
    { name: "birds", files: [birds], start: 2, seconds: 12, fadeIn: 0.3, fadeOut: 0.3 },
    {
      name: "applause",
      files: [unpackApplause()],
      start: 4,
      seconds: 10,
      fadeIn: 0.3,
      fadeOut: 0.5,
    },
    { name: "stem-guitar-1", ...guitar, filter: left },
    { name: "stem-guitar-2", ...guitar, filter: right },
    { name: "stem-rhythm", ...guitar, files: [join(song, "song.ogg")], filter: middle },
    { name: "stem-tabla", ...stem, files: [tabla], filter: middle },
    { name: "stem-voice", ...stem, files: speech.slice(0, 1), filter: voice },
    { name: "stem-birds", ...stem, files: [birds], start: 2, filter: left, lufs: -26 },
    { name: "stem-ragtime-left", ...band, filter: left },
    { name: "stem-ragtime-right", ...band, filter: right },
  ];
  cuts.forEach(make);
});
