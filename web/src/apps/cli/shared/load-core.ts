import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { Core } from "../../../engine/core.js";

/** The build puts the modules and the default head beside the command's bundle. */
const BUNDLE_FOLDER = dirname(fileURLToPath(import.meta.url));

export const readKemar = (folder = BUNDLE_FOLDER): Promise<Uint8Array> =>
  readFile(join(folder, "kemar.hrtf"));

export async function loadCore(folder = BUNDLE_FOLDER): Promise<Core> {
  const compile = async (name: string) => WebAssembly.compile(await readFile(join(folder, name)));
  const [playing, tools] = await Promise.all([compile("core.wasm"), compile("tools.wasm")]);
  const core = await Core.create(playing);
  await core.loadTools(tools);
  core.loadHrtf("kemar", await readKemar(folder));
  return core;
}
