import { TOOL_NAMES } from "../generated/bindings.js";
import { SceneError } from "../scene/scene-error.js";
import type { FullScene } from "../scene/types.js";
import { coreModule, kemarBytes, toolsModule } from "./assets.js";
import type { Answer, Call, Method } from "./calls.js";
import type { Core } from "./core.js";
import { packedSetFor } from "./packed-set.js";
import { retrying } from "./retrying.js";
import type { DesignOptions } from "./types.js";
import workerUrl from "./worker.ts?worker&url";

type Send = (call: Call) => void;

/**
 * The core's methods, asynchronously and in the order of the calls. The tools keep no state, so other
 * calls do not wait for them to be downloaded.
 */
export class CoreClient {
  readonly #waiting = new Map<number, (answer: Answer) => void>();
  readonly #connect = retrying(() => this.#open());
  readonly #loadKemar = retrying(async () => this.#send("loadHrtf", ["kemar", await kemarBytes()]));
  readonly #loadTools = retrying(async () =>
    this.#send("loadTools", [await this.#fetch(toolsModule)]),
  );
  #release?: () => void;
  #nextId = 0;
  #queue: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  /** Whether a call has failed because the core did not arrive. Later calls try again. */
  hasMissedCalls = false;

  /** Rejects with a SceneError for a scene that cannot play. */
  async call<Name extends Method>(
    method: Name,
    ...args: Parameters<Core[Name]>
  ): Promise<ReturnType<Core[Name]>> {
    await (TOOL_NAMES.includes(method) ? this.#loadTools() : this.#takeTurn(method, args));
    return (await this.#send(method, args)) as ReturnType<Core[Name]>;
  }

  #takeTurn(method: Method, args: unknown[]): Promise<unknown> {
    const ready = Promise.all([
      this.#connect(),
      needsKemar(method, args) && this.#loadKemar(),
      this.#queue,
    ]);
    this.#queue = Promise.allSettled([ready, this.#queue]).then(() => undefined);
    return ready;
  }

  /** Ends the worker at once. Calls that are still waiting reject. */
  close(): void {
    this.#isClosed = true;
    this.#release?.();
    this.#failAll("the core was closed");
  }

  async #send(method: Method, args: unknown[]): Promise<unknown> {
    const send = await this.#connect();
    if (this.#isClosed) throw new Error("the core was closed");
    const call = { id: this.#nextId++, method, args };
    const result = await new Promise<Answer>((settle) => {
      send(call);
      this.#waiting.set(call.id, settle);
    });
    if ("problem" in result) throw new SceneError(result.problem);
    if ("error" in result) throw new Error(result.error);
    return result.value;
  }

  #receive(result: Answer): void {
    this.#waiting.get(result.id)?.(result);
    this.#waiting.delete(result.id);
  }

  #failAll(error: string): void {
    for (const id of this.#waiting.keys()) this.#receive({ id, error });
  }

  #fetch(module: () => Promise<WebAssembly.Module>): Promise<WebAssembly.Module> {
    return module().catch((error: unknown) => {
      this.hasMissedCalls = true;
      throw error;
    });
  }

  async #open(): Promise<Send> {
    const module = await this.#fetch(coreModule);
    if (this.#isClosed) throw new Error("the core was closed");
    const worker = await startWorker(module);
    if (worker) {
      this.#hold(() => worker.terminate());
      worker.onmessage = ({ data }: MessageEvent<Answer>) => this.#receive(data);
      worker.onerror = () => this.#failAll("the core's worker failed");
      return (call) => worker.postMessage(call);
    }
    const { startOnMainThread } = await import("./main-thread-client.js");
    const here = await startOnMainThread(module, (result) => this.#receive(result));
    this.#hold(() => here.close());
    return (call) => here.send(call);
  }

  #hold(release: () => void): void {
    this.#release = release;
    if (this.#isClosed) release();
  }
}

function needsKemar(method: Method, args: unknown[]): boolean {
  if (method !== "design" && method !== "render" && method !== "excerptLoudness") return false;
  const [scene, options] = args as [FullScene, DesignOptions];
  return packedSetFor(scene.hrtf, options) === "kemar";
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

export const createCoreClient = (): CoreClient => new CoreClient();

let shared: CoreClient | undefined;

/** The client for quick calls. Nothing is fetched until its first. */
export const coreClient = (): CoreClient => (shared ??= createCoreClient());
