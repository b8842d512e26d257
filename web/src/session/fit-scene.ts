import { workers } from "../engine/workers.js";
import { isAmbisonic } from "../formats/b-format.js";
import { catalogue, formatOf, isReadyMade } from "../scene/catalogue.js";
import { PREFERRED_DECODERS } from "../scene/default-decoders.js";
import { layoutOf } from "../scene/layouts.js";
import { parseScene } from "../scene/parse.js";
import { SceneError } from "../scene/scene-error.js";
import type { FullScene } from "../scene/types.js";
import { wrapDegrees } from "../util/numbers.js";

export async function firstThatPlays(scenes: FullScene[]): Promise<FullScene | undefined> {
  for (const scene of scenes) {
    try {
      await workers.design.call("check", scene);
      return scene;
    } catch (error) {
      if (!(error instanceof SceneError)) throw error;
    }
  }
  return undefined;
}

/** The layout that a format is made for, where the user's speakers would waste its rear. */
function surroundFor(format: string, { speakers }: FullScene): string | undefined {
  const { kind, channels, order } = formatOf(format);
  const isBehind = ({ azimuth = 0 }) => Math.abs(wrapDegrees(azimuth)) > 90;
  if (speakers.some(isBehind) || (kind === "feeds" && !channels.some(isBehind))) return undefined;
  if (kind === "field") return order > 1 ? "dome" : "hexagon";
  return catalogue.layouts.some(({ id }) => id === format) ? format : "5.0";
}

/** The scene that takes a format as it is, and keeps as much as it can of the present one. */
export async function fitScene(scene: FullScene, format: string): Promise<FullScene> {
  if (format === scene.input) return scene;
  // Ambisonic formats convert to each other, so an imported decoder serves them all.
  if ([format, scene.input].every(isAmbisonic) && !isReadyMade(scene.decoder.id)) return scene;
  const rank = (id: string) => PREFERRED_DECODERS.indexOf(id) + 1 || PREFERRED_DECODERS.length + 1;
  const takers = catalogue.decoders
    .filter((entry) => isReadyMade(entry.id) && entry.inputs.includes(format))
    .sort((first, second) => rank(first.id) - rank(second.id));
  const on = (layout: string | undefined) =>
    layout ? layoutOf(layout).speakers() : scene.speakers;
  const speakers = on(surroundFor(format, scene));
  const choices = [
    ...(takers.some(({ id }) => id === scene.decoder.id)
      ? [{ decoder: scene.decoder, speakers }]
      : []),
    ...takers.map(({ id }) => ({ decoder: { id }, speakers })),
    ...takers.map(({ id, layout }) => ({ decoder: { id }, speakers: on(layout) })),
  ];
  const scenes = choices.map((each) => parseScene({ ...scene, ...each, input: format, via: [] }));
  return (await firstThatPlays(scenes)) ?? scene;
}
