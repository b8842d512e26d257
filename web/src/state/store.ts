import type { SceneReport } from "../core/types.js";
import type { Problem } from "../scene/scene-error.js";
import type { FullScene, FullSpeaker, StageChoice } from "../scene/types.js";
import type { Loop, SourceChoice } from "./source.js";

/** What undo steps through and a link carries. It is replaced on each change, never modified. */
export interface Session {
  scene: FullScene;
  source: SourceChoice;
  loop?: Loop;
}

export interface Notice {
  level: "info" | "warning" | "error";
  message: string;
  action?: { label: string; run: () => void };
  /** Names the cause. A later notice with the same key replaces this one, and `withdraw` ends it. */
  key?: string | object;
  /** Asked at each change of the store. The notice goes as soon as this gives false. */
  holds?: () => boolean;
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
}

/** The key of any notice that repeats `Store.problem`. */
export const PROBLEM_NOTICE = "problem";

const UNDO_STEPS = 200;
const NOTICES_KEPT = 4;

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const chainOf = ({ input, via, decoder }: FullScene) => [input, via, decoder];

/** The state that one playground's or widget's components share. */
export class Store {
  private current: Session;
  private past: Session[] = [];
  private future: Session[] = [];
  private gesture?: string;
  private home?: { session: Session; past: Session[]; future: Session[]; editing: Editing };
  private verdict: { good?: FullScene; report?: SceneReport; problem?: Problem } = {};
  private original?: {
    decoder: StageChoice;
    report: SceneReport;
    /** So that a scene always has the same original, and views can tell that nothing has changed. */
    scenes: WeakMap<FullScene, FullScene>;
  };
  private currentEditing: Editing = { mirror: true };
  private currentNotices: Notice[] = [];
  private readonly listeners = new Set<() => void>();

  constructor(session: Session) {
    this.current = session;
  }

  get session(): Session {
    return this.current;
  }

  /** The user's own session, even during a `visit`. */
  get ownSession(): Session {
    return this.home?.session ?? this.current;
  }

  /** Whether a drag, or the like, is under way. Slow work can wait for its end. */
  get inGesture(): boolean {
    return this.gesture !== undefined;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Why the session's scene cannot play, if it cannot. */
  get problem(): Problem | undefined {
    return this.verdict.problem;
  }

  /** The last scene that the core accepted. */
  get goodScene(): FullScene | undefined {
    return this.verdict.good;
  }

  /** What plays: `goodScene`, or its original while that is wanted. */
  get heardScene(): FullScene | undefined {
    return this.verdict.good && this.asHeard(this.verdict.good);
  }

  /** As `heardScene`, but it follows an edit at once, without waiting for the core's verdict. */
  get playingScene(): FullScene | undefined {
    return this.problem ? this.heardScene : this.asHeard(this.current.scene);
  }

  /** The decoder that the original is playing through, if it is playing. */
  get originalDecoder(): StageChoice | undefined {
    return this.original?.decoder;
  }

  /** What the core said of `heardScene`. */
  get report(): SceneReport | undefined {
    return this.original?.report ?? this.verdict.report;
  }

  get editing(): Editing {
    return this.currentEditing;
  }

  get notices(): readonly Notice[] {
    return this.currentNotices;
  }

  /** Successive updates with one `gesture` make one undo step, until `endGesture`. */
  update(changes: Partial<Session>, { gesture }: { gesture?: string } = {}): void {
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

  updateScene(changes: Partial<FullScene>, options?: { gesture?: string }): void {
    this.update({ scene: { ...this.current.scene, ...changes } }, options);
  }

  /** A change that the user did not make by hand, such as a sensor's. It is no undo step. */
  adjustScene(changes: Partial<FullScene>): void {
    this.show({ ...this.current, scene: { ...this.current.scene, ...changes } });
  }

  endGesture(): void {
    if (!this.inGesture) return;
    this.gesture = undefined;
    this.emit();
  }

  /** Shows a session with an undo history of its own. The user's is set aside until `endVisit`. */
  visit(session: Session): void {
    const { current, past, future, editing } = this;
    this.home ??= { session: current, past, future, editing };
    this.past = [];
    this.future = [];
    this.gesture = undefined;
    this.currentEditing = { mirror: true, shortcutsOff: editing.shortcutsOff };
    this.show(session);
  }

  endVisit(): void {
    if (!this.home) return;
    const { session, past, future, editing } = this.home;
    this.home = this.gesture = undefined;
    this.past = past;
    this.future = future;
    this.currentEditing = { ...editing, shortcutsOff: this.editing.shortcutsOff };
    this.show(session);
  }

  undo(): void {
    this.step(this.past, this.future);
  }

  redo(): void {
    this.step(this.future, this.past);
  }

  accept(scene: FullScene, report: SceneReport): void {
    const isLate = scene !== this.current.scene;
    if (isLate && this.verdict.good === this.current.scene) return;
    // A design is a report too, and its plan must not be kept alive.
    const { plan: _plan, ...facts }: SceneReport & { plan?: unknown } = report;
    this.verdict = {
      good: scene,
      report: facts,
      problem: isLate ? this.verdict.problem : undefined,
    };
    this.emit();
  }

  /** The player says how it plays the original, so that the views can show that. */
  acceptOriginal(decoder: StageChoice, report: SceneReport): void {
    if (!this.editing.wantsOriginal) return;
    if (same([decoder, report], [this.original?.decoder, this.original?.report])) return;
    this.original = { decoder, report, scenes: new WeakMap() };
    this.emit();
  }

  /** The scene stays on screen, so that the user can mend it. */
  refuse(scene: FullScene, problem: Problem): void {
    if (scene !== this.current.scene) return;
    this.verdict = { ...this.verdict, problem };
    this.emit();
  }

  edit(changes: Partial<Editing>): void {
    this.currentEditing = { ...this.currentEditing, ...changes };
    this.emit();
  }

  notify(notice: Notice): void {
    const others = this.currentNotices.filter(
      ({ message, key }) => message !== notice.message && (key === undefined || key !== notice.key),
    );
    this.currentNotices = [...others, notice].slice(-NOTICES_KEPT);
    this.emit();
  }

  dismiss(notice: Notice): void {
    this.currentNotices = this.currentNotices.filter((each) => each !== notice);
    this.emit();
  }

  /** Ends the notice with this key, if there is one, because its cause has gone. */
  withdraw(key: string | object): void {
    const notice = this.currentNotices.find((each) => each.key === key);
    if (notice) this.dismiss(notice);
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private step(from: Session[], to: Session[]): void {
    const session = from.pop();
    if (!session) return;
    to.push(this.current);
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
    if (!this.original) return scene;
    const { decoder, scenes } = this.original;
    const heard = scenes.get(scene) ?? { ...scene, via: [], decoder };
    scenes.set(scene, heard);
    return heard;
  }

  private show(session: Session): void {
    if (this.editing.wantsOriginal && !same(chainOf(session.scene), chainOf(this.current.scene))) {
      this.currentEditing = { ...this.currentEditing, wantsOriginal: false };
    }
    this.current = session;
    if ((this.currentEditing.selected ?? 0) >= session.scene.speakers.length) {
      this.currentEditing = { ...this.currentEditing, selected: undefined };
    }
    this.emit();
  }

  private emit(): void {
    if (!this.editing.wantsOriginal) this.original = undefined;
    const holding = this.currentNotices.filter(({ holds }) => holds?.() ?? true);
    if (holding.length < this.currentNotices.length) this.currentNotices = holding;
    for (const listener of this.listeners) listener();
  }
}
