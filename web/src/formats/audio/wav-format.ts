// The constants of WAVE_FORMAT_EXTENSIBLE.

export const FORMAT_TAG = { integer: 1, float: 3, extensible: 0xfffe } as const;

/** A subformat's GUID on disk, after the four bytes that hold the format tag. */
export const GUID_TAIL = {
  standard: [0x00, 0x00, 0x10, 0x00, 0x80, 0x00, 0x00, 0xaa, 0x00, 0x38, 0x9b, 0x71],
  amb: [0x21, 0x07, 0xd3, 0x11, 0x86, 0x44, 0xc8, 0xc1, 0xca, 0x00, 0x00, 0x00],
} as const;

/** The bits of a channel mask from the lowest, which is also the channels' order in the file. */
// prettier-ignore
export const POSITIONS = [
  "FL", "FR", "FC", "LFE", "BL", "BR", "FLC", "FRC", "BC", "SL", "SR",
  "TC", "TFL", "TFC", "TFR", "TBL", "TBC", "TBR",
] as const;

export type Position = (typeof POSITIONS)[number];

export const positionsInMask = (mask: number): Position[] =>
  POSITIONS.filter((_, bit) => mask & (1 << bit));

export const maskOfPositions = (positions: readonly Position[]): number =>
  positions.reduce((mask, position) => mask | (1 << POSITIONS.indexOf(position)), 0);

/** From names with spaces between, such as "FL FR LFE". */
export const positionsNamed = (names: string): Position[] =>
  names.split(" ").flatMap((name) => POSITIONS.filter((position) => position === name));

/** The layouts that FLAC and Opus give these counts. Their four channels may be B-format. */
const USUAL_MASKS: Record<number, number> = { 3: 0x7, 5: 0x37, 6: 0x3f, 7: 0x70f, 8: 0x63f };

export const usualPositions = (channelCount: number): Position[] =>
  positionsInMask(USUAL_MASKS[channelCount] ?? 0);
