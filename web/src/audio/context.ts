// One AudioContext for the whole page, however many players it has: browsers allow only a few, and
// one sound at a time is what a reader wants. That is why this module holds state.
import { SAMPLE_RATE } from "../sources/recording.js";
import { whyUnsupported } from "./support.js";

/** Anything that makes sound. It is told when another takes its turn. */
export interface ContextUser {
  displaced(): void;
}

/** Longer than any room's tail. */
const IDLE_MS = 10_000;

let context: AudioContext | undefined;
let user: ContextUser | undefined;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/**
 * Call it straight from a click or a key press: only then may a browser start the sound. It throws,
 * with the reason, where there can be no sound at all.
 */
export function claimContext(claimant: ContextUser): AudioContext {
  const unsupported = whyUnsupported();
  if (unsupported) throw new Error(unsupported);
  if (user !== claimant) user?.displaced();
  user = claimant;
  clearTimeout(idleTimer);
  if (!context || context.state === "closed") {
    // Without this, iOS treats Web Audio as a ring tone, which the side switch silences.
    const { audioSession } = navigator as { audioSession?: { type: string } };
    if (audioSession) audioSession.type = "playback";
    context = new AudioContext({ sampleRate: SAMPLE_RATE });
  }
  resume(context);
  return context;
}

/** Lets the context sleep, to spare the battery, unless it is claimed again soon. */
export function restContext(claimant: ContextUser): void {
  if (user !== claimant) return;
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => context?.state === "running" && void context.suspend(), IDLE_MS);
}

export function leaveContext(claimant: ContextUser): void {
  restContext(claimant);
  if (user === claimant) user = undefined;
}

/** A refusal shows in the context's state, which is what callers watch. */
export function resume(suspended: AudioContext): void {
  suspended.resume().catch(() => {});
}
