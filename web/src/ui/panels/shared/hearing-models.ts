// What the page says of each model of hearing.
import type { Hearing, HearingModel } from "../../../engine/types.js";
import { decoderEntry } from "../../../scene/catalogue.js";
import type { StageChoice } from "../../../scene/types.js";
import { formatNumber } from "../../../util/words.js";

export const MODELS: Record<HearingModel, { name: string; trust: string }> = {
  sudden: {
    name: "Sudden",
    trust:
      "Checked against listeners for bursts of noise. For music, rooms, and two speakers heard off centre, it is an extrapolation.",
  },
  steady: {
    name: "Steady",
    trust:
      "Not checked against listeners: only sudden sounds have been. It assumes that arriving first counts half as much.",
  },
  gerzon: {
    name: "Gerzon’s vectors",
    trust:
      "Gerzon’s vectors leave out precedence and the room, so listeners hear sounds move further.",
  },
};

export const describeFrequency = (hertz: number): string =>
  hertz < 1000 ? `${formatNumber(hertz, 0)} Hz` : `${formatNumber(hertz / 1000)} kHz`;

/** Follows the name of a figure, as in "Image shift, as sudden noise". */
export const describeHearing = ({ model, frequency }: Required<Hearing>): string =>
  model === "gerzon"
    ? `by the energy vector at ${describeFrequency(frequency)}`
    : `as ${model} noise`;

/** A further sentence, with a space before it, if any of the decoders steers. */
export const steeringNote = (decoders: StageChoice[]): string =>
  decoders.some(({ id }) => decoderEntry(id).steered)
    ? " Steering has settled on each sound alone, which flatters it."
    : "";
