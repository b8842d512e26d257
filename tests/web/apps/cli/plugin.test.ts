// The recipes for live sound, followed word for word in the real programs, against `render`.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { BUILT_PLUGIN } from "../../../../scripts/lib/plugin.js";
import { COMMAND, sweetspot } from "../../../support/command.js";
import { decode, encode, ffmpeg, probe } from "../../../support/ffmpeg.js";
import { largestDifference, peakOf, rmsDb } from "../../../support/samples.js";
import { stop } from "../../../support/sound-card.js";
import { noise } from "../../../upmix/measure.js";
import { renderJob, speakersAt } from "./render-job.js";

const FRAMES = 48_000;
const HEADROOM = 10 ** (-6 / 20);
const MINUS_90_DB = 10 ** (-90 / 20);

/** A sound on the left under one in the middle, in steps that 16 bits hold exactly. */
const [SIDE, MIDDLE] = [noise(1), noise(2)];
const MUSIC = [1, 0].map((side) =>
  MIDDLE.slice(0, FRAMES).map((x, i) => Math.round(3000 * (x + side * SIDE[i])) / 32768),
);
/** The centre comes first, which is not WAV's order. */
const SCENE = { decoder: { id: "multiband" }, speakers: speakersAt(0, 30, -30, 110, -110) };

/** A home of its own with the plug-in installed, and what `render` makes of the input. */
function home(gain = HEADROOM) {
  const { at, out, render } = renderJob(
    SCENE,
    MUSIC.map((each) => each.map((x) => gain * x)),
  );
  render("--output", "speakers");
  const [centre, left, right, ...surrounds] = decode(out).map((each) => each.slice(0, FRAMES));
  mkdirSync(at(".ladspa"));
  copyFileSync(BUILT_PLUGIN, at(".ladspa/sweetspot.so"));
  encode(at("music.wav"), MUSIC, { codec: "pcm_s16le" });
  ffmpeg(["-i", at("music.wav"), at("in.flac")]);
  const bus = `unix:path=${at("bus")}`;
  const buses = { DBUS_SESSION_BUS_ADDRESS: bus, DBUS_SYSTEM_BUS_ADDRESS: bus };
  const env = { PATH: process.env.PATH, HOME: at(), XDG_RUNTIME_DIR: at(), ...buses };
  const options = { cwd: at(), env };
  const shell = (command) =>
    spawnSync("sh", ["-c", command.replace("sweetspot stream", `node ${COMMAND} stream`)], {
      ...options,
      encoding: "utf8",
    });
  /** Follows a recipe up to its last command, and gives that. */
  const follow = (recipe) => {
    const { stdout, stderr } = sweetspot(["export", "scene.json", "--to", recipe], { cwd: at() });
    const commands = [...(recipe === "pipewire" ? stderr : stdout).matchAll(/^ {3,}(\S.*)$/gm)]
      .map((match) => match[1])
      .filter((command) => command !== "npm run plugin");
    for (const command of commands.slice(0, -1)) expect(shell(command).status).toBe(0);
    return { command: commands.at(-1), file: stdout };
  };
  return {
    at,
    options,
    shell,
    follow,
    rendered: [centre, left, right, ...surrounds],
    inWavOrder: [left, right, centre, ...surrounds],
  };
}

function expectSame(actual, expected, lateFrames = 0) {
  const cut = actual.map((each) => each.slice(lateFrames, lateFrames + FRAMES));
  expect(largestDifference(cut, expected)).toBeLessThan(MINUS_90_DB * peakOf(expected[0]));
}

describe("FFmpeg", () => {
  test("gives render's samples, in step and with their positions", () => {
    const { at, shell, follow, inWavOrder } = home();
    expect(shell(`${follow("ffmpeg-plugin").command} -y`).status).toBe(0);
    expect(probe(at("out.wav")).layout).toMatch(/^5\.0/);
    expectSame(decode(at("out.wav")), inWavOrder);
  });

  test("sends a 5.1 film's left surround behind on the left", () => {
    const { at, shell, follow } = home();
    const film = [0, 0, 0, 0, 1, 0].map((gain) => MUSIC[1].map((x) => gain * x));
    encode(at("film.wav"), film, { layout: "5.1" });
    shell(`${follow("ffmpeg-plugin").command.replace("in.flac", "film.wav")} -y`);
    const levels = decode(at("out.wav")).map(rmsDb);
    expect(levels[3]).toBeGreaterThan(Math.max(...levels.slice(0, 3)) + 20);
    expect(levels[3]).toBeGreaterThan(levels[4] + 3);
  });

  test("refuses a bad scene, with the reason", () => {
    const { at, shell, follow } = home();
    const { command } = follow("ffmpeg-plugin");
    const bad = { version: 1, input: "stereo", decoder: { id: "multiband", centreFocus: 7 } };
    writeFileSync(at(".config/sweetspot/scene.json"), JSON.stringify({ ...SCENE, ...bad }));
    const { status, stderr } = shell(`${command} -y`);
    expect(status).not.toBe(0);
    expect(stderr).toMatch(/sweetspot: \S+scene\.json: .*[Cc]entre ?[Ff]ocus/);
  });
});

test("mpv gives render's samples, in step", () => {
  const { at, shell, follow, inWavOrder } = home();
  const toFile = "--no-config --ao=pcm --ao-pcm-file=out.wav --audio-format=float";
  expect(shell(`${follow("mpv").command} ${toFile}`).status).toBe(0);
  expectSame(decode(at("out.wav")), inWavOrder);
});

test("a pipe through `stream` gives render's samples", () => {
  const { at, shell, follow, rendered } = home();
  expect(shell(`${follow("pipe").command} -y`).status).toBe(0);
  expectSame(decode(at("out.wav")), rendered, 2304);
});

/** A sound card with five channels that plays to nowhere. Long cycles ride out a busy machine. */
const CARD = `context.properties = { default.clock.quantum = 8192 default.clock.min-quantum = 8192 default.clock.max-quantum = 8192 }
context.objects = [{ factory = adapter args = {
  factory.name = support.null-audio-sink node.name = card media.class = Audio/Sink
  audio.position = [ FL FR FC SL SR ] priority.session = 2000 } }]`;

test("PipeWire gives render's samples", async () => {
  const { at, options, shell, follow, inWavOrder } = home(1);
  const start = (command) => {
    const child = spawn("sh", ["-c", `exec env ${command}`], { ...options, stdio: "ignore" });
    onTestFinished(() => stop(child));
    return child;
  };
  const untilListed = (what, pattern) =>
    expect.poll(() => shell(`pw-link ${what}`).stdout, { timeout: 30_000 }).toMatch(pattern);
  const { command, file } = follow("pipewire");
  writeFileSync(at("sweetspot-pipewire.conf"), file);
  mkdirSync(at(".config/pipewire/pipewire.conf.d"), { recursive: true });
  writeFileSync(at(".config/pipewire/pipewire.conf.d/card.conf"), CARD);

  start('dbus-daemon --session --nofork --address="$DBUS_SESSION_BUS_ADDRESS"');
  await expect.poll(() => existsSync(at("bus")), { timeout: 30_000 }).toBe(true);
  start("pipewire");
  await expect.poll(() => shell("pw-cli ls Node").stdout, { timeout: 30_000 }).toMatch(/"card"/);
  start("wireplumber");
  start(command.replace("~", "$HOME"));
  await untilListed("-l", /sweetspot\.output:output_SR\n.*card:playback_SR/);
  const shape = "--format f32 --channels 5 --channel-map FL,FR,FC,SL,SR";
  const recorder = start(`pw-record --target card -P stream.capture.sink=true ${shape} out.wav`);
  await untilListed("-l", /card:monitor_SR\n.*pw-record/);
  ffmpeg(["-i", at("music.wav"), "-af", "apad=pad_dur=1", "-c:a", "pcm_f32le", at("padded.wav")]);
  await once(start("pw-play --target sweetspot padded.wav"), "exit");
  await stop(recorder);

  const heard = decode(at("out.wav"));
  const onset = (samples) => samples.findIndex((x) => Math.abs(x) > 0.02);
  expectSame(heard, inWavOrder, onset(heard[2]) - onset(inWavOrder[2]));
});
