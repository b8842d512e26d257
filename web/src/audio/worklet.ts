// The audio thread: a source or an input, then the engine, then the volume and the limiter.
// They share one processor because Safari's private windows add noise to every worklet's input.
import { type Bindings, instantiate } from "../engine/bindings.js";
import { Engine } from "../engine/engine.js";
import { Limiter } from "../engine/limiter.js";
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
import { Switcher } from "./switcher.js";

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
}

const NO_CHANNELS: Float32Array[] = [];

const silence = (channels: number, frames: number): Float32Array[] =>
  Array.from({ length: channels }, () => new Float32Array(frames));

function addTo(sum?: Float32Array, samples?: Float32Array): void {
  for (let i = 0; sum && samples && i < sum.length; i++) sum[i] = (sum[i] ?? 0) + (samples[i] ?? 0);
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
        await started;
        this.port.postMessage((this.#handle(data) ?? {}) satisfies Reply);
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
      this.#limiter?.process(this.#engine ? output : input, output, frames);
    } catch (error) {
      discardInstance(error);
    }
    return !this.#isDisposed;
  }

  #renderSource(source: Source, arriving: Float32Array[], frames: number): Float32Array[] {
    if (this.#sourceBlock[source.channelCount - 1]?.length !== frames) {
      this.#sourceBlock = silence(source.channelCount, frames);
    }
    for (const samples of this.#sourceBlock) samples.fill(0);
    source.render(this.#sourceBlock, frames);
    for (let channel = 0; channel < arriving.length; channel++) {
      addTo(this.#sourceBlock[channel], arriving[channel]);
    }
    return this.#sourceBlock;
  }

  #start(ready: Bindings, { source, channels, volume }: ProcessorOptions): void {
    const post = (report: Report["report"]) => this.port.postMessage({ report } satisfies Report);
    if (source === "switcher") this.#source = new Switcher(sampleRate, post);
    else this.#engine = new Engine(ready, sampleRate);
    if (source === "deck") {
      this.#source = new Deck((id, frame) =>
        post({ id, seconds: currentTime + frame / sampleRate }),
      );
    }
    if (volume !== undefined) this.#limiter = new Limiter(ready, sampleRate, channels, volume);
  }

  #handle(request: Request): Reply | void {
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
        engine?.dispose();
        this.#limiter?.dispose();
        this.#source = this.#engine = this.#limiter = undefined;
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
