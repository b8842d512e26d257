import type { Design } from "../engine/types.js";
import { addHead, workers } from "../engine/workers.js";
import { type Head, packedOf } from "../formats/sofa/head.js";
import { LevelMatch } from "../render/level-match.js";
import { requireChoice, requireFlag, requireNumber, requireOptions } from "../scene/arguments.js";
import { catalogue } from "../scene/catalogue.js";
import { LIMITS } from "../scene/limits.js";
import { parseScene } from "../scene/parse.js";
import { SceneError } from "../scene/scene-error.js";
import type { FullScene, Output, Pose, SceneInput } from "../scene/types.js";
import { wrapDegrees } from "../util/numbers.js";
import { SceneQueue } from "./scene-queue.js";
import { loadWorklet, WorkletNode } from "./worklet-node.js";

/** What `SweetspotNode.create` may be told. */
export interface SweetspotNodeOptions {
  /** Two channels for headphones, which is the default, or a channel for each speaker. */
  output?: Output;
  /** With `output: "speakers"`, the number of channels, at most 32. By default, what the first scene needs. */
  channels?: number;
  /** The listener's own head, from `readHead`, in place of the one that each scene names. */
  head?: Head;
  /** Keeps every sample under −1 dBFS, as the page does. It adds 2 ms of latency. Default: off. */
  limiter?: boolean;
  /**
   * Plays every scene as loud as its input. Give some seconds that are typical of that input, at the
   * context's sample rate, or `true` to measure with pink noise. Default: off.
   */
  matchLoudness?: boolean | AudioBuffer;
}

/** A scene that can play, with the head and the gain that it plays with. */
interface Sound {
  scene: FullScene;
  hrtfKey?: string;
  gain: number;
}

function requireChannels({ inputChannels, outputChannels }: Design, available: number): void {
  if (inputChannels > LIMITS.nodeChannels) {
    const message = `the input has ${inputChannels} channels, and Web Audio carries only ${LIMITS.nodeChannels}; use ambix4 or lower`;
    throw new SceneError({ subject: "input", message });
  }
  if (outputChannels <= available) return;
  const message = `the scene needs ${outputChannels} output channels, and the node has ${available}`;
  throw new SceneError({ subject: "layout", message });
}

const keyOfHead = (head?: Head) => (head === undefined ? undefined : addHead(packedOf(head)));

async function levelMatchFor({ sampleRate }: BaseAudioContext, wanted: boolean | AudioBuffer) {
  if (!(wanted instanceof AudioBuffer)) {
    requireFlag("matchLoudness", wanted);
    return wanted ? LevelMatch.create(workers.audio, sampleRate) : undefined;
  }
  if (wanted.sampleRate !== sampleRate) {
    throw new RangeError(`matchLoudness must be at ${sampleRate} Hz, not ${wanted.sampleRate}`);
  }
  const channels = Array.from({ length: wanted.numberOfChannels }, (_, index) =>
    wanted.getChannelData(index).slice(),
  );
  return LevelMatch.create(workers.audio, sampleRate, channels);
}

/**
 * An AudioWorkletNode that plays its input through a scene. Its input channels are those of the
 * scene's `input` format, in file order.
 * @example
 * import { SweetspotNode } from "sweetspot";
 *
 * const context = new AudioContext();
 * const scene = { version: 1, input: "stereo", decoder: { id: "gerzon-improve" }, speakers: "three" };
 * const node = await SweetspotNode.create(context, scene, { limiter: true, matchLoudness: true });
 * node.connect(context.destination);
 * await node.setPose({ yaw: 30 });
 * await node.setScene({ ...scene, listener: { y: 0.5 } });
 * console.log(node.latency, node.warnings, await node.readMeters());
 * node.dispose();
 */
export class SweetspotNode extends WorkletNode {
  #output: Output = "binaural";
  #channels = 2;
  #hasLimiter = false;
  #levelMatch?: LevelMatch;
  #hrtfKey?: string;
  #pose?: Pose;
  #playing?: Sound & Pick<Design, "latencyFrames" | "notes">;
  /** Settles when every scene so far has been played or refused. */
  #lastScene: Promise<unknown> = Promise.resolve();

  readonly #scenes = new SceneQueue<FullScene>(
    (scene) => workers.design.call("check", scene),
    (scene) => this.#play(scene),
  );
  /** A turn takes whichever pose and scene are the newest, so it has nothing of its own to check. */
  readonly #turns = new SceneQueue<void>(
    () => Promise.resolve(),
    () => this.#turn(),
  );

  /** Resolves to a node that is ready to play. Rejects with a `SceneError` on a bad scene. */
  static async create(
    context: BaseAudioContext,
    scene: SceneInput,
    options: SweetspotNodeOptions = {},
  ): Promise<SweetspotNode> {
    const { output = "binaural", channels, head, limiter = false, matchLoudness = false } = options;
    requireChoice("output", output, ["binaural", "speakers"]);
    requireNumber("channels", channels, { min: 1, max: LIMITS.nodeChannels, isWhole: true });
    requireFlag("limiter", limiter);
    const hrtfKey = keyOfHead(head);
    const checked = parseScene(scene);
    const request = {
      scene: checked,
      options: { sampleRate: context.sampleRate, output, hrtfKey },
    };
    const [module, design, levelMatch] = await Promise.all([
      loadWorklet(context),
      workers.design.call("design", checked, request.options),
      levelMatchFor(context, matchLoudness),
    ]);
    const count =
      output === "binaural"
        ? 2
        : (channels ?? Math.min(design.outputChannels, LIMITS.nodeChannels));
    requireChannels(design, count);
    const gain = (await levelMatch?.gainFor(request)) ?? 1;

    const node = new SweetspotNode(context, {
      module,
      channels: count,
      volume: limiter ? 1 : undefined,
    });
    node.#output = output;
    node.#channels = count;
    node.#hasLimiter = limiter;
    node.#levelMatch = levelMatch;
    node.#hrtfKey = hrtfKey;
    await node.#send({ scene: checked, hrtfKey, gain }, design);
    return node;
  }

  /** In seconds: how late the output is, because of the limiter and of a decoder that looks ahead. */
  get latency(): number {
    const decoderSeconds = (this.#playing?.latencyFrames ?? 0) / this.context.sampleRate;
    return decoderSeconds + (this.#hasLimiter ? catalogue.limiterLatencySeconds : 0);
  }

  /** What the scene that is playing has had to work around, a line each. */
  get warnings(): string[] {
    return this.#playing?.notes.map(({ message }) => message) ?? [];
  }

  /**
   * Fades to another scene. Resolves once the worklet has it, or once a later call has overtaken
   * this one. On a bad scene it rejects with a `SceneError`, and the last good one plays on.
   */
  async setScene(scene: SceneInput): Promise<void> {
    const played = this.#scenes.add(parseScene(scene));
    this.#lastScene = played.catch(() => undefined);
    await played;
  }

  /**
   * Turns the head, on top of the scene's own pose. An angle that is left out is 0. It may be called
   * 100 times a second, and resolves as `setScene` does. Real speakers are not affected.
   */
  async setPose(pose: Partial<Pose>): Promise<void> {
    requireOptions("pose", pose, ["yaw", "pitch", "roll"]);
    const angle = (name: keyof Pose) => {
      requireNumber(name, pose[name]);
      return wrapDegrees(pose[name] ?? 0);
    };
    this.#pose = { yaw: angle("yaw"), pitch: angle("pitch"), roll: angle("roll") };
    if (this.#output === "binaural") await this.#turns.add();
  }

  /** Fades to a head from `readHead`, or with none to the head that the scene names. */
  async setHead(head?: Head): Promise<void> {
    this.#hrtfKey = keyOfHead(head);
    for (let last; last !== this.#lastScene;) await (last = this.#lastScene);
    if (this.#playing) await this.setScene(this.#playing.scene);
  }

  /**
   * For each of the scene's speakers, the RMS of its feed since the last call, where 1 is full scale.
   * The meters start at the first call, which therefore gives zeros.
   */
  async readMeters(): Promise<Float32Array> {
    return (await this.request({ type: "readMeters" }))?.speakerRms ?? new Float32Array();
  }

  async #play(scene: FullScene): Promise<void> {
    const hrtfKey = this.#hrtfKey;
    const options = { sampleRate: this.context.sampleRate, output: this.#output, hrtfKey };
    const gain = (await this.#levelMatch?.gainFor({ scene, options })) ?? 1;
    const pose = this.#pose;
    const design = await this.#design({ scene, hrtfKey, gain });
    requireChannels(design, this.#channels);
    await this.#send({ scene, hrtfKey, gain }, design);
    if (pose !== this.#pose) await this.#turns.add();
  }

  /** If a scene arrives meanwhile, it is that one which has to turn. */
  async #turn(): Promise<void> {
    const sound = this.#playing;
    if (!sound) return;
    const design = await this.#design(sound);
    await (sound === this.#playing ? this.sendPlan(design.plan, sound.gain) : this.#turn());
  }

  #design({ scene, hrtfKey }: Sound): Promise<Design> {
    const { sampleRate } = this.context;
    const pose = this.#output === "binaural" ? this.#pose : undefined;
    return workers.design.call("design", scene, {
      sampleRate,
      output: this.#output,
      hrtfKey,
      pose,
    });
  }

  #send(sound: Sound, { plan, latencyFrames, notes }: Design): Promise<void> {
    this.#playing = { ...sound, latencyFrames, notes };
    return this.sendPlan(plan, sound.gain);
  }
}
