// The steps of a build.
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { keepBuild, restoreBuild } from "./build-cache.js";
import { cmakeBuild } from "./cmake.js";
import { generateTypeScript } from "./generate.js";
import { ensurePrograms, PROGRAMS } from "./prerequisites.js";
import { ROOT, run, say } from "./shell.js";
import { CACHE, ensureEmscripten, ensureMdbook, toolchainIdentity } from "./toolchain.js";
import { withTypeScript } from "./typescript.js";

export const GENERATED = join(ROOT, "web/src/generated");
const WASM_CACHE = join(CACHE, "wasm");
const WASM_BUILD = "build/wasm";
/** The generator is not one of them: it runs in the build and in tests. */
const SHIPPED_MODULES = ["core", "tools"];
const NOTICES = ["LICENSE", "THIRD-PARTY-NOTICES.md"];
const PFFFT = "node_modules/@echogarden/pffft-wasm/src";

/**
 * @param {string[]} folders relative to the root
 * @returns {string[]} every file in them, relative to the root
 */
export function filesIn(...folders) {
  return folders
    .flatMap((folder) =>
      fs
        .readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" })
        .map((file) => join(folder, file)),
    )
    .filter((file) => fs.statSync(join(ROOT, file)).isFile())
    .sort();
}

/**
 * A step is fresh if its stamp holds the fingerprint of all that goes into it.
 * @param {string[]} files relative to the root, so that every checkout gets the same answer
 * @param {string} [tools] whatever else decides the result
 */
function fingerprintOf(files, tools = "") {
  const hash = createHash("sha256").update(tools);
  for (const file of files) hash.update(file).update(fs.readFileSync(join(ROOT, file)));
  return hash.digest("hex");
}

/** @type {(stamp: string, fingerprint: string) => boolean} */
const isStamped = (stamp, fingerprint) =>
  fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === fingerprint;

async function compileCore() {
  await ensurePrograms([PROGRAMS.cmake, PROGRAMS.make, PROGRAMS.python]);
  const emscripten = await ensureEmscripten();
  say("Compiling the core to WebAssembly (a few minutes the first time)");
  await cmakeBuild(WASM_BUILD, ["CMAKE_BUILD_TYPE=Release"], emscripten);

  fs.mkdirSync(GENERATED, { recursive: true });
  for (const name of [...SHIPPED_MODULES, "generator"]) {
    for (const file of [`${name}.mjs`, `${name}.wasm`]) {
      fs.copyFileSync(join(ROOT, WASM_BUILD, "wasm", file), join(GENERATED, file));
    }
  }
  await generateTypeScript(GENERATED);
}

/** Puts the compiled core and its TypeScript into web/src/generated, unless that is up to date. */
export async function buildWasm() {
  const stamp = join(GENERATED, "fingerprint");
  const recipe = [
    "CMakeLists.txt",
    ...["steps", "cmake", "generate"].map((name) => `scripts/lib/${name}.js`),
  ];
  const sources = filesIn("cmake", "core", "wasm", PFFFT);
  const fingerprint = fingerprintOf([...recipe, ...sources], toolchainIdentity());
  if (!isStamped(stamp, fingerprint)) {
    fs.rmSync(GENERATED, { recursive: true, force: true });
    if (restoreBuild(WASM_CACHE, fingerprint, GENERATED)) say("Reusing the core's WebAssembly");
    else await compileCore();
    fs.writeFileSync(stamp, fingerprint);
  }
  keepBuild(WASM_CACHE, fingerprint, GENERATED);
}

/** Of dist too, so that a dist that was changed or removed is built again. */
function fingerprintOfWeb() {
  const dist = fs.existsSync(join(ROOT, "dist")) ? ["dist"] : [];
  const settings = [
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    "tsconfig.types.json",
    "book.toml",
  ];
  return fingerprintOf([...settings, ...NOTICES, ...filesIn("web", "scripts", "docs", ...dist)]);
}

async function writeSchemas() {
  const folder = join(ROOT, "dist/web/schemas");
  fs.mkdirSync(folder);
  await withTypeScript(async (load) => {
    const { SCHEMAS } = await load("/web/src/apps/schemas/schemas.ts");
    for (const [name, schema] of Object.entries(SCHEMAS))
      fs.writeFileSync(join(folder, name), `${JSON.stringify(schema)}\n`);
  });
}

async function buildManual() {
  const mdbook = await ensureMdbook();
  if (mdbook) await run(mdbook, ["build"], { quiet: true });
  else
    say(
      "The site will lack its manual: install micromamba or mdBook 0.5. It can be read in docs/.",
    );
}

/** Bundles the page, the library, the widget and the command into dist, unless that is up to date. */
export async function buildWeb() {
  const stamp = join(ROOT, "build/web.fingerprint");
  if (isStamped(stamp, fingerprintOfWeb())) return;
  say("Bundling the page, the library, the widget and the command");
  await run("vite", ["build", "web"], { quiet: true });
  await run("vite", ["build", "web", "--ssr"], { quiet: true });
  for (const name of SHIPPED_MODULES) {
    fs.copyFileSync(join(GENERATED, `${name}.wasm`), join(ROOT, `dist/cli/${name}.wasm`));
  }
  fs.copyFileSync(join(ROOT, "web/assets/kemar.hrtf"), join(ROOT, "dist/cli/kemar.hrtf"));
  for (const file of NOTICES) {
    fs.copyFileSync(join(ROOT, file), join(ROOT, "dist/web", file));
  }
  await Promise.all([writeSchemas(), buildManual()]);
  await run("vite", ["build", "web", "--mode", "offline"], { quiet: true });
  fs.chmodSync(join(ROOT, "dist/cli/sweetspot.js"), 0o755);
  fs.rmSync(join(ROOT, "dist/types"), { recursive: true, force: true });
  await run("tsc", ["--project", "tsconfig.types.json"], { quiet: true });
  fs.mkdirSync(join(ROOT, "build"), { recursive: true });
  fs.writeFileSync(stamp, fingerprintOfWeb());
}
