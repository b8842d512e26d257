import { FileError } from "../../../formats/file-error.js";
import { LIMITS } from "../../../scene/limits.js";
import { quote } from "../../../scene/schema.js";
import { channelOf } from "../../../scene/speaker-edits.js";
import { wrapDegrees } from "../../../util/numbers.js";
import { describeDirection } from "../../../util/words.js";
import { stimuliOf, type Test } from "./format.js";

export interface RealSpeaker {
  /** Counted from 1. */
  channel: number;
  name: string;
  azimuth: number;
  elevation: number;
  subwoofer?: boolean;
}

/** Within this many degrees, two scenes mean the same place. */
const SAME_PLACE_DEGREES = 0.5;

const isSamePlace = (a: RealSpeaker, b: RealSpeaker): boolean =>
  Math.hypot(wrapDegrees(a.azimuth - b.azimuth), a.elevation - b.elevation) <= SAME_PLACE_DEGREES;

/** The speakers that a test needs, by their channels. Throws FileError if its scenes disagree. */
export function realSpeakersOf({ trials }: Pick<Test, "trials">): RealSpeaker[] {
  const byChannel = new Map<number, { speaker: RealSpeaker; owner: string }>();
  for (const { name: owner, scene } of trials.flatMap(stimuliOf)) {
    scene?.speakers.forEach((each, index) => {
      const speaker = { ...each, channel: channelOf(each, index) };
      const known = byChannel.get(speaker.channel) ?? { speaker, owner };
      byChannel.set(speaker.channel, known);
      if (speaker.channel > LIMITS.nodeChannels) {
        throw new FileError(
          `${quote(owner)} uses channel ${speaker.channel}, and a browser has ${LIMITS.nodeChannels}`,
        );
      }
      if (isSamePlace(known.speaker, speaker)) return;
      throw new FileError(
        `channel ${speaker.channel} is ${describeDirection(known.speaker)} in ${quote(known.owner)}, but ${describeDirection(speaker)} in ${quote(owner)}; a real speaker has one place, so give each place its own channel`,
      );
    });
  }
  return [...byChannel.values()]
    .map(({ speaker }) => speaker)
    .toSorted((a, b) => a.channel - b.channel);
}

/** How many channels the sound card is asked for. */
export const outputChannelsOf = (test: Test): number =>
  Math.max(
    2,
    ...(test.output === "speakers" ? realSpeakersOf(test).map(({ channel }) => channel) : []),
  );
