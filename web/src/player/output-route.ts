import type { FullScene, Output } from "../scene/types.js";
import { channelOf } from "../state/speaker-edits.js";
import type { Connection } from "./connection.js";
import { channelsOffered, takeChannels } from "./shared-context.js";

/** Web Audio's limit. */
const MOST_CHANNELS = 32;

/** `setSinkId` is not in every browser, nor in TypeScript's library. */
type RoutableContext = AudioContext & { sinkId?: unknown; setSinkId?(id: string): Promise<void> };

/** Where the sound goes: to headphones or to real speakers, on which device. */
export class OutputRoute {
  private currentMode: Output = "binaural";

  constructor(
    private readonly connection: Connection,
    private readonly changed: () => void,
  ) {}

  get mode(): Output {
    return this.currentMode;
  }

  /** Set it from a click: only an AudioContext knows how many channels the device has. */
  set mode(mode: Output) {
    if (mode === this.currentMode) return;
    this.currentMode = mode;
    if (mode === "speakers") this.connection.peek();
    this.changed();
  }

  /** Unknown until there has been a click. */
  get deviceChannels(): number | undefined {
    const { context } = this.connection;
    return context && Math.min(channelsOffered(context.destination), MOST_CHANNELS);
  }

  /**
   * Speakers take all of the device's channels. Given fewer, the system would take them for a
   * standard layout, and might move or mix them.
   */
  get channels(): number {
    return this.mode === "binaural" ? 2 : (this.deviceChannels ?? 2);
  }

  get canChooseDevice(): boolean {
    return typeof AudioContext !== "undefined" && "setSinkId" in AudioContext.prototype;
  }

  /** Empty for the system's default. */
  get deviceId(): string {
    const sinkId = (this.connection.context as RoutableContext | undefined)?.sinkId;
    return typeof sinkId === "string" ? sinkId : "";
  }

  async chooseDevice(id: string): Promise<void> {
    const context: RoutableContext = this.connection.peek();
    try {
      await this.connection.withoutRig(async () => {
        takeChannels(context.destination, 2);
        await context.setSinkId?.(id);
      });
    } finally {
      this.changed();
    }
  }

  /** Why the device cannot give each speaker its own channel, if it cannot. */
  shortfall({ speakers }: FullScene): string | undefined {
    const has = this.deviceChannels;
    const needs = Math.max(...speakers.map(channelOf));
    if (this.mode === "binaural" || has === undefined || needs <= has) return undefined;
    return `These speakers need ${needs} output channels, and this device has ${has}. Nothing is folded down: choose another device, fewer speakers or headphones.`;
  }
}
