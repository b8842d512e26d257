import { workers } from "../../../engine/workers.js";
import { SceneError } from "../../../scene/scene-error.js";
import type { FullScene, StageChoice } from "../../../scene/types.js";
import { describeAzimuth } from "../../../util/words.js";
import { describeSeat } from "../room/listener.js";
import {
  decoderLabel,
  describeFrequency,
  isSameDecoder,
  steeringNote,
} from "../shared/analysis-element.js";
import type { Figure } from "./figure.js";
import { type Named, polarDegreesOf, RESPONSE_HZ, responseFigure, sweepFigure } from "./figures.js";
import type { PlotOptions } from "./options.js";

export interface Measured {
  figure: Figure;
  canBePolar: boolean;
  /** The further decoders that do not fit the scene, and why. */
  misfits: string[];
}

/** Asks the core for the scene's own decoder and for each further one. */
export async function measure(scene: FullScene, options: PlotOptions): Promise<Measured> {
  const { plot, frequency, against, polar, azimuth } = options;
  const decoders = [
    scene.decoder,
    ...against.filter((each) => !isSameDecoder(each, scene.decoder)),
  ];
  const misfits: string[] = [];
  const drawn: StageChoice[] = [];

  async function forEach<Result>(
    ask: (trial: FullScene) => Promise<Result>,
  ): Promise<Named<Result>[]> {
    const results: Named<Result>[] = [];
    for (const decoder of decoders) {
      const label = decoderLabel(decoder, decoders);
      const name = results.some((each) => each.name === label)
        ? `${label} ${results.length + 1}`
        : label;
      try {
        results.push({ name, result: await ask({ ...scene, decoder }) });
        drawn.push(decoder);
      } catch (error) {
        if (!(error instanceof SceneError) || decoder === scene.decoder) throw error;
        misfits.push(`${name} is not drawn: ${error.message}`);
      }
    }
    return results;
  }

  if (plot === "response") {
    const responses = await forEach((trial) =>
      workers.analysis.call("speakerResponses", trial, { azimuth }, RESPONSE_HZ),
    );
    const caption = `Each speaker's feed for a sound ${describeAzimuth(azimuth)}.${steeringNote(drawn)}`;
    const speakers = scene.speakers.map(({ name }) => name);
    return { figure: responseFigure(responses, speakers, caption), canBePolar: false, misfits };
  }
  const sweeps = await forEach((trial) => workers.analysis.call("sweep", trial, frequency));
  const polarDegrees = sweeps.map(({ result }) => polarDegreesOf(plot, result)).find(Boolean);
  const caption = `At ${describeFrequency(frequency)}, from a seat ${describeSeat(scene.listener)}.${steeringNote(drawn)}`;
  return {
    figure: sweepFigure(plot, sweeps, caption, polar ? polarDegrees : undefined),
    canBePolar: polarDegrees !== undefined,
    misfits,
  };
}
