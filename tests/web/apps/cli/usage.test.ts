import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { version } from "../../../../package.json";
import { catalogue } from "../../../../web/src/scene/catalogue.js";
import { layouts } from "../../../../web/src/scene/layouts.js";
import { parseScene } from "../../../../web/src/scene/parse.js";
import { COMMAND, expectRefusal, sweetspot } from "../../../support/command.js";

test("the bundle is a script, and knows its version", () => {
  expect(readFileSync(COMMAND, "utf8")).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(sweetspot(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test("the help names the commands, and each command's options", () => {
  expect(sweetspot(["--help"]).stdout).toMatch(/serve.+render SCENE IN\.wav OUT\.wav.+list/s);
  const help = sweetspot(["render", "--help"]);
  expect(help).toMatchObject({ status: 0, stdout: expect.stringContaining("--loudness LUFS") });
});

test.each([
  ["rendr", /unknown command "rendr"; did you mean "render"/],
  ["render a b", /OUT\.wav is missing/],
  ["render a b c d", /"d" is one argument too many/],
  ["render a b -", /must be files/],
  ["render a b c --ouput speakers", /did you mean "--output"/],
  ["render a b c --output stereo", /unknown output "stereo"; try binaural, speakers/],
  ["render a b c --hrtf --loudness -23", /--hrtf needs a value/],
  ["render a b c --loudness 23", /from -60 to 0, not "23"/],
  ["--port 80.5", /whole number/],
  ["list --json=yes", /takes no value/],
  ["list two\nlines", /"two\\nlines"/],
])("bad usage: %s", (line, cause) => expectRefusal(sweetspot(line.split(" ")), 2, cause));

describe("list", () => {
  test("names every decoder, parameter, format and layout", () => {
    const { stdout, status } = sweetspot(["list"]);
    const entries = [...catalogue.decoders, ...catalogue.via];
    const parameters = entries.flatMap((entry) => entry.parameters);
    for (const { id } of [...entries, ...parameters, ...catalogue.formats, ...layouts]) {
      expect(stdout).toContain(`  ${id}`);
    }
    expect(stdout).not.toMatch(/undefined|NaN|\[object/);
    expect(status).toBe(0);
  });

  test("gives layouts as JSON that a scene takes", () => {
    const listed = JSON.parse(sweetspot(["list", "layouts", "--json"]).stdout);
    expect(Object.keys(listed)).toEqual(["layouts"]);
    const { speakers } = listed.layouts.find(({ id }: { id: string }) => id === "three");
    const scene = parseScene({ version: 1, input: "stereo", decoder: { id: "direct" }, speakers });
    expect(scene.speakers.map(({ azimuth }) => azimuth)).toEqual([45, -45, 0]);
  });
});
