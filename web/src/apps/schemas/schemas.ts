// The JSON Schemas that the build writes, for editors to complete files with.
import { testSchema } from "../../features/compare/test/format.js";
import { lessonSchema } from "../../features/learn/lesson/lesson-schema.js";
import "../../scene/catalogue-notes.js";
import { catalogue, type CatalogueEntry } from "../../scene/catalogue.js";
import { sceneSchema } from "../../scene/parse.js";
import { sourceSchema } from "../../sources/source-choice.js";
import { type Checker, type JsonSchema, toJsonSchema } from "./json-schema.js";

type ObjectSchema = JsonSchema & { properties: Record<string, JsonSchema> };

const PROBES = ["", [], {}];
const convert = (checker: object, delegated = {}, probes: unknown[] = PROBES) =>
  toJsonSchema(checker as Checker, { probes, delegated }) as ObjectSchema;

/** One branch for each id, with the catalogue's words for it and its parameters. */
function stageSchema(entries: CatalogueEntry[], keysFor: (id: string) => JsonSchema): JsonSchema {
  const branchOf = ({ id, summary, parameters }: CatalogueEntry) => {
    const [keys] = keysFor(id).anyOf as [ObjectSchema];
    const described = parameters.map((each) => [
      each.id,
      {
        ...keys.properties[each.id],
        description: `${each.label}. ${each.help}`,
        ...("default" in each && { default: each.default }),
      },
    ]);
    return {
      ...keys,
      properties: { id: { const: id, description: summary }, ...Object.fromEntries(described) },
    };
  };
  return { anyOf: entries.map(branchOf) };
}

const keysOfScene = (id: string) => convert(sceneSchema, {}, [{ id }]).properties;
const scene = convert(sceneSchema);
scene.properties.decoder = stageSchema(catalogue.decoders, (id) => keysOfScene(id).decoder ?? {});
scene.properties.via = {
  ...scene.properties.via,
  items: stageSchema(catalogue.via, (id) => keysOfScene(id).via?.items as JsonSchema),
};

const file = (
  title: string,
  { properties, ...schema }: ObjectSchema,
  definitions?: object,
): JsonSchema => ({
  $schema: "http://json-schema.org/draft-07/schema#",
  title,
  ...schema,
  properties: { $schema: { type: "string" }, ...properties },
  definitions,
});

const source = convert(sourceSchema);
const NESTED = { scene: { $ref: "#/definitions/scene" }, source: { $ref: "#/definitions/source" } };

/** By file name. */
export const SCHEMAS = {
  "scene.json": file("A Sweetspot scene", scene),
  // A lesson's scenes give only what differs from the one above them.
  "lesson.json": file("A Sweetspot lesson", convert(lessonSchema, NESTED), {
    scene: { ...scene, required: [] },
    source,
  }),
  "test.json": file("A Sweetspot listening test", convert(testSchema, NESTED), { scene, source }),
};
