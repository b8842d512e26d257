import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { expectRefusal, startSweetspot, sweetspot } from "../../../support/command.js";
import { decode, ffmpeg, probe } from "../../../support/ffmpeg.js";
import { errorDb, layout, noiseFor, SCENES, sceneWith } from "../../formats/exports/scenes.js";
import { renderJob } from "./render-job.js";

const exportOf = (changes: object, ...options: string[]) =>
  sweetspot(["export", "-", ...options], { input: JSON.stringify(sceneWith(changes)) });

test("FFmpeg, given the graph, matches render; the advice goes to standard error", () => {
  const scene = sceneWith(SCENES["delayed, trimmed and inverted"]);
  const { at, out, render } = renderJob(scene, noiseFor(scene), 44100);
  render("--output", "speakers");
  const { stdout, stderr } = exportOf(
    scene,
    "--to",
    "FFmpeg",
    "--rate",
    "44100",
    "--headroom",
    "6",
  );
  ffmpeg(["-i", at("in.wav"), "-filter_complex", stdout, "-c:a", "pcm_f32le", at("theirs.wav")]);

  const ours = decode(out).map((feed) => feed.slice(0, 6000));
  expect(errorDb(decode(at("theirs.wav")), ours, -6)).toBeLessThan(-70);
  expect(probe(at("theirs.wav")).layout).toBe("3.0");
  expect(stderr).toMatch(/^sweetspot: the safe headroom is [\d.]+ dB/);
  expect(stderr).toMatch(
    /lowers the level by 6 dB[^]*apply twice[^]*Check the channels.*L \(45° left\) on 1/,
  );
});

test("an approximation has to be asked for", () => {
  expectRefusal(
    exportOf({}, "--to", "iem"),
    1,
    /one band.*--to ffmpeg, camilladsp or equalizer-apo.*--approximate/,
  );
  const { stdout, stderr, status } = exportOf({}, "--to", "iem", "--approximate");
  expect(status).toBe(0);
  expect(stderr).toMatch(/warning: .*below 5 kHz alone/);
  expect(JSON.parse(stdout).Description).toMatch(/below 5 kHz alone/);

  const steered = { decoder: { id: "griesinger" }, speakers: layout("5.0") };
  expectRefusal(exportOf(steered, "--to", "ffmpeg"), 1, /follows the signal.*sweetspot render/);
});

test("a reader that has stopped, as head does, is no failure", async () => {
  const child = startSweetspot(["export", "-", "--to", "ffmpeg"]);
  await Promise.all([child.stdout, child.stderr].map((pipe) => once(pipe.destroy(), "close")));
  child.stdin.end(JSON.stringify(sceneWith({})));
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("CamillaDSP's file is for version 4, or for the one that is named", () => {
  const delayOf = (...options: string[]) =>
    /delay: \d+, (\w+)/.exec(
      exportOf(SCENES["delayed, trimmed and inverted"], "--to", "camilladsp", ...options).stdout,
    )![1];
  expect([delayOf(), delayOf("--target-version", "5.0.1")]).toEqual(["unit", "delay_unit"]);
  expectRefusal(exportOf({}, "--to", "camilladsp", "--target-version", "2"), 2, /3, 4 or 5/);
  expectRefusal(exportOf({}, "--to", "ffmpeg", "--target-version", "7"), 2, /not needed/);
});

test("bad usage", () => {
  expectRefusal(exportOf({}), 2, /--to is missing/);
  expectRefusal(exportOf({}, "--to", "camiladsp"), 2, /did you mean "camilladsp"/);
  expectRefusal(exportOf({}, "--to", "ffmpeg", "--headroom", "-6"), 2, /from 0 to 60/);
});

test("import gives a scene that the other commands take", () => {
  const scene = sceneWith(SCENES["near-field Ambisonic"]);
  const { at, render } = renderJob(scene, noiseFor(scene, 100));
  writeFileSync(at("room.ambdec"), exportOf(scene, "--to", "ambdec").stdout);
  const { stdout, stderr } = sweetspot(["import", at("room.ambdec")]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout).decoder).toMatchObject({ id: "custom", form: "phase-matched" });
  writeFileSync(at("scene.json"), stdout);
  expect(render().status).toBe(0);
  expectRefusal(sweetspot(["import", at("scene.json")]), 1, /scene\.json: it is neither/);
});
