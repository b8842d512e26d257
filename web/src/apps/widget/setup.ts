// From what an author writes to what the widget shows.
import * as v from "valibot";
import { parseJsonText } from "../../formats/text.js";
import { catalogue, decoderEntry, isReadyMade, PLAIN_DECODER } from "../../scene/catalogue.js";
import { formatBefore, inputMismatch } from "../../scene/chain.js";
import { FIRST_DECODER } from "../../scene/default-decoders.js";
import { layoutOf } from "../../scene/layouts.js";
import { parseScene } from "../../scene/parse.js";
import { checked, idIn, listOf, objectOf, textUpTo, wholeNumberIn } from "../../scene/schema.js";
import type { FullScene } from "../../scene/types.js";
import {
  CLIP_NAMES,
  DEFAULT_SOURCE,
  type Loop,
  parseLoop,
  parseSource,
  type SourceChoice,
} from "../../sources/source-choice.js";
import type { Movable } from "../../ui/panels/room/room.js";
import type { SweetSpotSettings } from "./types.js";

/** One position of the switch. */
export interface Choice {
  id: string;
  name: string;
  hint?: string;
  scene: FullScene;
}

/** What is heard. */
export interface Content {
  choices: [Choice, ...Choice[]];
  /** Whether the choices differ in more than the decoder. */
  areScenes: boolean;
  /** The id of the choice to start with. */
  initial: string;
  /** A file's URL, or a sound that ships with the widget. */
  audio: string | SourceChoice;
  loop?: Loop;
  /** By default, the player's rule holds. */
  repeats?: boolean;
}

export type HostSound = HTMLMediaElement | AudioNode;

export interface Setup {
  content: Content;
  input?: HostSound;
  show: (typeof VIEWS)[number][];
  movable: Movable[];
  trials?: number;
}

const VIEWS = ["map", "plots", "abx"] as const;
const MOVABLE = ["speakers", "listener", "head", "sources"] as const;
const MOST_CHOICES = 16;
const TRIALS = { min: 1, max: 100 };

const isAbsent = (value: unknown): value is undefined | null | "" =>
  value === undefined || value === null || value === "";

/** Puts a name before any fault. */
function about<Value>(name: string, work: () => Value): Value {
  try {
    return work();
  } catch (cause) {
    throw new Error(`${name}: ${(cause as Error).message}`, { cause });
  }
}

const read = <Value>(name: string, value: unknown, parse: (value: unknown) => Value) =>
  isAbsent(value) ? undefined : about(name, () => parse(value));

function valid<Schema extends v.GenericSchema>(schema: Schema, value: unknown) {
  const result = checked(schema, value, "it");
  if ("message" in result) throw new Error(result.message);
  return result.value;
}

const json = (value: unknown) => (typeof value === "string" ? parseJsonText(value) : value);

const words = (value: unknown): unknown[] =>
  typeof value === "string" ? value.split(/[\s,]+/).filter(Boolean) : [value].flat();

const idsAmong =
  <const Id extends string>(ids: readonly Id[]) =>
  (value: unknown): Id[] => [...new Set(words(value).map((word) => valid(idIn(ids), word)))];

function parseScenes(value: unknown): Choice[] {
  const named = valid(
    listOf(objectOf({ name: textUpTo(80), scene: v.unknown() }), MOST_CHOICES),
    json(value),
  );
  return named.map(({ name, scene }, index) => {
    if (name === "" || named.findIndex((other) => other.name === name) < index) {
      throw new Error("each needs a name of its own");
    }
    return { id: name, name, scene: about(`"${name}"`, () => parseScene(scene)) };
  });
}

function parseShippedSource(value: unknown): SourceChoice {
  if (typeof value === "string" && !value.trim().startsWith("{")) {
    return parseSource({ kind: "clip", id: valid(idIn(Object.keys(CLIP_NAMES)), value.trim()) });
  }
  const source = parseSource(json(value));
  if (source.kind === "file") throw new Error("a file is named by src");
  return source;
}

function parseSeconds(value: unknown): Loop | undefined {
  if (typeof value === "boolean" || value === "loop") return undefined;
  const [startSeconds, endSeconds, ...rest] = words(value).map(Number);
  if (rest.length > 0 || !Number.isFinite(startSeconds) || !Number.isFinite(endSeconds)) {
    throw new Error('it takes a start and an end in seconds, such as "2 8"');
  }
  return parseLoop({ startSeconds, endSeconds });
}

/** For when no scene is given: the largest of the decoders' usual layouts, and a format they all take. */
function sceneSuiting(ids: string[]): FullScene {
  const entries = ids.map(decoderEntry);
  const [speakers] = entries
    .map(({ layout }) => layoutOf(layout).speakers())
    .sort((first, second) => second.length - first.length);
  const formats = ["stereo", ...entries.flatMap(({ inputs }) => inputs)];
  const input = formats.find((format) => entries.every(({ inputs }) => inputs.includes(format)));
  if (!input) throw new Error("decoders: they take no format in common");
  const unfinished = ids.find((id) => !isReadyMade(id));
  if (unfinished) throw new Error(`decoders: ${unfinished} needs a scene with its matrix`);
  return parseScene({ version: 1, input, decoder: { id: ids[0] }, speakers });
}

/** The scene's decoder, after plain playback if that takes the source. */
export function usualDecoders(scene: FullScene): string[] {
  const isPlayable = decoderEntry(PLAIN_DECODER).inputs.includes(formatBefore(scene));
  return [...new Set([...(isPlayable ? [PLAIN_DECODER] : []), scene.decoder.id])];
}

function decoderChoice(id: string, scene: FullScene): Choice {
  const entry = decoderEntry(id);
  const mismatch = inputMismatch(scene, entry);
  if (mismatch) throw new Error(`decoders: ${mismatch}`);
  const decoder = id === scene.decoder.id ? scene.decoder : { id };
  return { id, name: entry.name, hint: entry.summary, scene: parseScene({ ...scene, decoder }) };
}

function readChoices(
  settings: SweetSpotSettings,
): Pick<Content, "choices" | "areScenes" | "initial"> {
  const [first, ...others] = read("scenes", settings.scenes, parseScenes) ?? [];
  if (first) return { choices: [first, ...others], areScenes: true, initial: first.id };

  const known = catalogue.decoders.map(({ id }) => id);
  const listed = read("decoders", settings.decoders, idsAmong(known)) ?? [];
  const scene =
    read("scene", settings.scene, (value) => parseScene(json(value))) ??
    sceneSuiting(listed.length > 0 ? listed : [FIRST_DECODER]);
  const ids = listed.length > 0 ? listed : usualDecoders(scene);
  const [firstId = scene.decoder.id, ...otherIds] = ids;
  return {
    choices: [decoderChoice(firstId, scene), ...otherIds.map((id) => decoderChoice(id, scene))],
    areScenes: false,
    initial: ids.includes(scene.decoder.id) ? scene.decoder.id : firstId,
  };
}

function parseInput(value: unknown, root: Node): HostSound {
  const id = typeof value === "string" && value.trim().replace(/^#/, "");
  const sound = id && "getElementById" in root ? (root as Document).getElementById(id) : value;
  if (sound instanceof HTMLMediaElement || sound instanceof AudioNode) return sound;
  throw new Error(
    id
      ? `no <audio> or <video> before it has the id "${id}"`
      : "it takes a media element or an audio node",
  );
}

/** Throws one line that names the setting and the cause. */
export function readSetup(settings: SweetSpotSettings, root: Node = document): Setup {
  const input = read("input", settings.input, (value) => parseInput(value, root));
  const { src, source, loop } = input ? ({} as SweetSpotSettings) : settings;
  const { show, movable, trials } = settings;
  const content: Content = {
    ...readChoices(settings),
    audio: src?.trim() || (read("source", source, parseShippedSource) ?? DEFAULT_SOURCE),
    loop: read("loop", loop, parseSeconds),
    repeats: loop === undefined || loop === null ? undefined : loop !== false,
  };
  const views = read("show", show, idsAmong(VIEWS)) ?? [];
  if (views.includes("abx") && content.choices.length < 2) {
    throw new Error("show: an ABX test needs two decoders or scenes");
  }
  if (views.includes("abx") && input) {
    throw new Error("show: an ABX test needs src or source, since it cannot replay an input");
  }
  const parts = movable === "" ? [] : read("movable", movable, idsAmong([...MOVABLE, "none"]));
  return {
    content,
    input,
    show: views,
    movable: MOVABLE.filter((part) => parts?.includes(part) ?? true),
    trials: read("trials", trials, (value) => valid(wholeNumberIn(TRIALS), Number(value))),
  };
}

export function choiceNamed({ choices, initial }: Content, id?: string | null): Choice {
  const wanted = id || initial;
  const choice = choices.find((each) => each.id.toLowerCase() === wanted.toLowerCase());
  if (choice) return choices.find((each) => each.id === wanted) ?? choice;
  throw new Error(
    `selected: "${wanted}" is not one of ${choices.map((each) => each.id).join(", ")}`,
  );
}
