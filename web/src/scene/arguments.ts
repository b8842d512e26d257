// Checks of what programs pass to the library. Each error names the argument. Undefined always passes.
import { isRecord, quote } from "./schema.js";

const either = (words: readonly string[]): string =>
  new Intl.ListFormat("en-GB", { type: "disjunction" }).format(words.map(quote));

export function requireChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value as string)) return;
  throw new TypeError(`${name} must be ${either(choices)}, not ${quote(value)}`);
}

export function requireFlag(name: string, value: unknown): void {
  if (value === undefined || typeof value === "boolean") return;
  throw new TypeError(`${name} must be true or false, not ${quote(value)}`);
}

export function requireNumber(
  name: string,
  value: unknown,
  range?: { min: number; max: number; isWhole?: boolean },
): void {
  const { min = -Infinity, max = Infinity, isWhole = false } = range ?? {};
  const isNumber = isWhole ? Number.isInteger(value) : Number.isFinite(value);
  if (value === undefined || (isNumber && Number(value) >= min && Number(value) <= max)) return;
  const wanted = `${isWhole ? "whole " : ""}number${range ? ` from ${min} to ${max}` : ""}`;
  throw new RangeError(`${name} must be a ${wanted}, not ${quote(value)}`);
}

/** An object with no keys but these, so that a misspelt one is not passed over. */
export function requireOptions(name: string, value: unknown, keys: readonly string[]): void {
  if (!isRecord(value)) throw new TypeError(`${name} must be an object, not ${quote(value)}`);
  const unknown = Object.keys(value).find((key) => !keys.includes(key));
  if (unknown === undefined) return;
  throw new TypeError(`${name} has the unknown key ${quote(unknown)}; it takes ${either(keys)}`);
}

export function requireNumbers(
  name: string,
  value: unknown,
  range: { min: number; max: number },
  most: number,
): void {
  if (value === undefined) return;
  if (!Array.isArray(value) || value.length === 0 || value.length > most) {
    throw new TypeError(`${name} must be a list of 1 to ${most} numbers`);
  }
  for (const [index, each] of value.entries())
    requireNumber(`${name}[${index}]`, each ?? NaN, range);
}
