import { version } from "../../../../../package.json";
import { SAMPLE_RATE } from "../../../sources/recording.js";
import { tracked } from "../../../util/signals.js";
import type { Test } from "../test/format.js";
import { hashTest } from "../test/identity.js";
import { newSeed } from "../test/random.js";
import { type Presentation, scheduleOf, trainingOf } from "../test/schedule.js";
import { type Answer, RESULT_FORMAT, RESULT_VERSION, type Sitting, stepsDone } from "./record.js";
import type { TestStorage } from "./test-storage.js";

export const SITTING_PREFIX = "sitting/";
const DRAFT_PREFIX = "draft/";
/** Holds how much of a sitting its receiver has taken. */
export const SENT_PREFIX = "sent/";

export type Phase =
  "consent" | "volume" | "headphones" | "channels" | "training" | "trials" | "end";

/** The work on a screen that has not been answered yet. */
export interface Draft {
  /** Names the screen that it belongs to. */
  screen: string;
  /** The buttons that have been played, by their places. */
  heard: number[];
  /** By the stimuli's places. Null until rated. */
  scores: (number | null)[];
  /** Where the listener is pointing. */
  azimuth?: number;
  comment: string;
  flags: string[];
  /** On the first screen: the participant code, then the replies to the questions. */
  form?: string[];
}

function newSitting(test: Test, testHash: string): Sitting {
  const sittingId = crypto.randomUUID();
  return {
    format: RESULT_FORMAT,
    version: RESULT_VERSION,
    sittingId,
    participant: `P-${sittingId.slice(0, 6).toUpperCase()}`,
    testHash,
    seed: newSeed(),
    engineVersion: version,
    browser: navigator.userAgent,
    sampleRate: SAMPLE_RATE,
    startedAt: new Date().toISOString(),
    replies: [],
    headphoneScores: [],
    trainingDone: 0,
    answers: [],
    test,
  };
}

/** All that either copy knows. Where both answer one trial, the stored answer stands. */
function merged(stored: Sitting | undefined, own: Sitting): Sitting {
  if (!stored || own.withdrawnAt) return own;
  if (stored.withdrawnAt) return stored;
  const [behind, ahead] = stepsDone(stored) > stepsDone(own) ? [own, stored] : [stored, own];
  const answers = [...stored.answers, ...own.answers.slice(stored.answers.length)];
  return { ...behind, ...ahead, answers };
}

/** The newest first. */
export const storedSittings = async (storage: TestStorage): Promise<Sitting[]> =>
  (await storage.list<Sitting>(SITTING_PREFIX)).toSorted((a, b) =>
    b.startedAt.localeCompare(a.startedAt),
  );

export async function deleteSitting(storage: TestStorage, { sittingId }: Sitting): Promise<void> {
  await Promise.all([
    storage.delete(SITTING_PREFIX + sittingId),
    storage.delete(DRAFT_PREFIX + sittingId),
    storage.delete(SENT_PREFIX + sittingId),
  ]);
}

/** What a sitting may be given at its start. */
export type Opening = Partial<Pick<Sitting, "volumeDb" | "participant" | "turn">>;

/** A sitting under way. Each change is on disk before it shows, and other tabs follow it. */
export class Run {
  readonly training: Presentation[];
  @tracked sitting: Sitting;
  @tracked private latestDraft?: Draft;
  private scheduled?: { turn?: number; list: Presentation[] };
  private saving: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly storage: TestStorage,
    sitting: Sitting,
  ) {
    this.sitting = sitting;
    this.training = trainingOf(sitting.test, sitting.seed);
  }

  /** With a volume, the sitting does not ask for one. */
  static async begin(
    storage: TestStorage,
    test: Test,
    { volumeDb, participant, turn }: Opening = {},
  ): Promise<Run> {
    const run = new Run(storage, newSitting(test, await hashTest(test)));
    const head = test.files.find(({ name }) => name === test.head);
    await run.update({ volumeDb, head, turn, ...(participant && { participant }) });
    return run;
  }

  /**
   * The sitting of this test with that id, or else its latest in this browser, or else a new one. A
   * participant's code passes over the sittings of others.
   */
  static async resume(
    storage: TestStorage,
    test: Test,
    opening: Opening & { id?: string } = {},
  ): Promise<Run> {
    const hash = await hashTest(test);
    const { id, participant } = opening;
    const own = (await storedSittings(storage)).filter(({ testHash }) => testHash === hash);
    const latest =
      own.find(({ sittingId }) => sittingId === id) ??
      own.find((sitting) => !participant || sitting.participant === participant);
    if (!latest) return Run.begin(storage, test, opening);
    const run = new Run(storage, latest);
    run.latestDraft = await storage.get<Draft>(DRAFT_PREFIX + latest.sittingId);
    return run;
  }

  get schedule(): Presentation[] {
    const { test, seed, turn } = this.sitting;
    if (!this.scheduled || this.scheduled.turn !== turn) {
      this.scheduled = { turn, list: scheduleOf(test, seed, turn) };
    }
    return this.scheduled.list;
  }

  get phase(): Phase {
    const { test, consentedAt, volumeDb, headphoneCheck, trainingDone, answers } = this.sitting;
    if (this.sitting.stoppedAt || this.sitting.withdrawnAt) return "end";
    if (!test.informal) {
      if (!consentedAt) return "consent";
      if (volumeDb === undefined) return "volume";
      const isOnSpeakers = test.output === "speakers";
      const outcome = isOnSpeakers ? this.sitting.channelCheck : headphoneCheck;
      if (test.headphoneCheck && !outcome) return isOnSpeakers ? "channels" : "headphones";
    }
    if (trainingDone < this.training.length) return "training";
    return answers.length < this.schedule.length ? "trials" : "end";
  }

  /** What is on screen, and how far along its phase that is. Before the trials, the first. */
  get position(): { list: Presentation[]; index: number } {
    const { trainingDone, answers } = this.sitting;
    return trainingDone < this.training.length
      ? { list: this.training, index: trainingDone }
      : { list: this.schedule, index: answers.length };
  }

  get screen(): string {
    return `${this.phase} ${this.position.index}`;
  }

  get isUnsaved(): boolean {
    return this.storage.isUnsaved(this.key);
  }

  get draft(): Draft {
    const { screen, latestDraft } = this;
    if (latestDraft?.screen === screen) return latestDraft;
    return { screen, heard: [], scores: [], comment: "", flags: [] };
  }

  editDraft(changes: Partial<Draft>): void {
    this.latestDraft = { ...this.draft, ...changes };
    void this.storage.put(DRAFT_PREFIX + this.sitting.sittingId, this.latestDraft);
  }

  update(changes: Partial<Sitting>): Promise<void> {
    return this.save((sitting) => (sitting.withdrawnAt ? sitting : { ...sitting, ...changes }));
  }

  /** A turn that comes once the trials have begun is too late to change them. */
  takeTurn(turn: number): Promise<void> {
    const isOpen =
      this.sitting.test.trialsPerListener && this.phase !== "trials" && this.phase !== "end";
    return isOpen && this.sitting.turn === undefined ? this.update({ turn }) : Promise.resolve();
  }

  /** Forgets all that the listener gave. The sitting's id stays, so that its receiver can be told. */
  async withdraw(): Promise<void> {
    await this.save(({ test, testHash, sittingId, participant, startedAt }) => ({
      ...newSitting(test, testHash),
      sittingId,
      participant,
      startedAt,
      withdrawnAt: new Date().toISOString(),
    }));
    this.latestDraft = undefined;
    await this.storage.delete(DRAFT_PREFIX + this.sitting.sittingId);
  }

  /** A second answer to one trial, from a double click or another tab, is dropped. */
  answer(answer: Answer): Promise<void> {
    return this.save((sitting) =>
      answer.index === sitting.answers.length && !sitting.withdrawnAt
        ? { ...sitting, answers: [...sitting.answers, answer] }
        : sitting,
    );
  }

  /** Takes in what other tabs store, until the function that it returns is called. */
  followOtherTabs(): () => void {
    const channel = new BroadcastChannel(this.key);
    channel.onmessage = ({ data }: MessageEvent<Sitting>) => {
      this.sitting = merged(data, this.sitting);
    };
    return () => channel.close();
  }

  private get key(): string {
    return SITTING_PREFIX + this.sitting.sittingId;
  }

  private save(change: (sitting: Sitting) => Sitting): Promise<void> {
    const saved = this.saving.then(async () => {
      this.sitting = await this.storage.change<Sitting>(this.key, (stored) =>
        change(merged(stored, this.sitting)),
      );
      const channel = new BroadcastChannel(this.key);
      channel.postMessage(this.sitting);
      channel.close();
    });
    this.saving = saved;
    return saved;
  }
}
