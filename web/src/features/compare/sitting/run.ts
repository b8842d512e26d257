import { version } from "../../../../../package.json";
import { SAMPLE_RATE } from "../../../sources/recording.js";
import { tracked } from "../../../util/signals.js";
import type { Test } from "../test/format.js";
import { hashTest } from "../test/identity.js";
import { newSeed } from "../test/random.js";
import { type Presentation, scheduleOf, trainingOf } from "../test/schedule.js";
import { type Answer, RESULT_FORMAT, RESULT_VERSION, type Sitting } from "./record.js";
import type { TestStorage } from "./test-storage.js";

const SITTING_PREFIX = "sitting/";
const DRAFT_PREFIX = "draft/";

export type Phase = "consent" | "volume" | "headphones" | "training" | "trials" | "end";

/** The work on a screen that has not been answered yet. */
export interface Draft {
  /** Names the screen that it belongs to. */
  screen: string;
  /** The buttons that have been played, by their places. */
  heard: number[];
  /** By the stimuli's places. Null until rated. */
  scores: (number | null)[];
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
  if (!stored) return own;
  const [behind, ahead] = stepsDone(stored) > stepsDone(own) ? [own, stored] : [stored, own];
  const answers = [...stored.answers, ...own.answers.slice(stored.answers.length)];
  return { ...behind, ...ahead, answers };
}

const stepsDone = (sitting: Sitting): number =>
  [sitting.consentedAt, sitting.volumeDb, sitting.headphoneCheck].filter(
    (step) => step !== undefined,
  ).length +
  sitting.headphoneScores.length +
  sitting.trainingDone;

/** The newest first. */
export const storedSittings = async (storage: TestStorage): Promise<Sitting[]> =>
  (await storage.list<Sitting>(SITTING_PREFIX)).toSorted((a, b) =>
    b.startedAt.localeCompare(a.startedAt),
  );

export async function deleteSitting(storage: TestStorage, { sittingId }: Sitting): Promise<void> {
  await Promise.all([
    storage.delete(SITTING_PREFIX + sittingId),
    storage.delete(DRAFT_PREFIX + sittingId),
  ]);
}

/** A sitting under way. Each change is on disk before it shows, and other tabs follow it. */
export class Run {
  readonly schedule: Presentation[];
  readonly training: Presentation[];
  @tracked sitting: Sitting;
  @tracked private latestDraft?: Draft;
  private saving: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly storage: TestStorage,
    sitting: Sitting,
  ) {
    this.sitting = sitting;
    this.schedule = scheduleOf(sitting.test, sitting.seed);
    this.training = trainingOf(sitting.test, sitting.seed);
  }

  /** With a volume, the sitting does not ask for one. */
  static async begin(storage: TestStorage, test: Test, volumeDb?: number): Promise<Run> {
    const run = new Run(storage, newSitting(test, await hashTest(test)));
    await run.update({ volumeDb });
    return run;
  }

  /** The sitting of this test with that id, or else its latest in this browser, or else a new one. */
  static async resume(storage: TestStorage, test: Test, id?: string): Promise<Run> {
    const hash = await hashTest(test);
    const own = (await storedSittings(storage)).filter(({ testHash }) => testHash === hash);
    const latest = own.find(({ sittingId }) => sittingId === id) ?? own[0];
    if (!latest) return Run.begin(storage, test);
    const run = new Run(storage, latest);
    run.latestDraft = await storage.get<Draft>(DRAFT_PREFIX + latest.sittingId);
    return run;
  }

  get phase(): Phase {
    const { test, consentedAt, volumeDb, headphoneCheck, trainingDone, answers } = this.sitting;
    if (!test.informal) {
      if (!consentedAt) return "consent";
      if (volumeDb === undefined) return "volume";
      if (test.headphoneCheck && !headphoneCheck) return "headphones";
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
    return this.save((sitting) => ({ ...sitting, ...changes }));
  }

  /** A second answer to one trial, from a double click or another tab, is dropped. */
  answer(answer: Answer): Promise<void> {
    return this.save((sitting) =>
      answer.index === sitting.answers.length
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
