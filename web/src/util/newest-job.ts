/** `overtaken` aborts when newer work is asked for. The work may stop early, but need not. */
export type Work<Value> = (overtaken: AbortSignal) => Promise<Value>;

/**
 * Runs one piece of work at a time. Of those that are asked for meanwhile, only the newest runs.
 * The last outcome stays until the next is ready, and is the newest work's unless `isBusy`.
 */
export class NewestJob<Value = void> {
  value?: Value;
  error?: Error;
  private running?: AbortController;
  private waiting?: Work<Value>;
  private finished: Promise<void> = Promise.resolve();

  /** `settled` hears of each outcome, including that of work which has been overtaken. */
  constructor(private readonly settled: () => void = () => {}) {}

  get isBusy(): boolean {
    return this.running !== undefined || this.waiting !== undefined;
  }

  /** Starts the work before it returns, unless other work is running. */
  run(work: Work<Value>): void {
    this.waiting = work;
    if (this.running) this.running.abort();
    else this.finished = this.runWaiting(work);
  }

  /** Waits for the newest work, even if that is asked for later, and gives or throws its outcome. */
  async result(): Promise<Value | undefined> {
    while (this.isBusy) await this.finished;
    if (this.error) throw this.error;
    return this.value;
  }

  private async runWaiting(work: Work<Value>): Promise<void> {
    this.waiting = undefined;
    const { signal } = (this.running = new AbortController());
    try {
      // Work that throws at once must also end later than the call that started it.
      this.value = await (async () => work(signal))();
      this.error = undefined;
    } catch (error) {
      this.value = undefined;
      this.error = error instanceof Error ? error : new Error(String(error));
    }
    this.running = undefined;
    if (this.waiting) this.finished = this.runWaiting(this.waiting);
    this.settled();
  }
}
