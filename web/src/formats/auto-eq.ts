// AutoEq's ParametricEQ.txt, which is a small part of Equalizer APO's syntax.
import type { Equalisation, EqualiserBand } from "../engine/types.js";
import { quote } from "../scene/schema.js";
import { FileError } from "./file-error.js";
import { parseTypedNumber } from "./text.js";

const SHAPES = new Map<string, EqualiserBand["shape"]>([
  ["LSC", "low-shelf"],
  ["PK", "peak"],
  ["HSC", "high-shelf"],
]);
const MOST_FILTERS = 40;
const RANGES = {
  Preamp: { min: -40, max: 12 },
  Fc: { min: 5, max: 21_000 },
  Gain: { min: -40, max: 30 },
  Q: { min: 0.05, max: 50 },
};

const PREAMP = /^preamp\s*:\s*(\S+?)\s*(?:db)?$/i;
const FILTER = /^filter\s*\d*\s*:\s*(on|off)\b\s*(\S*)\s*(.*)$/i;
const SETTINGS = /^fc\s+(\S+?)\s*hz\s+gain\s+(\S+?)\s*db\s+q\s+(\S+)$/i;

export const isAutoEq = (text: string): boolean =>
  /^\s*(preamp|filter\s*\d*|graphiceq)\s*:/im.test(text);

function numberFor(name: keyof typeof RANGES, text = ""): number {
  const { min, max } = RANGES[name];
  const value = parseTypedNumber(text);
  if (value !== undefined && value >= min && value <= max) return value;
  throw new Error(`${name} must be a number from ${min} to ${max}, not ${quote(text)}`);
}

function bandOf(type: string, settings: string): EqualiserBand {
  const shape = SHAPES.get(type.toUpperCase());
  if (!shape) throw new Error(`the filter type ${quote(type)} is not known; use LSC, PK or HSC`);
  const [isRead, hz, gain, q] = SETTINGS.exec(settings) ?? [];
  if (!isRead) throw new Error(`expected "Fc 105 Hz Gain 6.4 dB Q 0.7", not ${quote(settings)}`);
  return {
    shape,
    frequencyHz: numberFor("Fc", hz),
    gainDb: numberFor("Gain", gain),
    q: numberFor("Q", q),
  };
}

function takeLine(line: string, into: Equalisation): void {
  const [, preamp] = PREAMP.exec(line) ?? [];
  const [, state, type = "", settings = ""] = FILTER.exec(line) ?? [];
  if (preamp)
    into.preampDb = numberFor("Preamp", String(into.preampDb + numberFor("Preamp", preamp)));
  else if (state?.toUpperCase() === "ON") into.bands.push(bandOf(type, settings));
  else if (/^graphiceq/i.test(line)) {
    throw new Error("this is a graphic equaliser; open AutoEq's ParametricEQ.txt instead");
  } else if (!state) throw new Error(`${quote(line)} is neither a preamp nor a filter`);
}

/** Throws FileError, which names the line. Comments, and filters that are OFF, are passed over. */
export function readAutoEq(text: string): Equalisation {
  const equalisation: Equalisation = { preampDb: 0, bands: [] };
  text.split("\n").forEach((whole, index) => {
    const line = whole.replace(/#.*/, "").trim();
    try {
      if (line) takeLine(line, equalisation);
    } catch (error) {
      throw new FileError(`line ${index + 1}: ${(error as Error).message}`);
    }
  });
  const { length } = equalisation.bands;
  if (length === 0) throw new FileError("it has no filter that is ON");
  if (length > MOST_FILTERS) {
    throw new FileError(`it has ${length} filters, and the limit is ${MOST_FILTERS}`);
  }
  return equalisation;
}
