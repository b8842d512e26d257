import { post, PostError } from "../../../session/post.js";
import { NewestJob } from "../../../util/newest-job.js";
import { tracked, watch } from "../../../util/signals.js";
import { progressOf, RESULT_VERSION, type Sitting, WITHDRAWAL_FORMAT } from "./record.js";
import { Run, SENT_PREFIX, SITTING_PREFIX, storedSittings } from "./run.js";
import type { TestStorage } from "./test-storage.js";

const RETRY_MS = { first: 1000, longest: 30_000 };
/** A withdrawal comes after all else that a sitting can hold. */
const WITHDRAWN = Number.MAX_SAFE_INTEGER;

const stageOf = (sitting: Sitting): number =>
  sitting.withdrawnAt ? WITHDRAWN : progressOf(sitting);

/** By sitting. Each lives as long as the page, so that it goes on trying when another listener sits. */
const senders = new Map<string, Sender>();

/** Posts a sitting to its test's receiver each time that it grows, and tries again until it arrives. */
export class Sender {
  /** Why the last post did not arrive. */
  @tracked failure?: PostError;
  @tracked private run: Run;
  /** The stage of the fullest copy that the receiver has taken. */
  @tracked private arrived = -1;
  private readonly sending = new NewestJob();
  private retryMs = RETRY_MS.first;
  private timer?: ReturnType<typeof setTimeout>;

  private constructor(
    run: Run,
    private readonly address: string,
  ) {
    this.run = run;
    watch(
      () => stageOf(this.run.sitting),
      () => this.send(),
    );
    addEventListener("online", () => this.send());
  }

  /** Nothing for a test that names no receiver. */
  static of(run: Run): Sender | undefined {
    const { sittingId, test } = run.sitting;
    if (!test.resultsUrl) return undefined;
    const sender = senders.get(sittingId) ?? new Sender(run, test.resultsUrl);
    senders.set(sittingId, sender);
    sender.run = run;
    return sender;
  }

  /** Takes up whatever earlier visits left unsent. */
  static async resumeAll(storage: TestStorage): Promise<void> {
    for (const sitting of await storedSittings(storage)) {
      const { test, sittingId: id } = sitting;
      if (!test.resultsUrl || (await storage.get(SENT_PREFIX + id)) === stageOf(sitting)) continue;
      const run = await Run.resume(storage, test, { id });
      if (!senders.has(id)) Sender.of(run);
    }
  }

  get hasArrived(): boolean {
    return this.arrived >= stageOf(this.run.sitting);
  }

  send(): void {
    clearTimeout(this.timer);
    this.sending.run(() =>
      this.postNewest().catch((error: unknown) => {
        this.failure = error instanceof PostError ? error : new PostError(String(error), true);
        if (!this.failure.mayRetry) return;
        clearTimeout(this.timer);
        // At random, so that a class that lost its connection does not come back all at once.
        this.timer = setTimeout(() => this.send(), this.retryMs * (0.5 + Math.random()));
        this.retryMs = Math.min(2 * this.retryMs, RETRY_MS.longest);
      }),
    );
  }

  private async postNewest(): Promise<void> {
    const { storage } = this.run;
    const { sittingId } = this.run.sitting;
    const stored = await storage.get<number>(SENT_PREFIX + sittingId);
    this.arrived = Math.max(this.arrived, stored ?? -1);
    const { sitting } = this.run;
    const isKept = (await storage.keys(SITTING_PREFIX + sittingId)).length > 0;
    if (this.hasArrived || !isKept || !(sitting.consentedAt || sitting.withdrawnAt)) return;

    const withdrawal = { format: WITHDRAWAL_FORMAT, version: RESULT_VERSION, sittingId };
    const { turn } = Object(await post(this.address, sitting.withdrawnAt ? withdrawal : sitting));
    this.failure = undefined;
    this.retryMs = RETRY_MS.first;
    this.arrived = await storage.put(SENT_PREFIX + sittingId, stageOf(sitting));
    if (Number.isInteger(turn) && turn >= 0) await this.run.takeTurn(turn);
  }
}
