// A scene as another program's configuration, or the reasons why it cannot be one.
import type { Core } from "../../engine/core.js";
import type { Headroom } from "../../engine/types.js";
import { decoderEntry, formatOf } from "../../scene/catalogue.js";
import { SceneError } from "../../scene/scene-error.js";
import type { FullScene } from "../../scene/types.js";
import { ambdec } from "./ambdec.js";
import { camillaDsp } from "./camilladsp.js";
import { equalizerApo } from "./equalizer-apo.js";
import { ffmpeg } from "./ffmpeg.js";
import { howTo, roundedUp } from "./how-to.js";
import { iem } from "./iem.js";
import { withoutVia } from "./shortfalls.js";
import type { Instruction, Job, Shortfall, Target } from "./target.js";

export const TARGETS: [Target, ...Target[]] = [ffmpeg, camillaDsp, equalizerApo, ambdec, iem];

/** The core, on this thread or another. */
export type ExportCore = {
  [Name in "check" | "describe" | "signalPath"]: (
    ...args: Parameters<Core[Name]>
  ) => ReturnType<Core[Name]> | Promise<ReturnType<Core[Name]>>;
};

export interface ExportRequest {
  sampleRate: number;
  /** Default: the safe value. */
  headroomDb?: number;
  /** One of the target's `versions`. Default: the usual one. */
  version?: string;
}

export interface ExportedFile {
  text: string;
  headroomDb: number;
  /** What this scene needs, rounded up. */
  needs: Headroom;
  /** Clauses on every way in which the file differs from the scene. */
  warnings: string[];
  howTo: Instruction[];
}

export interface Export {
  /** Empty if the target can express the scene. */
  shortfalls: Shortfall[];
  /** With shortfalls, this is the nearest that the target can do, if it can do anything. */
  file?: ExportedFile;
  /** With shortfalls, the targets that have none. */
  alternatives: Target[];
}

type Facts = Omit<Job, "headroomDb">;

/** The fixed decoder that is nearest to a steered one, and that suits these speakers. */
async function unsteeredFor(core: ExportCore, scene: FullScene): Promise<string | undefined> {
  const { unsteered: id } = decoderEntry(scene.decoder.id);
  try {
    if (id) await core.check({ ...scene, decoder: { id } });
    return id;
  } catch (error) {
    return (error instanceof SceneError && error.problem.alternative) || id;
  }
}

async function factsOf(
  core: ExportCore,
  scene: FullScene,
  sampleRate: number,
): Promise<Facts | Shortfall> {
  const { decoderInput } = await core.check(scene);
  const path = await core.signalPath(scene, sampleRate);
  if ("steps" in path) {
    return { scene, sampleRate, decoderInput, path, decoder: await core.describe(scene) };
  }
  const id = await unsteeredFor(core, scene);
  return {
    why: `these programs play only fixed filters and gains, but ${path.whyNotLinear}`,
    instead: id
      ? { change: `uses the unsteered ${id} decoder`, scene: { ...scene, decoder: { id } } }
      : scene.via.length > 0
        ? withoutVia(scene, decoderInput)
        : undefined,
  };
}

const shortfallOf = (target: Target, facts: Facts | Shortfall): Shortfall | undefined =>
  "why" in facts ? facts : target.shortfall?.({ ...facts, headroomDb: 0 });

function fileOf(target: Target, job: Job, shortfalls: Shortfall[]): ExportedFile {
  const { scene } = job;
  const warnings = [
    ...shortfalls.map(({ why, instead }) => `${why}, so this export ${instead?.change}`),
    ...(target.cautions?.(job) ?? []),
  ];
  const steps = howTo(target, job);
  const preface = [
    `Written by Sweetspot: ${decoderEntry(scene.decoder.id).name}, from ${formatOf(scene.input).name}.`,
    ...warnings.map((warning) => `Note: ${warning}.`),
    ...steps.map(({ text, command = "" }, index) => `${index + 1}. ${text} ${command}`.trim()),
  ];
  return {
    text: target.write(job, preface),
    headroomDb: job.headroomDb,
    needs: roundedUp(job.path.headroom),
    warnings,
    howTo: steps,
  };
}

/** @throws SceneError for a scene that cannot play. */
export async function exportScene(
  core: ExportCore,
  scene: FullScene,
  target: Target,
  { sampleRate, headroomDb, version = target.versions?.usual }: ExportRequest,
): Promise<Export> {
  const original = await factsOf(core, scene, sampleRate);
  const met: Shortfall[] = [];
  let facts = original;
  let shortfall = shortfallOf(target, facts);
  // Each simpler scene lacks one more thing, so this ends.
  for (; shortfall?.instead; shortfall = shortfallOf(target, facts)) {
    met.push(shortfall);
    facts = await factsOf(core, shortfall.instead.scene, sampleRate).catch((error: unknown) => {
      if (error instanceof SceneError) return { why: `in a simpler scene, ${error.message}` };
      throw error;
    });
  }

  const shortfalls = [...met, ...(shortfall ? [shortfall] : [])].filter((each) => !each.isSlight);
  const alternatives = TARGETS.filter((each) => shortfalls[0] && !shortfallOf(each, original));
  if (shortfall || "why" in facts) return { shortfalls, alternatives };
  const job = {
    ...facts,
    version,
    headroomDb: headroomDb ?? roundedUp(facts.path.headroom).safeDb,
  };
  return { shortfalls, alternatives, file: fileOf(target, job, met) };
}

/** Completes "The nearest export …". */
export const changesOf = ({ shortfalls }: Export): string[] =>
  shortfalls.flatMap(({ instead }) => instead?.change ?? []);
