// Finds the web platform's features that the source uses, as paths in MDN's compatibility data.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import data from "@mdn/browser-compat-data/forLegacyNode";
import { type CssNode, parse, walk } from "css-tree";
import * as ast from "typescript/ast";
import { API } from "typescript/sync";
import { ROOT } from "../../../scripts/lib/shell.js";

export const entryAt = (path: string) =>
  path.split(".").reduce((at, key) => at?.[key], data as object);

/** Every path below `root`, by its last part. */
function pathsBelow(root: string, found = new Map<string, string[]>()) {
  for (const name of Object.keys(entryAt(root)).filter((key) => key !== "__compat")) {
    found.set(name, [...(found.get(name) ?? []), `${root}.${name}`]);
    pathsBelow(`${root}.${name}`, found);
  }
  return found;
}

const [CSS_TYPES, API_NAMES] = [pathsBelow("css.types"), pathsBelow("api")];

/** The paths that a use may mean. It needs only one of them to be supported. */
export type Use = string[];

function cssUse(node: CssNode, property?: string, atRule?: string): Use {
  switch (node.type) {
    case "Declaration":
      return [`css.properties.${node.property}`, `css.at-rules.${atRule}.${node.property}`];
    case "Identifier":
      return [`css.properties.${property}.${node.name}`];
    case "Function":
      return [`css.properties.${property}.${node.name}`, ...(CSS_TYPES.get(node.name) ?? [])];
    case "Dimension":
      return [`css.types.length.${node.unit}`];
    case "PseudoClassSelector":
    case "PseudoElementSelector":
      return [`css.selectors.${node.name}`];
    case "NestingSelector":
      return ["css.selectors.nesting"];
    case "Atrule":
      return [`css.at-rules.${node.name}`];
    case "Feature":
      return [`css.at-rules.${atRule}.${node.name}`];
    default:
      return [];
  }
}

export function usesInCss(text: string): Use[] {
  const uses: Use[] = [];
  walk(parse(text, { parseCustomProperty: true }), function (node) {
    const property = node.type === "Declaration" ? node.property : this.declaration?.property;
    const hasPrefixedTwin = this.block?.children.some(
      (each) => each.property === `-webkit-${property}`,
    );
    if (!hasPrefixedTwin) uses.push(cssUse(node, property, this.atrule?.name));
    // The parser leaves a nested rule as raw text, unless it starts with an ampersand.
    if (node.type === "Raw" && node.value.includes("{") && node.value !== text) {
      // It takes "a:hover {…}" for a declaration of "a".
      const rule = this.declaration ? `${property}:${node.value}` : node.value;
      uses.push(["css.selectors.nesting"], ...usesInCss(rule));
    }
  });
  return uses;
}

export function usesInHtml(text: string): Use[] {
  return [...text.matchAll(/<([a-z][\w-]*)([^>]*)/g)].flatMap(([, tag, rest]) => [
    [`html.elements.${tag}`, `svg.elements.${tag}`],
    ...[...rest!.replace(/"[^"]*"/g, "").matchAll(/\s([@?.]?)([\w-]+)/g)].map(([, sign, name]) =>
      sign === "@"
        ? (API_NAMES.get(`${name}_event`) ?? [])
        : [`html.global_attributes.${name}`, `html.elements.${tag}.${name}`],
    ),
  ]);
}

/** `owner` is the interface that declares the name in TypeScript's library, unless it is a global. */
function scriptUse(library: string, name: string, owner = ""): Use {
  const type = owner.replace(/^Readonly|Constructor$/, "");
  if (!owner) return [`api.${name}`, `api.Window.${name}`, `javascript.builtins.${name}`];
  const homes = ["api", "javascript.builtins", "javascript.builtins.Intl"];
  const home = homes.map((each) => `${each}.${type}`).find(entryAt);
  if (home) return [`${home}.${name}`, `${home}.${name}_static`];
  if (!library.includes("lib.dom")) return [];
  // MDN lists a mixin's members under each interface that has it. A constructor's type has no name.
  return [name, `${name}_static`].flatMap((each) => API_NAMES.get(each) ?? []);
}

/** By file, for all that is shipped to browsers. The type checker says what each name refers to. */
export function usesInSource(): Map<string, Use[]> {
  const api = new API({ cwd: ROOT });
  try {
    const snapshot = api.createSnapshot({ openProjects: [join(ROOT, "tsconfig.json")] });
    const { program, checker } = snapshot.getProjects()[0]!;
    const usesIn = (path: string): Use[] => {
      const uses: Use[] = [];
      const names: ast.Node[] = [];
      const visit = (node: ast.Node): undefined => {
        if (ast.isTypeNode(node)) return;
        if (ast.isIdentifier(node)) names.push(node);
        if (ast.isTaggedTemplateExpression(node) && ast.isIdentifier(node.tag)) {
          const { template, tag } = node;
          const parts = ast.isTemplateExpression(template)
            ? [template.head, ...template.templateSpans.map(({ literal }) => literal)]
            : [template];
          const text = parts.map((part) => part.text).join(" ");
          if (tag.text === "css") uses.push(...usesInCss(text));
          if (["html", "svg"].includes(tag.text)) uses.push(...usesInHtml(text));
        }
        node.forEachChild(visit);
      };
      visit(program.getSourceFile(path)!);
      for (const symbol of new Set(checker.getSymbolAtLocation(names))) {
        const library = symbol?.declarations.find(({ path }) => /\/lib\.[\w.]+\.d\.ts$/.test(path));
        if (library) uses.push(scriptUse(library.path, symbol!.name, symbol!.getParent()?.name));
      }
      return uses;
    };
    const shipped = program
      .getSourceFileNames()
      .filter((path) => /^web\/src\/(?!cli\/|generated\/)/.test(relative(ROOT, path)));
    return new Map(shipped.map((path) => [relative(ROOT, path), usesIn(path)]));
  } finally {
    api.close();
  }
}

export const usesInFile = (path: string): Use[] =>
  (path.endsWith(".css") ? usesInCss : usesInHtml)(readFileSync(join(ROOT, path), "utf8"));
