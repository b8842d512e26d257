import { TARGETS } from "../../../formats/exports/export-scene.js";
import "../../../scene/catalogue-notes.js";
import * as known from "../../../scene/catalogue.js";
import { layouts } from "../../../scene/layouts.js";
import type { Speaker } from "../../../scene/types.js";

/** A setting of a decoder or a stage. In a scene it stands beside the `id`, under its own id. */
export interface Parameter {
  id: string;
  label: string;
  help: string;
  kind: "number" | "switch" | "choice" | "numbers" | "speakers" | "matrix";
  default?: number | boolean | string;
  /** Of the kinds that hold numbers. It is empty for a plain ratio. */
  unit?: string;
  min?: number;
  max?: number;
  /** Whether 0 is allowed too, below `min`. */
  zeroIsOff?: boolean;
  choices?: { id: string; label: string }[];
}

/** A decoder, or a stage that can stand before one in a scene's `via`. */
export interface CatalogueEntry {
  id: string;
  name: string;
  summary: string;
  /** The paper that it comes from. */
  source: string;
  /** The ids of the formats that it takes. */
  inputs: string[];
  /** Whether its gains follow the signal. */
  steered: boolean;
  /** The id of a layout that suits it. */
  layout: string;
  parameters: Parameter[];
}

/** All that a scene can name. */
export interface Catalogue {
  decoders: CatalogueEntry[];
  via: CatalogueEntry[];
  /** For `input`, with the channels' names in file order. */
  formats: { id: string; name: string; channels: string[] }[];
  /** The presets for `speakers`. */
  layouts: { id: string; name: string; summary: string; speakers: Speaker[] }[];
  /** Sizes are in metres, and the decay is in seconds. */
  rooms: {
    id: string;
    name: string;
    length: number;
    width: number;
    height: number;
    decay: number;
  }[];
  /** The programs that `exportDecoder` writes for. */
  exportTargets: { id: string; name: string }[];
}

const pick = <Value extends object, Key extends keyof Value>(value: Value, ...keys: Key[]) =>
  Object.fromEntries(
    keys.filter((key) => key in value).map((key) => [key, structuredClone(value[key])]),
  ) as Pick<Value, Key>;

const parameterOf = (parameter: Parameter): Parameter =>
  pick(
    parameter,
    "id",
    "label",
    "help",
    "kind",
    "default",
    "unit",
    "min",
    "max",
    "zeroIsOff",
    "choices",
  );

const entryOf = (entry: known.CatalogueEntry): CatalogueEntry => ({
  ...pick(entry, "id", "name", "summary", "source", "inputs", "steered", "layout"),
  parameters: entry.parameters.map(parameterOf),
});

/**
 * The decoders with their parameters, the formats, and the presets of layouts and rooms. It is plain
 * data, and loads no WebAssembly.
 * @example
 * import { catalogue } from "sweetspot/core";
 *
 * for (const { id, parameters } of catalogue.decoders) {
 *   console.log(id, parameters.map((each) => `${each.id} ${each.min}…${each.max} ${each.unit}`));
 * }
 */
export const catalogue: Catalogue = {
  decoders: known.catalogue.decoders.map(entryOf),
  via: known.catalogue.via.map(entryOf),
  formats: known.catalogue.formats.map(({ id, name, channels }) => ({
    id,
    name,
    channels: channels.map((channel) => channel.name),
  })),
  layouts: layouts.map((layout) => ({
    ...pick(layout, "id", "name", "summary"),
    speakers: structuredClone(layout.speakers()),
  })),
  rooms: known.catalogue.rooms.map((room) => ({ ...room })),
  exportTargets: TARGETS.map(({ id, name }) => ({ id, name })),
};
