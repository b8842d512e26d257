import { expect, test } from "vitest";
import { Equaliser } from "../../../web/src/engine/equaliser.js";
import { readAutoEq } from "../../../web/src/formats/auto-eq.js";
import { bindingsOf, loadCore } from "../../support/core.js";
import { decode, encode } from "../../support/ffmpeg.js";
import { largestDifference } from "../../support/samples.js";
import { scratchFolder } from "../../support/scratch.js";

const FILE = `Preamp: -6.1 dB
Filter 1: ON LSC Fc 105 Hz Gain 6.4 dB Q 0.70
Filter 2: ON PK Fc 2810 Hz Gain -3.5 dB Q 2.41
Filter 3: ON HSC Fc 10000 Hz Gain 2.2 dB Q 0.70
`;

test("the correction is FFmpeg's, with the same filters", async () => {
  const impulses = [0, 100].map((at) => new Float32Array(8192).fill(0.5, at, at + 1));
  const path = scratchFolder()("impulses.wav");
  encode(path, impulses);
  const filters = [
    "lowshelf=f=105:g=6.4:t=q:w=0.7",
    "equalizer=f=2810:g=-3.5:t=q:w=2.41",
    "highshelf=f=10000:g=2.2:t=q:w=0.7",
  ];
  const expected = decode(
    path,
    2,
    [...filters.map((each) => `${each}:precision=f64`), "volume=-6.1dB"].join(),
  );
  const equaliser = new Equaliser(bindingsOf(await loadCore()), 48000);
  equaliser.set(readAutoEq(FILE));
  equaliser.process(impulses, impulses, 8192);
  expect(largestDifference(impulses, expected)).toBeLessThan(1e-6);
});

test("it may be typed loosely, with comments and filters that are off", () => {
  const loose = `# Mine\n\n${FILE.toLowerCase().replaceAll(".", ",").replaceAll(" hz", "hz").replaceAll("-", "−")}Filter: OFF BP`;
  expect(readAutoEq(loose)).toEqual(readAutoEq(FILE));
});

test.each([
  [FILE.replace("PK", "NO"), /^line 3: the filter type "NO" is not known/],
  [FILE.replace("2810", "2,810"), /^line 3: Fc must be a number/],
  [FILE.replace("Q 2.41", "BW Oct 1"), /^line 3: expected/],
  [FILE.replace("6.4", "64"), /^line 2: Gain must be a number from -40 to 30/],
  [`${FILE}Channel: L`, /^line 5: "Channel: L" is neither/],
  ["GraphicEQ: 20 -1; 21 -2", /^line 1: .*ParametricEQ/],
  ["Preamp: -3 dB", /no filter/],
])("a bad file is refused by its line: %#", (text, message) => {
  expect(() => readAutoEq(text)).toThrow(message);
});
