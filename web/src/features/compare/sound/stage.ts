// A stage is a scene that decodes nothing: it plays feeds, which are already made, on its speakers.
import { ambixOfOrder } from "../../../formats/b-format.js";
import { CUSTOM_DECODER } from "../../../scene/catalogue.js";
import { parseScene } from "../../../scene/parse.js";
import { channelOf } from "../../../scene/speaker-edits.js";
import type { FullScene, Speaker } from "../../../scene/types.js";

/** As many as the widest format has. */
export const MOST_FEEDS = 64;

/** `feedsOf` lists, for each speaker, the feeds that it plays, counted from 0. */
export function stageWith(scene: FullScene, speakers: Speaker[], feedsOf: number[][]): FullScene {
  const count = Math.max(...feedsOf.flat()) + 1;
  if (count > MOST_FEEDS) throw new Error(`it has ${count} feeds, and the limit is ${MOST_FEEDS}`);
  // The format serves only as a carrier with enough channels.
  const order = Math.max(1, Math.ceil(Math.sqrt(count)) - 1);
  const matrix = feedsOf.map((own) =>
    Array.from({ length: (order + 1) ** 2 }, (_, feed) => Number(own.includes(feed))),
  );
  const decoder = { id: CUSTOM_DECODER, matrix };
  return parseScene({
    ...scene,
    input: ambixOfOrder(order),
    via: [],
    decoder,
    speakers,
    compensate: "none",
  });
}

/** For feeds in the order of the scene's output channels, with their trims and delays in them. */
export function stageOf(scene: FullScene): FullScene {
  const speakers = scene.speakers.map((speaker, index) => {
    const { name, azimuth, elevation, distance, aim } = speaker;
    return { name, azimuth, elevation, distance, aim, channel: channelOf(speaker, index) };
  });
  return stageWith(
    scene,
    speakers,
    speakers.map(({ channel }) => [channel - 1]),
  );
}
