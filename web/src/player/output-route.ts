import type { AudioOutput } from "../audio/output.js";
import { LIMITS } from "../scene/limits.js";
import { channelOf } from "../scene/speaker-edits.js";
import type { FullScene, Output } from "../scene/types.js";
import { tracked } from "../util/signals.js";

/** Where the sound goes: to headphones or to real speakers, on which device. */
export class OutputRoute {
  @tracked private currentMode: Output = "binaural";

  constructor(private readonly audio: AudioOutput<"deck">) {}

  get mode(): Output {
    return this.currentMode;
  }

  /** Set it from a click: only an AudioContext knows how many channels the device has. */
  set mode(mode: Output) {
    if (mode === "speakers") this.audio.peek();
    this.currentMode = mode;
  }

  /** Unknown until there has been a click. */
  get deviceChannels(): number | undefined {
    const count = this.audio.deviceChannels;
    return count && Math.min(count, LIMITS.nodeChannels);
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
    return this.audio.deviceId;
  }

  chooseDevice(id: string): Promise<void> {
    return this.audio.chooseDevice(id);
  }

  /** Why the device cannot give each speaker its own channel, if it cannot. */
  shortfall({ speakers }: FullScene): string | undefined {
    const has = this.deviceChannels;
    const needs = Math.max(...speakers.map(channelOf));
    if (this.mode === "binaural" || has === undefined || needs <= has) return undefined;
    return `These speakers need ${needs} output channels, and this device has ${has}. Nothing is folded down: choose another device, fewer speakers or headphones.`;
  }
}
