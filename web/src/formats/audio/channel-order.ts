// Which formats an audio file may be, and which of its channels is which.
import type { Channels } from "../../engine/types.js";
import type { Format } from "../../scene/catalogue.js";
import { channelsOfOrder, fumaLetters, scaleOf } from "../b-format.js";
import { FileError } from "../file-error.js";
import { type Position, positionsNamed } from "./wav-format.js";

/** What a file says of its channels. */
export interface ChannelMarks {
  channelCount: number;
  /** The speaker of each channel in turn. A file may name none, or only its first few. */
  positions: Position[];
  /** The convention, if the file is marked as Ambisonic. */
  bFormat?: "fuma" | "ambix";
}

/** For each channel of a format, the file's channels that feed it. With none, it is silent. */
export type ChannelOrder = { channel: number; gain: number }[][];

/** The counts that an .amb file may have, with its orders around and upwards. */
const FUMA_ORDERS: Record<number, [horizontal: number, vertical: number] | undefined> = {
  3: [1, 0],
  4: [1, 1],
  5: [2, 0],
  6: [2, 1],
  7: [3, 0],
  8: [3, 1],
  9: [2, 2],
  11: [3, 2],
  16: [3, 3],
};

/**
 * The channels of a format that may play a position, the closest first. Several names share the
 * sound's power.
 */
const PLAYED_BY: Partial<Record<Position, string[]>> = {
  FL: ["L"],
  FR: ["R"],
  FC: ["C"],
  LFE: ["LFE"],
  BL: ["Lb", "Ls"],
  BR: ["Rb", "Rs"],
  FLC: ["Lc"],
  FRC: ["Rc"],
  BC: ["S", "Lb Rb", "Ls Rs"],
  SL: ["Ls"],
  SR: ["Rs"],
  TFL: ["Ltf"],
  TFR: ["Rtf"],
  TFC: ["Ltf Rtf"],
  TBL: ["Ltr"],
  TBR: ["Rtr"],
  TBC: ["Ltr Rtr"],
  TC: ["Ltf Rtf Ltr Rtr"],
};

/** Where the inner front pair plays from, if no format has it along with the file's other speakers. */
const INNER_PAIR_SHARED: typeof PLAYED_BY = { FLC: ["L C"], FRC: ["R C"] };

/** Split from a larger file, these are still a left and a right. */
const PAIRS = ["FL FR", "BL BR", "SL SR", "FLC FRC", "TFL TFR", "TBL TBR"];

/** Converters give these to any file of their size, so they do not rule out UHJ or B-format. */
const DEFAULT_LAYOUTS = ["FL FR", "FL FR BL BR", "FL FR FC BC", "FL FR FC BL BR", "FL FR FC SL SR"];

const counted = (count: number): string => `${count} channel${count === 1 ? "" : "s"}`;

/** Such as "6 channels (FL FR FC LFE SL SR)". */
export function describeChannels({ channelCount, positions, bFormat }: ChannelMarks): string {
  const conventions = { fuma: "marked as FuMa B-format", ambix: "marked as AmbiX" };
  const marks = bFormat ? conventions[bFormat] : positions.join(" ");
  return marks ? `${counted(channelCount)} (${marks})` : counted(channelCount);
}

/** Whether the file's speakers were chosen for it, so that it cannot be a sound field. */
export const namesItsSpeakers = ({ channelCount, positions }: ChannelMarks): boolean =>
  positions.length === channelCount && !DEFAULT_LAYOUTS.includes(positions.join(" "));

const isMonoOrPair = ({ channelCount, positions }: ChannelMarks): boolean =>
  channelCount === 1 || (channelCount === 2 && PAIRS.includes(positions.join(" ")));

/** No format has an inner front pair together with an LFE, or with two pairs of surrounds. */
function sharesInnerPair({ positions }: ChannelMarks): boolean {
  const has = (names: string) => positionsNamed(names).some((each) => positions.includes(each));
  return has("FLC FRC") && (has("LFE") || (has("BL BR") && has("SL SR")));
}

const whole = (channel?: number) => (channel === undefined ? [] : [{ channel, gain: 1 }]);

function orderByPositions(file: ChannelMarks, names: string[]): ChannelOrder | undefined {
  const { channelCount, positions } = file;
  const isSameSize = channelCount === names.length;
  if (isSameSize && isMonoOrPair(file)) return names.map((_, channel) => whole(channel));
  if (!isSameSize && positions.length < channelCount) return undefined;

  const playedBy = sharesInnerPair(file) ? { ...PLAYED_BY, ...INNER_PAIR_SHARED } : PLAYED_BY;
  const order: ChannelOrder = names.map(() => []);
  for (const [channel, position] of positions.entries()) {
    const players = playedBy[position]
      ?.map((choice) => choice.split(" ").map((name) => order[names.indexOf(name)]))
      .find((feeds) => feeds.every((feed) => feed !== undefined));
    if (!players) return undefined;
    for (const feed of players) feed.push({ channel, gain: Math.sqrt(1 / players.length) });
  }
  // Sides and backs must not fall on one pair: that would be a downmix.
  if (order.some((feed) => feed.filter(({ gain }) => gain === 1).length > 1)) return undefined;
  const free = order.filter((feed) => feed.length === 0);
  for (let channel = positions.length; channel < channelCount; channel++) {
    const feed = free.shift();
    if (!feed) return undefined;
    feed.push(...whole(channel));
  }
  return order;
}

/** A file may have a higher order than the format, but not a lower. */
function orderOfHarmonics(file: ChannelMarks, format: Format): ChannelOrder | undefined {
  const { channelCount, bFormat } = file;
  const isFuma = scaleOf(format.id) === "fuma";
  if (bFormat && scaleOf(format.id) !== (bFormat === "fuma" ? "fuma" : "sn3d")) return undefined;
  if (isFuma) {
    const [horizontal, vertical] = FUMA_ORDERS[channelCount] ?? [Number(channelCount > 3), 1];
    const letters = fumaLetters(horizontal, vertical);
    if (horizontal < format.order) return undefined;
    return format.channels.map(({ name }) =>
      whole(letters.includes(name) ? letters.indexOf(name) : undefined),
    );
  }
  const isFullSet = bFormat !== undefined || Number.isInteger(Math.sqrt(channelCount));
  if (!isFullSet || channelCount < format.channels.length) return undefined;
  return format.channels.map((_, channel) => whole(channel));
}

function findOrder(file: ChannelMarks, format: Format): ChannelOrder | undefined {
  if (format.order > 0) return orderOfHarmonics(file, format);
  if (file.bFormat) return undefined;
  const names = format.channels.map(({ name }) => name);
  if (format.kind === "feeds") return orderByPositions(file, names);
  // Converters put a default mask on anything, so on a sound field it means nothing.
  return file.channelCount === names.length ? names.map((_, channel) => whole(channel)) : undefined;
}

function needsOf({ id, order, channels }: Format): string {
  if (id === "fuma") return "3 channels (W X Y), or 4 or more (W X Y Z…)";
  if (order > 0 && scaleOf(id) !== "fuma") {
    const counts = [0, 1, 2].map((more) => channelsOfOrder(order + more));
    return `${counts.join(", ")} or more channels in ACN order (W Y Z X…)`;
  }
  return `${counted(channels.length)} (${channels.map(({ name }) => name).join(" ")})`;
}

export const fitsFormat = (file: ChannelMarks, format: Format): boolean =>
  findOrder(file, format) !== undefined;

/** Throws FileError if the file does not fit the format. */
export function channelOrder(file: ChannelMarks, format: Format): ChannelOrder {
  const order = findOrder(file, format);
  if (order) return order;
  throw new FileError(
    `it has ${describeChannels(file)}, but the input "${format.id}" needs ${needsOf(format)}`,
  );
}

/** What is lost or moved when the file plays as a format that it fits. Each follows the file's name. */
export function channelWarnings(file: ChannelMarks, format: Format): string[] {
  const { channelCount } = file;
  if (format.kind === "feeds") {
    const shared = `no input has all its speakers, so each of its inner front pair is shared between the centre and its own side`;
    return sharesInnerPair(file) ? [shared] : [];
  }
  const order = channelOrder(file, format);
  const played = order.flat().length;
  if (played < channelCount) {
    const which = format.order > 1 ? `up to order ${format.order}` : "the first order";
    return [`only ${which} plays, which is ${played} of its ${channelCount} channels`];
  }
  return format.order > 1 && played < order.length
    ? [
        `it lacks some of order ${format.order}'s channels for height, so it suits level speakers best`,
      ]
    : [];
}

/**
 * Those of `formats` that the file may be, the likeliest first. For a file that names its speakers,
 * that is the smallest format that has them and keeps the channels apart.
 */
export function possibleFormats(file: ChannelMarks, formats: readonly Format[]): Format[] {
  const { channelCount, positions, bFormat } = file;
  const isPlausible = ({ id, kind, channels, rare }: Format) => {
    if (kind === "feeds") return !isMonoOrPair(file) || channels.length === channelCount;
    if (scaleOf(id) !== "fuma") return !(rare && namesItsSpeakers(file));
    const isUnnamed = positions.length === 0 && channelCount in FUMA_ORDERS;
    return bFormat === "fuma" || channelCount === 4 || isUnnamed;
  };
  const rank = (format: Format) => {
    if (positions.length > 0 && format.kind === "feeds") {
      return channelOrder(file, format).some((feed) => feed.length > 1) ? 1 : 0;
    }
    if (format.order > 0) return { sn3d: 2, fuma: 4, n3d: 7 }[scaleOf(format.id)];
    return (format.rare ? 5 : 3) + (format.kind === "field" ? 1 : 0);
  };
  return formats
    .filter((format) => fitsFormat(file, format) && isPlausible(format))
    .sort(
      (a, b) => rank(a) - rank(b) || b.order - a.order || a.channels.length - b.channels.length,
    );
}

/** Whether a format can be taken without asking. A file's size never tells FuMa or N3D from AmbiX. */
export const mayBeAssumed = (file: ChannelMarks, { id, order }: Format): boolean =>
  order === 0 || scaleOf(id) === (file.bFormat === "fuma" ? "fuma" : "sn3d");

/** A file's channels in a format's order. One that plays whole and alone is not copied. */
export function arrangeChannels(channels: Channels, order: ChannelOrder): Channels {
  const frames = channels[0]?.length ?? 0;
  // Callers may transfer the result's buffers, so none may appear twice.
  const unused = new Map(channels.entries());
  return order.map((feed) => {
    const [first] = feed;
    const alone = feed.length === 1 && first?.gain === 1 && unused.get(first.channel);
    if (alone && unused.delete(first.channel)) return alone;
    const sum = new Float32Array(frames);
    for (const { channel, gain } of feed) {
      const samples = channels[channel] ?? [];
      for (let frame = 0; frame < frames; frame++) {
        sum[frame] = (sum[frame] ?? 0) + gain * (samples[frame] ?? 0);
      }
    }
    return sum;
  });
}
