import { AudioOutput, HELD_BACK } from "../audio/output.js";
import { whyUnsupported } from "../audio/support.js";
import type { MeterReading } from "../engine/types.js";
import type { FullScene } from "../scene/types.js";
import { type Notice, PROBLEM_NOTICE } from "../session/notices.js";
import type { Store } from "../session/store.js";
import { SAMPLE_RATE } from "../sources/recording.js";
import {
  isCircling,
  type PlacedSource,
  placedSources,
  type SourceChoice,
} from "../sources/source-choice.js";
import { describeFailure, SourceLoader } from "../sources/source-loader.js";
import { NewestJob } from "../util/newest-job.js";
import { action, derived, effect, tracked, untracked } from "../util/signals.js";
import { type Audition, CALIBRATION_SOURCE } from "./audition.js";
import { cueOf } from "./cue.js";
import { FileOpener } from "./file-opener.js";
import { HeadChoice, type SofaLoader } from "./head-choice.js";
import { MeterFeed } from "./meter-feed.js";
import { OrbitClock } from "./orbit-clock.js";
import { OutputRoute } from "./output-route.js";
import { type Circumstances, type PlannedSound, Planner } from "./planner.js";
import { Playhead } from "./playhead.js";

/** "loading" lasts from the click to the first sound, and through any interruption. */
export type PlayerStatus = "paused" | "loading" | "playing";

export interface PlayerOptions {
  /** For one widget of many: do nothing before `play`, or once another player has taken over. */
  lazy?: boolean;
  /** Given by the page, so that a bundler of the widget never meets the 5 MB HDF5 reader. */
  loadSofaReader?: SofaLoader;
  /** The scenes that the user can switch to from a given one. By default, those with another decoder. */
  alternatives?: (scene: FullScene) => FullScene[];
}

/** Sound that is played as it arrives, in place of the source's recording. */
export interface LiveFeed {
  readonly isRunning: boolean;
  start(node: AudioNode): void;
  stop(): void;
  close(): void;
}

/** A store with its player, as the page and each widget have. */
export interface Playground {
  store: Store;
  player: Player;
}

const ORIGINAL: Audition = { of: "original" };

/** At 0 dB a source plays at the matched loudness. The least is silence. */
export const VOLUME_DB = { min: -48, max: 12, initial: 0 };

/** Plays a store's session: its source through its scene, at matched loudness, into a limiter. */
export class Player {
  readonly sources: SourceLoader;
  readonly output: OutputRoute;
  readonly head: HeadChoice;
  readonly opener: FileOpener;
  private readonly orbit = new OrbitClock();
  private readonly planning = new NewestJob();
  private readonly meters: MeterFeed;
  private readonly planner: Planner;
  private readonly audio: AudioOutput<"deck">;
  private readonly playhead: Playhead;
  private readonly stopFollowing: (() => void)[];
  private notice?: Notice;

  @tracked private isAwake: boolean;
  @tracked private isWanted = false;
  @tracked private repeatsByChoice?: boolean;
  @tracked private calibration?: Audition;
  @tracked private feed?: { live: LiveFeed; standIn: SourceChoice };
  @tracked private currentVolumeDb = VOLUME_DB.initial;

  constructor(
    private readonly store: Store,
    { lazy = false, alternatives, loadSofaReader }: PlayerOptions = {},
  ) {
    const failed = (error: unknown) => this.fail(error);
    const measured = () => this.follow();
    this.sources = new SourceLoader();
    this.planner = new Planner(store, { measured, failed }, alternatives);
    this.audio = new AudioOutput("deck", {
      isForHeadphones: () => this.output.mode === "binaural",
      report: (report) => this.playhead.hear(report),
      closing: () => this.stopSound(),
      displaced: () => (lazy ? this.sleep() : this.pause()),
      failed,
    });
    this.playhead = new Playhead(this.audio, {
      ended: () => this.end(),
      failed: (error) => this.fail(error, this.fileName),
    });
    this.meters = new MeterFeed(this.audio);
    this.output = new OutputRoute(this.audio);
    this.head = new HeadChoice(store, loadSofaReader);
    this.opener = new FileOpener(store, this.sources, this.head);

    const unsupported = lazy ? undefined : whyUnsupported();
    if (unsupported) store.notices.add({ level: "error", message: unsupported });
    this.isAwake = !lazy && !unsupported;
    this.stopFollowing = [
      effect(() => this.head.followScene()),
      effect(() => this.endLiveWithItsSource()),
      effect(() => this.follow()),
      effect(() => this.warnIfHeldBack()),
    ];
  }

  @derived get status(): PlayerStatus {
    if (!this.isWanted) return "paused";
    return this.transport.isRunning && this.audio.isRunning ? "playing" : "loading";
  }

  /** Of the sound that is at the ears now. While it plays, this runs on without telling readers. */
  get positionSeconds(): number {
    return this.playhead.frame / SAMPLE_RATE;
  }

  get durationSeconds(): number {
    return (this.playhead.cue?.recording.frames ?? 0) / SAMPLE_RATE;
  }

  /** The shipped sounds are short, and repeat unless told not to. A loop always does. */
  @derived get repeats(): boolean {
    const { loop, source } = this.store;
    return loop !== undefined || (this.repeatsByChoice ?? source.kind !== "file");
  }

  set repeats(repeats: boolean) {
    this.repeatsByChoice = repeats;
    if (!repeats) this.store.update({ loop: undefined });
  }

  get volumeDb(): number {
    return this.currentVolumeDb;
  }

  set volumeDb(db: number) {
    this.currentVolumeDb = Math.max(VOLUME_DB.min, Math.min(db, VOLUME_DB.max));
    this.audio.setVolume(db > VOLUME_DB.min ? 10 ** (this.currentVolumeDb / 20) : 0);
  }

  /** Where the placed sounds are now. One that circles moves without changing the session. */
  get placedSources(): PlacedSource[] {
    return placedSources(this.store.source, this.orbit.seconds);
  }

  /** What is heard in place of the session, if anything is. */
  @derived get audition(): Audition | undefined {
    return this.calibration ?? (this.store.editing.wantsOriginal ? ORIGINAL : undefined);
  }

  set audition(audition: Audition | undefined) {
    this.calibration = audition?.of === "speaker" ? audition : undefined;
    const wantsOriginal = audition?.of === "original";
    if (wantsOriginal !== !!this.store.editing.wantsOriginal) this.store.edit({ wantsOriginal });
  }

  get live(): LiveFeed | undefined {
    return this.feed?.live;
  }

  /**
   * Plays a stereo feed until another source is chosen. Nothing is known of its sound beforehand,
   * so the session's source stands in for it when scenes are matched in loudness.
   */
  @action useLive(live: LiveFeed | undefined): void {
    this.stopSound();
    this.feed?.live.close();
    this.feed = live && { live, standIn: this.store.source };
  }

  /** From the source to the ears, as far as the browser can tell. */
  get latencySeconds(): number {
    return this.audio.latencySeconds + (this.audio.node?.latencySeconds ?? 0);
  }

  /** Must be called straight from a click or a key press. Any other player on the page pauses. */
  @action play(): void {
    const unsupported = whyUnsupported();
    if (unsupported) return this.store.notices.add({ level: "error", message: unsupported });
    try {
      this.audio.claim();
    } catch (error) {
      return this.fail(error);
    }
    this.isAwake = this.isWanted = true;
    this.dismissNotice();
    this.sources.forgetFailure();
  }

  @action pause(): void {
    this.stopSound();
    this.isWanted = false;
    this.audio.rest();
    this.planner.rest();
    this.orbit.run(false);
    this.calibration = undefined;
  }

  toggle(): void {
    if (this.isWanted) this.pause();
    else this.play();
  }

  /** Switches between the scene and its source as it is before the `via` stages, if it has any. */
  toggleOriginal(): void {
    if (this.store.session.scene.via.length === 0) return;
    this.audition = this.audition ? undefined : ORIGINAL;
  }

  seek(seconds: number): void {
    this.playhead.seek(seconds);
  }

  /** Opens a user's audio as the source, and a SOFA file as the head. A refusal changes nothing. */
  openFiles(files: File[]): Promise<void> {
    return this.opener.open(files);
  }

  /** Readings come as their sound is heard, and not at all while the tab is hidden. */
  watchMeters(listener: (reading: MeterReading) => void): () => void {
    return this.meters.watch(listener);
  }

  @action dispose(): void {
    this.sleep();
    this.useLive(undefined);
    this.opener.question?.answer();
    this.audio.release();
    for (const stop of this.stopFollowing) stop();
    this.meters.dispose();
    this.sources.dispose();
    this.playhead.follow(undefined);
  }

  /** What brings the sound to the node. */
  private get transport(): Omit<LiveFeed, "close"> {
    return this.live && this.audition?.of !== "speaker" ? this.live : this.playhead;
  }

  private stopSound(): void {
    this.playhead.stop();
    this.live?.stop();
  }

  private endLiveWithItsSource(): void {
    if (!this.feed || this.feed.standIn === this.store.source) return;
    untracked(() => this.useLive(undefined));
  }

  private get heard() {
    const { source, loop } = this.store.session;
    return this.audition?.of === "speaker"
      ? { source: CALIBRATION_SOURCE, repeats: true }
      : { source, loop, repeats: this.repeats };
  }

  private get fileName(): string | undefined {
    const { source } = this.store.session;
    return source.kind === "file" ? source.name : undefined;
  }

  /** Brings the sound into line with all that this reads. Only the newest scene is designed. */
  private follow(): void {
    if (!this.isAwake) return;
    const { store, sources, playhead, audio, output } = this;
    const { source, loop, repeats } = this.heard;
    const { transport, live } = this;
    untracked(() => (transport === playhead ? live : playhead)?.stop());
    sources.want(source);
    playhead.follow(sources.material && cueOf(sources.material, loop, repeats));
    this.orbit.run(playhead.isRunning && isCircling(source));
    const circumstances: Circumstances = {
      session: store.session,
      settled: store.settledSession,
      listening: { output: output.mode, hrtfKey: this.head.inUse?.key, hasFixedLatency: !live },
      cue: playhead.cue,
      audition: this.audition,
      playedSeconds: this.orbit.seconds,
      thinksAhead: transport.isRunning,
    };
    const channels = this.isWanted && !audio.isChangingDevice ? output.channels : undefined;
    const work = () => this.catchUp(circumstances, channels).catch((error) => this.fail(error));
    untracked(() => this.planning.run(work));
  }

  /** `channels` is given while sound is wanted. */
  private async catchUp(circumstances: Circumstances, channels?: number): Promise<void> {
    if (!this.isAwake) return;
    const { audio, playhead } = this;
    const opening = channels && channels !== audio.node?.channels && audio.openNode(channels);
    const [sound] = await Promise.all([this.planner.plan(circumstances), opening]);
    if (!this.isWanted || this.stopsAtObstacle(sound)) return;

    const { node } = audio;
    const { cue } = circumstances;
    const { transport } = this;
    const isPlaying = transport.isRunning;
    if (!sound || !cue || !node || (!isPlaying && sound.gainDb === undefined)) return;
    const isStillWanted = () =>
      this.isWanted &&
      node === audio.node &&
      transport === this.transport &&
      cue.recording === playhead.cue?.recording;
    await this.planner.send(node, sound, { isStillWanted, isPlaying });
    if (!transport.isRunning && isStillWanted()) transport.start(node);
  }

  /** Whether the sound cannot be played. Pauses, and says why, if waiting will not help. */
  private stopsAtObstacle(sound: PlannedSound | undefined): boolean {
    const { state } = this.sources;
    const { problem, session } = this.store;
    const shortfall = sound && this.output.shortfall(sound.request.scene);
    const hasSameSource = () =>
      this.sources.state.is === state.is && this.store.session.source === session.source;
    const useHeadphones = () => {
      this.output.mode = "binaural";
      this.play();
    };
    if (state.is === "failed") {
      this.halt({ message: state.message, action: this.retry, holds: hasSameSource });
    } else if (state.is === "missing") {
      const message = `Open your copy of ${this.fileName} to hear this scene.`;
      this.halt({ message, holds: hasSameSource });
    } else if (problem && (!sound || shortfall)) {
      // The shortfall would be that of an earlier scene, which is no longer on screen.
      const holds = () => this.store.problem?.message === problem.message;
      this.halt({ key: PROBLEM_NOTICE, message: problem.message, holds });
    } else if (shortfall) {
      const holds = () => this.output.shortfall(this.store.session.scene) === shortfall;
      // An edit that came during the planning may have ended the shortfall.
      if (!holds()) return true;
      this.halt({
        message: shortfall,
        action: { label: "Use headphones", run: useHeadphones },
        holds,
      });
    }
    return !this.isWanted;
  }

  private warnIfHeldBack(): void {
    if (!this.audio.isHeldBack) return;
    this.store.notices.add({
      level: "warning",
      message: HELD_BACK,
      action: { label: "Resume", run: () => this.audio.claim() },
      holds: () => this.audio.isHeldBack,
    });
  }

  @action private sleep(): void {
    this.isAwake = false;
    this.pause();
    this.planner.forget();
  }

  @action private end(): void {
    this.pause();
    this.seek(0);
  }

  private get retry(): Notice["action"] {
    return { label: "Try again", run: () => this.play() };
  }

  private fail(error: unknown, fileName?: string): void {
    this.halt({ message: describeFailure(error, fileName), action: this.retry });
  }

  /** The notice lasts until the next `play`, at the longest. */
  @action private halt(notice: Omit<Notice, "level">): void {
    if (!this.isAwake) return;
    this.pause();
    this.audition = undefined;
    this.dismissNotice();
    this.notice = { level: "error", ...notice };
    this.store.notices.add(this.notice);
  }

  private dismissNotice(): void {
    const { notice } = this;
    this.notice = undefined;
    if (notice) this.store.notices.dismiss(notice);
  }
}
