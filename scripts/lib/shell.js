// Running programs, for the build scripts. All output goes to standard error, because npm
// parses what `prepare` prints on standard output.
import { spawn, spawnSync } from "node:child_process";
import { accessSync, constants } from "node:fs";
import { delimiter, join, resolve as resolvePath } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** A failure that the message explains, so that no stack trace is wanted. */
export class ScriptError extends Error {
  /** @override */
  name = "ScriptError";
}

/** @param {string} message */
export function say(message) {
  console.error(`\n▸ ${message}`);
}

/**
 * @param {...(string | undefined)} names or absolute paths, in order of preference
 * @returns {string | undefined} the path of the first that is there, or on PATH
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => (name ? folders.map((folder) => resolvePath(folder, name)) : []))
    .find(isExecutable);
}

/** @param {string} path */
function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * Runs a program in the project's root, with its npm tools on PATH.
 * @param {string} program
 * @param {string[]} args
 * @param {{ env?: Record<string, string>, quiet?: boolean }} [options] `quiet` shows output only on failure
 * @returns {Promise<void>}
 */
export function run(program, args, { env = {}, quiet = false } = {}) {
  const PATH = [join(ROOT, "node_modules/.bin"), process.env.PATH].join(delimiter);
  const child = spawn(program, args, {
    cwd: ROOT,
    env: { ...process.env, PATH, ...env },
    stdio: quiet ? ["ignore", "pipe", "pipe"] : ["ignore", 2, 2],
  });
  let heldOutput = "";
  child.stdout?.on("data", (text) => (heldOutput += text));
  child.stderr?.on("data", (text) => (heldOutput += text));
  return new Promise((resolve, reject) => {
    child.on("error", (error) => reject(new ScriptError(`${program}: ${error.message}`)));
    child.on("close", (status) => {
      if (status === 0) return resolve();
      process.stderr.write(heldOutput);
      reject(new ScriptError(`${program} ${args.slice(0, 3).join(" ")} failed`));
    });
  });
}

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {string | undefined} standard output, or nothing if the program failed
 */
export function outputOf(program, args) {
  const result = spawnSync(program, args, { cwd: ROOT, encoding: "utf8" });
  return result.status === 0 ? result.stdout : undefined;
}

/**
 * @param {string} platform as in `process.platform`
 * @param {string} nodeVersion such as "22.11.0"
 * @returns {string | undefined} why the scripts cannot run there, if they cannot
 */
export function whyUnfit(platform, nodeVersion) {
  if (platform === "win32") {
    return "Sweetspot does not build on Windows itself. Use WSL (learn.microsoft.com/windows/wsl), and run this there.";
  }
  // Vite's own range, which package.json repeats.
  const [major = 0, minor = 0] = nodeVersion.split(".").map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))
    return undefined;
  return `The build cannot use Node.js ${nodeVersion}. Get 22.12 or later from nodejs.org; 20 works too, from 20.19.`;
}

/** @param {() => Promise<void>} script */
export async function main(script) {
  try {
    const obstacle = whyUnfit(process.platform, process.versions.node);
    if (obstacle) throw new ScriptError(obstacle);
    await script();
  } catch (error) {
    // By name, since TypeScript that a script loads has its own copy of this module.
    if (!(error instanceof Error) || error.name !== "ScriptError") throw error;
    console.error(`\n✖ ${error.message}`);
    process.exitCode = 1;
  }
}
