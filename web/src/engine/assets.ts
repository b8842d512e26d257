// The files that the core needs in a browser. Each is fetched once, when first asked for.
import kemarUrl from "../../assets/kemar.hrtf?url&no-inline";
import coreUrl from "../generated/core.wasm?url&no-inline";
import toolsUrl from "../generated/tools.wasm?url&no-inline";
import { retrying } from "../util/retrying.js";

async function download(url: string, what: string): Promise<ArrayBuffer> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return await response.arrayBuffer();
  } catch (cause) {
    throw new Error(`${what} could not be downloaded`, { cause });
  }
}

// Not compileStreaming, which needs a media type that some static hosts do not send.
async function compile(url: string, what: string): Promise<WebAssembly.Module> {
  const bytes = await download(url, what);
  try {
    return await WebAssembly.compile(bytes);
  } catch (cause) {
    throw new Error(
      `${what} could not be compiled: it needs WebAssembly SIMD, and a page whose security policy allows 'wasm-unsafe-eval'`,
      { cause },
    );
  }
}

/** All that playing needs. */
export const coreModule = retrying(() => compile(coreUrl, "the audio engine"));

/** For maps and plots, exports, SOFA files and listening tests. */
export const toolsModule = retrying(() => compile(toolsUrl, "the analysis module"));

export const kemarBytes = retrying(
  async () => new Uint8Array(await download(kemarUrl, "the KEMAR head")),
);
