// Turns the checkers that files are read with into JSON Schema, so that the two cannot drift apart.
// Valibot's own converter gives up on the lazy and custom checkers that scene/schema.ts is made of.

export type JsonSchema = Record<string, unknown>;

/** What is read of a Valibot schema, or of an action in its pipe. */
export interface Checker {
  type: string;
  pipe?: readonly Checker[];
  entries?: Record<string, Checker>;
  wrapped?: Checker;
  item?: Checker;
  value?: Checker;
  options?: readonly unknown[];
  literal?: unknown;
  default?: unknown;
  requirement?: unknown;
  metadata?: object;
  getter?(input: unknown): Checker;
}

export interface Hints {
  /** Values that between them lead a lazy checker down each of its branches. */
  probes: unknown[];
  /** By key, the schemas of values that another reader checks. */
  delegated: Record<string, JsonSchema>;
}

const isOptional = ({ type }: Checker): boolean => type.endsWith("optional");

function objectSchema(entries: Record<string, Checker>, hints: Hints): JsonSchema {
  const each = Object.entries(entries);
  return {
    type: "object",
    properties: Object.fromEntries(
      each.map(([key, entry]) => [key, hints.delegated[key] ?? toJsonSchema(entry, hints)]),
    ),
    required: each.filter(([, entry]) => !isOptional(entry)).map(([key]) => key),
    additionalProperties: false,
  };
}

function anyOf(branches: Checker[], hints: Hints): JsonSchema {
  const texts = new Set(branches.map((branch) => JSON.stringify(toJsonSchema(branch, hints))));
  return { anyOf: [...texts].map((text): unknown => JSON.parse(text)) };
}

function partOf(checker: Checker, hints: Hints, isText: boolean): JsonSchema {
  const { type, entries, wrapped, item, value, options = [], requirement } = checker;
  if (entries) return objectSchema(entries, hints);
  if (item) return { type: "array", items: toJsonSchema(item, hints) };
  if (value) return { type: "object", additionalProperties: toJsonSchema(value, hints) };
  if (wrapped) {
    const isPlain = ["string", "number", "boolean"].includes(typeof checker.default);
    return { ...toJsonSchema(wrapped, hints), ...(isPlain && { default: checker.default }) };
  }
  if (type === "lazy")
    return anyOf(
      hints.probes.flatMap((probe) => checker.getter?.(probe) ?? []),
      hints,
    );
  if (type === "union" || type === "variant") return anyOf(options as Checker[], hints);
  if (["string", "number", "boolean", "integer"].includes(type)) return { type };
  const byType: Record<string, object | undefined> = {
    literal: { const: checker.literal },
    picklist: { enum: options },
    metadata: checker.metadata,
    min_value: { minimum: requirement },
    max_value: { maximum: requirement },
    min_length: { [isText ? "minLength" : "minItems"]: requirement },
    max_length: { [isText ? "maxLength" : "maxItems"]: requirement },
    non_empty: { [isText ? "minLength" : "minItems"]: 1 },
  };
  return { ...byType[type] };
}

const stepsOf = (checker: Checker): Checker[] => checker.pipe?.flatMap(stepsOf) ?? [checker];

/** Rules between keys, and whatever else is a function, are left to the reader. */
export function toJsonSchema(checker: Checker, hints: Hints): JsonSchema {
  const steps = stepsOf(checker);
  const isText = steps.some(({ type }) => type === "string");
  return steps.reduce<JsonSchema>(
    (schema, step) => ({ ...schema, ...partOf(step, hints, isText) }),
    {},
  );
}
