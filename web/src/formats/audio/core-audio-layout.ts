// Core Audio's AudioChannelLayout, with which CAF and AIFF say which channel is which. The numbers
// are those of Apple's CoreAudioBaseTypes.h.
import { viewOf } from "../byte-source.js";
import { arrangeChannels } from "./channel-order.js";
import type { PcmFile } from "./pcm.js";
import {
  maskOfPositions,
  type Position,
  POSITIONS,
  positionsInMask,
  positionsNamed,
} from "./wav-format.js";

const TAG = { labels: 0, bitmap: 1, midSide: 104, fuma: 107, sn3d: 190, n3d: 191 };
/** Mono, the kinds of stereo, and channels that are only numbered. */
const PLAIN_TAGS = [100, 101, 102, 103, 105, 106, 147, 0xffff];

/** Apple's surrounds (Ls, Rs) are WAV's sides here, and its rear surrounds WAV's backs. */
const LAYOUTS: Record<number, string> = {
  108: "FL FR BL BR",
  109: "FL FR BL BR FC",
  110: "FL FR BL BR FC BC",
  111: "FL FR BL BR FC BC SL SR",
  112: "FL FR BL BR TFL TFR TBL TBR",
  113: "FL FR FC",
  114: "FC FL FR",
  115: "FL FR FC BC",
  116: "FC FL FR BC",
  117: "FL FR FC SL SR",
  118: "FL FR SL SR FC",
  119: "FL FC FR SL SR",
  120: "FC FL FR SL SR",
  121: "FL FR FC LFE SL SR",
  122: "FL FR SL SR FC LFE",
  123: "FL FC FR SL SR LFE",
  124: "FC FL FR SL SR LFE",
  125: "FL FR FC LFE SL SR BC",
  126: "FL FR FC LFE SL SR FLC FRC",
  127: "FC FLC FRC FL FR SL SR LFE",
  128: "FL FR FC LFE SL SR BL BR",
  129: "FL FR SL SR FC LFE FLC FRC",
  131: "FL FR BC",
  132: "FL FR SL SR",
  133: "FL FR LFE",
  134: "FL FR LFE BC",
  135: "FL FR LFE SL SR",
  136: "FL FR FC LFE",
  137: "FL FR FC LFE BC",
  138: "FL FR SL SR LFE",
  139: "FL FR SL SR FC BC",
  140: "FL FR SL SR FC BL BR",
  141: "FC FL FR SL SR BC",
  142: "FC FL FR SL SR BC LFE",
  143: "FC FL FR SL SR BL BR",
  144: "FC FL FR SL SR BL BR BC",
  148: "FL FR SL SR FC FLC FRC",
  149: "FC LFE",
  150: "FL FC FR",
  151: "FL FC FR BC",
  152: "FL FC FR LFE",
  153: "FL FR BC LFE",
  154: "FL FC FR BC LFE",
  155: "FL FC FR SL SR BC",
  156: "FL FC FR SL SR BL BR",
  157: "FL FC FR SL SR LFE BC",
  160: "FL FC FR SL SR LFE BL BR",
  161: "FL FC FR SL SR LFE FLC FRC",
  168: "FC FL FR LFE",
  169: "FC FL FR BC LFE",
  170: "FLC FRC FL FR SL SR",
  172: "FC BC FL FR BL BR",
  173: "FLC FRC FL FR SL SR LFE",
  175: "FC BC FL FR BL BR LFE",
  176: "FLC FC FRC FL FR SL SR",
  177: "FLC FC FRC FL FR SL SR LFE",
  182: "FC FL FR SL SR LFE BC",
  183: "FC FL FR SL SR BL BR LFE",
  184: "FC FL FR SL SR LFE TFL TFR",
  185: "FL FR BL BR",
  186: "FL FR FC BL BR",
  187: "FL FR FC LFE BL BR",
  188: "FL FR FC LFE BC SL SR",
  189: "FL FR FC LFE BL BR SL SR",
  192: "FL FR FC LFE SL SR BL BR TFL TFR TBL TBR",
  195: "FL FR FC LFE SL SR TFL TFR TBL TBR",
};

const LABEL = { surrounds: [5, 6], rearSurrounds: [33, 34], fumaW: 200, firstSn3d: 2 << 16 };

/** Labels 1 to 18 are WAV's positions in turn. The surrounds are the sides if a pair is behind them. */
function positionOfLabel(label: number, labels: number[]): Position | undefined {
  const hasRear = LABEL.rearSurrounds.some((rear) => labels.includes(rear));
  const surrounds: Position[] = hasRear ? ["SL", "SR"] : ["BL", "BR"];
  const rears: Position[] = ["BL", "BR"];
  return (
    surrounds[LABEL.surrounds.indexOf(label)] ??
    rears[LABEL.rearSurrounds.indexOf(label)] ??
    POSITIONS[label - 1]
  );
}

/** From N3D to SN3D: channel n has the order ⌊√n⌋. */
function fromN3d(file: PcmFile): PcmFile {
  const matrix = Array.from({ length: file.channelCount }, (_, channel) => [
    { channel, gain: 1 / Math.sqrt(2 * Math.floor(Math.sqrt(channel)) + 1) },
  ]);
  const read: PcmFile["read"] = async (...range) =>
    arrangeChannels(await file.read(...range), matrix);
  return { ...file, bFormat: "ambix", read };
}

const notUnderstood = (
  file: PcmFile,
  what = "a channel layout that is not known here",
): PcmFile => ({
  ...file,
  warnings: [...file.warnings, `it states ${what}, so its channels are taken as they stand`],
});

function withLabels(file: PcmFile, labels: number[]): PcmFile {
  const countFrom = (first: number) => labels.every((label, index) => label === first + index);
  if (labels.length >= 3 && countFrom(LABEL.fumaW)) return { ...file, bFormat: "fuma" };
  if (labels.length >= 4 && countFrom(LABEL.firstSn3d)) return { ...file, bFormat: "ambix" };
  const positions = labels.flatMap((label) => positionOfLabel(label, labels) ?? []);
  if (new Set(positions).size === file.channelCount) return { ...file, positions };
  return positions.length === 0 || file.channelCount <= 2 ? file : notUnderstood(file);
}

/** The file, with what `layout` says of its channels. */
export function withCoreAudioLayout(
  file: PcmFile,
  layout: Uint8Array,
  { isByFfmpeg }: { isByFfmpeg: boolean },
): PcmFile {
  const { channelCount } = file;
  if (layout.length < 12) return notUnderstood(file);
  const view = viewOf(layout);
  const tag = view.getUint16(0);
  if (PLAIN_TAGS.includes(tag)) return file;
  switch (tag) {
    case TAG.labels: {
      const length = Math.min(
        view.getUint32(8),
        Math.floor((layout.length - 12) / 20),
        channelCount,
      );
      return withLabels(
        file,
        Array.from({ length }, (_, index) => view.getUint32(12 + 20 * index)),
      );
    }
    case TAG.bitmap:
      return { ...file, positions: positionsInMask(view.getUint32(4)).slice(0, channelCount) };
    case TAG.midSide:
      return notUnderstood(file, "that it is mid and side, which is not decoded here");
    case TAG.fuma:
      return { ...file, bFormat: "fuma" };
    case TAG.sn3d:
      return { ...file, bFormat: "ambix" };
    case TAG.n3d:
      return fromN3d(file);
  }
  const positions = positionsNamed(LAYOUTS[tag] ?? "");
  if (positions.length !== channelCount) return notUnderstood(file);
  // FFmpeg takes a tag for its set of speakers, and writes the samples in WAV's order regardless.
  return {
    ...file,
    positions: isByFfmpeg ? positionsInMask(maskOfPositions(positions)) : positions,
  };
}
