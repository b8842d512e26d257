import { type Result, Tools, type ToolsModule } from "../generated/bindings.js";
import toolsGlue from "../generated/tools.mjs";
import type { FullScene, Output } from "../scene/types.js";
import { type Bindings, instantiate, instantiateWith, unwrap } from "./bindings.js";
import { Engine } from "./engine.js";
import { Heads } from "./heads.js";
import type { Channels, Design, DesignOptions, Plan, SceneReport, TestSignal } from "./types.js";

export interface LoudnessMeter {
  add(channels: Float32Array[]): void;
  /** Integrated loudness so far, after ITU-R BS.1770. −Infinity for silence. */
  lufs(): number;
  dispose(): void;
}

export interface Resampler {
  process(channels: Float32Array[]): Channels;
  /** What is still owed, which brings the output to the input's duration. */
  flush(): Channels;
  dispose(): void;
}

/** Audio enters the module in pieces of this size, so that its memory need not grow with a file. */
const PIECE_FRAMES = 1 << 15;

function* piecesOf(channels: Float32Array[]): Generator<Float32Array[]> {
  for (let start = 0; start < (channels[0]?.length ?? 0); start += PIECE_FRAMES) {
    yield channels.map((channel) => channel.subarray(start, start + PIECE_FRAMES));
  }
}

/**
 * The WebAssembly's synchronous face, for the worker, the command and tests. The methods written
 * here need only the core module. Those of `Tools` need `loadTools` first.
 */
export class Core extends Tools {
  private tools?: ToolsModule;
  readonly #heads: Heads;
  #excerpt: Channels = [];
  #stream?: Engine;

  private constructor(private readonly bindings: Bindings) {
    super();
    this.#heads = new Heads(bindings);
  }

  static async create(module: WebAssembly.Module): Promise<Core> {
    return new Core(await instantiate(module));
  }

  async loadTools(module: WebAssembly.Module): Promise<void> {
    this.tools ??= await instantiateWith(toolsGlue, module);
  }

  protected useTool<Value>(use: (tools: ToolsModule) => Result<Value>): Value {
    if (!this.tools) throw new Error("the core's tools have not been loaded");
    return unwrap(use(this.tools));
  }

  /** Keeps a packed set under a key. "kemar" is the one that scenes name. */
  loadHrtf(key: string, packed: Uint8Array): void {
    this.#heads.add(key, packed);
  }

  /** @throws SceneError */
  design(scene: FullScene, options: DesignOptions): Design {
    const head = this.#heads.headFor(scene.hrtf, options);
    return unwrap(this.bindings.design(scene, options.sampleRate, head, options.placements ?? []));
  }

  /**
   * The verdict of `design`, without the plan.
   * @throws SceneError
   */
  check(scene: FullScene): SceneReport {
    return unwrap(this.bindings.check(scene));
  }

  createEngine(sampleRate: number): Engine {
    return new Engine(this.bindings, sampleRate);
  }

  /** For the input's length plus the tail. */
  render(scene: FullScene, options: DesignOptions, input: Float32Array[]): Channels {
    const { plan, outputChannels, tailFrames } = this.design(scene, options);
    const frames = (input[0]?.length ?? 0) + tailFrames;
    const output = Array.from({ length: outputChannels }, () => new Float32Array(frames));
    const engine = this.createEngine(options.sampleRate);
    engine.submit(plan);
    engine.process(input, output, frames);
    engine.dispose();
    return output;
  }

  /** With `continueStream`, an engine that can be driven from another thread. */
  startStream(plan: Plan, sampleRate: number): void {
    this.#stream?.dispose();
    this.#stream = this.createEngine(sampleRate);
    this.#stream.submit(plan);
  }

  continueStream(input: Float32Array[], outputChannels: number, frames: number): Channels {
    if (!this.#stream) throw new Error("no stream has been started");
    const output = Array.from({ length: outputChannels }, () => new Float32Array(frames));
    this.#stream.process(input, output, frames);
    return output;
  }

  createLoudnessMeter(sampleRate: number, channelWeights: number[]): LoudnessMeter {
    const meter = new this.bindings.LoudnessMeter(sampleRate, channelWeights);
    return {
      add(channels) {
        for (const piece of piecesOf(channels)) unwrap(meter.add(piece));
      },
      lufs: () => unwrap(meter.lufs()),
      dispose: () => meter.delete(),
    };
  }

  /** BS.1770's weight for each output channel. */
  loudnessWeights(scene: FullScene, output: Output): number[] {
    return output === "binaural" ? [1, 1] : unwrap(this.bindings.loudnessWeights(scene));
  }

  /** In LUFS. */
  loudness(channels: Float32Array[], sampleRate: number, weights = channels.map(() => 1)): number {
    const meter = this.createLoudnessMeter(sampleRate, weights);
    meter.add(channels);
    const lufs = meter.lufs();
    meter.dispose();
    return lufs;
  }

  /** Keeps audio for `excerptLoudness`, so that it crosses to a worker only once. */
  setExcerpt(channels: Channels): void {
    this.#excerpt = channels;
  }

  /** In LUFS, of the excerpt as the scene plays it, up to the excerpt's own end. */
  excerptLoudness(scene: FullScene, options: DesignOptions): number {
    const frames = this.#excerpt[0]?.length ?? 0;
    const output = this.render(scene, options, this.#excerpt).map((channel) =>
      channel.subarray(0, frames),
    );
    return this.loudness(output, options.sampleRate, this.loudnessWeights(scene, options.output));
  }

  /** A few seconds of mono at −23 LUFS that loop without a seam. */
  testSignal(kind: TestSignal, sampleRate: number): Float32Array<ArrayBuffer> {
    return unwrap(this.bindings.testSignal(kind, sampleRate));
  }

  createResampler(fromRate: number, toRate: number, channelCount: number): Resampler {
    const each = Array.from(
      { length: channelCount },
      () => new this.bindings.Resampler(fromRate, toRate),
    );
    return {
      process: (channels) =>
        each.map((one, index) => unwrap(one.process(channels[index] ?? new Float32Array()))),
      flush: () => each.map((one) => unwrap(one.flush())),
      dispose: () => each.forEach((one) => one.delete()),
    };
  }

  resample(channels: Channels, fromRate: number, toRate: number): Channels {
    if (fromRate === toRate) return channels;
    const frames = Math.round((channels[0]?.length ?? 0) / (fromRate / toRate));
    const output = channels.map(() => new Float32Array(frames));
    let written = 0;
    const append = (piece: Channels) => {
      piece.forEach((samples, index) => output[index]?.set(samples, written));
      written += piece[0]?.length ?? 0;
    };
    const resampler = this.createResampler(fromRate, toRate, channels.length);
    for (const piece of piecesOf(channels)) append(resampler.process(piece));
    append(resampler.flush());
    resampler.dispose();
    return output;
  }
}
