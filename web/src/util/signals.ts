// State that others can follow. A signal is a value that remembers who has read it, so an element
// or an effect runs again when something that it read has changed, with no list kept by hand.
// These decorators let a class hold signals in ordinary fields and getters.
import { action as asAction, computed, effect, signal, untracked } from "@preact/signals-core";

export { batch, effect, untracked } from "@preact/signals-core";

function oneForEach<Value>(create: (owner: object) => Value): (owner: object) => Value {
  const made = new WeakMap<object, Value>();
  return (owner) => {
    const value = made.get(owner) ?? create(owner);
    made.set(owner, value);
    return value;
  };
}

/** Makes a field a signal. Only assignment counts as a change, so never modify its value in place. */
export function tracked(prototype: object, name: string): void {
  const signalOf = oneForEach(() => signal<unknown>());
  Object.defineProperty(prototype, name, {
    get(this: object) {
      return signalOf(this).value;
    },
    set(this: object, value: unknown) {
      signalOf(this).value = value;
    },
  });
}

/** Caches a getter that reads signals. Its readers run again only when its result has changed. */
export function derived<Value>(
  _prototype: object,
  _name: string,
  descriptor: TypedPropertyDescriptor<Value>,
): void {
  const { get } = descriptor;
  const computedOf = oneForEach((owner) => computed(() => get?.call(owner) as Value));
  descriptor.get = function (this: object) {
    return computedOf(this).value;
  };
}

/** Makes a method one change: readers hear of it once, at its end, and do not follow what it reads. */
export function action<Method extends (...args: never[]) => unknown>(
  _prototype: object,
  _name: string,
  descriptor: TypedPropertyDescriptor<Method>,
): void {
  if (descriptor.value) descriptor.value = asAction(descriptor.value) as Method;
}

/**
 * Calls `react` now, and again whenever `read` gives another value. What `react` itself reads is
 * not followed. Returns the function that stops watching.
 */
export function watch<Value>(read: () => Value, react: (value: Value) => void): () => void {
  const watched = computed(read);
  return effect(() => {
    const { value } = watched;
    untracked(() => react(value));
  });
}

/** As `watch`, but not for the value that `read` gives now. */
export function onChange<Value>(read: () => Value, react: (value: Value) => void): () => void {
  let isFirst = true;
  return watch(read, (value) => {
    if (!isFirst) react(value);
    isFirst = false;
  });
}

/** Resolves as soon as a condition on signals holds. */
export async function until(holds: () => boolean): Promise<void> {
  let stop: (() => void) | undefined;
  await new Promise<void>((resolve) => {
    stop = effect(() => (holds() ? resolve() : undefined));
  });
  stop?.();
}
