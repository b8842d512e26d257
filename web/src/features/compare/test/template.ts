// What an author edits, and how it is crossed into a test's trials.
import { FileError } from "../../../formats/file-error.js";
import { formatOf, PLAIN_DECODER } from "../../../scene/catalogue.js";
import { layoutOf, layouts } from "../../../scene/layouts.js";
import { parseScene } from "../../../scene/parse.js";
import { applyLayout } from "../../../scene/presets.js";
import type { FullScene } from "../../../scene/types.js";
import type { Loop, SourceChoice } from "../../../sources/source-choice.js";
import {
  filesOf,
  isJudged,
  type Method,
  playedFiles,
  type Stimulus,
  takesReference,
  type Test,
  TEST_FORMAT,
  TEST_VERSION,
  type Trial,
} from "./format.js";
import { parseTest } from "./parse.js";
import { faultOfCrossing, faultOfTemplate } from "./template-faults.js";

export interface Condition {
  id: string;
  name: string;
  /** Without one, the condition is a file for each excerpt. */
  scene?: FullScene;
}

export interface Excerpt {
  name: string;
  source: SourceChoice;
  loop?: Loop;
  /** "ideal", "original" for the excerpt's own file, "none", or a condition's id. */
  reference: string;
  /** By a condition's id, the name of its file. */
  files: Record<string, string>;
  practice?: boolean;
}

export interface Seat {
  name: string;
  x: number;
  y: number;
}

export interface Template extends Omit<Test, "format" | "version" | "trials"> {
  conditions: Condition[];
  excerpts: Excerpt[];
  /** The ids of presets. With none, each condition keeps its own speakers. */
  layouts: string[];
  /** With none, each condition keeps its own seat. */
  seats: Seat[];
  /** By a file's name: the formats that it may be, and the one that it is taken for as a condition. */
  formats?: Record<string, { chosen: string; possible: string[] }>;
  /** Those of an opened test that no crossing gives. They stand in for the four lists above. */
  fixedTrials?: Trial[];
  /** What `repeats` was under each method that has been left, for a return to it. */
  repeatsByMethod?: Partial<Record<Method, number>>;
}

interface Cell {
  excerpt: Excerpt;
  layout?: string;
  seat?: Seat;
}

/** In place of a format's id: the file has a channel for each speaker. */
export const FEEDS = "feeds";

function placed(scene: FullScene, { layout, seat }: Cell): FullScene {
  const { speakers, decoder } = layout
    ? applyLayout(scene, { ...layoutOf(layout), decoder: undefined })
    : scene;
  const listener = seat ? { ...scene.listener, x: seat.x, y: seat.y } : scene.listener;
  return { ...scene, speakers, decoder, listener };
}

/** The first condition with a speaker for each channel, or else the format's own layout. */
export function hostOfFile(
  { conditions }: Template,
  format: string,
): { name: string; scene: FullScene } | undefined {
  const scenes = conditions.flatMap(({ name, scene }) => (scene ? { name, scene } : []));
  if (format === FEEDS) return scenes[0];
  const needed = formatOf(format).channels.filter(({ azimuth }) => azimuth !== undefined).length;
  const host = scenes.find(
    ({ scene }) => scene.speakers.filter(({ subwoofer }) => !subwoofer).length >= needed,
  );
  const preset =
    layouts.find(({ id }) => id === format) ??
    layouts.find(({ speakers }) => speakers().length === needed);
  const plain = { version: 1, input: format, via: [], decoder: { id: PLAIN_DECODER } };
  if (host) return { ...host, scene: parseScene({ ...host.scene, ...plain }) };
  return (
    preset && {
      name: preset.name,
      scene: parseScene({ ...scenes[0]?.scene, ...plain, speakers: preset.id }),
    }
  );
}

/** A file of one or two channels goes to the ears as it is, unless the test is on real speakers. */
export function formatOnSpeakers({ formats, output }: Template, file = ""): string | undefined {
  const { chosen = "stereo" } = formats?.[file] ?? {};
  return output === "speakers" || (chosen !== "mono" && chosen !== "stereo") ? chosen : undefined;
}

function stimulusOf(template: Template, { id, name, scene }: Condition, cell: Cell): Stimulus {
  if (scene) return { name, scene: placed(scene, cell) };
  const file = cell.excerpt.files[id];
  const format = formatOnSpeakers(template, file);
  if (!format) return { name, file };
  const host = hostOfFile(template, format);
  if (!host) throw new FileError(`add a scene with the speakers that ${file} is to play on`);
  return { name, file, scene: placed(host.scene, cell), ...(format === FEEDS && { feeds: true }) };
}

function referenceOf(template: Template, cell: Cell): Stimulus | undefined {
  const { conditions } = template;
  const { reference, source } = cell.excerpt;
  if (reference === "original" && source.kind === "file") {
    return { name: "Original", file: source.name };
  }
  const scene = conditions.find((condition) => condition.scene)?.scene;
  if (reference === "ideal" && scene) {
    const centred = { ...scene, listener: { x: 0, y: 0, yaw: 0 } };
    return { name: "As intended", scene: centred, ideal: true };
  }
  const chosen = conditions.find(({ id }) => id === reference);
  return chosen && stimulusOf(template, chosen, cell);
}

function trialOf(template: Template, cell: Cell): Trial {
  const { excerpt, layout, seat } = cell;
  const reference = takesReference(template.method) ? referenceOf(template, cell) : undefined;
  const factors = {
    excerpt: excerpt.name,
    ...(layout && { layout: layoutOf(layout).name }),
    ...(seat && { seat: seat.name }),
  };
  const trial = {
    id: Object.values(factors).join(" / "),
    source: excerpt.source,
    loop: excerpt.loop,
    factors,
    practice: excerpt.practice || undefined,
    reference,
    conditions: template.conditions
      .filter(({ id }) => !reference || id !== excerpt.reference)
      .map((condition) => stimulusOf(template, condition, cell)),
  };
  const isUnplayed = trial.source.kind === "file" && !filesOf(trial).includes(trial.source.name);
  return isUnplayed ? { ...trial, source: undefined } : trial;
}

const orOnce = <Item>(items: Item[]): (Item | undefined)[] =>
  items.length > 0 ? items : [undefined];

/** A trial for each excerpt, layout and seat. Throws FileError if that is no valid test. */
export function crossTemplate(template: Template): Test {
  const refuse = (fault?: string) => {
    if (fault) throw new FileError(fault);
  };
  refuse(faultOfTemplate(template));
  const {
    conditions: _conditions,
    repeatsByMethod: _repeats,
    formats: _formats,
    ...rest
  } = template;
  const {
    excerpts,
    layouts: crossed,
    seats,
    files,
    fixedTrials,
    attribute,
    attributes,
    ...settings
  } = rest;
  const trials =
    fixedTrials ??
    excerpts.flatMap((excerpt) => {
      const cells = orOnce(crossed).flatMap((layout) =>
        orOnce(seats).map((seat) => ({ excerpt, layout, seat })),
      );
      return cells
        .slice(0, excerpt.practice ? 1 : undefined)
        .map((cell) => trialOf(template, cell));
    });
  for (const trial of trials) refuse(faultOfCrossing(trial));
  // The screen hides what the method or the output has no use for.
  const heads = settings.output === "speakers" ? { head: undefined, ownHead: undefined } : {};
  return parseTest({
    format: TEST_FORMAT,
    version: TEST_VERSION,
    ...settings,
    ...heads,
    attribute: attribute.trim() || undefined,
    attributes: isJudged(settings.method) && attributes?.length ? attributes : undefined,
    files: playedFiles({ files, trials, head: settings.head, ...heads }),
    trials,
  });
}
