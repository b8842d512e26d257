// The page's one pool of workers. Each holds a core, and starts when it is first called.
import { TOOL_NAMES } from "../generated/bindings.js";
import { SceneError } from "../scene/scene-error.js";
import type { FullScene } from "../scene/types.js";
import { retrying } from "../util/retrying.js";
import { coreModule, kemarBytes, toolsModule } from "./assets.js";
import type { Answer, Call, CoreCalls, Method } from "./calls.js";
import type { Core } from "./core.js";
import { packedSetFor } from "./packed-set.js";
import type { DesignOptions } from "./types.js";
import workerUrl from "./worker.ts?worker&url";

const heads = new Map<string, () => Promise<Uint8Array>>([["kemar", kemarBytes]]);

const keysOfHeads = new WeakMap<Uint8Array, string>();

/** Gives the `hrtfKey` by which any worker can design with a packed head. */
export function addHead(packed: Uint8Array): string {
  const key = keysOfHeads.get(packed) ?? crypto.randomUUID();
  keysOfHeads.set(packed, key);
  heads.set(key, async () => packed);
  return key;
}

/** KEMAR, or a head that has been added. */
export const packedHead = (key: string): Promise<Uint8Array> | undefined => heads.get(key)?.();

/** Answers in the order of the calls, but that none waits for the tools to be downloaded. */
class CoreWorker implements CoreCalls {
  readonly #waiting = new Map<number, (answer: Answer) => void>();
  readonly #connect = retrying(() => this.#open());
  readonly #loadTools = retrying(async () => this.#send("loadTools", [await toolsModule()]));
  readonly #loadedHeads = new Set<string>();
  #nextId = 0;
  #queue: Promise<unknown> = Promise.resolve();

  isOnPageThread = false;

  async call<Name extends Method>(
    method: Name,
    ...args: Parameters<Core[Name]>
  ): Promise<ReturnType<Core[Name]>> {
    await (TOOL_NAMES.includes(method) ? this.#loadTools() : this.#takeTurn(method, args));
    return (await this.#send(method, args)) as ReturnType<Core[Name]>;
  }

  #takeTurn(method: Method, args: unknown[]): Promise<unknown> {
    const [scene, options] = args as [FullScene, DesignOptions];
    const head = method === "design" && this.#loadHead(packedSetFor(scene.hrtf, options));
    const ready = Promise.all([this.#connect(), head, this.#queue]);
    this.#queue = Promise.allSettled([ready, this.#queue]).then(() => undefined);
    return ready;
  }

  async #loadHead(key?: string): Promise<void> {
    const packed = key && !this.#loadedHeads.has(key) && (await packedHead(key));
    if (!packed || this.#loadedHeads.has(key)) return;
    await this.#send("loadHrtf", [key, packed]);
    this.#loadedHeads.add(key);
  }

  async #send(method: Method, args: unknown[]): Promise<unknown> {
    const send = await this.#connect();
    const result = await send({ id: this.#nextId++, method, args });
    if ("problem" in result) throw new SceneError(result.problem);
    if ("error" in result) throw new Error(result.error);
    return result.value;
  }

  #receive(result: Answer): void {
    this.#waiting.get(result.id)?.(result);
    this.#waiting.delete(result.id);
  }

  async #open(): Promise<(call: Call) => Promise<Answer>> {
    const module = await coreModule();
    const worker = await startWorker(module);
    if (!worker) {
      const { answerOnPageThread } = await import("./page-thread.js");
      this.isOnPageThread = true;
      return (call) => answerOnPageThread(module, call);
    }
    worker.onmessage = ({ data }: MessageEvent<Answer>) => this.#receive(data);
    worker.onerror = () => {
      for (const id of this.#waiting.keys()) this.#receive({ id, error: "a worker has failed" });
    };
    return (call) =>
      new Promise((settle) => {
        worker.postMessage(call);
        this.#waiting.set(call.id, settle);
      });
  }
}

/** Nothing if the script is from another origin, where a Worker is forbidden, or if it fails to load. */
function startWorker(module: WebAssembly.Module): Promise<Worker | undefined> {
  if (new URL(workerUrl, location.href).origin !== self.origin) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const worker = new Worker(workerUrl, { type: "module" });
    worker.onmessage = () => resolve(worker);
    worker.onerror = () => resolve(undefined);
    worker.postMessage(module);
  });
}

/** Work is shared out by its kind, so that nothing urgent waits behind something slow. */
export const workers: Record<"design" | "analysis" | "audio", CoreCalls> = {
  /** Plans and checks, which a drag waits for. */
  design: new CoreWorker(),
  /** Maps, plots, searches and SOFA files. */
  analysis: new CoreWorker(),
  /** Rendering, loudness and resampling. They come in short blocks, so that jobs interleave. */
  audio: new CoreWorker(),
};
