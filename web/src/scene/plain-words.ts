// The core's messages name things by the ids that a scene file or a program must use. Someone at
// the page knows them only by the names on screen.
import { catalogue, type CatalogueEntry, formatOf } from "./catalogue.js";

const MOST_FORMATS_LISTED = 4;

/** Why a decoder or a `via` stage cannot take the format with this name. */
export function describeMismatch({ name, inputs }: CatalogueEntry, formatName: string): string {
  const names = inputs.map((id) => formatOf(id).name);
  const listed =
    names.length > MOST_FORMATS_LISTED
      ? [...names.slice(0, MOST_FORMATS_LISTED - 1), "several others"]
      : names;
  const takes = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(listed);
  return `${name} takes ${takes}, but gets ${formatName}`;
}

const entryWith = (id = "") =>
  [...catalogue.decoders, ...catalogue.via].find((entry) => entry.id === id);
const formatName = (id = ""): string =>
  catalogue.formats.find((format) => format.id === id)?.name ?? id;

/** Each pattern holds the words around an id, so that a user's name for something stays as it is. */
const REWORDINGS: [RegExp, (found: string, ...parts: string[]) => string][] = [
  [
    /(\S+) cannot take (\S+); it takes (?:\S+, )*\S*\w(?: or \S*\w| and others)?/g,
    (found, id, format) => {
      const entry = entryWith(id);
      return entry ? describeMismatch(entry, formatName(format)) : found;
    },
  ],
  [
    /\b(use|or) ([a-z]+-[a-z\d]+)\b/g,
    (found, word, id) => {
      const entry = entryWith(id);
      return entry ? `${word} “${entry.name}”` : found;
    },
  ],
  [/(each of the \d+ channels of) (\S*\w)/g, (_, words, id) => `${words} ${formatName(id)}`],
  [/\bmatrix has (\d+ rows, but needs)/g, (_, rest) => `the matrix has ${rest}`],
  [/(row \d+ of) matrix has/g, (_, row) => `${row} the matrix has`],
  [/(?<!\.)highMatrix has (\d+ (?:rows|numbers))/g, (_, n) => `the high-band matrix has ${n}`],
  [/nearField is for/g, () => "near-field filters are for"],
  [/bassCrossover must be below crossover/g, () => "“Bass below” must be lower than “Crossover”"],
  [
    /transmit has (\d+) gains, but (\S+) has/g,
    (_, count, id) => `the link has ${count} channel gains, but “${formatName(id)}” has`,
  ],
  [/transmit cannot undo/g, () => "the link cannot undo"],
  [/a signal, lower channels/g, () => "a signal, lower “Channels in the link”"],
  [
    // Chromium's, Firefox's and Safari's words for an `import()` that failed.
    /(?:Failed to fetch|error loading) dynamically imported module(?:: \S+)?|Importing a module script failed\.?/g,
    () => "part of the page could not be downloaded. Check the connection, and reload.",
  ],
];

/** A message for the screen. Anything in it that is not known to be jargon is left alone. */
export const inPlainWords = (message: string): string =>
  REWORDINGS.reduce((text, [pattern, reword]) => text.replace(pattern, reword), message);

/** The core's messages are clauses, made to follow a file's name. This lets one stand alone on screen. */
export const asSentence = (clause: string): string =>
  inPlainWords(clause)
    .replace(/^./, (first) => first.toUpperCase())
    .replace(/[^.?!]$/, "$&.");
