import { readFile } from "node:fs/promises";
import type { Bindings } from "../../web/src/core/bindings.js";
import { Core } from "../../web/src/core/core.js";

const read = (path: string) => readFile(new URL(`../../web/${path}`, import.meta.url));

/** The WebAssembly that ships, with the default head. */
export async function loadCore() {
  const core = await Core.create(await WebAssembly.compile(await read("src/generated/core.wasm")));
  await core.loadTools(await WebAssembly.compile(await read("src/generated/tools.wasm")));
  core.loadHrtf("kemar", await read("assets/kemar.hrtf"));
  return core;
}

export const bindingsOf = (core: Core): Bindings => core["bindings"];

/** WebAssembly's memory never shrinks, so this is also its peak. */
export const memoryMibOf = (core: Core): number =>
  (bindingsOf(core).HEAPF32.byteLength + core["tools"]!.HEAPF32.byteLength) / 2 ** 20;
