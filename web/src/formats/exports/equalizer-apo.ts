import type { Section, Step } from "../../engine/types.js";
import type { Gains } from "../b-format.js";
import { allPassGroups, indices, lanesOf, plainGains, sourcesOf } from "./branches.js";
import { type Job, outputCount, type Target } from "./target.js";
import { asFile, comments, decimal, GAIN_DECIMALS } from "./text.js";

const FILE_NAME = "sweetspot-apo.txt";

/** The device's channels, by number. With a prefix, scratch channels. */
const channelNames = (count: number, prefix = ""): string[] =>
  indices(count).map((index) => `${prefix}${index + 1}`);

const deviceChannels = ({ scene, path }: Job): number =>
  Math.max(path.steps[0].inputs, outputCount(scene));

/** A target past the last row is silenced. */
function copy(targets: string[], gains: Gains, sources: string[]): string {
  const assignments = targets.map((target, index) => {
    // Terms are split at "+" alone, so a negative one is "+-". A bare minus gives full-scale DC.
    const terms = sourcesOf(gains[index] ?? []).map(
      ({ source, gain }) => `${decimal(gain, GAIN_DECIMALS)}*${sources[source]}`,
    );
    return `${target}=${terms.join("+") || "0.0"}`;
  });
  return `Copy: ${assignments.join(" ")}`;
}

function iir({ b0, b1, b2, a1, a2 }: Section): string {
  const isFirstOrder = b2 === 0 && a2 === 0;
  const coefficients = isFirstOrder ? [b0, b1, 1, a1] : [b0, b1, b2, 1, a1, a2];
  const numbers = coefficients.map((each) => decimal(each)).join(" ");
  return `Filter: ON IIR Order ${isFirstOrder ? 1 : 2} Coefficients ${numbers}`;
}

const on = (names: string[], chosen: number[], commands: string[]): string[] =>
  commands.length > 0 ? [`Channel: ${chosen.map((i) => names[i]).join(" ")}`, ...commands] : [];

function mixing(step: Step, inputs: string[], outputs: string[], prefix: string): string[] {
  const gains = plainGains(step);
  if (gains) return [copy(outputs, gains, inputs)];
  const { toLanes, filters, toOutputs } = lanesOf(step);
  const names = channelNames(toLanes.length, prefix);
  return [
    copy(names, toLanes, inputs),
    ...filters.flatMap(({ lanes, filter }) => on(names, lanes, filter.map(iir))),
    copy(outputs, toOutputs, names),
  ];
}

/** `Delay` rounds to whole samples, so an all-pass does the rest. */
const delaying = (step: Step, names: string[]): string[] => [
  ...allPassGroups(step).flatMap(({ outputs, filter }) => on(names, outputs, filter.map(iir))),
  ...step.delays.flatMap(({ frames }, output) =>
    on(names, [output], frames > 0 ? [`Delay: ${frames} samples`] : []),
  ),
];

/** One configuration serves every device and every stream, so the file picks those that it suits. */
const conditionsOf = (job: Job): string[] => [
  // A stream with more channels, such as a film's, would have them overwritten.
  `inputChannelCount == ${job.path.steps[0].inputs}`,
  // A source channel that the device lacks would play as DC.
  `outputChannelCount >= ${deviceChannels(job)}`,
  // The filters and delays are right at one rate.
  `sampleRate == ${job.sampleRate}`,
];

export const equalizerApo: Target = {
  id: "equalizer-apo",
  name: "Equalizer APO",
  summary: "A configuration for Equalizer APO, which decodes what any program plays on Windows.",
  fileName: FILE_NAME,
  fixesRate: true,

  setUp: (job) => [
    {
      text: `In Windows' Sound settings, give the device at least ${deviceChannels(job)} channels, and set it to ${job.sampleRate} Hz. With fewer, or at another rate, the file does nothing. Windows numbers 5.1 and 7.1 as left, right, centre, subwoofer and then the surrounds: give the scene's speakers those channels.`,
    },
    {
      text: `In Equalizer APO's Configurator (Device Selector), install it on that device, with its pre-mix stage left on. Save the file as ${FILE_NAME} in its config folder, and add this line to config.txt.`,
      command: `Include: ${FILE_NAME}`,
    },
    {
      text: `So that it leaves your other devices alone, put this line above that one, with words of the device's name for NAME, and "Device: all" below it.`,
      command: "Device: NAME",
    },
    {
      text: `Only ${job.path.steps[0].inputs}-channel sound is decoded. Any other passes as it is, without the scene's delays, trims and headroom. If a player fills all of the device's channels by itself, set its output to ${job.path.steps[0].inputs}. Exclusive mode and ASIO bypass Equalizer APO.`,
    },
  ],

  channelTest: () => ({
    text: "With the Include line switched off, press Test in Windows' speaker setup.",
  }),

  write(job, preface) {
    const { steps } = job.path;
    let inputs = channelNames(steps[0].inputs);
    const commands = steps.flatMap((step, index) => {
      const outputs =
        step === steps.at(-1)
          ? channelNames(deviceChannels(job))
          : channelNames(step.outputs, `STEP${index + 1}OUT`);
      const mix = mixing(step, inputs, outputs, `STEP${index + 1}BAND`);
      inputs = outputs;
      return [...mix, ...delaying(step, outputs)];
    });
    const conditions = conditionsOf(job);
    return asFile([
      ...comments(preface),
      "",
      // Only before Windows mixes the programs' streams does each have its own channel count.
      "Stage: pre-mix",
      ...conditions.map((condition) => `If: ${condition}`),
      "Channel: all",
      ...(job.headroomDb > 0 ? [`Preamp: ${decimal(-job.headroomDb, 3)} dB`] : []),
      ...commands,
      "Channel: all",
      ...conditions.map(() => "EndIf:"),
      // The initial stages, for whatever follows if the text is pasted into config.txt.
      "Stage: post-mix capture",
    ]);
  },
};
