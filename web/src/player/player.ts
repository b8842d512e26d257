import type { MeterReading } from "../core/types.js";
import type { FullScene } from "../scene/types.js";
import { isCircling, type PlacedSource, placedSources } from "../state/source.js";
import { type Notice, PROBLEM_NOTICE, type Session, type Store } from "../state/store.js";
import { type Audition, CALIBRATION_SOURCE } from "./audition.js";
import { Connection } from "./connection.js";
import { cueOf } from "./cue.js";
import { FileOpener } from "./file-opener.js";
import { HeadChoice, type SofaLoader } from "./head-choice.js";
import { MeterFeed } from "./meter-feed.js";
import { OrbitClock } from "./orbit-clock.js";
import { OutputRoute } from "./output-route.js";
import { Planner, type Programme } from "./planner.js";
import { Playhead } from "./playhead.js";
import { SAMPLE_RATE } from "./recording.js";
import { describeFailure, SourceLoader } from "./source-loader.js";
import { whyUnsupported } from "./support.js";
import { Workers } from "./workers.js";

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

const ORIGINAL: Audition = { of: "original" };

/** At 0 dB a source plays at the matched loudness. The least is silence. */
export const VOLUME_DB = { min: -48, max: 12, initial: 0 };

/** Plays a store's session: its source through its scene, at matched loudness, into a limiter. */
export class Player {
  readonly sources: SourceLoader;
  readonly output: OutputRoute;
  readonly head: HeadChoice;
  readonly opener: FileOpener;
  private readonly orbit = new OrbitClock(() => this.redesign());
  private readonly workers = new Workers();
  private readonly meters = new MeterFeed();
  private readonly planner: Planner;
  private readonly connection: Connection;
  private readonly playhead: Playhead;
  private readonly listeners = new Set<() => void>();
  private readonly unsubscribe: () => void;

  private isAwake: boolean;
  private isWanted = false;
  private isStale = false;
  private isWorking = false;
  private session: Session;
  private notice?: Notice;
  private repeatsByChoice?: boolean;
  private calibration?: Audition;
  private currentVolumeDb = VOLUME_DB.initial;

  constructor(
    private readonly store: Store,
    { lazy = false, alternatives, loadSofaReader }: PlayerOptions = {},
  ) {
    const failed = (error: unknown) => this.fail(error);
    const changed = () => this.refresh();
    this.sources = new SourceLoader(this.workers, changed);
    this.planner = new Planner(store, this.workers, { measured: changed, failed }, alternatives);
    this.connection = new Connection(store, {
      changed,
      failed: (error) => this.fail(error, this.fileName),
      closing: () => this.playhead.stop(),
      // The user's own head lives in a worker.
      displaced: () => (lazy && !this.head.own ? this.sleep() : this.pause()),
      lost: () => this.fail("The browser closed the sound."),
      ended: () => this.end(),
      crashed: () => {
        this.fail("The audio engine stopped.");
        this.connection.closeRig();
      },
    });
    this.playhead = new Playhead(this.connection);
    this.output = new OutputRoute(this.connection, changed);
    this.head = new HeadChoice(store, this.workers, changed, loadSofaReader);
    this.opener = new FileOpener(store, this.sources, this.head, () => this.emit());
    this.session = store.session;
    this.unsubscribe = store.subscribe(this.followStore());

    const unsupported = lazy ? undefined : whyUnsupported();
    if (unsupported) store.notify({ level: "error", message: unsupported });
    this.isAwake = !lazy && !unsupported;
    this.refresh();
  }

  get status(): PlayerStatus {
    if (!this.isWanted) return "paused";
    return this.playhead.isRunning && this.connection.isRunning ? "playing" : "loading";
  }

  /** Of the sound that is at the ears now. It changes without a call to the subscribers. */
  get positionSeconds(): number {
    return this.playhead.frame / SAMPLE_RATE;
  }

  get durationSeconds(): number {
    return (this.playhead.cue?.recording.frames ?? 0) / SAMPLE_RATE;
  }

  /** The shipped sounds are short, and repeat unless told not to. A loop always does. */
  get repeats(): boolean {
    const { loop, source } = this.store.session;
    return loop !== undefined || (this.repeatsByChoice ?? source.kind !== "file");
  }

  set repeats(repeats: boolean) {
    this.repeatsByChoice = repeats;
    if (!repeats) this.store.update({ loop: undefined });
    this.refresh();
  }

  get volumeDb(): number {
    return this.currentVolumeDb;
  }

  set volumeDb(db: number) {
    this.currentVolumeDb = Math.max(VOLUME_DB.min, Math.min(db, VOLUME_DB.max));
    this.connection.setGain(db > VOLUME_DB.min ? 10 ** (this.currentVolumeDb / 20) : 0);
    this.emit();
  }

  /** Where the placed sounds are now. One that circles moves without changing the session. */
  get placedSources(): PlacedSource[] {
    return placedSources(this.store.session.source, this.orbit.seconds);
  }

  /** What is heard in place of the session, if anything is. */
  get audition(): Audition | undefined {
    return this.calibration ?? (this.store.editing.wantsOriginal ? ORIGINAL : undefined);
  }

  set audition(audition: Audition | undefined) {
    this.keepAudition(audition);
    this.refresh();
  }

  /** Must be called straight from a click or a key press. Any other player on the page pauses. */
  play(): void {
    const unsupported = whyUnsupported();
    if (unsupported) return this.store.notify({ level: "error", message: unsupported });
    try {
      this.connection.claim();
    } catch (error) {
      return this.fail(error);
    }
    this.isAwake = this.isWanted = true;
    this.workers.reopen();
    this.dismissNotice();
    this.sources.forgetFailure();
    this.refresh();
  }

  pause(): void {
    this.playhead.stop();
    this.isWanted = false;
    this.connection.rest();
    this.orbit.run(false);
    if (this.audition?.of === "speaker") this.audition = undefined;
    this.emit();
  }

  toggle(): void {
    if (this.isWanted) this.pause();
    else this.play();
  }

  /** Switches between the scene and its source as it is before the `via` stages, if it has any. */
  toggleOriginal(): void {
    if (this.store.session.scene.via.length === 0) return;
    this.audition = this.audition ? undefined : { of: "original" };
  }

  seek(seconds: number): void {
    this.playhead.seek(seconds);
    this.emit();
  }

  /** Opens a user's audio as the source, and a SOFA file as the head. A refusal changes nothing. */
  async openFiles(files: File[]): Promise<void> {
    this.workers.reopen();
    await this.opener.open(files);
    this.refresh();
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Readings come as their sound is heard, and not at all while the tab is hidden. */
  watchMeters(listener: (reading: MeterReading) => void): () => void {
    return this.meters.watch(listener);
  }

  dispose(): void {
    this.sleep();
    this.opener.question?.answer();
    this.unsubscribe();
    this.connection.dispose();
    this.sources.dispose();
    this.playhead.follow(undefined);
    this.listeners.clear();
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

  private keepAudition(audition: Audition | undefined): void {
    this.calibration = audition?.of === "speaker" ? audition : undefined;
    const wantsOriginal = audition?.of === "original";
    if (wantsOriginal !== !!this.store.editing.wantsOriginal) this.store.edit({ wantsOriginal });
  }

  /** The store also speaks of notices and verdicts, some of them the player's own. */
  private followStore(): () => void {
    let inGesture = false;
    let { audition } = this;
    return () => {
      const isSame = this.store.session === this.session && this.store.inGesture === inGesture;
      if (isSame && this.audition === audition) return;
      ({ session: this.session, inGesture } = this.store);
      ({ audition } = this);
      this.planner.notice();
      this.head.notice();
      this.refresh();
    };
  }

  /** Brings the sound into line with all that has changed. Only the newest scene is designed. */
  private refresh(): void {
    this.meters.follow(this.connection.isRunning ? this.connection.rig : undefined);
    if (this.isAwake) {
      const { source, loop, repeats } = this.heard;
      this.sources.want(source);
      const { material } = this.sources;
      this.playhead.follow(material && cueOf(material, loop, repeats));
      this.orbit.run(this.playhead.isRunning && isCircling(source));
      this.redesign();
    }
    // The store cannot tell that the device or the source's state has changed.
    if (this.notice?.holds?.() === false) this.dismissNotice();
    this.emit();
  }

  private redesign(): void {
    this.isStale = true;
    if (!this.isWorking) void this.work();
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    while (this.isStale && this.isAwake) {
      this.isStale = false;
      await this.catchUp().catch((error: unknown) => this.fail(error));
    }
    this.isWorking = false;
  }

  private async catchUp(): Promise<void> {
    const { cue } = this.playhead;
    const { mode: output, channels } = this.output;
    const needsRig = this.isWanted && this.connection.rig?.channels !== channels;
    const opening = needsRig ? this.connection.openRig(channels) : undefined;
    const planning = this.planner.programme({
      listening: { output, hrtfKey: this.head.inUse?.key },
      cue,
      audition: this.audition,
      playedSeconds: this.orbit.seconds,
      thinksAhead: this.playhead.isRunning,
    });
    const [programme] = await Promise.all([planning, opening]);
    if (!this.isWanted) return;
    if (this.stopsAtObstacle(programme)) return;

    const { rig } = this.connection;
    if (!programme || !cue || !rig) return;
    if (!this.playhead.isRunning && programme.gainDb === undefined) return;
    const isStillWanted = () =>
      this.isWanted &&
      rig === this.connection.rig &&
      cue.recording === this.playhead.cue?.recording;
    await this.planner.send(rig, programme, isStillWanted);
    if (this.playhead.isRunning || !isStillWanted()) return;
    this.playhead.start();
    this.refresh();
  }

  /** Whether the programme cannot be played. Pauses, and says why, if waiting will not help. */
  private stopsAtObstacle(programme: Programme | undefined): boolean {
    const { state } = this.sources;
    const { problem, session } = this.store;
    const shortfall = programme && this.output.shortfall(programme.request.scene);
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
    } else if (problem && (!programme || shortfall)) {
      // The shortfall would be that of an earlier scene, which is no longer on screen.
      const holds = () => this.store.problem?.message === problem.message;
      this.halt({ key: PROBLEM_NOTICE, message: problem.message, holds });
    } else if (shortfall) {
      const holds = () => this.output.shortfall(this.store.session.scene) === shortfall;
      // An edit that came during the planning may have ended the shortfall.
      if (!holds()) return true;
      const action = { label: "Use headphones", run: useHeadphones };
      this.halt({ message: shortfall, action, holds });
    }
    return !this.isWanted;
  }

  private sleep(): void {
    this.isAwake = false;
    this.pause();
    this.planner.forget();
    this.workers.close();
  }

  private end(): void {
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
  private halt(notice: Omit<Notice, "level">): void {
    if (!this.isAwake) return;
    this.pause();
    this.keepAudition(undefined);
    this.dismissNotice();
    this.notice = { level: "error", ...notice };
    this.store.notify(this.notice);
  }

  private dismissNotice(): void {
    const { notice } = this;
    this.notice = undefined;
    if (notice) this.store.dismiss(notice);
  }

  private emit(): void {
    for (const listener of this.listeners) listener();
  }
}
