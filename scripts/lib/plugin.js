import { join } from "node:path";
import { cmakeBuild } from "./cmake.js";
import { ensureNpmPackages, ensurePrograms, PROGRAMS } from "./prerequisites.js";
import { ROOT, say } from "./shell.js";
import { ensureLibraries } from "./toolchain.js";

const TREE = "build/native";
export const BUILT_PLUGIN = join(ROOT, TREE, "ladspa/sweetspot.so");

/** Builds the LADSPA plug-in with the system's compiler. It needs no Emscripten. */
export async function buildPlugin() {
  await ensureNpmPackages();
  await ensurePrograms([PROGRAMS.cmake, PROGRAMS.make, PROGRAMS.compiler, PROGRAMS.ladspa]);
  await ensureLibraries();
  say("Compiling the plug-in (a minute or two the first time)");
  await cmakeBuild(TREE, ["CMAKE_BUILD_TYPE=Release"], { target: "sweetspot_ladspa" });
}
