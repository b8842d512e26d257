import { describe, expect, test } from "vitest";
import { ffmpeg } from "../../support/ffmpeg.js";
import { eventually } from "../../support/playground.js";
import { rmsDb } from "../../support/samples.js";
import { scratchFolder } from "../../support/scratch.js";
import { NOISE_AT_LEFT, passThrough, sounding, tones, tonesIn } from "./channels.js";
import { useListening, wavFile } from "./listening.js";

const visit = useListening();

describe("real speakers", () => {
  test.for(["wav", "flac", "opus"])("get a 5.1 %s file's channels in order", async (kind) => {
    const { sound, open, play, button } = await visit({
      scene: passThrough("5.1", 6),
      deviceChannels: 8,
    });
    const path = scratchFolder()(`six.${kind}`);
    const wav = wavFile("six.wav", tones(6), { layout: "5.1" });
    ffmpeg(["-i", wav, ...(kind === "wav" ? ["-c:a", "pcm_s24le"] : []), path]);
    await open(path);
    await button("Speakers").click();
    await play();
    const heard = tonesIn(await sound.record(0.3));
    // Opus keeps only the bass of the fourth channel.
    const lfe = kind === "opus" ? heard[3] : "900";
    expect(heard).toEqual(["300", "500", "700", lfe, "1100", "1300", "", ""]);
  });

  test("follow the channel map, and calibration noise comes from one alone", async () => {
    const scene = { decoder: { id: "direct" } };
    const { page, sound, play, button } = await visit({
      scene,
      source: NOISE_AT_LEFT,
      deviceChannels: 6,
    });
    const heard = async () => sounding(await sound.record(0.2));
    await play();
    await button("Speakers").click();
    await eventually(heard).toEqual([1]);
    await button("Set up").click();
    await page.getByRole("dialog").getByLabel("Channel of L").selectOption("5");
    await eventually(heard).toEqual([5]);
    await button("Noise from C").click();
    await eventually(heard).toEqual([3]);
    await page.keyboard.press("Escape");
    await eventually(heard).toEqual([]);
  });

  test("are never folded down to a device with too few channels", async () => {
    const { page, sound, play, button } = await visit();
    await play();
    await button("Speakers").click();
    await page
      .getByRole("alert")
      .getByText("need 3 output channels, and this device has 2")
      .waitFor();
    await sound.until("silence");
    expect(sounding(await sound.record(0.3))).toEqual([]);
    await page.keyboard.press("Escape");
    await button("Use headphones").click();
    await sound.until("sound");
  });

  test("get a stem where it is placed, in a format of five channels", async () => {
    const { page, sound, play, button } = await visit({
      scene: passThrough("3/2", 5),
      source: { kind: "stems", stems: [{ id: "rhythm", azimuth: 110 }] },
      deviceChannels: 6,
    });
    const loudest = async () => {
      const levels = (await sound.record(0.2)).map(rmsDb);
      return levels.indexOf(Math.max(...levels)) + 1;
    };
    await button("Speakers").click();
    await play();
    expect(await loudest()).toBe(4);
    await page.getByRole("slider", { name: "Rhythm: direction" }).fill("30");
    await eventually(loudest).toBe(2);
  });
});
