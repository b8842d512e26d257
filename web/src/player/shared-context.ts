// One AudioContext for the whole page, however many players it has: browsers allow only a few, and
// one sound at a time is what a reader wants. That is why this module holds state.
import { SAMPLE_RATE } from "./recording.js";

/** Anything that makes sound. It is told when another takes its turn. */
export interface ContextUser {
  displaced(): void;
}

/** Longer than any room's tail. */
const IDLE_MS = 10_000;

/** A context that has not started by now will not start by itself. */
export const PATIENCE_MS = 3000;
export const HELD_BACK =
  "The browser is holding the sound back. Check that an output device is connected and that no call is using it.";

let context: AudioContext | undefined;
let user: ContextUser | undefined;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/** Call it straight from a click or a key press: only then may a browser start the sound. */
export function claimContext(claimant: ContextUser): AudioContext {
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

/** With no device, a browser never answers `resume`. This rejects instead. */
export function untilRunning(starting: AudioContext): Promise<void> {
  return new Promise((resolve, reject) => {
    // Giving up loses the press, so it waits longer than a warning does.
    const timer = setTimeout(() => reject(new Error(HELD_BACK)), 3 * PATIENCE_MS);
    starting
      .resume()
      .then(resolve, reject)
      .finally(() => clearTimeout(timer));
  });
}

/** A refusal shows in the context's state, which is what callers watch. */
export function resume(suspended: AudioContext): void {
  suspended.resume().catch(() => {});
}

/** WebKit may report a limit of 0. The destination then plays the channels that it has. */
export const channelsOffered = (destination: AudioDestinationNode): number =>
  destination.maxChannelCount || destination.channelCount;

/** Takes that many of the device's channels, or all that it has if they are fewer. */
export function takeChannels(destination: AudioDestinationNode, wanted: number): void {
  // Under a limit of 0, WebKit throws for any count, even the present one.
  if (!destination.maxChannelCount) return;
  destination.channelCount = Math.min(wanted, destination.maxChannelCount);
}
