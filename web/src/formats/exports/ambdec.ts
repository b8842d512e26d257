import { CUSTOM_DECODER, formatOf, isReadyMade } from "../../scene/catalogue.js";
import type { FullSpeaker } from "../../scene/types.js";
import { clamp, wrapDegrees } from "../../util/numbers.js";
import {
  acnsOf,
  acnsUpTo,
  ambixOfOrder,
  type Gains,
  inAcnOrder,
  isAmbisonic,
  scaleOf,
} from "../b-format.js";
import { indices } from "./branches.js";
import {
  bassManagement,
  headroomGain,
  isDelayed,
  ownDelays,
  withoutNearField,
  withoutVia,
  withParameters,
} from "./shortfalls.js";
import { channelOf, inputNames, type Job, type Shortfall, type Target } from "./target.js";
import { asFile, comments, decimal, GAIN_DECIMALS } from "./text.js";

const FILE_NAME = "sweetspot.ambdec";

// What ambdec 0.7.1 accepts.
const SPEAKERS = { min: 4, max: 64 };
const CROSSOVER_HZ = { min: 50, max: 5000 };
const HIGHEST_ORDER = 3;
const NEAREST_METRES = 0.5;
const VALID_ID = /^[\w+-]{1,3}$/;

/** The `custom` decoder's parameters. */
interface Matrices {
  matrix: Gains;
  highMatrix?: Gains;
  crossover?: number;
  form?: string;
  nearField?: boolean;
}

const matricesOf = ({ decoder: { custom } }: Job): Matrices =>
  ({ matrix: [], ...("parameters" in custom && custom.parameters) }) as Matrices;

function layoutShortfall({ scene, decoderInput }: Job): Shortfall | undefined {
  const { speakers } = scene;
  const { name, order } = formatOf(decoderInput);
  if (!isAmbisonic(decoderInput))
    return { why: `ambdec decodes only AmbiX and FuMa, and this decoder takes ${name}` };
  if (order > HIGHEST_ORDER) {
    const lower = { ...scene, input: ambixOfOrder(HIGHEST_ORDER), via: [] };
    return {
      why: `ambdec stops at order ${HIGHEST_ORDER}, and this decoder takes order ${order}`,
      instead: isReadyMade(scene.decoder.id)
        ? { change: `decodes AmbiX of order ${HIGHEST_ORDER}`, scene: lower }
        : undefined,
    };
  }
  if (speakers.length > SPEAKERS.max)
    return { why: `ambdec drives at most ${SPEAKERS.max} speakers` };
  const near = speakers.find(({ distance }) => distance < NEAREST_METRES);
  if (near) return { why: `speaker ${near.name} is nearer than ambdec's ${NEAREST_METRES} m` };
  if (scene.via.length === 0) return undefined;
  return { why: "ambdec holds a decoder alone", instead: withoutVia(scene, decoderInput) };
}

function decoderShortfall(job: Job): Shortfall | undefined {
  const { scene, decoder } = job;
  if ("why" in decoder.custom) {
    const unbiased = { change: "has no bias", scene: withParameters(scene, { bias: 0 }) };
    return {
      why: `ambdec holds two matrices and no more, but ${decoder.custom.why}`,
      instead: scene.decoder.bias
        ? unbiased
        : scene.decoder.dominance
          ? withoutNearField(scene)
          : undefined,
    };
  }
  const { crossover, form } = matricesOf(job);
  if (crossover === undefined) return undefined;
  const custom = { ...scene, decoder: { ...decoder.custom.parameters, id: CUSTOM_DECODER } };
  if (form !== "phase-matched") {
    return {
      why: "ambdec's crossover is phase-matched, and this decoder's is first-order",
      instead: {
        change: "uses a phase-matched crossover",
        scene: withParameters(custom, { form: "phase-matched" }),
      },
    };
  }
  const allowed = clamp(crossover, CROSSOVER_HZ);
  if (allowed === crossover) return undefined;
  return {
    why: `ambdec's crossover is from ${CROSSOVER_HZ.min} to ${CROSSOVER_HZ.max} Hz`,
    instead: {
      change: `crosses over at ${allowed} Hz`,
      scene: withParameters(custom, { crossover: allowed }),
    },
  };
}

/** The speakers' names if ambdec can take them all, and otherwise their numbers. */
function idsOf(speakers: FullSpeaker[]): string[] {
  const names = speakers.map(({ name }) => name);
  const fit = names.every((name) => VALID_ID.test(name)) && new Set(names).size === names.length;
  return fit && names.length >= SPEAKERS.min ? names : names.map((_, index) => `${index + 1}`);
}

const spareOutputs = ({ scene: { speakers } }: Job): number[] =>
  indices(SPEAKERS.min).slice(speakers.length);

function speakerBlock(job: Job): string[] {
  const { speakers } = job.scene;
  const ids = idsOf(speakers);
  const line = (id: string, numbers: number[], port = "") =>
    `add_spkr ${id.padEnd(3)} ${numbers.map((each) => decimal(each, 6).padStart(11)).join(" ")}  ${port}`.trim();
  const farthest = Math.max(...speakers.map(({ distance }) => distance));
  return [
    "/speakers/{",
    ...speakers.map((speaker, index) =>
      line(
        ids[index] ?? "",
        [speaker.distance, wrapDegrees(speaker.azimuth), speaker.elevation],
        `system:playback_${channelOf(speaker, index)}`,
      ),
    ),
    ...spareOutputs(job).map((index) => line(`${index + 1}`, [farthest, 180, 0])),
    "/}",
  ];
}

const orderOf = ({ scene }: Job): number => formatOf(scene.input).order;

/** Version 3 has its columns in ACN order, whatever their scale. */
const byAcn = (job: Job, gains: Gains): Gains =>
  inAcnOrder(gains, acnsOf(job.scene.input), orderOf(job));

/** A first-order decoder for a level layout leaves out Z. */
function columnsOf(job: Job, gains: Gains): number[] {
  const Z = 2;
  const hasZ = orderOf(job) > 1 || byAcn(job, gains).some((row) => Math.abs(row[Z] ?? 0) > 1e-9);
  return acnsUpTo(orderOf(job)).filter((acn) => acn !== Z || hasZ);
}

function matrixBlock(job: Job, name: string, gains: Gains, columns: number[]): string[] {
  const rows = [...gains, ...spareOutputs(job).map(() => [])];
  const lines = byAcn(job, rows).map((row, speaker) => {
    const gain = headroomGain(job) * (job.path.trims[speaker] ?? 0);
    const numbers = columns.map((acn) => (row[acn] ?? 0) * gain);
    return `add_row ${numbers.map((each) => decimal(each, GAIN_DECIMALS).padStart(12)).join(" ")}`;
  });
  const orderGains = indices(HIGHEST_ORDER + 1).map((each) =>
    each <= orderOf(job) ? "1.0" : "0.0",
  );
  return ["", `/${name}/{`, `order_gain ${orderGains.join(" ")}`, ...lines, "/}"];
}

export const ambdec: Target = {
  id: "ambdec",
  name: "ambdec",
  summary: "A preset for ambdec, the Ambisonic decoder for JACK on Linux and macOS.",
  fileName: FILE_NAME,
  fixesRate: false,

  shortfall: (job) =>
    layoutShortfall(job) ??
    bassManagement(job, "ambdec") ??
    ownDelays(job, "ambdec") ??
    decoderShortfall(job),

  cautions: (job) =>
    [
      isDelayed(job) &&
        "ambdec works out the delays from the distances, at 340 m/s and to whole samples",
      matricesOf(job).nearField &&
        "ambdec uses its own near-field filters, which differ slightly in the deepest bass",
      spareOutputs(job).length > 0 &&
        `ambdec needs ${SPEAKERS.min} speakers, so silent ones are added, with no connection`,
    ].filter((caution) => typeof caution === "string"),

  inputs: (job) => inputNames({ ...job.scene, input: ambixOfOrder(orderOf(job)) }),

  setUp: (job) => [
    {
      text: `Save the file as ${FILE_NAME}, start JACK, run this, and connect your player to ambdec's inputs in.0 to in.${acnsUpTo(orderOf(job)).length - 1}. Its volume starts at -60 dB.`,
      command: `ambdec -c ${FILE_NAME}`,
    },
  ],

  channelTest: () => ({ text: "In ambdec's window, send the test signal to each speaker." }),

  write(job, preface) {
    const { input, compensate, speakers } = job.scene;
    const { matrix, highMatrix, crossover = 400, nearField } = matricesOf(job);
    const columns = columnsOf(job, [...matrix, ...(highMatrix ?? [])]);
    const bands = highMatrix ? { lfmatrix: matrix, hfmatrix: highMatrix } : { matrix };
    const scale = scaleOf(input);
    return asFile([
      ...comments(preface),
      "",
      `/description      Sweetspot_${job.scene.decoder.id}`,
      "/version          3",
      "",
      `/dec/chan_mask    ${columns.reduce((mask, acn) => mask + 2 ** acn, 0).toString(16)}`,
      `/dec/freq_bands   ${highMatrix ? 2 : 1}`,
      `/dec/speakers     ${Math.max(speakers.length, SPEAKERS.min)}`,
      `/dec/coeff_scale  ${scale}`,
      "",
      `/opt/input_scale  ${scale}`,
      `/opt/nfeff_comp   ${nearField ? "output" : "none"}`,
      `/opt/delay_comp   ${compensate === "none" ? "off" : "on"}`,
      `/opt/level_comp   ${compensate === "delay+gain" ? "on" : "off"}`,
      `/opt/xover_freq   ${decimal(crossover, 3)}`,
      "/opt/xover_ratio  0.0",
      "",
      ...speakerBlock(job),
      ...Object.entries(bands).flatMap(([name, gains]) => matrixBlock(job, name, gains, columns)),
      "",
      "/end",
    ]);
  },
};
