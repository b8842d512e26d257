// The rules that keep the web code's folders in layers. docs/architecture.md says what each is for.
import { posix } from "node:path";

/** A folder may use only those before it. Those of the first list also run in Node and in workers. */
const WITHOUT_DOM = ["generated", "util", "scene", "engine", "formats", "sources", "render"];
const LAYERS = [...WITHOUT_DOM, "audio", "session", "player", "ui", "features", "apps"];

const ROOT = "web/src/";
const IMPORT = /(?:from|import)\s*\(?"([^"]+)"/g;
const USES_DOM = /from "(?:lit|@lit)\b|\b(?:document|window)\.\w/;

/** @param {string} path */
const foldersOf = (path) => path.slice(ROOT.length).split("/").slice(0, -1);

/**
 * @param {string[]} from
 * @param {string[]} to
 * @returns {string | undefined}
 */
function whyForbidden([layer = "", part], [target = "", targetPart]) {
  if (LAYERS.indexOf(target) > LAYERS.indexOf(layer)) return `${target}/ comes after ${layer}/`;
  if (layer === "features" && target === layer && part !== targetPart)
    return "no feature may use another";
  if (part === "controls" && (target === "session" || target === "player"))
    return "controls know no session";
  return undefined;
}

/**
 * The two folders at which the paths part. A folder's own files count as one more folder in it.
 * @param {string[]} from
 * @param {string[]} to
 * @returns {[string, string]}
 */
function parting(from, to) {
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  return [from.slice(0, shared + 1).join("/"), to.slice(0, shared + 1).join("/")];
}

/**
 * @param {Map<string, Map<string, string>>} uses
 * @param {string} from
 * @param {string} to
 * @param {Set<string>} seen
 * @returns {boolean}
 */
function reaches(uses, from, to, seen = new Set()) {
  if (from === to) return true;
  if (seen.has(from)) return false;
  seen.add(from);
  return [...(uses.get(from)?.keys() ?? [])].some((next) => reaches(uses, next, to, seen));
}

/**
 * One line for each import that breaks a rule.
 * @param {Map<string, string>} texts Each file's text, by its path from the repository's root.
 * @returns {string[]}
 */
export function webLayerFaults(texts) {
  const faults = [];
  /** @type {Map<string, Map<string, string>>} For each folder, those that it uses, with an example. */
  const uses = new Map();
  for (const [file, text] of texts) {
    const from = foldersOf(file);
    const [layer = ""] = from;
    if (!LAYERS.includes(layer)) faults.push(`${file} is in no layer`);
    if (WITHOUT_DOM.includes(layer) && USES_DOM.test(text)) faults.push(`${file} uses the DOM`);
    for (const [, name = ""] of text.matchAll(IMPORT)) {
      const target = posix.join(posix.dirname(file), name);
      if (!name.startsWith(".") || !target.startsWith(ROOT)) continue;
      const why = whyForbidden(from, foldersOf(target));
      const [user, used] = parting(from, foldersOf(target));
      const line = `${file} imports ${name}`;
      if (why) faults.push(`${line}, but ${why}`);
      else if (user !== used) uses.set(user, (uses.get(user) ?? new Map()).set(used, line));
    }
  }
  for (const [user, all] of uses) {
    for (const [used, line] of all) {
      if (reaches(uses, used, user)) faults.push(`${line}, but ${used}/ leads back to ${user}/`);
    }
  }
  return faults;
}
