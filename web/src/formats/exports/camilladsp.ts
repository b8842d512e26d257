import type { Section, Step } from "../../engine/types.js";
import type { Gains } from "../b-format.js";
import { allPassGroups, indices, lanesOf, plainGains, sourcesOf } from "./branches.js";
import { type Job, outputCount, type Target } from "./target.js";
import { asFile, comments, decimal, GAIN_DECIMALS } from "./text.js";

const FILE_NAME = "sweetspot-camilladsp.yml";

/** What differs between versions. Each refuses a key or a name that it does not know. */
function dialectOf({ version }: Job) {
  const isBefore = (major: number) => Number(version) < major;
  return {
    delayUnitKey: isBefore(5) ? "unit" : "delay_unit",
    floatFormat: isBefore(4) ? "FLOAT32LE" : "F32_LE",
    formatAdvice: isBefore(4)
      ? "Give each a format that it takes, such as S32LE; shared WASAPI takes FLOAT32LE."
      : 'Delete "format" too, so that it is chosen for you: its names differ, as ALSA says S32_LE or F32_LE where CoreAudio and WASAPI say S32 or F32, and PipeWire takes none.',
  };
}

/** The three parts of a configuration, which each addition extends together. */
class Configuration {
  readonly filters: string[] = [];
  readonly mixers: string[] = [];
  readonly pipeline: string[] = [];

  mix(name: string, gains: Gains): void {
    const mapping = gains.flatMap((row, output) => {
      // Without `scale`, a gain is in dB.
      const sources = sourcesOf(row).map(
        ({ source, gain }) =>
          `          - {channel: ${source}, gain: ${decimal(Math.abs(gain), GAIN_DECIMALS)}, scale: linear, inverted: ${gain < 0}}`,
      );
      return sources.length > 0 ? [`      - dest: ${output}`, "        sources:", ...sources] : [];
    });
    this.mixers.push(
      `  ${name}:`,
      `    channels: {in: ${gains[0]?.length}, out: ${gains.length}}`,
      mapping.length > 0 ? "    mapping:" : "    mapping: []",
      ...mapping,
    );
    this.pipeline.push(`  - {type: Mixer, name: ${name}}`);
  }

  /** `definitions` run in series. */
  filter(name: string, channels: number[], definitions: string[]): void {
    if (definitions.length === 0) return;
    const names = definitions.map((_, index) => name + (definitions[1] ? `_${index + 1}` : ""));
    this.filters.push(...definitions.map((each, index) => `  ${names[index]}: ${each}`));
    this.pipeline.push(
      `  - {type: Filter, channels: [${channels.join(", ")}], names: [${names.join(", ")}]}`,
    );
  }
}

const biquad = (section: Section): string =>
  `{type: Biquad, parameters: {type: Free, ${Object.entries(section)
    .map(([name, value]) => `${name}: ${decimal(value)}`)
    .join(", ")}}}`;

function addStep(configuration: Configuration, step: Step, name: string, job: Job): void {
  const gains = plainGains(step);
  if (gains) {
    configuration.mix(`${name}_mix`, gains);
  } else {
    const { toLanes, filters, toOutputs } = lanesOf(step);
    configuration.mix(`${name}_split`, toLanes);
    filters.forEach(({ lanes, filter }, index) =>
      configuration.filter(`${name}_band${index + 1}`, lanes, filter.map(biquad)),
    );
    configuration.mix(`${name}_mix`, toOutputs);
  }
  // Our own all-pass, and not `subsample`, so that the phase is the one that was heard.
  for (const { outputs, filter } of allPassGroups(step)) {
    configuration.filter(`${name}_fraction${outputs[0]}`, outputs, filter.map(biquad));
  }
  step.delays.forEach(({ frames }, output) => {
    const delay = `{type: Delay, parameters: {delay: ${frames}, ${dialectOf(job).delayUnitKey}: samples, subsample: false}}`;
    if (frames > 0) configuration.filter(`${name}_delay${output}`, [output], [delay]);
  });
}

export const camillaDsp: Target = {
  id: "camilladsp",
  name: "CamillaDSP",
  summary: "A configuration for CamillaDSP, which plays live on Linux, macOS and Windows.",
  fileName: FILE_NAME,
  fixesRate: true,
  versions: { all: ["3", "4", "5"], usual: "4" },

  setUp: (job) => [
    {
      text: `This file is for CamillaDSP ${job.version}, and other versions may refuse it. This shows which you have.`,
      command: "camilladsp --version",
    },
    {
      text: `Save the file as ${FILE_NAME}. Under "devices", put your own capture and playback devices, and keep the channel counts and the rate of ${job.sampleRate} Hz. ${dialectOf(job).formatAdvice}`,
      command: `camilladsp --check ${FILE_NAME} && camilladsp ${FILE_NAME}`,
    },
  ],

  // Not -s: for six channels, alsa-utils 1.2.8 plays 1, 5, 2, 4, 3 and 6 as speakers 1 to 6.
  channelTest: ({ scene }) => ({
    text: "With CamillaDSP stopped, send noise to each output of the playback device; the command below does so on Linux, in an order of its own. It prints each output's number counted from 0, so add 1.",
    command: `speaker-test -D DEVICE -c ${outputCount(scene)} -l 1`,
  }),

  write(job, preface) {
    const { scene, sampleRate, headroomDb } = job;
    const { steps } = job.path;
    const { floatFormat } = dialectOf(job);
    const configuration = new Configuration();
    const { inputs } = steps[0];
    const gain = `{type: Gain, parameters: {gain: ${decimal(-headroomDb, 3)}}}`;
    if (headroomDb > 0) configuration.filter("headroom", indices(inputs), [gain]);
    steps.forEach((step, index) => addStep(configuration, step, `step${index + 1}`, job));
    const { filters, mixers, pipeline } = configuration;
    return asFile([
      ...comments(preface),
      "",
      "devices:",
      `  samplerate: ${sampleRate}`,
      "  chunksize: 1024",
      `  capture: {type: Stdin, channels: ${inputs}, format: ${floatFormat}}`,
      `  playback: {type: Stdout, channels: ${outputCount(scene)}, format: ${floatFormat}}`,
      ...(filters.length > 0 ? ["", "filters:", ...filters] : []),
      "",
      "mixers:",
      ...mixers,
      "",
      "pipeline:",
      ...pipeline,
    ]);
  },
};
