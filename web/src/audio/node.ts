import type { Design } from "../engine/types.js";
import { workers } from "../engine/workers.js";
import { LIMITS } from "../scene/limits.js";
import { parseScene } from "../scene/parse.js";
import { SceneError } from "../scene/scene-error.js";
import type { FullScene, Output, Scene } from "../scene/types.js";
import { SceneQueue } from "./scene-queue.js";
import { loadWorklet, WorkletNode } from "./worklet-node.js";

export interface SweetspotNodeOptions {
  /** Two channels for headphones, which is the default, or a channel for each speaker. */
  output?: Output;
  /** With `output: "speakers"`, the number of channels, at most 32. By default, what the first scene needs. */
  channels?: number;
}

const designFor = (context: BaseAudioContext, scene: FullScene, output: Output) =>
  workers.design.call("design", scene, { sampleRate: context.sampleRate, output });

function requireChannels({ inputChannels, outputChannels }: Design, available: number): void {
  if (inputChannels > LIMITS.nodeChannels) {
    const message = `the input has ${inputChannels} channels, and Web Audio carries only ${LIMITS.nodeChannels}; use ambix4 or lower`;
    throw new SceneError({ subject: "input", message });
  }
  if (outputChannels <= available) return;
  const message = `the scene needs ${outputChannels} output channels, and the node has ${available}`;
  throw new SceneError({ subject: "layout", message });
}

/** Plays its input through a scene. It has no limiter, loudness matching or fade-in. */
export class SweetspotNode extends WorkletNode {
  #output: Output = "binaural";
  #channels = 2;
  readonly #scenes = new SceneQueue<FullScene>(
    (scene) => workers.design.call("check", scene),
    async (scene) => {
      const design = await designFor(this.context, scene, this.#output);
      requireChannels(design, this.#channels);
      await this.sendPlan(design.plan);
    },
  );

  /** Rejects with a `SceneError` on a bad scene. */
  static async create(
    context: BaseAudioContext,
    scene: Scene,
    { output = "binaural", channels }: SweetspotNodeOptions = {},
  ): Promise<SweetspotNode> {
    if (output !== "binaural" && output !== "speakers") {
      throw new TypeError(`output must be "binaural" or "speakers", not "${String(output)}"`);
    }
    if (
      channels !== undefined &&
      !(Number.isInteger(channels) && channels >= 1 && channels <= LIMITS.nodeChannels)
    ) {
      throw new RangeError(
        `channels must be a whole number from 1 to ${LIMITS.nodeChannels}, not ${channels}`,
      );
    }
    const checked = parseScene(scene);
    const [module, design] = await Promise.all([
      loadWorklet(context),
      designFor(context, checked, output),
    ]);
    const count =
      output === "binaural"
        ? 2
        : (channels ?? Math.min(design.outputChannels, LIMITS.nodeChannels));
    requireChannels(design, count);

    const node = new SweetspotNode(context, { module, channels: count });
    node.#output = output;
    node.#channels = count;
    await node.sendPlan(design.plan);
    return node;
  }

  /**
   * Fades to another scene. Resolves once the worklet has it, or once a later call has overtaken
   * this one. On a bad scene it rejects with a `SceneError`, and the last good one plays on.
   */
  async setScene(scene: Scene): Promise<void> {
    await this.#scenes.add(parseScene(scene));
  }
}
