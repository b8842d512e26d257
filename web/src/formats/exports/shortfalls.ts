// What the formats that hold only matrices have in common.
import { decoderEntry } from "../../scene/catalogue.js";
import type { FullScene, ParameterValue } from "../../scene/types.js";
import type { Job, Shortfall } from "./target.js";

export const withParameters = (
  scene: FullScene,
  parameters: Record<string, ParameterValue>,
): FullScene => ({ ...scene, decoder: { ...scene.decoder, ...parameters } });

export function hasNearField({ decoder }: FullScene): boolean {
  const parameter = decoderEntry(decoder.id).parameters.find(({ id }) => id === "nearField");
  return parameter?.kind === "switch" && (decoder.nearField ?? parameter.default) === true;
}

export const withoutNearField = (scene: FullScene): Shortfall["instead"] => ({
  change: "leaves out the near-field filters",
  scene: withParameters(scene, { nearField: false }),
});

export const withoutVia = (scene: FullScene, decoderInput: string): Shortfall["instead"] => ({
  change: `leaves out the via stages, and takes ${decoderInput}`,
  scene: { ...scene, input: decoderInput, via: [] },
});

export function bassManagement({ scene }: Job, program: string): Shortfall | undefined {
  const isSmall = scene.speakers.map(({ small, subwoofer }) => small === true && !subwoofer);
  if (!isSmall.includes(true) || !isSmall.includes(false)) return undefined;
  const speakers = scene.speakers.map((speaker) => ({ ...speaker, small: false }));
  return {
    why: `${program} cannot hold the bass management`,
    instead: { change: "gives every speaker its own bass", scene: { ...scene, speakers } },
  };
}

/** For a program that works its delays out from the speakers' distances. */
export function ownDelays({ scene }: Job, program: string): Shortfall | undefined {
  const delayed = scene.speakers.find(({ delayMs }) => delayMs);
  if (!delayed) return undefined;
  const speakers = scene.speakers.map(({ delayMs: _delayMs, ...speaker }) => speaker);
  return {
    why: `${program} has delays only for distances, and speaker ${delayed.name} has a delay of its own`,
    instead: { change: "leaves out the speakers' own delays", scene: { ...scene, speakers } },
  };
}

export const isDelayed = ({ path }: Job): boolean =>
  path.steps.some(({ delays }) => delays.some(({ frames, allPass }) => frames || allPass.length));

export const headroomGain = ({ headroomDb }: Job): number => 10 ** (-headroomDb / 20);
