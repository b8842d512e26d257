// The core where there can be no Worker, as in a widget from another origin. Each call gets a task
// of its own, so that the page can draw between them.
import { answer, type Answer, type Call } from "./calls.js";
import { Core } from "./core.js";

let core: Promise<Core> | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Unlike a timer, a message is not held back in a hidden tab. */
async function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  port1.postMessage(null);
  await new Promise((resume) => (port2.onmessage = resume));
  port2.close();
}

/** Answers calls in their order, as a worker does. All callers share one core. */
export function answerOnPageThread(module: WebAssembly.Module, call: Call): Promise<Answer> {
  const shared = (core ??= Core.create(module));
  // The caller may change its arguments afterwards, as it may with a worker.
  const copy = structuredClone(call);
  const answered = queue.then(nextTask).then(() => answer(shared, copy));
  queue = answered.then(() => undefined);
  return answered;
}
