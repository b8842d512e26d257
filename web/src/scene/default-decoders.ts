// Which decoder to use where the user has not chosen one.
import { PLAIN_DECODER } from "./catalogue.js";

/** What a first visit plays, and a widget that names no decoder. */
export const FIRST_DECODER = "gerzon-improve";

/** Those that do the least decoding, in the order in which to try them. */
export const LEAST_DECODERS = [PLAIN_DECODER, "ambisonic-optimised", "hierarchy"];

/** What to try first for a format that the present decoder does not take. */
export const PREFERRED_DECODERS = [
  FIRST_DECODER,
  "ambisonic-optimised",
  "hierarchy",
  PLAIN_DECODER,
];

/** What a plain Ambisonic system is taken to have. */
export const SIMPLE_AMBISONIC_DECODER = "ambisonic-sampling";

/** For a layout that comes without a decoder: the first input and decoder of these that fit it. */
export const STAND_INS = [
  ["ambix", "ambisonic-optimised"],
  ["ambix", SIMPLE_AMBISONIC_DECODER],
  ["ambix", "ambisonic-frontal"],
  ["stereo", PLAIN_DECODER],
  ["mono", PLAIN_DECODER],
] as const;

/** What is offered first for upmixing. */
export const BAND_STEERING_DECODER = "multiband";
