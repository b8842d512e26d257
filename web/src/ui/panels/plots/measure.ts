import type { Hearing } from "../../../engine/types.js";
import { workers } from "../../../engine/workers.js";
import { SceneError } from "../../../scene/scene-error.js";
import type { FullScene, StageChoice } from "../../../scene/types.js";
import { describeAzimuth, formatFixed } from "../../../util/words.js";
import { describeSeat } from "../room/listener.js";
import {
  describeFrequency,
  describeHearing,
  MODELS,
  steeringNote,
} from "../shared/hearing-models.js";
import {
  isSameDecoder,
  namesOf,
  type Rival,
  sceneOfRival,
  type Subject,
} from "../shared/rivals.js";
import type { Figure } from "./figure.js";
import {
  type HeardSweep,
  type Named,
  polarDegreesOf,
  RESPONSE_HZ,
  responseFigure,
  sweepFigure,
  type SweepPlot,
  tradeoffFigure,
} from "./figures.js";
import type { PlotOptions } from "./options.js";

/** Nothing shifts at the centre, so from there stability is shown for a seat this far to the left. */
const SIDE_SEAT_METRES = 0.25;
const PAIR_WIDTH_DEGREES = { least: 90, most: 175, step: 30 };

export interface Measured {
  figure: Figure;
  canBePolar: boolean;
  /** The further decoders that do not fit the scene, and why. */
  misfits: string[];
}

/** Asks the core for the scene itself and for each rival. */
async function forEach<Result>(
  subject: Subject,
  against: Rival[],
  hearing: Hearing,
  ask: (trial: FullScene) => Promise<Result>,
) {
  const rivals = against.filter(
    (each) => subject.behind || !isSameDecoder(each, subject.scene.decoder),
  );
  const results: Named<Result>[] = [];
  const misfits: string[] = [];
  const drawn: StageChoice[] = [];
  for (const [index, label] of namesOf(subject, rivals).entries()) {
    const rival = rivals[index - 1];
    const name = results.some((each) => each.name === label)
      ? `${label} ${results.length + 1}`
      : label;
    try {
      const trial = rival ? await sceneOfRival(subject, rival, hearing) : subject.scene;
      results.push({ name, result: await ask(trial) });
      drawn.push(trial.decoder);
    } catch (error) {
      if (!(error instanceof SceneError) || !rival) throw error;
      misfits.push(`${name} is not drawn: ${error.message}`);
    }
  }
  return { results, misfits, steering: steeringNote(drawn) };
}

async function measureResponse(
  subject: Subject,
  { against, azimuth }: PlotOptions,
  hearing: Hearing,
): Promise<Measured> {
  const { speakers } = subject.scene;
  const { results, misfits, steering } = await forEach(subject, against, hearing, (trial) => {
    if (trial.speakers !== speakers)
      throw new SceneError({ subject: "layout", message: "it has other speakers" });
    return workers.analysis.call("speakerResponses", trial, { azimuth }, RESPONSE_HZ);
  });
  const caption = `Each speaker's feed for a sound ${describeAzimuth(azimuth)}.${steering}`;
  const names = speakers.map(({ name }) => name);
  return {
    figure: responseFigure(results, names, { caption, trust: "" }),
    canBePolar: false,
    misfits,
  };
}

/** Of every decoder that fits the speakers, so those that do not are no news. */
async function measureTradeoff(
  subject: Subject,
  all: Rival[],
  hearing: Required<Hearing>,
): Promise<Measured> {
  const own = subject.behind ?? subject.scene;
  const listener = own.listener.y === 0 ? { ...own.listener, y: SIDE_SEAT_METRES } : own.listener;
  const scene = { ...own, listener };
  const { results, steering } = await forEach({ scene }, all, hearing, (trial) =>
    workers.analysis.call("steadiness", trial, hearing),
  );
  const { least, most, step } = PAIR_WIDTH_DEGREES;
  const widest = Math.max(
    least,
    ...results.map(({ result }) => step * Math.ceil(result.width / step - 0.01) || 0),
  );
  const widths = Array.from({ length: widest + 1 }, (_, degrees) => Math.min(degrees, most));
  const pairs = await workers.analysis.call("steadinessOfPairs", scene, hearing, widths);
  const caption = `A central sound, ${describeHearing(hearing)}, from a seat ${describeSeat(listener)}. Under the curve, a decoder is steadier than two speakers of its width.${steering}`;
  const words = { caption, trust: MODELS[hearing.model].trust };
  return { figure: tradeoffFigure(pairs, results, words), canBePolar: false, misfits: [] };
}

async function measureSweep(
  subject: Subject,
  plot: SweepPlot,
  { against, polar, velocityFrequency }: PlotOptions,
  chosen: Required<Hearing>,
): Promise<Measured> {
  const followsModel = plot === "direction" || plot === "shift";
  const hearing = followsModel ? chosen : { ...chosen, model: "gerzon" as const };
  const { results, misfits, steering } = await forEach(subject, against, chosen, async (trial) => {
    const sweep: HeardSweep = await workers.analysis.call("sweep", trial, hearing.frequency);
    const bass =
      velocityFrequency && velocityFrequency !== hearing.frequency
        ? await workers.analysis.call("sweep", trial, velocityFrequency)
        : sweep;
    const heard =
      hearing.model === "gerzon" ? [] : await workers.analysis.call("hearSweep", trial, hearing);
    const { width = NaN } =
      plot === "shift" ? await workers.analysis.call("steadiness", trial, hearing) : {};
    const rows = sweep.rows.map((row, index) => {
      const { rV, thetaV } = bass.rows[index] ?? row;
      return { ...row, rV, thetaV, ...heard[index] };
    });
    return { ...sweep, rows, width };
  });
  const sweeps = results.map(({ name, result }) => ({
    name: Number.isFinite(result.width)
      ? `${name}, stage ${formatFixed(result.width, 0)}° wide`
      : name,
    result,
  }));
  const polarDegrees = sweeps.map(({ result }) => polarDegreesOf(plot, result)).find(Boolean);
  const how =
    hearing.model === "gerzon"
      ? `At ${describeFrequency(hearing.frequency)}${velocityFrequency ? `, with θV at ${describeFrequency(velocityFrequency)}` : ""}`
      : `For ${hearing.model} noise`;
  const caption = `${how}, from a seat ${describeSeat(subject.scene.listener)}.${steering}`;
  return {
    figure: sweepFigure(
      plot,
      sweeps,
      { caption, trust: MODELS[hearing.model].trust },
      polar ? polarDegrees : undefined,
    ),
    canBePolar: polarDegrees !== undefined,
    misfits,
  };
}

/** `allDecoders` are those that take the scene's source. */
export function measure(
  subject: Subject,
  options: PlotOptions,
  hearing: Required<Hearing>,
  allDecoders: Rival[],
): Promise<Measured> {
  const { plot } = options;
  if (plot === "response") return measureResponse(subject, options, hearing);
  if (plot === "tradeoff") return measureTradeoff(subject, allDecoders, hearing);
  return measureSweep(subject, plot, options, hearing);
}
