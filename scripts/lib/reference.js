// Writes the library's reference from the declarations that ship in dist/types.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./shell.js";

const ENTRY_POINTS = {
  sweetspot: "apps/library/index",
  "sweetspot/core": "apps/library/core/index",
};

/** @param {string} module */
const declarationsOf = (module) => readFileSync(join(ROOT, "dist/types", `${module}.d.ts`), "utf8");

/**
 * The compiler starts each declaration in the first column, after its comment.
 * @param {string} module
 * @param {string} name
 */
function declarationOf(module, name) {
  const blocks = declarationsOf(module).split(
    /^(?=\/\*\*|export |declare |import |type |interface )/m,
  );
  const index = blocks.findIndex((block) => new RegExp(`^export (\\w+ )+${name}\\b`).test(block));
  if (index < 0) throw new Error(`${module} does not declare ${name}`);
  const before = blocks[index - 1] ?? "";
  const comment = before.startsWith("/**")
    ? before.replace(/^\/\*\*\s*|\s*\*\/\s*$/g, "").replace(/^ ?\* ?/gm, "")
    : "";
  const [about = "", example] = comment.split("@example");
  const code = (blocks[index] ?? "")
    .replace(/^export (declare )?/, "")
    .replace(/^ +#private;\n/m, "")
    .replace(" extends WorkletNode", " extends AudioWorkletNode");
  return {
    name,
    about: about.trim(),
    example: example?.trim(),
    code: code.trim(),
    isType: /^(interface|type) /.test(code),
  };
}

/** @param {string} entry */
function exportsOf(entry) {
  const lists = declarationsOf(entry).matchAll(/^export (?:type )?\{(.*?)\} from "(.*)\.js"/gm);
  return [...lists].flatMap(([, names = "", from = ""]) =>
    names
      .split(",")
      .flatMap((name) =>
        name.trim()
          ? declarationOf(join(dirname(entry), from), name.replace("type ", "").trim())
          : [],
      ),
  );
}

/** @param {ReturnType<typeof declarationOf>} declaration */
const entryOf = ({ name, about, code, example }) =>
  [`### ${name}`, about, `\`\`\`ts\n${code}\n\`\`\``, example && `\`\`\`js\n${example}\n\`\`\``]
    .filter(Boolean)
    .join("\n\n");

/** The text of docs/reference.md. */
export function referenceText() {
  const entries = Object.entries(ENTRY_POINTS).map(([name, entry]) => ({
    name,
    all: exportsOf(entry),
  }));
  const types = new Map(
    entries
      .flatMap(({ all }) => all.filter(({ isType }) => isType))
      .map((type) => [type.name, type]),
  );
  const parts = [
    "<!-- Made from the library's types by `node scripts/reference.js`. Do not edit. -->",
    "# The library's reference",
    "Every name that the package exports, with an example of each function. [The library](library.md) says how they fit together.",
    ...entries.flatMap(({ name, all }) => [
      `## ${name}`,
      ...all.filter(({ isType }) => !isType).map(entryOf),
    ]),
    "## Types",
    ...[...types.values()].toSorted((a, b) => a.name.localeCompare(b.name, "en")).map(entryOf),
  ];
  return `${parts.join("\n\n")}\n`;
}
