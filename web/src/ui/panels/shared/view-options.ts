// What the options of the map and of the plots have in common.
import * as v from "valibot";
import { catalogue, PLAIN_DECODER } from "../../../scene/catalogue.js";
import type { StageChoice } from "../../../scene/types.js";

export const FREQUENCY_HZ = { min: 20, max: 20_000 };

export const frequencyOption = v.pipe(
  v.number(),
  v.minValue(FREQUENCY_HZ.min),
  v.maxValue(FREQUENCY_HZ.max),
);

const knownDecoder = v.looseObject({ id: v.picklist(catalogue.decoders.map(({ id }) => id)) });

/** The core checks the parameters, when the decoder is drawn. */
export const decoderOption = v.custom<StageChoice>(
  (value) => v.is(knownDecoder, value),
  `expected a decoder, such as { "id": "${PLAIN_DECODER}" }`,
);
