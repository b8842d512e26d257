// The audio thread: a source or an input, then the engine, any correction of the headphones, the
// volume and the limiter.
// They share one processor because Safari's private windows add noise to every worklet's input.
import { type Bindings, instantiate } from "../engine/bindings.js";
import { Engine } from "../engine/engine.js";
import { Equaliser } from "../engine/equaliser.js";
import { Limiter } from "../engine/limiter.js";
import { addChannels, NO_CHANNELS, silenced } from "./blocks.js";
import { Deck } from "./deck.js";
import {
  PROCESSOR,
  type ProcessorOptions,
  type Reply,
  type Report,
  type Request,
  type SourceKind,
  type Sources,
} from "./messages.js";
import { StagedSwitcher } from "./staged-switcher.js";

// The worklet's globals. Their published types cannot share a program with the DOM's.
declare const currentTime: number;
declare const sampleRate: number;
declare class AudioWorkletProcessor {
  readonly port: MessagePort;
}
declare function registerProcessor(name: string, processor: typeof Processor): void;

interface Source {
  readonly channelCount: number;
  obey(command: Sources[SourceKind]["command"]): void;
  /** `output` must arrive silent. */
  render(output: Float32Array[], frames: number): void;
  dispose?(): void;
}

/** One instance of the WebAssembly serves all the nodes of a context. */
let bindings: Promise<Bindings> | undefined;

/** After a trap the instance's memory cannot be trusted, so later nodes get another. */
function discardInstance(error: unknown): never {
  bindings = undefined;
  throw error;
}

class Processor extends AudioWorkletProcessor {
  #source?: Source;
  #sourceBlock = NO_CHANNELS;
  #engine?: Engine;
  #equaliser?: Equaliser;
  #limiter?: Limiter;
  #isDisposed = false;

  constructor({ processorOptions }: { processorOptions: ProcessorOptions }) {
    super();
    const started = (bindings ??= instantiate(processorOptions.module)).then(
      (ready) => this.#start(ready, processorOptions),
      discardInstance,
    );
    this.port.onmessage = async ({ data }: MessageEvent<Request>) => {
      try {
        this.port.postMessage((this.#handle(data, await started) ?? {}) satisfies Reply);
      } catch (error) {
        this.port.postMessage({ error: String(error) } satisfies Reply);
      }
    };
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const output = outputs[0] ?? NO_CHANNELS;
    const frames = output[0]?.length ?? 0;
    try {
      const arriving = inputs[0] ?? NO_CHANNELS;
      const input = this.#source ? this.#renderSource(this.#source, arriving, frames) : arriving;
      this.#engine?.process(input, output, frames);
      const heard = this.#engine ? output : input;
      this.#equaliser?.process(heard, heard, frames);
      this.#limiter?.process(heard, output, frames);
    } catch (error) {
      discardInstance(error);
    }
    return !this.#isDisposed;
  }

  #renderSource(source: Source, arriving: Float32Array[], frames: number): Float32Array[] {
    this.#sourceBlock = silenced(this.#sourceBlock, source.channelCount, frames);
    source.render(this.#sourceBlock, frames);
    addChannels(this.#sourceBlock, arriving);
    return this.#sourceBlock;
  }

  #start(ready: Bindings, { source, channels, volume }: ProcessorOptions): Bindings {
    const post = (report: Report["report"]) => this.port.postMessage({ report } satisfies Report);
    const createEngine = () => new Engine(ready, sampleRate);
    if (source === "switcher") {
      this.#source = new StagedSwitcher(channels, sampleRate, post, createEngine);
    } else this.#engine = createEngine();
    if (source === "deck") {
      this.#source = new Deck((id, frame) =>
        post({ id, seconds: currentTime + frame / sampleRate }),
      );
    }
    if (volume !== undefined) this.#limiter = new Limiter(ready, sampleRate, channels, volume);
    return ready;
  }

  #handle(request: Request, ready: Bindings): Reply | void {
    const engine = this.#engine;
    switch (request.type) {
      case "start":
        return;
      case "play":
        return engine?.submit(request.plan, request.gain);
      case "command":
        return this.#source?.obey(request.command);
      case "setVolume":
        return this.#limiter?.setVolume(request.volume);
      case "equalise":
        return (this.#equaliser ??= new Equaliser(ready, sampleRate)).set(request.equalisation);
      case "readMeters":
        engine?.setMetering(true);
        return {
          meters: engine && {
            speakerRms: engine.readMeters(),
            steering: engine.readSteering(),
            bands: engine.readBands(),
          },
        };
      case "stopMeters":
        return engine?.setMetering(false);
      case "dispose":
        for (const part of [this.#source, engine, this.#equaliser, this.#limiter])
          part?.dispose?.();
        this.#source = this.#engine = this.#equaliser = this.#limiter = undefined;
        this.#isDisposed = true;
        return this.port.close();
    }
  }
}

try {
  registerProcessor(PROCESSOR, Processor);
} catch (error) {
  // Two copies of the library on one page register the same name.
  if ((error as Error).name !== "NotSupportedError") throw error;
}
