// Calls to the core as messages, and the answering of them.
import { type Problem, SceneError } from "../scene/scene-error.js";
import type { Core } from "./core.js";

/** Those whose arguments and results survive postMessage. */
export type Method = Exclude<keyof Core, `create${string}`>;

/** The core's methods, asynchronously, wherever the core runs. */
export interface CoreCalls {
  /** Rejects with a SceneError for a scene that cannot play. */
  call<Name extends Method>(
    method: Name,
    ...args: Parameters<Core[Name]>
  ): Promise<ReturnType<Core[Name]>>;
  /** True where each call holds up the page's drawing. It is known once a call has been answered. */
  readonly isOnPageThread?: boolean;
}

/** For a core on the caller's own thread, as in the command. */
export const directCalls = (core: Core): CoreCalls => ({
  call: async (method, ...args) => Reflect.apply(core[method], core, args),
});

export interface Call {
  id: number;
  method: Method;
  args: unknown[];
}

export type Answer = { id: number } & (
  { value: unknown } | { problem: Problem } | { error: string }
);

/** What the call gives, or why it failed. */
export async function answer(core: Promise<Core>, { id, method, args }: Call): Promise<Answer> {
  try {
    const target = await core;
    return { id, value: await Reflect.apply(target[method], target, args) };
  } catch (error) {
    if (error instanceof SceneError) return { id, problem: error.problem };
    return { id, error: error instanceof Error ? error.message : String(error) };
  }
}
