// What the core offers. core/include/sweetspot/catalogue.hpp says what each property means.
import type { CatalogueEntry, Format } from "../generated/bindings.js";
import { catalogue } from "../generated/catalogue.js";

export type { CatalogueEntry, Format, Parameter } from "../generated/bindings.js";
export { catalogue };

export function byId<Item extends { id: string }>(items: Item[], id: string): Item {
  const item = items.find((each) => each.id === id);
  if (!item) throw new Error(`"${id}" is not in the catalogue`);
  return item;
}

// These are for the ids of a checked scene, and throw on any other.
export const decoderEntry = (id: string): CatalogueEntry => byId(catalogue.decoders, id);
export const viaEntry = (id: string): CatalogueEntry => byId(catalogue.via, id);
export const formatOf = (id: string): Format => byId(catalogue.formats, id);

function idWithRole(entries: CatalogueEntry[], role: CatalogueEntry["role"]): string {
  const entry = entries.find((each) => each.role === role);
  if (!entry) throw new Error(`nothing in the catalogue has the role "${role}"`);
  return entry.id;
}

/** Sends each channel to its own speaker. */
export const PLAIN_DECODER = idWithRole(catalogue.decoders, "plain");
/** Plays the user's own `matrix`. */
export const CUSTOM_DECODER = idWithRole(catalogue.decoders, "custom");
/** The `via` stage that converts to the format `to`. */
export const CONVERTER = idWithRole(catalogue.via, "converter");

/** Whether a decoder can be chosen by its id alone, with no parameter given. */
export const isReadyMade = (decoderId: string): boolean =>
  !decoderEntry(decoderId).parameters.some((each) => "required" in each && each.required);

/** The steered decoders, and the passive one that they are compared with. */
export const isMatrixSurround = (decoderId: string): boolean =>
  decoderEntry(decoderId).matrixSurround === true;
