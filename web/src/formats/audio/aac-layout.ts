// Which speakers an AAC stream's channels are, from its AudioSpecificConfig (ISO/IEC 14496-3, 1.6.2.1).
import { maskOfPositions, type Position, positionsInMask, positionsNamed } from "./wav-format.js";

/** By channelConfiguration. Number 7 is written and decoded as the usual 7.1, whatever the standard says. */
const CONFIGURATIONS: Record<number, string> = {
  1: "FC",
  2: "FL FR",
  3: "FL FR FC",
  4: "FL FR FC BC",
  5: "FL FR FC BL BR",
  6: "FL FR FC LFE BL BR",
  7: "FL FR FC LFE BL BR SL SR",
  12: "FL FR FC LFE BL BR SL SR",
};

/** By the number of channels in each row. FFmpeg writes the LFE of some layouts as one at the side. */
const FRONTS = ["", "FC", "FL FR", "FL FR FC"];
const SIDES = ["", "LFE", "SL SR"];
const BACKS = ["", "BC", "BL BR", "BL BR BC"];
const LFES = ["", "LFE"];

const OBJECT_TYPE = { escape: 31, sbr: 5, parametricStereo: 29 };

type ReadBits = (count: number) => number;

function bitReader(bytes: Uint8Array): ReadBits {
  let position = 0;
  return (count) => {
    let value = 0;
    for (const end = position + count; position < end; position++) {
      value = 2 * value + (((bytes[position >> 3] ?? 0) >> (7 - (position & 7))) & 1);
    }
    return value;
  };
}

/** A program_config_element lists single channels and pairs, at the front, the sides and the back. */
function programPositions(bits: ReadBits): Position[] | undefined {
  bits(4 + 2 + 4); // Its tag, object type and rate.
  const elementCounts = [bits(4), bits(4), bits(4)];
  const lfes = bits(2);
  bits(3 + 4); // The counts of data and coupling elements.
  for (const mixdownBits of [4, 4, 3]) if (bits(1)) bits(mixdownBits);
  const [fronts = 0, sides = 0, backs = 0] = elementCounts.map((elements) => {
    let channels = 0;
    // Each element is a bit that marks a pair, and a tag of four bits.
    for (let element = 0; element < elements; element++) channels += 1 + (bits(5) >> 4);
    return channels;
  });
  const rows = [FRONTS[fronts], SIDES[sides], BACKS[backs], LFES[lfes]];
  // FFmpeg writes 6.1 this way whether its pair is at the sides or the back, and their orders differ.
  const isAmbiguous = sides === 1 && backs === 3;
  if (rows.includes(undefined) || isAmbiguous) return undefined;
  return positionsInMask(maskOfPositions(positionsNamed(rows.join(" "))));
}

/** In WAV's order, as Chromium and Firefox decode them. Nothing if the layout is not one known here. */
export function aacPositions(config: Uint8Array): Position[] | undefined {
  const bits = bitReader(config);
  const readObjectType = () => {
    const type = bits(5);
    return type === OBJECT_TYPE.escape ? 32 + bits(6) : type;
  };
  const skipRate = () => bits(4) === 15 && bits(24);
  const objectType = readObjectType();
  skipRate();
  const configuration = bits(4);
  if (configuration !== 0) {
    const names = CONFIGURATIONS[configuration];
    return names === undefined ? undefined : positionsNamed(names);
  }
  if (objectType === OBJECT_TYPE.sbr || objectType === OBJECT_TYPE.parametricStereo) {
    skipRate();
    readObjectType();
  }
  bits(1); // The frame length.
  if (bits(1)) bits(14); // The core coder's delay.
  bits(1); // The extension flag.
  return programPositions(bits);
}
