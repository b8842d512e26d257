import { coreModule } from "../engine/assets.js";
import type { Plan } from "../engine/types.js";
import { retrying } from "../util/retrying.js";
import {
  PROCESSOR,
  type ProcessorOptions,
  type RawMeters,
  type Reply,
  type Report,
  type Request,
} from "./messages.js";
import workletUrl from "./worklet.ts?worker&url";

const workletLoaders = new WeakMap<BaseAudioContext, () => Promise<void>>();

function workletLoader({ audioWorklet }: BaseAudioContext): () => Promise<void> {
  let tries = 0;
  return retrying(async () => {
    // A worklet remembers for ever that an address has failed, so each new try needs a new one.
    const query = tries++ === 0 ? "" : `${workletUrl.includes("?") ? "&" : "?"}try=${tries}`;
    await audioWorklet.addModule(workletUrl + query).catch((cause: unknown) => {
      throw new Error("the audio engine could not be downloaded", { cause });
    });
  });
}

/** Loads the worklet into a context, once, and gives the module that its processor needs. */
export async function loadWorklet(context: BaseAudioContext): Promise<WebAssembly.Module> {
  if (!context.audioWorklet) {
    throw new Error("audio needs a secure page: one served over HTTPS, or from localhost");
  }
  const load = workletLoaders.get(context) ?? workletLoader(context);
  workletLoaders.set(context, load);
  const [module] = await Promise.all([coreModule(), load()]);
  return module;
}

// Importing the library must not throw where there is no Web Audio: on a server, or an insecure page.
const Base = globalThis.AudioWorkletNode ?? (Object as unknown as typeof AudioWorkletNode);

/** A node whose processor runs the core. Its channels are discrete, so none is mixed into another. */
export class WorkletNode extends Base {
  readonly #waiting: ((reply: Reply) => void)[] = [];
  #failure?: string;

  /** @internal */
  protected constructor(
    context: BaseAudioContext,
    processorOptions: ProcessorOptions,
    onReport?: (report: Report["report"]) => void,
  ) {
    super(context, PROCESSOR, {
      numberOfInputs: processorOptions.source === "switcher" ? 0 : 1,
      outputChannelCount: [processorOptions.channels],
      channelCountMode: "max",
      channelInterpretation: "discrete",
      processorOptions,
    });
    this.port.onmessage = ({ data }: MessageEvent<Reply | Report>) =>
      "report" in data ? onReport?.(data.report) : this.#waiting.shift()?.(data);
    // Chromium gives the event behind `onprocessorerror` the second name.
    for (const type of ["processorerror", "error"]) {
      this.addEventListener(type, () => this.#end("the audio engine has failed"));
    }
  }

  /** Disconnects the node and frees what it holds. It cannot be used again. */
  dispose(): void {
    this.disconnect();
    this.port.postMessage({ type: "dispose" } satisfies Request);
    this.port.onmessage = null;
    this.#end("the node has been disposed of");
  }

  /** @internal */
  protected async request(
    request: Request,
    transfer: Transferable[] = [],
  ): Promise<RawMeters | undefined> {
    if (this.#failure) throw new Error(this.#failure);
    this.port.postMessage(request, transfer);
    const reply = await new Promise<Reply>((resolve) => this.#waiting.push(resolve));
    if ("error" in reply) throw new Error(reply.error);
    return reply.meters;
  }

  /**
   * Fades to a plan and a linear gain together. The plan's arrays are given away.
   * @internal
   */
  protected async sendPlan(plan: Plan, gain = 1): Promise<void> {
    await this.request({ type: "play", plan, gain }, [plan.numbers.buffer, plan.spectra.buffer]);
  }

  #end(error: string): void {
    this.#failure = error;
    for (const resolve of this.#waiting.splice(0)) resolve({ error });
  }
}
