import type { OutputNode } from "../audio/output-node.js";
import type { Listening, SceneReport } from "../engine/types.js";
import { workers } from "../engine/workers.js";
import { type DesignRequest, designRequest } from "../render/design-request.js";
import { SceneGains } from "../render/scene-gains.js";
import { catalogue } from "../scene/catalogue.js";
import type { FullScene, StageChoice } from "../scene/types.js";
import { recalledDecoder } from "../session/choose-decoder.js";
import { firstThatPlays } from "../session/fit-scene.js";
import type { Session, Store } from "../session/store.js";
import { posed } from "../session/tracked-head.js";
import type { SourceChoice } from "../sources/source-choice.js";
import { type Audition, CALIBRATION_SOURCE, calibrationScene, originalScenes } from "./audition.js";
import type { Cue } from "./cue.js";
import { PlanMaker } from "./plan-maker.js";
import { PoseFollower } from "./pose-follower.js";
import { ReadyPlans } from "./ready-plans.js";

/** All that decides the sound. */
export interface Circumstances {
  session: Session;
  /** The session as it was before any drag that is under way. Its gain holds until the drag ends. */
  settled: Session;
  listening: Listening;
  cue?: Cue;
  audition?: Audition;
  playedSeconds: number;
  /** Whether to prepare what the user may switch to, so that it comes at once and matched. */
  thinksAhead: boolean;
}

/** What should be heard, and at what gain. The gain is unknown until it has been measured. */
export interface PlannedSound {
  request: DesignRequest;
  gainDb?: number;
}

function withEachDecoder(scene: FullScene, store: Store): FullScene[] {
  return catalogue.decoders.map(({ id }) => ({
    ...scene,
    decoder: recalledDecoder(store, id) ?? { id },
  }));
}

/** Turns sessions into plans at matched loudness. */
export class Planner {
  private readonly ready: ReadyPlans;
  private readonly planMaker: PlanMaker;
  private readonly match: SceneGains;
  private readonly poses: PoseFollower;
  private sent?: { node: OutputNode<"deck">; key: string; gainDb: number };
  private original?: { of: FullScene; decoder: StageChoice; report: SceneReport };

  constructor(
    private readonly store: Store,
    private readonly events: { measured(): void; failed(error: unknown): void },
    private readonly alternativesTo = (scene: FullScene) => withEachDecoder(scene, store),
  ) {
    this.ready = new ReadyPlans(workers.audio);
    this.planMaker = new PlanMaker(store, this.ready);
    this.poses = new PoseFollower((error) => events.failed(error));
    this.match = new SceneGains(workers.audio, events);
  }

  /** Judges the session's scene, and has its loudness measured. Nothing, if no scene can play. */
  async plan(circumstances: Circumstances): Promise<PlannedSound | undefined> {
    const { session, settled, listening, cue, audition, playedSeconds, thinksAhead } =
      circumstances;
    const requestFor = (scene: FullScene, source: SourceChoice = settled.source, seconds = 0) =>
      designRequest(scene, source, listening, seconds);

    const scene = await this.planMaker.judge(session, listening, playedSeconds);
    if (audition?.of === "speaker") {
      const calibration = calibrationScene(session.scene, audition.speaker);
      // Unmatched, or a trim would change nothing.
      return { request: requestFor(calibration, CALIBRATION_SOURCE), gainDb: 0 };
    }
    if (!scene) return undefined;

    const base = scene === session.scene ? settled.scene : scene;
    const original = audition && { via: [], decoder: await this.decoderOfOriginal(base) };
    const [heard, matched] = original
      ? [
          { ...scene, ...original },
          { ...base, ...original },
        ]
      : [scene, base];
    const request = requestFor(heard, session.source, playedSeconds);
    if (!cue) return { request };

    const alternatives = this.alternativesTo(base);
    const originals = base.via.length > 0 ? originalScenes(base) : [];
    const scenes = thinksAhead ? [matched, base, ...originals, ...alternatives] : [matched];
    const requests = scenes.map((each) => requestFor(each));
    this.match.measure(cue.recording, cue, requests);
    this.ready.prepare(requests.slice(1));
    return { request, gainDb: this.match.gainDb(requestFor(matched)) };
  }

  /** Sends a plan, unless the node has it already. With no gain given, the last one holds. */
  async send(
    node: OutputNode<"deck">,
    sound: PlannedSound,
    { isStillWanted, isPlaying }: { isStillWanted(): boolean; isPlaying: boolean },
  ): Promise<void> {
    const key = JSON.stringify(sound.request);
    const last = this.sent?.node === node ? this.sent : undefined;
    const gainDb = sound.gainDb ?? last?.gainDb ?? 0;
    if (last?.key === key && last.gainDb === gainDb) return;
    const design = await this.planMaker.design(posed(sound.request));
    if (!isStillWanted()) return;
    this.sent = { node, key, gainDb };
    const gain = 10 ** (gainDb / 20);
    const arrival = node.play(design, gain);
    // A node that has failed says so by its own event.
    this.poses.follow(sound.request, (turned) => node.play(turned, gain).catch(() => undefined));
    // While sound is playing, the next design should not wait for the worklet's answer.
    if (!isPlaying) await arrival;
    else arrival.catch((error: unknown) => isStillWanted() && this.events.failed(error));
  }

  /** Stops following the head, until the next plan is sent. */
  rest(): void {
    this.poses.stop();
    this.sent = undefined;
  }

  forget(): void {
    this.match.forget();
    this.ready.prepare([]);
    this.rest();
  }

  private async decoderOfOriginal(scene: FullScene): Promise<StageChoice> {
    if (this.original?.of !== scene) {
      const original = await firstThatPlays(originalScenes(scene));
      if (!original) throw new Error("The original needs more speakers than this scene has.");
      const report = await workers.design.call("check", original);
      this.original = { of: scene, decoder: original.decoder, report };
    }
    this.store.acceptOriginal(this.original.decoder, this.original.report);
    return this.original.decoder;
  }
}
