import { signal } from "@preact/signals-core";

/** Counts the loads that have succeeded after failing, so that work which needed one can start again. */
export const recoveries = signal(0);

/** Remembers what `load` gives, but not its failure, so that the next call tries again. */
export function retrying<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let pending: Promise<Value> | undefined;
  let hasFailed = false;
  async function attempt(): Promise<Value> {
    const value = await load();
    if (hasFailed) recoveries.value++;
    return value;
  }
  return () =>
    (pending ??= attempt().catch((error: unknown) => {
      pending = undefined;
      hasFailed = true;
      throw error;
    }));
}
