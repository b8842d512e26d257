// A proposal as steps that its owner can carry out.
import { decoderEntry } from "../../scene/catalogue.js";
import type { StageChoice } from "../../scene/types.js";
import { formatNumber } from "../../util/words.js";
import { type Arrangement, metresApart, UNMOVED_METRES } from "./placing.js";
import type { Survey } from "./survey.js";

function describeDecoder(decoder: StageChoice): string {
  const entry = decoderEntry(decoder.id);
  const settings = entry.parameters.flatMap((parameter) => {
    const value = decoder[parameter.id];
    if (parameter.kind !== "number" || typeof value !== "number") return [];
    return `, with “${parameter.label}” at ${formatNumber(value, 1)}${parameter.unit}`;
  });
  return `Use the decoder “${entry.name}”${settings.join("")}.`;
}

function describeAim(name: string, aim: number, azimuth: number): string {
  if (aim === 0) return `Point ${name} at the main seat.`;
  const way = aim * azimuth > 0 ? "inwards, so that its axis passes in front of you" : "outwards";
  return `Point ${name} at the main seat, then turn it ${formatNumber(Math.abs(aim), 0)}° ${way}.`;
}

function describeDelays(survey: Survey, { scene, speakers }: Arrangement): string[] {
  const stopsAutomatic = survey.delays && scene.compensate === "none";
  const isSame = speakers.every(
    ({ delayMs = 0 }, index) => delayMs === (survey.speakers[index]?.delayMs ?? 0),
  );
  if (isSame && !stopsAutomatic) return [];
  const values = speakers.map(({ name, delayMs = 0 }) => `${name} ${formatNumber(delayMs)} ms`);
  return [
    `Set the delays${stopsAutomatic ? ", in place of the automatic ones" : ""}: ${values.join(", ")}.`,
  ];
}

export function describeChanges(
  survey: Survey,
  proposal: Arrangement,
  lengthText: (metres: number) => string,
): string[] {
  const { scene, speakers } = proposal;
  const placings = speakers.flatMap((speaker, index) => {
    const today = survey.speakers[index];
    const { name, aim = 0 } = speaker;
    const stays = today && metresApart(today, speaker) < UNMOVED_METRES;
    const place = `${lengthText(speaker.fromLeft)} from the left wall and ${lengthText(speaker.fromFront)} from the front`;
    const needsAiming =
      (scene.directivity ?? "omni") !== "omni" && (!stays || aim !== (today.aim ?? 0));
    return [
      ...(stays ? [] : [today ? `Move ${name} to ${place}.` : `Add ${name}, ${place}.`]),
      ...(needsAiming ? [describeAim(name, aim, scene.speakers[index]?.azimuth ?? 0)] : []),
    ];
  });
  const keepsDecoder = JSON.stringify(scene.decoder) === JSON.stringify(survey.decoder);
  return [
    ...placings,
    ...(keepsDecoder ? [] : [describeDecoder(scene.decoder)]),
    ...describeDelays(survey, proposal),
  ];
}
