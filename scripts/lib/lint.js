import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { cmakeBuild } from "./cmake.js";
import { layerFaults } from "./core-layers.js";
import { ROOT, run, say, ScriptError } from "./shell.js";
import { filesIn } from "./steps.js";
import { ensureLinter } from "./toolchain.js";
import { webLayerFaults } from "./web-layers.js";

export const cppFiles = () =>
  filesIn("core", "wasm", "ladspa", "tests/core").filter((file) => /\.[ch]pp$/.test(file));

export async function lintWeb() {
  say("Checking TypeScript: layers, Prettier, Oxlint, tsc");
  const files = filesIn("web/src").filter((file) => /(?<!generated\/.*)\.ts$/.test(file));
  const texts = new Map(files.map((file) => [file, readFileSync(join(ROOT, file), "utf8")]));
  const faults = webLayerFaults(texts);
  if (faults.length > 0) throw new ScriptError(faults.join("\n"));
  await run("prettier", ["--check", "--log-level", "warn", "."]);
  await run("oxlint", ["--type-aware", "--deny-warnings"]);
  await run("tsc", []);
}

export async function lintCpp() {
  say("Checking C++: layers, clang-format, clang-tidy");
  const faults = cppFiles()
    .filter((file) => !file.startsWith("tests"))
    .flatMap((file) => layerFaults(file, readFileSync(join(ROOT, file), "utf8")));
  if (faults.length > 0) throw new ScriptError(faults.join("\n"));
  await run(await ensureLinter("clang-format"), ["--dry-run", "--Werror", ...cppFiles()]);
  const definitions = [
    "CMAKE_EXPORT_COMPILE_COMMANDS=ON",
    // Precompiled headers would hide a missing include, and clang-tidy cannot read GCC's.
    "CMAKE_DISABLE_PRECOMPILE_HEADERS=ON",
    "SWEETSPOT_TESTS=ON",
  ];
  await cmakeBuild("build/lint", definitions, { configureOnly: true });
  // The bindings need Emscripten's headers, which the system's clang-tidy cannot read.
  const queue = cppFiles().filter((file) => file.endsWith(".cpp") && !file.startsWith("wasm"));
  const clangTidy = await ensureLinter("clang-tidy");
  /** @type {string[]} */
  const failed = [];
  const drainQueue = async () => {
    for (let file = queue.pop(); file; file = queue.pop()) {
      await run(clangTidy, ["-p", "build/lint", "--quiet", file], { quiet: true }).catch(() =>
        failed.push(file),
      );
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, drainQueue));
  if (failed.length > 0) throw new ScriptError(`clang-tidy found faults in ${failed.join(", ")}`);
}
