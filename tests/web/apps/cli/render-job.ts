import { writeFileSync } from "node:fs";
import type { Channels } from "../../../../web/src/engine/types.js";
import { wavFrames, wavHeader } from "../../../../web/src/formats/audio/wav-writer.js";
import type { Scene } from "../../../../web/src/scene/types.js";
import { sweetspot } from "../../../support/command.js";
import { scratchFolder } from "../../../support/scratch.js";

export const speakersAt = (...azimuths: number[]) => azimuths.map((azimuth) => ({ azimuth }));

export const THREE_SPEAKERS: Scene = {
  version: 1,
  input: "stereo",
  decoder: { id: "gerzon-improve" },
  speakers: speakersAt(45, -45, 0),
};

/** A scratch folder with scene.json and in.wav, which `render` turns into out.wav. */
export function renderJob(scene: Partial<Scene>, input: Channels, sampleRate = 48000) {
  const at = scratchFolder();
  const header = wavHeader({
    sampleRate,
    channelCount: input.length,
    frames: input[0]!.length,
    channelMask: 0,
  });
  writeFileSync(at("scene.json"), JSON.stringify({ ...THREE_SPEAKERS, ...scene }));
  writeFileSync(at("in.wav"), Buffer.concat([header, wavFrames(input)]));
  const args = ["render", at("scene.json"), at("in.wav"), at("out.wav")];
  return {
    at,
    args,
    out: at("out.wav"),
    render: (...options: string[]) => sweetspot([...args, ...options]),
  };
}
