import type { Headroom } from "../../engine/types.js";
import { channelMap, inputNames, type Instruction, type Job, type Target } from "./target.js";

export const HEADROOM_DB = { min: 0, max: 60 };

/** Rounding in single precision leaves about this much over a gain of exactly 1. */
const NEGLIGIBLE_DB = 1e-5;

const upToTenth = (db: number): number => Math.max(0, Math.ceil(10 * (db - NEGLIGIBLE_DB)) / 10);

export const roundedUp = ({ safeDb, tonesDb }: Headroom): Headroom => ({
  safeDb: upToTenth(Math.max(safeDb, tonesDb)),
  tonesDb: upToTenth(tonesDb),
});

function headroomStep({ headroomDb, path }: Job): string {
  const { safeDb } = roundedUp(path.headroom);
  const now =
    headroomDb > 0 ? `The file lowers the level by ${headroomDb} dB` : "The file keeps the level";
  if (headroomDb >= safeDb) return `${now}, and no input within full scale can clip.`;
  const rest = Number((safeDb - headroomDb).toFixed(1));
  return `${now}, so loud music may clip. Turn the player down by ${rest} dB, or export with ${safeDb} dB of headroom.`;
}

function receiverStep({ scene: { speakers, compensate } }: Job): string {
  const differ = new Set(speakers.map(({ distance }) => distance)).size > 1;
  const others = [
    ((differ && compensate === "delay+gain") || speakers.some(({ trim }) => trim)) && "level trims",
    speakers.some(({ small }) => small) && "bass management",
  ].filter((each) => typeof each === "string");
  return [
    "Put any receiver in its direct multichannel mode.",
    differ && compensate !== "none"
      ? "The scene makes up for the speakers' distances, so set them all equal in the receiver: its own delays would apply twice."
      : "The scene leaves the speakers' distances to the receiver. If you make up for them here, switch off its own delays, or they would apply twice.",
    ...(others.length > 0
      ? [`Switch off its ${others.join(" and ")}, which the scene has too.`]
      : []),
  ].join(" ");
}

/** From loading the file to checking the channels. */
export function howTo(target: Target, job: Job): Instruction[] {
  const test = target.channelTest(job);
  const inputs = target.inputs?.(job) ?? inputNames(job.scene);
  return [
    ...target.setUp(job),
    { text: `Feed it the channels ${inputs.join(" ")}. ${headroomStep(job)}` },
    { text: receiverStep(job) },
    {
      text: `Check the channels, at a low volume. ${test.text} You should hear ${channelMap(job.scene)}.`,
      command: test.command,
    },
  ];
}
