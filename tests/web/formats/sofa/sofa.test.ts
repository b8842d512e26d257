import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readSofa } from "../../../../web/src/formats/sofa/sofa.js";
import { describeSamples, sampleFiles, samplePath } from "../../../support/sample-files.js";
import { peakOf, rmsDb } from "../../../support/samples.js";
import { syntheticSofa } from "./synthetic-sofa.js";

const FRONT_LEFT_BACK_RIGHT = [1, 0, 0, 0, 1, 0, -1, 0, 0, 0, -1, 0].map((x) => expect.closeTo(x));

describe("a synthetic set", () => {
  test("gives its directions, delays, name and licence", async () => {
    const attributes = { DatabaseName: "Lab", ListenerShortName: "Dummy", License: "CC0" };
    const delay = { "Data.Delay": { shape: [1, 2], data: [-1.5, 3] } };
    const { measured, ...rest } = await readSofa(await syntheticSofa(delay, attributes));
    expect(rest).toEqual({ name: "Lab, Dummy", licence: "CC0" });
    expect([...measured.directions]).toEqual(FRONT_LEFT_BACK_RIGHT);
    expect([...measured.delays]).toEqual([-1.5, 3, -1.5, 3, -1.5, 3, -1.5, 3]);
  });

  test("reads the same whichever side ReceiverPosition puts the first ear on", async () => {
    const withFirstEarAt = async (y: number) =>
      readSofa(
        await syntheticSofa({
          ReceiverPosition: { shape: [2, 3, 1], data: [0, y, 0, 0, -y, 0], type: "cartesian" },
        }),
      );
    expect(await withFirstEarAt(-0.09)).toEqual(await withFirstEarAt(0.09));
  });

  test("may fix the source and turn the listener", async () => {
    const views = [0, -90, 180, 90].flatMap((azimuth) => [azimuth, 0, 1]);
    const bytes = await syntheticSofa({
      SourcePosition: { shape: [1, 3], data: [3, 2, 1], type: "cartesian" },
      ListenerPosition: { shape: [1, 3], data: [1, 2, 1], type: "cartesian" },
      ListenerView: { shape: [4, 3], data: views, type: "spherical" },
    });
    expect([...(await readSofa(bytes)).measured.directions]).toEqual(FRONT_LEFT_BACK_RIGHT);
  });

  test.each([
    [{ "Data.IR": undefined }, "it has no Data.IR"],
    [{ "Data.IR": { shape: [4, 1, 1], data: [1, 1, 1, 1] } }, "2 ears, but has 1"],
    [{ "Data.IR": { shape: [1, 2, 1], data: [1, NaN] } }, "Data.IR is not all finite"],
    [{ "Data.Delay": { shape: [3], data: [0, 0, 0] } }, "Data.Delay is 3, but should be 4 × 2"],
    [{ "Data.SamplingRate": { shape: [1], data: [0] } }, "0 Hz"],
    [{ "Data.SamplingRate": { shape: [4], data: [1, 1, 1, 2] } }, "mixes sample rates"],
    [{ SourcePosition: { shape: [1, 3], data: [1, 0, 0] } }, 'of type ""'],
    [{ SourcePosition: { shape: [1, 3], data: [0, 0, 0], type: "cartesian" } }, "no direction"],
  ])("refusal %#", async (variables, reason) => {
    await expect(readSofa(await syntheticSofa(variables))).rejects.toThrow(reason);
  });

  test("other files are refused, and the next one still reads", async () => {
    const good = await syntheticSofa();
    const netCdf = await syntheticSofa({}, { Conventions: "CF-1.8" });
    await expect(readSofa(netCdf)).rejects.toThrow("not a SOFA file");
    await expect(readSofa(Buffer.from("<html>"))).rejects.toThrow("not a SOFA file");
    await expect(readSofa(good.slice(0, -100))).rejects.toThrow("cut short");
    await expect(readSofa(good.slice().fill(7, 40, 2000))).rejects.toThrow("damaged");
    expect((await readSofa(good)).measured.taps).toBe(64);
  });
});

describeSamples("other people's SOFA files", () => {
  test.each(sampleFiles(/\/(?!other_)[^/]+\.sofa$/))("$name", async ({ path, facts }) => {
    const { measured } = await readSofa(readFileSync(path));
    const { taps, responses, directions, delays } = measured;
    expect(measured).toMatchObject({ sampleRate: Number(facts.rate), taps: Number(facts.taps) });
    expect(directions).toHaveLength(3 * Number(facts.directions));

    const [index, azimuth, elevation] = facts.ild_at!.match(/-?[\d.]+/g)!.map(Number);
    const [x, y, z] = directions.subarray(3 * index!);
    expect((Math.atan2(y!, x!) * 180) / Math.PI).toBeCloseTo(azimuth!, 0);
    expect((Math.asin(z!) * 180) / Math.PI).toBeCloseTo(elevation!, 0);
    const ear = (side: number) => responses.subarray((2 * index! + side) * taps).subarray(0, taps);
    expect(rmsDb(ear(0)) - rmsDb(ear(1))).toBeCloseTo(Number(facts.ild90_db), 1);
    const peakTap = (side: number) =>
      ear(side)
        .map(Math.abs)
        .indexOf(peakOf(ear(side)));
    expect([0, 1].map(peakTap).join()).toBe(facts.peak_tap_there);
    expect(delays.subarray(2 * index!, 2 * index! + 2).join()).toBe(facts.delay_there);
  });

  test.each(sampleFiles(/other_.*\.sofa$/))("$name is refused by name", async ({ path, facts }) => {
    await expect(readSofa(readFileSync(path))).rejects.toThrow(`is "${facts.convention}"`);
  });

  test("damage inside the compressed responses is found", async () => {
    const bytes = readFileSync(samplePath("sofa/mit_kemar_normal_pinna.sofa"));
    await expect(readSofa(bytes.fill(7, 600_000, 601_000))).rejects.toThrow("damaged");
  });
});
