import { expect, test } from "vitest";
import type { Channels } from "../../../web/src/engine/types.js";
import { designRequest } from "../../../web/src/render/design-request.js";
import { parseScene } from "../../../web/src/scene/parse.js";
import { DEMOS, demoSession } from "../../../web/src/session/demos.js";
import { SAMPLE_RATE } from "../../../web/src/sources/recording.js";
import { loadCore } from "../../support/core.js";
import { decode } from "../../support/ffmpeg.js";

const core = await loadCore();
const present = parseScene({
  version: 1,
  input: "stereo",
  decoder: { id: "direct" },
  speakers: [{ azimuth: 30 }, { azimuth: -30 }],
});
const BLOCK = SAMPLE_RATE / 50;

test.for(DEMOS)("the demo $name plays with nothing to work around", (demo) => {
  expect(core.check(demoSession(demo, present).scene).notes).toEqual([]);
});

function dot(first: Float32Array, second: Float32Array, start: number): number {
  let sum = 0;
  for (let frame = start; frame < start + BLOCK; frame++) sum += first[frame]! * second[frame]!;
  return sum;
}

/** The power of `music` in a feed, by the two gains that best explain the feed from `input`. */
function musicPower(feed: Float32Array, input: Channels, music: Channels, start: number): number {
  const products = ([lt, rt]: Channels) =>
    [dot(lt!, lt!, start), dot(lt!, rt!, start), dot(rt!, rt!, start)] as const;
  const [ll, lr, rr] = products(input);
  const [fl, fr] = [dot(feed, input[0]!, start), dot(feed, input[1]!, start)];
  const a = (fl * rr - fr * lr) / (ll * rr - lr * lr);
  const b = (fr * ll - fl * lr) / (ll * rr - lr * lr);
  const [left, cross, right] = products(music);
  return a * a * left + 2 * a * b * cross + b * b * right;
}

test("in the speech demo, the music ducks under the voice with steered-4 and not with griesinger", () => {
  const demo = DEMOS.find(({ name }) => name === "Speech over music")!;
  const { scene, source } = demoSession(demo, present);
  const [left, voice, right] = demo.stems.map(
    ({ id, underDb = 0 }) =>
      decode(`web/assets/clips/stem-${id}.mp3`, 1, `volume=-${underDb}dB`)[0]!,
  );
  const feeds = (id: string, centre: Channels[0]) => {
    const request = designRequest({ ...scene, decoder: { id } }, source, { output: "speakers" });
    return core.render(request.scene, request.options, [left!, centre, right!]);
  };
  const silence = new Float32Array(voice!.length);
  const [mix, music] = [feeds("direct", voice!), feeds("direct", silence)];
  const loudBlocks = Array.from({ length: 500 }, (_, block) => block * BLOCK).filter(
    (start) => dot(voice!, voice!, start) / BLOCK > 10 ** (-24 / 10),
  );
  const inLeftDb = (feed: Float32Array, input: Channels) =>
    10 *
    Math.log10(loudBlocks.reduce((sum, start) => sum + musicPower(feed, input, music, start), 0));
  const duckingDb = (id: string) =>
    inLeftDb(feeds(id, silence)[0]!, music) - inLeftDb(feeds(id, voice!)[0]!, mix);

  expect(duckingDb("steered-4")).toBeGreaterThan(2);
  expect(Math.abs(duckingDb("griesinger"))).toBeLessThan(0.3);
});
