// What a scene is compared with in the map and the plots.
import type { Hearing } from "../../../engine/types.js";
import { decoderEntry } from "../../../scene/catalogue.js";
import type { FullScene, StageChoice } from "../../../scene/types.js";
import { SAME_WIDTH_NAME, sameWidthScene } from "../../../session/same-width.js";
import { formatNumber } from "../../../util/words.js";

/** A decoder on the scene's own speakers, or else `SAME_WIDTH`. */
export type Rival = StageChoice;

/** It stands where a decoder would, but has speakers of its own. */
export const SAME_WIDTH: Rival = { id: "same-width" };

export const isSameWidth = ({ id }: Rival): boolean => id === SAME_WIDTH.id;

/** A scene on screen. `behind` is as `sceneBehindPair` gives it. */
export interface Subject {
  scene: FullScene;
  behind?: FullScene;
}

/** While the pair itself is playing, its rival is what it stands in for. */
export async function sceneOfRival(
  { scene, behind }: Subject,
  rival: Rival,
  { model, frequency }: Hearing,
): Promise<FullScene> {
  if (!isSameWidth(rival)) return { ...(behind ?? scene), decoder: rival };
  return behind ?? sameWidthScene(scene, model, frequency);
}

/** The scene's own name, and then each rival's. */
export function namesOf({ scene, behind }: Subject, rivals: Rival[]): string[] {
  const own = behind ? SAME_WIDTH : scene.decoder;
  const all = [own, ...rivals.map((each) => (behind && isSameWidth(each) ? behind.decoder : each))];
  return all.map((each) => decoderLabel(each, all));
}

export const isSameDecoder = (a: StageChoice, b: StageChoice): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

/** With its settings, if there are `others` of its kind to tell it from. */
export function decoderLabel(decoder: StageChoice, others: StageChoice[]): string {
  if (isSameWidth(decoder)) return SAME_WIDTH_NAME;
  const { name, parameters } = decoderEntry(decoder.id);
  const twins = others.filter((other) => other.id === decoder.id && !isSameDecoder(other, decoder));
  const settings = parameters.flatMap((parameter) => {
    const fallback = "default" in parameter ? parameter.default : undefined;
    const valueIn = (choice: StageChoice) => choice[parameter.id] ?? fallback;
    const value = valueIn(decoder);
    if (twins.every((twin) => String(valueIn(twin)) === String(value))) return [];
    if (value === undefined || Array.isArray(value)) return [];
    const shown = typeof value === "number" ? formatNumber(value) : String(value);
    return [`${parameter.symbol || parameter.label} ${shown}`];
  });
  return settings.length > 0 ? `${name} (${settings.join(", ")})` : name;
}
