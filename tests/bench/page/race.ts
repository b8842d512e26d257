import type { Scene } from "../../../web/src/scene/types.js";
import { checkSounds } from "../noise.js";
import { SAMPLE_RATE } from "../scenes.js";
import { createGraph, createOurNode, type Graph, inputChannelsOf, noiseBuffer } from "./graphs.js";

const keptAlive: PannerNode[] = [];

/** Chromium loads its HRTFs for the first panner and drops them with the last, stalling a render. */
async function loadBrowsersHrtfs(): Promise<void> {
  const context = new OfflineAudioContext(2, 128, SAMPLE_RATE);
  keptAlive.push(new PannerNode(context, { panningModel: "HRTF" }));
  await new Promise((resolve) => setTimeout(resolve, 500));
}

async function renderSeconds(graph: Graph, buffer: AudioBuffer): Promise<number> {
  const context = new OfflineAudioContext(2, buffer.length, SAMPLE_RATE);
  const { input, output, dispose } = await createGraph(context, graph);
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(input);
  if (output !== context.destination) output.connect(context.destination);
  source.start();

  const start = performance.now();
  const rendered = await context.startRendering();
  const seconds = (performance.now() - start) / 1000;
  dispose?.();
  checkSounds(JSON.stringify(graph), [rendered.getChannelData(0), rendered.getChannelData(1)]);
  return seconds;
}

/** Renders the graphs in turn, again and again. Gives each one's best time over the sound's length. */
export async function race(graphs: Graph[], seconds: number, rounds: number): Promise<number[]> {
  await loadBrowsersHrtfs();
  const buffers = new Map(
    [...new Set(graphs.map(inputChannelsOf))].map((count) => [
      count,
      noiseBuffer(count, seconds * SAMPLE_RATE, SAMPLE_RATE),
    ]),
  );
  const best = graphs.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, graph] of graphs.entries()) {
      const taken = await renderSeconds(graph, buffers.get(inputChannelsOf(graph))!);
      best[index] = Math.min(best[index]!, taken / seconds);
    }
  }
  return best;
}

/** The best time for calls of `setScene` with each of these scenes, made at once, to settle. */
export async function burstMilliseconds(scenesAsJson: string, rounds: number): Promise<number> {
  const scenes: Scene[] = JSON.parse(scenesAsJson);
  const node = await createOurNode(new OfflineAudioContext(2, 128, SAMPLE_RATE), scenes[0]!);
  let best = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    await Promise.all(scenes.map((scene) => node.setScene(scene)));
    best = Math.min(best, performance.now() - start);
  }
  node.dispose();
  return best;
}
