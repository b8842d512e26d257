// The core in a Worker. The first message is the compiled module, and the rest are calls.
import { answer, type Call } from "./calls.js";
import { Core } from "./core.js";

let core: Promise<Core> | undefined;

self.onmessage = async ({ data }: MessageEvent<WebAssembly.Module | Call>) => {
  if (core) return self.postMessage(await answer(core, data as Call));
  core = Core.create(data);
  self.postMessage("started");
};
