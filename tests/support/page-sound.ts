// Hearing what a page sends to its sound card.
import type { Page } from "playwright-core";
import type { Channels } from "../../web/src/engine/types.js";

export const PAGE_RATE = 48_000;

interface Tap {
  contexts: AudioContext[];
  /** Of 4096 frames each, with a row for each channel. */
  blocks: Float32Array[][];
}
declare const window: Window & { tap: Tap };

/** Runs in the page. It records on the audio thread, so that a busy machine loses no samples. */
function installTap(deviceChannels: number) {
  const tap: Tap = (window.tap = { contexts: [], blocks: [] });
  const recorder = `registerProcessor("tap", class extends AudioWorkletProcessor {
    filled = 0;
    process([input]) {
      if (this.filled === 0) this.block = Array.from({ length: ${deviceChannels} }, () => new Float32Array(4096));
      input.forEach((samples, channel) => this.block[channel]?.set(samples, this.filled));
      this.filled = (this.filled + 128) % 4096;
      if (this.filled === 0) this.port.postMessage(this.block);
      return true;
    }
  })`;
  const url = URL.createObjectURL(new Blob([recorder], { type: "text/javascript" }));

  // Stands in for the destination, and so for a sound card with that many channels.
  window.AudioContext = class extends AudioContext {
    constructor(options?: AudioContextOptions) {
      super(options);
      tap.contexts.push(this);
      const device = this.destination;
      const card = new GainNode(this, { channelCount: 2, channelCountMode: "explicit" });
      Object.defineProperty(card, "maxChannelCount", { value: deviceChannels, configurable: true });
      Object.defineProperty(this, "destination", { value: card });
      void this.audioWorklet.addModule(url).then(() => {
        const node = new AudioWorkletNode(this, "tap", { outputChannelCount: [1] });
        node.port.onmessage = ({ data }) => tap.blocks.push(data);
        card.connect(node).connect(device);
      });
    }
  };
}

/** Call it before the page loads, in a browser context with `bypassCSP`. */
export async function tapSound(page: Page, { deviceChannels = 2 } = {}) {
  await page.addInitScript(installTap, deviceChannels);
  const blocksIn = (seconds: number) => Math.ceil((seconds * PAGE_RATE) / 4096);
  const blockCount = () => page.evaluate(() => window.tap.blocks.length);

  /** Waits on the audio clock. */
  async function pass(seconds: number) {
    const until = (await blockCount()) + blocksIn(seconds);
    await page.waitForFunction((count) => window.tap.blocks.length >= count, until, {
      polling: 20,
    });
  }

  /** All that was recorded since `clear`. */
  async function take(): Promise<Channels> {
    const encoded = await page.evaluate((count) => {
      const { blocks } = window.tap;
      return Array.from({ length: count }, (_, channel) => {
        const samples = new Float32Array(blocks.length * 4096);
        blocks.forEach((block, index) => samples.set(block[channel]!, index * 4096));
        return new Uint8Array(samples.buffer).toBase64();
      });
    }, deviceChannels);
    return encoded.map(
      (text) => new Float32Array(Uint8Array.from(Buffer.from(text, "base64")).buffer),
    );
  }

  const clear = () => page.evaluate(() => void (window.tap.blocks.length = 0));

  /** Waits for a block that begins after now, and that has sound in it or has none. */
  async function until(state: "sound" | "silence") {
    await page.waitForFunction(
      ([first, wanted]) =>
        window.tap.blocks
          .slice(first)
          .some((block) => block.some((row) => row.some((x) => Math.abs(x) > 1e-4)) === wanted),
      [(await blockCount()) + 1, state === "sound"] as const,
      { polling: 20 },
    );
  }

  return {
    pass,
    take,
    clear,
    until,
    async record(seconds: number): Promise<Channels> {
      await clear();
      await pass(seconds);
      return (await take()).map((samples) => samples.slice(0, Math.round(seconds * PAGE_RATE)));
    },
    contextCount: () => page.evaluate(() => window.tap.contexts.length),
    suspend: () => page.evaluate(() => window.tap.contexts[0]!.suspend()),
  };
}
