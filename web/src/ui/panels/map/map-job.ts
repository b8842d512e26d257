import type { ReactiveController, ReactiveControllerHost } from "lit";
import type { Hearing, ListeningMap, SceneReport, Sound } from "../../../engine/types.js";
import { workers } from "../../../engine/workers.js";
import { SceneError } from "../../../scene/scene-error.js";
import type { FullScene } from "../../../scene/types.js";
import { Latest } from "../../controls/latest.js";
import { type Rival, sceneOfRival, type Subject } from "../shared/rivals.js";
import type { Quantity } from "./options.js";
import { type Picture, pictureOf } from "./picture.js";

const COARSE_SEATS = 40;
const FINE_SEATS = 160;
/** A drag that has rested this long gets the fine map. */
const REST_MS = 160;
/** A new map in every frame of a drag would cost frames, where there is no GPU to paint it. */
const LEAST_GAP_MS = 50;

export interface MapRequest extends Subject {
  sounds: Sound[];
  hearing: Hearing;
  quantity: Quantity;
  against?: { rival: Rival; sounds: Sound[] };
  asDifference: boolean;
  /** The scene's, and then the rival's. */
  names: string[];
}

export interface DecoderMap {
  name: string;
  scene: FullScene;
  areas: ListeningMap["contours"];
  widthDegrees: number;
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
  const { scene, sounds, hearing, quantity, against, asDifference, names } = request;
  const mapOf = (each: FullScene, heard: Sound[]) =>
    workers.analysis.call("heardMap", each, heard, hearing, isFine ? FINE_SEATS : COARSE_SEATS);
  const figuresOf = ({ contours, width }: ListeningMap, name = "") => ({
    name,
    areas: contours,
    widthDegrees: width,
  });
  const map = await mapOf(scene, sounds);
  const result: MapResult = { isFine, playing: { scene, ...figuresOf(map, names[0]) } };
  let subtracted: ListeningMap | undefined;
  if (against) {
    try {
      const rival = await sceneOfRival(request, against.rival, hearing);
      const report = await workers.analysis.call("check", rival);
      const other = await mapOf(rival, against.sounds);
      result.rival = { scene: rival, report, ...figuresOf(other, names[1]) };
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
const keyOf = (request: MapRequest): string =>
  JSON.stringify(request, (key, value: unknown) =>
    ["listener", "room", "hrtf"].includes(key) ? null : value,
  );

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
