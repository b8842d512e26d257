import { CUSTOM_DECODER, formatOf } from "../../scene/catalogue.js";
import { clamp, rounded, wrapDegrees } from "../../util/numbers.js";
import {
  acnsOf,
  ambixOfOrder,
  forAmbix,
  type Gains,
  inAcnOrder,
  isAmbisonic,
  scaleOf,
} from "../b-format.js";
import { plainGains } from "./branches.js";
import {
  bassManagement,
  hasNearField,
  headroomGain,
  isDelayed,
  ownDelays,
  withoutNearField,
  withoutVia,
} from "./shortfalls.js";
import {
  channelOf,
  inputNames,
  type Job,
  outputCount,
  type Shortfall,
  type Target,
} from "./target.js";
import { GAIN_DECIMALS } from "./text.js";

const FILE_NAME = "sweetspot-iem.json";
const PLUG_IN_CHANNELS = 64;
const MIDDLE_HZ = 1000;
const METRE_DECIMALS = 6;
/** DistanceCompensator takes a distance outside this range for the nearer end of it. */
const COMPENSATED_METRES = { min: 1, max: 50 };

function bandShortfall({ scene, decoder: { bands, custom }, decoderInput }: Job) {
  if ("parameters" in custom && !custom.parameters.highMatrix) return undefined;
  const why =
    "why" in custom
      ? `an IEM file holds one matrix and no more, but ${custom.why}`
      : "an IEM file has one band, and this decoder has two";
  // The band that holds the middle of the spectrum.
  const crossover = "parameters" in custom ? Number(custom.parameters.crossover) : 0;
  const band = bands[crossover > MIDDLE_HZ ? 0 : Math.floor(bands.length / 2)];
  if (!band || decoderInput === "uhj") return { why };
  const which = bands.length > 1 ? ` from ${band.label.replace(/^./, (l) => l.toLowerCase())}` : "";
  const decoder = { id: CUSTOM_DECODER, matrix: band.matrix };
  return {
    why,
    instead: { change: `uses the matrix${which} alone`, scene: { ...scene, decoder } },
  };
}

function distanceRange({ scene }: Job) {
  const distances = scene.speakers.map(({ distance }) => distance);
  return { nearest: Math.min(...distances), farthest: Math.max(...distances) };
}

/** Added to every radius to bring all within range. The delays depend only on their differences. */
function radiusOffsetMetres(job: Job): number {
  if (!isDelayed(job)) return 0;
  const { nearest, farthest } = distanceRange(job);
  const { min, max } = COMPENSATED_METRES;
  return rounded(clamp(0, { min: min - nearest, max: max - farthest }), METRE_DECIMALS);
}

function offsetCaution(job: Job): string | false {
  const offset = radiusOffsetMetres(job);
  const { min, max } = COMPENSATED_METRES;
  return (
    offset !== 0 &&
    `DistanceCompensator takes only distances from ${min} to ${max} m, so the file puts every speaker ${Math.abs(offset)} m ${offset > 0 ? "farther away" : "nearer"}, which keeps the delays`
  );
}

function delayShortfall(job: Job): Shortfall | undefined {
  const { nearest, farthest } = distanceRange(job);
  const span = COMPENSATED_METRES.max - COMPENSATED_METRES.min;
  if (!isDelayed(job) || farthest - nearest <= span) return undefined;
  return {
    why: `DistanceCompensator makes up for at most ${span} m`,
    instead:
      job.scene.compensate === "none"
        ? undefined
        : {
            change: "does not make up for the distances",
            scene: { ...job.scene, compensate: "none" },
          },
  };
}

function shortfall(job: Job): Shortfall | undefined {
  const { scene, path, decoderInput } = job;
  if (hasNearField(scene)) {
    const why = "an IEM file has no near-field filters, which act on the deepest bass";
    return { why, instead: withoutNearField(scene), isSlight: true };
  }
  const found =
    bassManagement(job, "an IEM file") ??
    ownDelays(job, "an IEM file") ??
    bandShortfall(job) ??
    delayShortfall(job);
  if (found || (path.steps.length === 1 && plainGains(path.steps[0]))) return found;
  return {
    why: "an IEM file has no filters, and the via stages need them",
    instead: withoutVia(scene, decoderInput),
  };
}

const isDecoder = ({ scene }: Job): boolean => isAmbisonic(scene.input);
const orderOf = ({ scene }: Job): number => formatOf(scene.input).order;
const plugIn = (job: Job): string => (isDecoder(job) ? "SimpleDecoder" : "MatrixMultiplier");

function matrixPart(job: Job) {
  const { scene, path } = job;
  const finished = (gains: Gains): Gains =>
    gains.map((row) => row.map((gain) => rounded(gain * headroomGain(job), GAIN_DECIMALS) || 0));
  const byChannel = plainGains(path.steps[0]) ?? [];
  const Name = `Sweetspot ${scene.decoder.id}`;
  if (!isDecoder(job)) return { TransformationMatrix: { Name, Matrix: finished(byChannel) } };

  const Routing = scene.speakers.map(channelOf);
  const rows = Routing.map((channel) => byChannel[channel - 1] ?? []);
  const order = orderOf(job);
  return {
    Decoder: {
      Name,
      Description: `${order > 1 ? `Order ${order}` : "First order"}, for AmbiX.`,
      ExpectedInputNormalization: "sn3d",
      Weights: "none",
      WeightsAlreadyApplied: false,
      Matrix: finished(
        forAmbix(inAcnOrder(rows, acnsOf(scene.input), order), scaleOf(scene.input)),
      ),
      Routing,
    },
  };
}

export const iem: Target = {
  id: "iem",
  name: "IEM",
  summary: "A configuration for the IEM Plug-in Suite, which runs in a DAW.",
  fileName: FILE_NAME,
  fixesRate: false,
  shortfall,
  inputs: (job) =>
    inputNames(isDecoder(job) ? { ...job.scene, input: ambixOfOrder(orderOf(job)) } : job.scene),

  cautions: (job) =>
    [
      isDelayed(job) &&
        "the matrix holds no delays: DistanceCompensator works them out from the distances, to the centimetre and to whole samples",
      offsetCaution(job),
      scaleOf(job.scene.input) === "fuma" &&
        "the plug-ins take AmbiX, so convert FuMa sources first",
      outputCount(job.scene) > PLUG_IN_CHANNELS &&
        `the plug-ins may have only ${PLUG_IN_CHANNELS} outputs`,
    ].filter((caution) => typeof caution === "string"),

  setUp: (job) => [
    {
      text:
        `Save the file as ${FILE_NAME}, and load it in ${plugIn(job)}, on a track with at least ${Math.max(job.path.steps[0].inputs, outputCount(job.scene))} channels.` +
        (isDecoder(job)
          ? ` Set the input to order ${orderOf(job)} and ${scaleOf(job.scene.input) === "n3d" ? "N3D" : "SN3D"}, and see that the weights are none.`
          : ""),
    },
    ...(isDelayed(job)
      ? [
          {
            text: "Follow it with DistanceCompensator, and load the same file there. Switch its delays on and its gains off.",
          },
        ]
      : []),
  ],

  channelTest: () => ({
    text: "With the plug-ins bypassed, send noise to each of the track's channels.",
  }),

  write(job, preface) {
    const offset = radiusOffsetMetres(job);
    const Loudspeakers = job.scene.speakers.map((speaker, index) => ({
      Azimuth: wrapDegrees(speaker.azimuth),
      Elevation: speaker.elevation,
      Radius: rounded(speaker.distance + offset, METRE_DECIMALS),
      IsImaginary: false,
      Channel: channelOf(speaker, index),
      // Trims are in the matrix.
      Gain: 1,
    }));
    const configuration = {
      Name: "Sweetspot",
      Description: preface.join("\n"),
      ...matrixPart(job),
      LoudspeakerLayout: { Name: "Sweetspot layout", Loudspeakers },
    };
    const onOneLine = (list: string) => list.replace(/\s+/g, "").replaceAll(",", ", ");
    return `${JSON.stringify(configuration, null, 2).replace(/\[\n[-+\de.,\s]+\]/g, onOneLine)}\n`;
  },
};
