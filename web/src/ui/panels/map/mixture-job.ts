import type { ReactiveControllerHost } from "lit";
import type { MixturePart, Sound } from "../../../engine/types.js";
import { workers } from "../../../engine/workers.js";
import { decoderEntry } from "../../../scene/catalogue.js";
import type { FullScene } from "../../../scene/types.js";
import type { Recording } from "../../../sources/recording.js";
import type { PlacedSource } from "../../../sources/source-choice.js";
import { Latest } from "../../controls/latest.js";

export const MIXTURE_SECONDS = 8;

/** A sound to draw. In a mixture it has the energies and the leak that were measured. */
export interface DrawnSound extends Sound {
  placement: PlacedSource;
  leak?: number;
}

export interface MixtureRequest {
  scene: FullScene;
  sounds: PlacedSource[];
  /** A channel for each of the sounds. */
  recording: Recording;
  /** Whether a drag is under way, which must not wait for a measurement. */
  isMoving: boolean;
}

/** While this stays the same, an old measurement is near enough to stand in for the next. */
const roughKeyOf = ({ scene }: MixtureRequest): string =>
  JSON.stringify([scene.input, scene.via, scene.decoder.id, scene.speakers.length]);

const needsMeasuring = ({ scene, sounds, recording }: MixtureRequest): boolean =>
  decoderEntry(scene.decoder.id).steered === true &&
  sounds.length > 1 &&
  sounds.length === recording.channelCount;

/** Plays the placed sounds together through a steered decoder, to find where each of them goes. */
export class MixtureJob {
  private readonly latest: Latest<
    { key: string; sounds: string; parts: MixturePart[] } | undefined
  >;

  constructor(
    host: ReactiveControllerHost,
    private readonly request: () => MixtureRequest | undefined,
  ) {
    this.latest = new Latest(
      host,
      () => {
        const { wanted } = this;
        if (wanted?.isMoving) return undefined;
        const heard = wanted && { ...wanted.scene, listener: null, room: null, hrtf: null };
        return [JSON.stringify([heard, wanted?.sounds]), wanted?.recording];
      },
      async () => {
        const { wanted } = this;
        if (!wanted) return undefined;
        const { scene, sounds, recording } = wanted;
        const { sampleRate } = recording;
        const signals = await recording.read(
          0,
          Math.min(recording.frames, MIXTURE_SECONDS * sampleRate),
        );
        const parts = await workers.audio.call("mixtureParts", scene, sounds, signals, sampleRate);
        return { key: roughKeyOf(wanted), sounds: JSON.stringify(sounds), parts };
      },
    );
  }

  get isSettled(): boolean {
    return !this.wanted || this.latest.isCurrent;
  }

  /** With what has been measured of them, if anything has. */
  drawn(sounds: PlacedSource[]): DrawnSound[] {
    const { wanted } = this;
    const { key, sounds: measured, parts = [] } = this.latest.value ?? {};
    const holds = wanted && key === roughKeyOf(wanted) && measured === JSON.stringify(sounds);
    return sounds.map((placement, index) => ({ placement, ...(holds && parts[index]) }));
  }

  private get wanted(): MixtureRequest | undefined {
    const request = this.request();
    return request && needsMeasuring(request) ? request : undefined;
  }
}
