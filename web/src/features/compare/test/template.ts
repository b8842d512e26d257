// What an author edits, and how it is crossed into a test's trials.
import { FileError } from "../../../formats/file-error.js";
import { layoutOf } from "../../../scene/layouts.js";
import { applyLayout } from "../../../scene/presets.js";
import type { FullScene } from "../../../scene/types.js";
import type { Loop, SourceChoice } from "../../../sources/source-choice.js";
import {
  filesOf,
  type Method,
  parseTest,
  playedFiles,
  type Stimulus,
  takesReference,
  type Test,
  TEST_FORMAT,
  TEST_VERSION,
  type Trial,
} from "./format.js";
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
  /** What `repeats` was under each method that has been left, for a return to it. */
  repeatsByMethod?: Partial<Record<Method, number>>;
}

interface Cell {
  excerpt: Excerpt;
  layout?: string;
  seat?: Seat;
}

function stimulusOf({ id, name, scene }: Condition, { excerpt, layout, seat }: Cell): Stimulus {
  if (!scene) return { name, file: excerpt.files[id] };
  const { speakers, decoder } = layout
    ? applyLayout(scene, { ...layoutOf(layout), decoder: undefined })
    : scene;
  const listener = seat ? { ...scene.listener, x: seat.x, y: seat.y } : scene.listener;
  return { name, scene: { ...scene, speakers, decoder, listener } };
}

function referenceOf({ conditions }: Template, cell: Cell): Stimulus | undefined {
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
  return chosen && stimulusOf(chosen, cell);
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
    reference,
    conditions: template.conditions
      .filter(({ id }) => !reference || id !== excerpt.reference)
      .map((condition) => stimulusOf(condition, cell)),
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
  const { conditions: _conditions, repeatsByMethod: _repeats, ...rest } = template;
  const { excerpts, layouts, seats, files, attribute, ...settings } = rest;
  const trials = excerpts.flatMap((excerpt) =>
    orOnce(layouts).flatMap((layout) =>
      orOnce(seats).map((seat) => trialOf(template, { excerpt, layout, seat })),
    ),
  );
  for (const trial of trials) refuse(faultOfCrossing(trial));
  return parseTest({
    format: TEST_FORMAT,
    version: TEST_VERSION,
    ...settings,
    // ABX hides this field, so it may have been left blank.
    attribute: attribute.trim() || undefined,
    files: playedFiles({ files, trials }),
    trials,
  });
}
