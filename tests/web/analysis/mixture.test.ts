import { expect, test } from "vitest";
import { parseScene } from "../../../web/src/scene/parse.js";
import { loadCore } from "../../support/core.js";
import { decode } from "../../support/ffmpeg.js";
import { rmsDb } from "../../support/samples.js";

const core = await loadCore();
const RATE = 48_000;
const stem = (id: string, db: number) => {
  const samples = decode(`web/assets/clips/stem-${id}.mp3`, 1, "aresample=48000")[0]!.subarray(
    0,
    8 * RATE,
  );
  const gain = 10 ** ((db - rmsDb(samples)) / 20);
  return samples.map((sample) => gain * sample);
};
const signals = [stem("voice", -26), stem("guitar-1", -29), stem("guitar-2", -29)];
const placements = [0, 45, -45].map((azimuth) => ({ azimuth }));
const through = (id: string) =>
  parseScene({ version: 1, input: "stereo", decoder: { id }, speakers: "5.0" });
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

test("a sound's part is half the difference that inverting it makes", () => {
  const scene = through("griesinger");
  const play = (input: Float32Array[]) =>
    core.render(scene, { sampleRate: RATE, output: "speakers", placements }, input);
  const inverted = play(
    signals.with(
      0,
      signals[0]!.map((sample) => -sample),
    ),
  );
  const energies = play(signals).map(
    (feed, at) => 10 ** (rmsDb(feed.map((sample, frame) => sample - inverted[at]![frame]!)) / 10),
  );
  const [voice] = core.mixtureParts(scene, placements, signals, RATE);
  voice!.speakerEnergies.forEach((energy, at) =>
    expect(energy / sum(voice!.speakerEnergies)).toBeCloseTo(energies[at]! / sum(energies), 2),
  );
  // Alone, the voice is all in the centre, so all that is elsewhere has leaked.
  const centre = scene.speakers.findIndex(({ name }) => name === "C");
  expect(voice!.leak).toBeCloseTo(1 - energies[centre]! / sum(energies), 1.7);
  expect(voice!.leak).toBeGreaterThan(0.2);

  const moved = { ...scene, listener: { x: 0, y: 0.5, yaw: 0 } };
  const [alone, mixed] = core.hear(
    moved,
    [{ placement: placements[0]! }, { placement: placements[0]!, ...voice }],
    { model: "sudden" },
  );
  expect(alone!.shift).toBeLessThan(0.5);
  expect(mixed!.shift).toBeGreaterThan(3);
});

test("a fixed matrix treats a sound alike, alone or not", () => {
  for (const { leak } of core.mixtureParts(through("gerzon-improve"), placements, signals, RATE))
    expect(leak).toBeLessThan(1e-3);
});

test("energies that do not fit the scene are refused", () => {
  const sound = { placement: { azimuth: 0 }, speakerEnergies: [1, 2] };
  expect(() => core.heardMap(through("direct"), [sound], { model: "sudden" }, 8)).toThrow(
    "for each speaker",
  );
  expect(() => core.mixtureParts(through("direct"), placements, [], RATE)).toThrow(
    "a signal for each",
  );
});
