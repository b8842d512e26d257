import type { CoreCalls } from "../engine/calls.js";
import type { Design } from "../engine/types.js";
import type { DesignRequest } from "../render/design-request.js";

/**
 * Plans for what the user may switch to, made ahead. A switch then reaches the worklet before the
 * page redraws, where a worker's answer would have to wait for that.
 */
export class ReadyPlans {
  private wanted = new Map<string, DesignRequest>();
  /** Nothing for a request that is under way or has failed. */
  private readonly designs = new Map<string, Design | undefined>();
  private isWorking = false;

  constructor(private readonly core: CoreCalls) {}

  /** Keeps plans for these requests, and for no others. */
  prepare(requests: DesignRequest[]): void {
    this.wanted = new Map(requests.map((request) => [JSON.stringify(request), request]));
    for (const key of this.designs.keys()) if (!this.wanted.has(key)) this.designs.delete(key);
    if (!this.isWorking) void this.work();
  }

  /** The caller may give the plan away. The next `prepare` that wants it makes another. */
  take(request: DesignRequest): Design | undefined {
    const key = JSON.stringify(request);
    const design = this.designs.get(key);
    if (design) this.designs.delete(key);
    return design;
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    for (let next = this.next(); next; next = this.next()) {
      const [key, { scene, options }] = next;
      this.designs.set(key, undefined);
      try {
        const design = await this.core.call("design", scene, options);
        if (this.wanted.has(key)) this.designs.set(key, design);
      } catch {
        // If the user does choose it, it is designed again, and the fault is reported then.
      }
    }
    this.isWorking = false;
  }

  private next(): [string, DesignRequest] | undefined {
    return [...this.wanted].find(([key]) => !this.designs.has(key));
  }
}
