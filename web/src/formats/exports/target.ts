import type { DecoderDescription, SignalPath } from "../../engine/types.js";
import { formatOf } from "../../scene/catalogue.js";
import type { FullScene, FullSpeaker } from "../../scene/types.js";
import { describeDirection } from "../../util/words.js";

export interface ExportSettings {
  sampleRate: number;
  /** How far the input is lowered. */
  headroomDb: number;
  /** One of the target's `versions`. */
  version?: string;
}

/** A scene, and what the core says of it. */
export interface Job extends ExportSettings {
  scene: FullScene;
  path: SignalPath;
  decoder: DecoderDescription;
  /** The format that reaches the decoder. */
  decoderInput: string;
}

/** Something in a scene that a target cannot express. */
export interface Shortfall {
  /** A clause, such as "ambdec has no bass management". */
  why: string;
  /** The scene without it, if there is one. `change` completes "The nearest export …". */
  instead?: { change: string; scene: FullScene };
  /** Slight enough that a warning will do. */
  isSlight?: boolean;
}

export interface Instruction {
  text: string;
  command?: string;
}

/** A program that can play a decoder. A new one is a file here and a line in export-scene.ts. */
export interface Target {
  id: string;
  name: string;
  /** Where it is of use, in a sentence. */
  summary: string;
  fileName: string;
  /** Whether the file is right for only one sample rate. */
  fixesRate: boolean;
  /** The program's major versions, where they cannot read the same file. */
  versions?: { all: string[]; usual: string };
  /** The first, if there are several. */
  shortfall?(job: Job): Shortfall | undefined;
  /** Where the program's own processing differs from ours. */
  cautions?(job: Job): string[];
  /** The channels that the file takes, if they are not the scene's. */
  inputs?(job: Job): string[];
  /** How to load the file. */
  setUp(job: Job): Instruction[];
  /** How to make each output sound in turn. */
  channelTest(job: Job): Instruction;
  /** `preface` is for the format's comments, if it has any. */
  write(job: Job, preface: string[]): string;
}

/** Counted from 1. */
export const channelOf = (speaker: FullSpeaker, index: number): number =>
  speaker.channel ?? index + 1;

export const outputCount = ({ speakers }: FullScene): number =>
  Math.max(...speakers.map(channelOf));

export const inputNames = ({ input }: FullScene): string[] =>
  formatOf(input).channels.map(({ name }) => name);

/** Such as "L (30° left) on 1; R (30° right) on 2". */
export const channelMap = ({ speakers }: FullScene): string =>
  speakers
    .map((speaker, index) => ({ ...speaker, channel: channelOf(speaker, index) }))
    .toSorted((first, second) => first.channel - second.channel)
    .map((speaker) => {
      const { channel, name, subwoofer } = speaker;
      const place = subwoofer ? "subwoofer" : describeDirection(speaker);
      return `${name === String(channel) ? place : `${name} (${place})`} on ${channel}`;
    })
    .join("; ");
