import { changesOf, exportScene, TARGETS } from "../../../formats/exports/export-scene.js";
import { HEADROOM_DB } from "../../../formats/exports/how-to.js";
import { importScene } from "../../../formats/imports/import-scene.js";
import type { Head } from "../../../formats/sofa/head.js";
import {
  requireChoice,
  requireFlag,
  requireNumber,
  requireOptions,
} from "../../../scene/arguments.js";
import { byId } from "../../../scene/catalogue.js";
import { LIMITS } from "../../../scene/limits.js";
import { quote } from "../../../scene/schema.js";
import type { Scene, SceneInput } from "../../../scene/types.js";
import { SAMPLE_RATE } from "../../../sources/recording.js";
import { sharedCore, withScene } from "./instance.js";
import { Task, type TaskOptions } from "./task.js";

export interface ExportOptions {
  /** The program to write for. */
  to: "ffmpeg" | "camilladsp" | "equalizer-apo" | "ambdec" | "iem";
  /** The rate that it will run at, in Hz. Default 48000. */
  sampleRate?: number;
  /** Lowers the level by this many dB. Default 0. */
  headroom?: number;
  /** The program's major version, where its versions read different files. */
  targetVersion?: string;
  /** Where the program cannot express the scene, writes the nearest that it can instead of rejecting. */
  approximate?: boolean;
}

/** A file for another program. */
export interface ExportedDecoder {
  text: string;
  fileName: string;
  /** In dB: the headroom with which no input can clip. */
  safeHeadroom: number;
  /** Every way in which the file differs from the scene. */
  warnings: string[];
  /** How to load it. */
  steps: { text: string; command?: string }[];
}

/**
 * Writes a scene's decoder for another program, as `sweetspot export` does.
 * @example
 * import { exportDecoder } from "sweetspot/core";
 *
 * const scene = { version: 1, input: "stereo", decoder: { id: "gerzon-improve" }, speakers: "three" };
 * const { fileName, text } = await exportDecoder(scene, { to: "camilladsp", headroom: 3 });
 * console.log(fileName, text);
 */
export async function exportDecoder(
  scene: SceneInput,
  options: ExportOptions,
): Promise<ExportedDecoder> {
  requireOptions("options", options, [
    "to",
    "sampleRate",
    "headroom",
    "targetVersion",
    "approximate",
  ]);
  const { to, sampleRate = SAMPLE_RATE, headroom = 0, targetVersion, approximate } = options;
  requireChoice(
    "to",
    to ?? null,
    TARGETS.map(({ id }) => id),
  );
  const target = byId(TARGETS, to);
  requireNumber("sampleRate", sampleRate, { ...LIMITS.sampleRate, isWhole: true });
  requireNumber("headroom", headroom, HEADROOM_DB);
  requireFlag("approximate", approximate);
  if (target.versions) requireChoice("targetVersion", targetVersion, target.versions.all);
  const request = { sampleRate, headroomDb: headroom, version: targetVersion };
  const result = await withScene(scene, (core, read) => exportScene(core, read, target, request));
  const { file, shortfalls } = result;
  if (!file || (shortfalls.length > 0 && !approximate)) {
    const nearest = file ? [`with approximate, the export ${changesOf(result).join(" and ")}`] : [];
    const reasons = [...shortfalls.map(({ why }) => why), ...nearest].join("; ");
    throw new Error(`the scene cannot be exported to ${target.name}: ${reasons}`);
  }
  const { text, needs, warnings, howTo } = file;
  return { text, fileName: target.fileName, safeHeadroom: needs.safeDb, warnings, steps: howTo };
}

async function bytesOf(file: unknown): Promise<Uint8Array> {
  if (ArrayBuffer.isView(file))
    return new Uint8Array(file.buffer, file.byteOffset, file.byteLength);
  if (file instanceof ArrayBuffer) return new Uint8Array(file);
  if (file instanceof Blob) return new Uint8Array(await file.arrayBuffer());
  throw new TypeError(`file must be a file's bytes or a Blob, not ${quote(file)}`);
}

/**
 * The scene for an `.ambdec` file or an IEM configuration, from its text or its bytes.
 * @example
 * import { exportDecoder, importDecoder } from "sweetspot/core";
 *
 * const ring = { version: 1, input: "ambix", decoder: { id: "ambisonic-optimised" }, speakers: "hexagon" };
 * const { text } = await exportDecoder(ring, { to: "ambdec" });
 * const { scene, warnings } = await importDecoder(text);
 * console.log(scene.speakers.length, warnings);
 */
export async function importDecoder(
  file: string | Uint8Array | ArrayBuffer | Blob,
): Promise<{ scene: Scene; warnings: string[] }> {
  const { decodeText } = await import("../../../formats/text-file.js");
  const bytes = typeof file === "string" ? new TextEncoder().encode(file) : await bytesOf(file);
  const core = await sharedCore();
  return importScene(decodeText(bytes), (scene) => core.check(scene));
}

/**
 * Reads a listener's own head from a SOFA file, for `render`, `analyse` and `SweetspotNode`. The
 * first call loads a reader of 5 MB.
 * @example
 * import { readFile } from "node:fs/promises";
 * import { analyse, readHead } from "sweetspot/core";
 *
 * const head = await readHead(await readFile("head.sofa"));
 * const scene = { version: 1, input: "stereo", decoder: { id: "direct" }, speakers: "stereo" };
 * console.log(head.warnings, (await analyse(scene, { heard: true, head })).at(-1).itd);
 */
export async function readHead(
  file: Uint8Array | ArrayBuffer | Blob,
  options: TaskOptions = {},
): Promise<Head> {
  const task = new Task(options, []);
  return task.whole(async () => {
    const bytes = await bytesOf(file);
    const { checkSofaSize, readSofa } = await import("../../../formats/sofa/sofa.js");
    checkSofaSize(bytes.length);
    const { measured, name, licence } = await readSofa(bytes);
    await task.reach(0.5);
    return { name, licence, ...(await sharedCore()).prepareHrtf(measured) };
  });
}
