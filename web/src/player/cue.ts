import { type Recording, SAMPLE_RATE, type Span } from "../sources/recording.js";
import { type Loop, SHORTEST_LOOP_SECONDS } from "../sources/source-choice.js";

/** What to play: a span of a recording at the player's rate, once or round and round. */
export interface Cue extends Span {
  recording: Recording;
  repeats: boolean;
  /** Whether the span's end leads into its start, so that it needs no fade. */
  seamless: boolean;
}

/** A link's loop may lie past the end of the recipient's file. Then the whole file plays. */
export function cueOf(
  { recording, seamless }: Pick<Cue, "recording" | "seamless">,
  loop: Loop | undefined,
  repeats: boolean,
): Cue {
  const start = Math.round((loop?.startSeconds ?? 0) * SAMPLE_RATE);
  const end = Math.min(Math.round((loop?.endSeconds ?? 0) * SAMPLE_RATE), recording.frames);
  return end - start >= (SHORTEST_LOOP_SECONDS / 2) * SAMPLE_RATE
    ? { recording, start, end, repeats, seamless: false }
    : { recording, start: 0, end: recording.frames, repeats, seamless };
}

export const sameCue = (a: Cue | undefined, b: Cue | undefined): boolean =>
  a?.recording === b?.recording &&
  a?.start === b?.start &&
  a?.end === b?.end &&
  a?.repeats === b?.repeats;
