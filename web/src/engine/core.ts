import { type Result, Tools, type ToolsModule } from "../generated/bindings.js";
import toolsGlue from "../generated/tools.mjs";
import type { FullScene, Output } from "../scene/types.js";
import { type Bindings, instantiate, instantiateWith, unwrap } from "./bindings.js";
import { Engine } from "./engine.js";
import { Heads } from "./heads.js";
import type { Channels, Design, DesignOptions, SceneReport, TestSignal } from "./types.js";

/** Names an engine or a meter that the core holds for a caller, who may be on another thread. */
export type Handle = number;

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

function opened<Value>(all: Map<Handle, Value>, handle: Handle): Value {
  const value = all.get(handle);
  if (!value) throw new Error("the engine or meter has been closed");
  return value;
}

/**
 * The WebAssembly's functions, called synchronously: for the worker, the command and tests. The methods written
 * here need only the core module. Those of `Tools` need `loadTools` first.
 */
export class Core extends Tools {
  private tools?: ToolsModule;
  readonly #heads: Heads;
  readonly #engines = new Map<Handle, { engine: Engine; channelCount: number }>();
  readonly #meters = new Map<Handle, InstanceType<Bindings["LoudnessMeter"]>>();
  #nextHandle = 0;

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
    const { sampleRate, placements = [], hasFixedLatency = false, pose } = options;
    return unwrap(this.bindings.design(scene, sampleRate, head, placements, hasFixedLatency, pose));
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

  openEngine({ plan, outputChannels }: Design, sampleRate: number): Handle {
    const engine = this.createEngine(sampleRate);
    engine.submit(plan);
    this.#engines.set(this.#nextHandle, { engine, channelCount: outputChannels });
    return this.#nextHandle++;
  }

  /** Input that is shorter than `frames`, or absent, is taken as silence. */
  renderBlock(handle: Handle, input: Float32Array[], frames: number): Channels {
    const { engine, channelCount } = opened(this.#engines, handle);
    const output = Array.from({ length: channelCount }, () => new Float32Array(frames));
    engine.process(input, output, frames);
    return output;
  }

  /** A meter of integrated loudness, after ITU-R BS.1770. */
  openMeter(sampleRate: number, channelWeights: number[]): Handle {
    this.#meters.set(this.#nextHandle, new this.bindings.LoudnessMeter(sampleRate, channelWeights));
    return this.#nextHandle++;
  }

  /** With an engine, it meters that engine's output, which then never has to leave the worker. */
  meterBlock(meter: Handle, input: Float32Array[], frames: number, engine?: Handle): void {
    const block = engine === undefined ? input : this.renderBlock(engine, input, frames);
    for (const piece of piecesOf(block)) unwrap(opened(this.#meters, meter).add(piece));
  }

  /** Silence has −Infinity LUFS, and no finite gain brings it to the target. */
  readMeter(handle: Handle, targetLufs: number): { lufs: number; gainDb: number } {
    const meter = opened(this.#meters, handle);
    return { lufs: unwrap(meter.lufs()), gainDb: unwrap(meter.gainDbTo(targetLufs)) };
  }

  close(handle: Handle): void {
    this.#engines.get(handle)?.engine.dispose();
    this.#meters.get(handle)?.delete();
    this.#engines.delete(handle);
    this.#meters.delete(handle);
  }

  /** BS.1770's weight for each output channel. */
  loudnessWeights(scene: FullScene, output: Output): number[] {
    return output === "binaural" ? [1, 1] : unwrap(this.bindings.loudnessWeights(scene));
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
