import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { statedSeconds } from "../../../../web/src/formats/audio/stated-duration.js";
import { ffmpeg } from "../../../support/ffmpeg.js";
import { scratchFolder } from "../../../support/scratch.js";

test.each([
  ["a.flac", [], 3],
  ["a.opus", [], 3],
  ["a.ogg", [], 3],
  ["a.m4a", [], 3],
  ["variable.mp3", ["-q:a", "5"], 3],
  ["constant.mp3", ["-write_xing", "0"], 3],
  ["a.webm", [], undefined],
  ["a.wav", [], undefined],
])("three seconds from FFmpeg, as %s", async (name, options, seconds) => {
  const path = scratchFolder()(name);
  ffmpeg(["-f", "lavfi", "-i", "sine=duration=3", ...options, path]);
  const file = new Blob([readFileSync(path)]);
  expect(await statedSeconds(file)).toEqual(seconds && expect.closeTo(seconds, 0.7));
  expect(await statedSeconds(file.slice(0, 12))).toBeUndefined();
});
