// Building blocks for checking data that people write, with one-line messages that name the cause.
import { closest } from "fastest-levenshtein";
import * as v from "valibot";

/** A value as a message shows it: short, and on one line. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  if (value === undefined) return "nothing";
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The first name that has come before, as `keyOf` sees it. */
export function repeated(names: string[], keyOf = (name: string) => name): string | undefined {
  const keys = names.map(keyOf);
  return names.find((name, index) => keys.indexOf(keyOf(name)) < index);
}

export const repeatedInAnyCase = (names: string[]): string | undefined =>
  repeated(names, (name) => name.toLowerCase());

export const mustBe = (wanted: string) => (issue: { input: unknown }) =>
  `must be ${wanted}, not ${quote(issue.input)}`;

function nearest(given: unknown, known: readonly string[]): string {
  const lowered = known.map((each) => each.toLowerCase());
  const text = typeof given === "string" ? given : quote(given);
  const match = closest(text.slice(0, 100).toLowerCase(), lowered);
  return `the nearest known one is ${quote(known[lowered.indexOf(match)])}`;
}

export function numberIn({
  min,
  max,
  zeroIsOff = false,
}: {
  min: number;
  max: number;
  zeroIsOff?: boolean;
}) {
  return v.pipe(
    v.number(mustBe("a number")),
    v.check(
      (value) => (value >= min && value <= max) || (zeroIsOff && value === 0),
      mustBe(`${zeroIsOff ? "0, or " : ""}from ${min} to ${max}`),
    ),
    v.metadata({ minimum: zeroIsOff ? 0 : min, maximum: max }),
  );
}

export const wholeNumberIn = (range: { min: number; max: number }) =>
  v.pipe(numberIn(range), v.integer(mustBe("a whole number")));

export const flag = v.boolean(mustBe("true or false"));

export const textUpTo = (characters: number) =>
  v.pipe(
    v.string(mustBe("text")),
    v.maxLength(characters, `is over ${characters} characters long`),
  );

/** The length is checked first, so that a huge list is refused quickly. */
export function listOf<Item extends v.GenericSchema>(item: Item, most: number) {
  return v.pipe(
    v.custom<unknown[]>(Array.isArray, mustBe("a list")),
    v.maxLength(most, (issue) => `has ${issue.input.length} entries, and the limit is ${most}`),
    v.array(item),
  );
}

/** Whether it could be an id. */
export const isWord = (value: unknown): value is string | number =>
  typeof value === "string" || typeof value === "number";

/** One of the ids, in any letter case. A number stands for its text, as in `"input": 5.1`. */
export function idIn<const Id extends string>(ids: readonly Id[]) {
  const find = (given: unknown) =>
    isWord(given)
      ? ids.find((id) => id.toLowerCase() === String(given).trim().toLowerCase())
      : undefined;
  return v.pipe(
    v.unknown(),
    v.transform((given) => find(given) ?? given),
    v.picklist(ids, ({ input }) => `has the unknown value ${quote(input)}; ${nearest(input, ids)}`),
  );
}

/** An object with only these keys. An unknown key is reported before a missing one. */
export function objectOf<const Entries extends v.ObjectEntries>(entries: Entries) {
  const keys = Object.keys(entries);
  const unknownKey = (value: object) => Object.keys(value).find((key) => !keys.includes(key));
  return v.pipe(
    v.custom<Record<string, unknown>>(isRecord, mustBe("an object")),
    v.check(
      (value) => unknownKey(value) === undefined,
      ({ input }) =>
        `has the unknown key ${quote(unknownKey(input))}; ${nearest(unknownKey(input), keys)}`,
    ),
    v.object(entries, "is missing"),
  );
}

/** The checked value, or a message such as `speakers[2].distance must be from 0.1 to 100, not 0`. */
export function checked<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  whole: string,
): { value: v.InferOutput<Schema> } | { message: string; path: (string | number)[] } {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return { value: result.output };
  const [{ path = [], message }] = result.issues;
  const keys = path.map(({ key }) => (typeof key === "number" ? key : String(key)));
  const steps = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`));
  return { message: `${steps.join("").replace(/^\./, "") || whole} ${message}`, path: keys };
}

/** A file may name its JSON Schema, which is only for editors. */
export function withoutSchemaKey(value: unknown): unknown {
  if (!isRecord(value)) return value;
  const { $schema: _schema, ...rest } = value;
  return rest;
}
