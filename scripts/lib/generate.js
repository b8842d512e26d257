// Writes what the core says of itself as TypeScript: its catalogue, so that the page can draw before
// any WebAssembly has loaded, and the types of its bindings.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/**
 * @typedef {object} Declaration a function, method or constructor, as in wasm/exports.hpp
 * @property {string} owner
 * @property {string} signature
 * @property {string[]} parameterTypes
 * @property {string} resultType
 * @property {boolean} isGuarded
 * @property {boolean} isConstructor
 */

const BANNER = "// Made from core/ and wasm/ by `node scripts/build.js wasm`. Do not edit.";

const PREAMBLE = `import type { Problem } from "../scene/scene-error.js";
import type { FullScene, Listener, ParameterValue, RoomName, Speaker, StageChoice } from "../scene/types.js";

export type Result<Value> = { value: Value } | { problem: Problem } | { error: string };

/** Holds memory in a module until it is deleted. */
export interface Handle {
  delete(): void;
}

export interface Module {
  HEAPF32: Float32Array;
}

export type Glue<Made> = (options: {
  instantiateWasm(
    imports: WebAssembly.Imports,
    done: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
  ): void;
}) => Promise<Made>;`;

/** @param {Declaration} declaration */
function partsOf({ signature, parameterTypes }) {
  const [name, ...names] = signature.split(/[(), ]+/).filter(Boolean);
  if (names.length !== parameterTypes.length) {
    throw new Error(`the binding ${signature} has ${parameterTypes.length} parameters`);
  }
  const parameters = names.map((each, index) => `${each}: ${parameterTypes[index]}`).join(", ");
  return { name, names, parameters };
}

/** @param {Declaration} declaration */
function memberOf(declaration) {
  const { name, parameters } = partsOf(declaration);
  const { resultType, isGuarded, isConstructor } = declaration;
  if (isConstructor) return `  ${name}: new (${parameters}) => ${resultType};`;
  return `  ${name}(${parameters}): ${isGuarded ? `Result<${resultType}>` : resultType};`;
}

/** @param {Declaration[]} declarations */
const interfacesOf = (declarations) =>
  [...new Set(declarations.map(({ owner }) => owner))].map((name) => {
    const members = declarations.filter(({ owner }) => owner === name).map(memberOf);
    const base = name.endsWith("Handle") ? "Handle" : "Module";
    return `export interface ${name} extends ${base} {\n${members.join("\n")}\n}`;
  });

/**
 * A class with a method for each function of the tools module, so that none is written out by hand.
 * @param {Declaration[]} tools
 */
function toolsClassOf(tools) {
  const methods = tools.map((tool) => {
    const { name, names, parameters } = partsOf(tool);
    return `  ${name}(${parameters}): ${tool.resultType} {
    return this.useTool((tools) => tools.${name}(${names.join(", ")}));
  }`;
  });
  const names = JSON.stringify(tools.map((tool) => partsOf(tool).name));
  return `export const TOOL_NAMES: readonly string[] = ${names};

export abstract class Tools {
  protected abstract useTool<Value>(use: (tools: ToolsModule) => Result<Value>): Value;

${methods.join("\n\n")}
}`;
}

/**
 * Takes out the texts that the widget never shows, and so should not download. They come as a list for
 * each entry: the entry's own, and then each parameter's. scene/catalogue-notes.ts puts them back.
 * @param {Record<"decoders" | "via", { parameters: object[] }[]>} catalogue
 */
function takeNotes({ decoders, via }) {
  /** @param {object} holder */
  const take = (holder) => {
    const notes = Object.entries(holder).filter(([key]) =>
      ["source", "advice", "help"].includes(key),
    );
    for (const [key] of notes) Reflect.set(holder, key, "");
    return Object.fromEntries(notes);
  };
  return [...decoders, ...via].map((entry) => [entry, ...entry.parameters].map(take));
}

/** @param {string} folder holds the built modules */
export async function loadGenerator(folder) {
  const { default: create } = await import(pathToFileURL(join(folder, "generator.mjs")).href);
  return create({ wasmBinary: readFileSync(join(folder, "generator.wasm")) });
}

/** @param {string} folder holds the built modules, and takes the TypeScript */
export async function generateTypeScript(folder) {
  const generator = await loadGenerator(folder);
  /** @type {(file: string, ...parts: string[]) => void} */
  const write = (file, ...parts) =>
    writeFileSync(join(folder, file), `${[BANNER, ...parts].join("\n\n")}\n`);

  /** @type {Declaration[]} */
  const declarations = generator.declarations();
  const tools = declarations.filter(({ owner }) => owner === "ToolsModule");
  write(
    "bindings.ts",
    PREAMBLE,
    ...generator.types(),
    ...interfacesOf(declarations),
    toolsClassOf(tools),
  );
  for (const [file, type] of Object.entries({ core: "CoreModule", tools: "ToolsModule" })) {
    write(
      `${file}.d.mts`,
      `import type { Glue, ${type} } from "./bindings.js";`,
      `declare const create: Glue<${type}>;\nexport default create;`,
    );
  }
  const catalogue = generator.catalogue();
  write(
    "notes.ts",
    `export const notes: Record<string, string>[][] = ${JSON.stringify(takeNotes(catalogue), null, 2)};`,
  );
  write(
    "catalogue.ts",
    'import type { Catalogue } from "./bindings.js";',
    `export const catalogue: Catalogue = ${JSON.stringify(catalogue, null, 2)};`,
  );
}
