import type { ReactiveController, ReactiveControllerHost } from "lit";
import { NewestJob } from "../../util/newest-job.js";
import { recoveries } from "../../util/retrying.js";

/**
 * The result of slow work that depends on its host's state. One job runs at a time; inputs that
 * are overtaken meanwhile are skipped, and the last result stays until the next is ready.
 */
export class Latest<Value> implements ReactiveController {
  private readonly job: NewestJob<Value>;
  private started?: unknown[];

  /** `inputs` lists what the work depends on, or gives nothing while it should wait. */
  constructor(
    host: ReactiveControllerHost,
    private readonly listInputs: () => unknown[] | undefined,
    private readonly work: () => Promise<Value>,
  ) {
    this.job = new NewestJob(() => host.requestUpdate());
    host.addController(this);
  }

  /** For drawing. It may be that of earlier inputs, so whatever is saved comes from `current`. */
  get value(): Value | undefined {
    return this.job.value;
  }

  get error(): Error | undefined {
    return this.job.error;
  }

  /** Whether the result is that of the present inputs. */
  get isCurrent(): boolean {
    return !this.job.isBusy && this.hasStarted(this.inputs());
  }

  /** Waits for the result of the present inputs. There is none if the work fails or has to wait. */
  async current(): Promise<Value | undefined> {
    while (this.inputs() && !this.isCurrent) {
      this.hostUpdated();
      // The host shows a failure, from `error`.
      await this.job.result().catch(() => {});
    }
    return this.isCurrent ? this.value : undefined;
  }

  hostUpdated(): void {
    const inputs = this.inputs();
    if (this.job.isBusy || !inputs || this.hasStarted(inputs)) return;
    this.started = inputs;
    this.job.run(this.work);
  }

  /** Work that failed for want of a download starts again once that has arrived. */
  private inputs(): unknown[] | undefined {
    return this.listInputs()?.concat(recoveries.value);
  }

  private hasStarted(inputs?: unknown[]): boolean {
    const { started } = this;
    return !!inputs && !!started && inputs.every((input, index) => input === started[index]);
  }
}
