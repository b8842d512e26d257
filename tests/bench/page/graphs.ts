// Each graph takes a source's channels and gives two ears.
import Omnitone from "omnitone/build/omnitone.esm.js";
import type * as Library from "../../../web/src/apps/library/index.js";
import type { Scene } from "../../../web/src/scene/types.js";
import { noise } from "../noise.js";

export type Graph =
  | { kind: "ours"; scene: Scene }
  | { kind: "convolver"; taps: number }
  | { kind: "panners"; azimuths: number[] }
  | { kind: "omnitone"; order: number }
  | { kind: "empty worklet" };

interface Ends {
  input: AudioNode;
  output: AudioNode;
  dispose?(): void;
}

const LIBRARY_URL = "/sweetspot.js";

export async function createOurNode(context: BaseAudioContext, scene: Scene) {
  const { SweetspotNode }: typeof Library = await import(/* @vite-ignore */ LIBRARY_URL);
  return SweetspotNode.create(context, scene, { output: "binaural" });
}

export const addWorklet = (context: BaseAudioContext, source: string) =>
  context.audioWorklet.addModule(
    URL.createObjectURL(new Blob([source], { type: "text/javascript" })),
  );

export function noiseBuffer(numberOfChannels: number, length: number, sampleRate: number) {
  const buffer = new AudioBuffer({ numberOfChannels, length, sampleRate });
  for (let channel = 0; channel < numberOfChannels; channel++) {
    buffer.copyToChannel(noise(length, channel), channel);
  }
  return buffer;
}

export function inputChannelsOf(graph: Graph) {
  if (graph.kind === "omnitone") return (graph.order + 1) ** 2;
  return (graph.kind === "ours" && { ambix: 4, ambix3: 16 }[graph.scene.input]) || 2;
}

/** The cheapest such graph, with one gain for each speaker: a full matrix would need two. */
function panners(context: BaseAudioContext, azimuths: number[]): Ends {
  const input = new ChannelSplitterNode(context, { numberOfOutputs: 2 });
  for (const azimuth of azimuths) {
    const radians = (azimuth * Math.PI) / 180;
    const position = { positionX: -Math.sin(radians), positionZ: -Math.cos(radians) };
    input
      .connect(new GainNode(context, { gain: 0.5 }), azimuth > 0 ? 0 : 1)
      .connect(new PannerNode(context, { panningModel: "HRTF", ...position }))
      .connect(context.destination);
  }
  return { input, output: context.destination };
}

const EMPTY_WORKLET = `registerProcessor("empty", class extends AudioWorkletProcessor {
  process([input], [output]) {
    for (let channel = 0; channel < input.length; channel++) output[channel].set(input[channel]);
    return true;
  }
});`;

export async function createGraph(context: BaseAudioContext, graph: Graph): Promise<Ends> {
  switch (graph.kind) {
    case "ours": {
      const node = await createOurNode(context, graph.scene);
      return { input: node, output: node, dispose: () => node.dispose() };
    }
    case "convolver": {
      const buffer = noiseBuffer(4, graph.taps, context.sampleRate);
      const node = new ConvolverNode(context, { buffer, disableNormalization: true });
      return { input: node, output: node };
    }
    case "panners":
      return panners(context, graph.azimuths);
    case "omnitone": {
      const renderer =
        graph.order > 1
          ? Omnitone.createHOARenderer(context, { ambisonicOrder: graph.order })
          : Omnitone.createFOARenderer(context);
      await renderer.initialize();
      return { input: renderer.input, output: renderer.output };
    }
    case "empty worklet": {
      await addWorklet(context, EMPTY_WORKLET);
      const node = new AudioWorkletNode(context, "empty", { outputChannelCount: [2] });
      return { input: node, output: node };
    }
  }
}
