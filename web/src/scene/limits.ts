import { catalogue } from "./catalogue.js";

const { speakers, channel, viaStages, placements, nameLength, ...ranges } = catalogue.limits;

/** The ranges of a scene's numbers, and the most that it may hold of each thing. */
export const LIMITS = {
  ...ranges,
  speakers: speakers.max,
  channels: channel.max,
  viaStages: viaStages.max,
  placements: placements.max,
  /** Web Audio's own limit. */
  nodeChannels: 32,
  nameLength: nameLength.max,
};

/** What a scene means by each key that it leaves out. */
export const DEFAULTS = catalogue.defaults;
