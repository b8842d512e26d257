import * as fs from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { findProgram, ROOT, run } from "./shell.js";
import { toolchainIdentity } from "./toolchain.js";

export const generator = () => (findProgram("ninja") ? ["-G", "Ninja"] : []);

/**
 * Empties a build folder that another toolchain made, since CMake keeps to the compiler and the
 * libraries that it first found.
 * @param {string} folder
 * @param {string} toolchain
 */
export function claimBuildFolder(folder, toolchain) {
  const stamp = join(folder, "toolchain");
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === toolchain) return;
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(stamp, toolchain);
}

/**
 * Configures and builds the project's CMake tree.
 * @param {string} folder
 * @param {string[]} definitions such as `CMAKE_BUILD_TYPE=Release`
 * @param {{ emcmake?: string, env?: Record<string, string>, configureOnly?: boolean, target?: string }} [options]
 */
export async function cmakeBuild(
  folder,
  definitions,
  { emcmake, env, configureOnly, target } = {},
) {
  claimBuildFolder(resolve(ROOT, folder), toolchainIdentity());
  const args = ["-S", ".", "-B", folder, ...generator(), ...definitions.map((each) => `-D${each}`)];
  await run(emcmake ?? "cmake", emcmake ? ["cmake", ...args] : args, { env, quiet: true });
  if (configureOnly) return;
  const build = ["--build", folder, "--parallel", String(availableParallelism())];
  await run("cmake", target ? [...build, "--target", target] : build, { env });
}
