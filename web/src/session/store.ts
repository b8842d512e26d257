import type { HearingModel, SceneReport } from "../engine/types.js";
import type { Problem } from "../scene/scene-error.js";
import type { FullScene, FullSpeaker, StageChoice } from "../scene/types.js";
import type { Loop, SourceChoice } from "../sources/source-choice.js";
import { same } from "../util/same.js";
import { action, derived, tracked } from "../util/signals.js";
import { Notices } from "./notices.js";

/** What undo steps through and a link carries. It is replaced on each change, never modified. */
export interface Session {
  scene: FullScene;
  source: SourceChoice;
  loop?: Loop;
}

/** How the scene is being edited. Neither undo nor a link carries it. */
export interface Editing {
  /** The index of the chosen speaker. */
  selected?: number;
  /** Whether a speaker's mirror image moves with it. */
  mirror: boolean;
  /** Turns off the keys that act from anywhere on the page, which speech input can set off. */
  shortcutsOff?: boolean;
  /** By id, the settings of decoders that were chosen earlier. */
  setAside?: Record<string, StageChoice>;
  /** By id, the speakers that those settings were made for. */
  setAsideOn?: Record<string, FullSpeaker[]>;
  /** Whether the source is heard without the scene's `via` stages. A change of the chain ends it. */
  wantsOriginal?: boolean;
  /** The model of hearing that the user has chosen for the map and the plots. */
  hearingModel?: HearingModel;
  /** The last pair of the same width that was played, and what it stood in for. */
  sameWidth?: { pair: FullSpeaker[]; of: Pick<FullScene, "speakers" | "decoder"> };
}

const UNDO_STEPS = 200;

/** A design is a report too, and its plan must not be kept alive. */
function findingsOf(report: SceneReport & { plan?: unknown }): Findings {
  const { plan: _plan, seatGainDb: _seatGainDb, ...findings } = report;
  return findings;
}

const chainOf = ({ input, via, decoder }: FullScene) => [input, via, decoder];

/** What the core said of a scene, as far as views show it. */
export type Findings = Omit<SceneReport, "seatGainDb">;

/** The state that one playground's or widget's components share. All of it is signals. */
export class Store {
  readonly notices = new Notices();
  @tracked private current: Session;
  @tracked private settled: Session;
  @tracked private past: Session[] = [];
  @tracked private future: Session[] = [];
  @tracked private gesture?: string;
  @tracked private home?: {
    session: Session;
    past: Session[];
    future: Session[];
    editing: Editing;
  };
  @tracked private verdict: { good?: FullScene; report?: Findings; problem?: Problem } = {};
  @tracked private original?: { decoder: StageChoice; report: Findings };
  @tracked private currentEditing: Editing = { mirror: true };

  constructor(session: Session) {
    this.current = this.settled = session;
  }

  get session(): Session {
    return this.current;
  }

  // A reader of one of these parts is not disturbed by a change to the others, such as a drag.
  @derived get source(): SourceChoice {
    return this.current.source;
  }

  @derived get loop(): Loop | undefined {
    return this.current.loop;
  }

  @derived get via(): StageChoice[] {
    return this.current.scene.via;
  }

  /** The session as it was before any gesture that is under way. */
  get settledSession(): Session {
    return this.settled;
  }

  /** The user's own session, even during a `visit`. */
  get ownSession(): Session {
    return this.home?.session ?? this.current;
  }

  /** Whether a drag, or the like, is under way. Slow work can wait for its end. */
  @derived get inGesture(): boolean {
    return this.gesture !== undefined;
  }

  @derived get canUndo(): boolean {
    return this.past.length > 0;
  }

  @derived get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Why the session's scene cannot play, if it cannot. */
  @derived get problem(): Problem | undefined {
    return this.verdict.problem;
  }

  /** The last scene that the core accepted. */
  @derived get goodScene(): FullScene | undefined {
    return this.verdict.good;
  }

  /** What plays: `goodScene`, or its original while that is wanted. */
  @derived get heardScene(): FullScene | undefined {
    return this.verdict.good && this.asHeard(this.verdict.good);
  }

  /** As `heardScene`, but it follows an edit at once, without waiting for the core's verdict. */
  @derived get playingScene(): FullScene | undefined {
    return this.problem ? this.heardScene : this.asHeard(this.current.scene);
  }

  /** The decoder that the original is playing through, if it is playing. */
  @derived get originalDecoder(): StageChoice | undefined {
    return this.original?.decoder;
  }

  /** What the core said of `heardScene`. */
  @derived get report(): Findings | undefined {
    return this.original?.report ?? this.verdict.report;
  }

  get editing(): Editing {
    return this.currentEditing;
  }

  /** Successive updates with one `gesture` make one undo step, until `endGesture`. */
  @action update(changes: Partial<Session>, { gesture }: { gesture?: string } = {}): void {
    const next = { ...this.current, ...changes };
    if (same(next, this.current)) return;
    if (gesture === undefined || gesture !== this.gesture) {
      this.past = [...this.past.slice(1 - UNDO_STEPS), this.current];
    }
    this.future = [];
    this.gesture = gesture;
    if (next.scene.decoder.id !== this.current.scene.decoder.id) this.setDecoderAside();
    this.show(next);
  }

  @action updateScene(changes: Partial<FullScene>, options?: { gesture?: string }): void {
    this.update({ scene: { ...this.current.scene, ...changes } }, options);
  }

  @action endGesture(): void {
    if (!this.inGesture) return;
    this.gesture = undefined;
    this.settled = this.current;
  }

  /** Shows a session with an undo history of its own. The user's is set aside until `endVisit`. */
  @action visit(session: Session): void {
    const { current, past, future, editing } = this;
    this.home ??= { session: current, past, future, editing };
    this.past = [];
    this.future = [];
    this.gesture = undefined;
    this.currentEditing = { mirror: true, shortcutsOff: editing.shortcutsOff };
    this.show(session);
  }

  @action endVisit(): void {
    if (!this.home) return;
    const { session, past, future, editing } = this.home;
    this.home = this.gesture = undefined;
    this.past = past;
    this.future = future;
    this.currentEditing = { ...editing, shortcutsOff: this.editing.shortcutsOff };
    this.show(session);
  }

  @action undo(): void {
    const session = this.past.at(-1);
    if (session) this.step(session, this.past.slice(0, -1), [...this.future, this.current]);
  }

  @action redo(): void {
    const session = this.future.at(-1);
    if (session) this.step(session, [...this.past, this.current], this.future.slice(0, -1));
  }

  @action accept(scene: FullScene, report: SceneReport): void {
    const isLate = scene !== this.current.scene;
    if (isLate && this.verdict.good === this.current.scene) return;
    // Each move of a drag brings a new report, which rarely has anything new to show.
    const findings = findingsOf(report);
    this.verdict = {
      good: scene,
      report: same(findings, this.verdict.report) ? this.verdict.report : findings,
      problem: isLate ? this.verdict.problem : undefined,
    };
  }

  /** The player says how it plays the original, so that the views can show that. */
  @action acceptOriginal(decoder: StageChoice, report: SceneReport): void {
    if (!this.editing.wantsOriginal) return;
    const original = { decoder, report: findingsOf(report) };
    if (!same(original, this.original)) this.original = original;
  }

  /** The scene stays on screen, so that the user can mend it. */
  @action refuse(scene: FullScene, problem: Problem): void {
    if (scene !== this.current.scene) return;
    this.verdict = { ...this.verdict, problem };
  }

  @action edit(changes: Partial<Editing>): void {
    this.currentEditing = { ...this.currentEditing, ...changes };
    if (!this.editing.wantsOriginal) this.original = undefined;
  }

  private step(session: Session, past: Session[], future: Session[]): void {
    this.past = past;
    this.future = future;
    this.gesture = undefined;
    this.show(session);
  }

  private setDecoderAside(): void {
    const { decoder, speakers } = this.current.scene;
    const { setAside, setAsideOn } = this.currentEditing;
    this.currentEditing = {
      ...this.currentEditing,
      setAside: { ...setAside, [decoder.id]: decoder },
      setAsideOn: { ...setAsideOn, [decoder.id]: speakers },
    };
  }

  private asHeard(scene: FullScene): FullScene {
    return this.original ? { ...scene, via: [], decoder: this.original.decoder } : scene;
  }

  private show(session: Session): void {
    if (this.editing.wantsOriginal && !same(chainOf(session.scene), chainOf(this.current.scene))) {
      this.currentEditing = { ...this.currentEditing, wantsOriginal: false };
    }
    if (!this.editing.wantsOriginal) this.original = undefined;
    this.current = session;
    if (!this.inGesture) this.settled = session;
    if ((this.currentEditing.selected ?? -1) >= session.scene.speakers.length) {
      this.currentEditing = { ...this.currentEditing, selected: undefined };
    }
  }
}
