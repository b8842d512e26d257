import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { ListeningMap, Placement, SceneReport } from "../../../engine/types.js";
import { workers } from "../../../engine/workers.js";
import { SceneError } from "../../../scene/scene-error.js";
import type { FullScene, StageChoice } from "../../../scene/types.js";
import { Latest } from "../../controls/latest.js";
import type { Quantity } from "./options.js";
import { type Picture, pictureOf } from "./picture.js";

const COARSE_SEATS = 40;
const FINE_SEATS = 160;
/** A drag that has rested this long gets the fine map. */
const REST_MS = 160;
/** A new map in every frame of a drag would cost frames, where there is no GPU to paint it. */
const LEAST_GAP_MS = 50;

export interface MapRequest {
  scene: FullScene;
  sounds: Placement[];
  frequencyHz: number;
  quantity: Quantity;
  against?: StageChoice;
  asDifference: boolean;
}

export interface DecoderMap {
  decoder: StageChoice;
  areas: ListeningMap["contours"];
  picture?: Picture;
}

export interface MapResult {
  isFine: boolean;
  playing: DecoderMap;
  rival?: DecoderMap & { report: SceneReport };
  /** Why there is no rival, though one was asked for. */
  rivalProblem?: string;
}

async function computeMaps(request: MapRequest, isFine: boolean): Promise<MapResult> {
  const { scene, sounds, frequencyHz, quantity, against, asDifference } = request;
  const mapWith = (decoder: StageChoice) =>
    workers.analysis.call(
      "listeningMap",
      { ...scene, decoder },
      sounds,
      frequencyHz,
      isFine ? FINE_SEATS : COARSE_SEATS,
    );
  const map = await mapWith(scene.decoder);
  const result: MapResult = { isFine, playing: { decoder: scene.decoder, areas: map.contours } };
  let subtracted: ListeningMap | undefined;
  if (against) {
    try {
      const report = await workers.analysis.call("check", { ...scene, decoder: against });
      const other = await mapWith(against);
      result.rival = { decoder: against, areas: other.contours, report };
      if (asDifference) subtracted = other;
      else result.rival.picture = await pictureOf(quantity, other);
    } catch (error) {
      if (!(error instanceof SceneError)) throw error;
      result.rivalProblem = error.message;
    }
  }
  result.playing.picture = await pictureOf(quantity, map, subtracted);
  return result;
}

/** The map is of every seat, so the listener's own place is no part of it. */
const keyOf = ({ scene, ...rest }: MapRequest): string =>
  JSON.stringify([{ ...scene, listener: null, room: null, hrtf: null }, rest]);

/** Keeps a map up with its request: coarse at once, and fine when the request has come to rest. */
export class MapJob implements ReactiveController {
  private readonly latest: Latest<MapResult | undefined>;
  private key?: string;
  private hasRested = false;
  private gap?: Promise<void>;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly request: () => MapRequest | undefined,
  ) {
    host.addController(this);
    this.latest = new Latest(
      host,
      () => [this.key, this.hasRested],
      async () => {
        await this.gap;
        this.gap = new Promise((resolve) => setTimeout(resolve, LEAST_GAP_MS));
        const wanted = request();
        return wanted && computeMaps(wanted, this.hasRested);
      },
    );
  }

  get result(): MapResult | undefined {
    return this.latest.value;
  }

  get error(): Error | undefined {
    return this.latest.error;
  }

  get isSettled(): boolean {
    return this.hasRested && this.latest.isCurrent;
  }

  hostUpdate(): void {
    const request = this.request();
    const key = request && keyOf(request);
    if (this.timer && key === this.key) return;
    this.key = key;
    this.hasRested = false;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.hasRested = true;
      this.host.requestUpdate();
    }, REST_MS);
  }
}
