// Finds Emscripten and the C++ libraries, or installs pinned builds from conda-forge. They go
// into a per-user cache, since an install from git builds in a fresh folder each time.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { findProgram, outputOf, run, say, ScriptError } from "./shell.js";

/** cmake/Dependencies.cmake looks here too. */
export const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "sweetspot");

// A folder is installed once and never updated, so give it a new name with any new pin.
const EMSCRIPTEN = {
  folder: "emscripten-4.0.9",
  packages: ["emscripten=4.0.9"],
  notice: "Installing Emscripten, once: a 470 MB download that takes 2 GB on disk",
};

// Emscripten's own package pins a Binaryen too old to link at -O2, and the solver refuses a
// newer one beside it. So it lives here.
const LIBRARIES = {
  folder: "libraries-1",
  packages: ["binaryen=121", "catch2=3.16.0", "eigen=5.0.1", "nlohmann_json=3.12.0"],
  notice: "Installing Binaryen and the C++ libraries, once",
};

// Each version of clang-format lays code out a little differently, and from 22 on clang-tidy skips
// system headers, which makes it five times as quick. The compiler's package holds its own headers.
const LINTERS = {
  folder: "linters-22",
  packages: ["clang-tools=22.1.0", "clang-22=22.1.0"],
  notice: "Installing clang-format and clang-tidy, once",
};

// Exports are run in this as well as in the system's, which is usually years older.
const NEW_FFMPEG = {
  folder: "ffmpeg-9",
  packages: ["ffmpeg=9.0.2"],
  notice: "Installing FFmpeg 9 for the tests, once",
};

const MDBOOK = {
  folder: "mdbook-0.5.2",
  packages: ["mdbook=0.5.2"],
  notice: "Installing mdBook, which makes the manual's pages, once",
};

export const NEW_FFMPEG_FOLDER = join(CACHE, NEW_FFMPEG.folder, "bin");

/** Their installers set these variables, and may leave PATH alone and define a shell function. */
export const findConda = () =>
  findProgram(process.env.MAMBA_EXE, "micromamba", "mamba", process.env.CONDA_EXE, "conda");

/**
 * @param {typeof EMSCRIPTEN} environment
 * @returns {Promise<string | undefined>} its folder, or nothing if there is no way to install it
 */
async function ensureEnvironment({ folder, packages, notice }) {
  const prefix = join(CACHE, folder);
  const stamp = join(prefix, ".complete");
  if (existsSync(stamp)) return prefix;
  const conda = findConda();
  if (!conda) return undefined;
  say(`${notice} (${prefix})`);
  rmSync(prefix, { recursive: true, force: true });
  const channel = ["--override-channels", "--channel", "conda-forge"];
  await run(conda, ["create", "--yes", "--quiet", "--prefix", prefix, ...channel, ...packages]);
  writeFileSync(stamp, "");
  return prefix;
}

/** Without conda, CMake looks for the system's libraries and names any that is missing. */
export const ensureLibraries = () => ensureEnvironment(LIBRARIES);

/** Without conda, the tests that need it are skipped. */
export const ensureNewFfmpeg = () => ensureEnvironment(NEW_FFMPEG);

/** Without conda, it is the system's, if there is one. */
export async function ensureMdbook() {
  const prefix = await ensureEnvironment(MDBOOK);
  return prefix ? join(prefix, "bin/mdbook") : findProgram("mdbook");
}

/** @param {"clang-format" | "clang-tidy"} name */
export async function ensureLinter(name) {
  const prefix = await ensureEnvironment(LINTERS);
  const program = prefix ? join(prefix, "bin", name) : findProgram(`${name}-22`, name);
  if (program) return program;
  throw new ScriptError(
    `Missing: ${name}. Install micromamba (mamba.readthedocs.io), or ${name} 22.`,
  );
}

/**
 * An activated conda environment passes a version check and then fails to link, so try a link.
 * @param {string} compiler
 */
function isUsable(compiler) {
  const version = /(\d+)\.\d+\.\d+/.exec(outputOf(compiler, ["--version"]) ?? "");
  if (Number(version?.[1] ?? 0) < 4) return false;
  const folder = mkdtempSync(join(tmpdir(), "sweetspot-"));
  const source = join(folder, "probe.cpp");
  writeFileSync(source, "int main() {}");
  const linked = outputOf(compiler, ["-O2", source, "-o", join(folder, "probe.js")]) !== undefined;
  rmSync(folder, { recursive: true });
  return linked;
}

/** Differs whenever `ensureEmscripten` might build with other tools. It holds no path, and installs nothing. */
export function toolchainIdentity() {
  const own = findProgram("em++");
  const [ownVersion] = (own ? (outputOf(own, ["--version"]) ?? "") : "").split("\n");
  const pins = [EMSCRIPTEN, LIBRARIES].flatMap(({ folder, packages }) => [folder, ...packages]);
  return [...pins, ownVersion].join("\n");
}

/** @returns {Promise<{ emcmake: string, env: Record<string, string> }>} */
export async function ensureEmscripten() {
  const libraries = await ensureLibraries();
  const own = findProgram("em++");
  if (own && isUsable(own)) return { emcmake: join(dirname(own), "emcmake"), env: {} };
  const prefix = await ensureEnvironment(EMSCRIPTEN);
  if (!prefix || !libraries) {
    throw new ScriptError(
      "The build needs Emscripten. Install one of these, then run this again:\n" +
        "  micromamba (mamba.readthedocs.io), with which the build fetches all that it needs\n" +
        "  Emscripten 4.0 or later on PATH (emscripten.org), with Eigen 3.4 and nlohmann/json 3.11 or later",
    );
  }
  // Called by its path: that folder also holds a node and a linker, which must not shadow the system's.
  return { emcmake: join(prefix, "bin/emcmake"), env: { EM_BINARYEN_ROOT: libraries } };
}
