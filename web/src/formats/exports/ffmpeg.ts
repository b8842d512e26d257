import type { Section, Step } from "../../engine/types.js";
import type { FullScene } from "../../scene/types.js";
import { outputChannelMask } from "../audio/channel-mask.js";
import { positionsInMask } from "../audio/wav-format.js";
import type { Gains } from "../b-format.js";
import { allPassBranches, type Branch, branchesOf, plainGains, sourcesOf } from "./branches.js";
import { outputCount, type Target } from "./target.js";
import { decimal, GAIN_DECIMALS } from "./text.js";

const FILE_NAME = "sweetspot-ffmpeg.txt";
const MOST_CHANNELS = 64;

/** "3c" would mean 2.1. With a capital, the channels have no positions. */
const unnamed = (channels: number): string => `${channels}C`;

/** Any positions at all: biquad lets a channel without one pass unfiltered. */
const named = (channels: number): string => `0x${(2n ** BigInt(channels) - 1n).toString(16)}`;

const layoutOf = (scene: FullScene): string =>
  positionsInMask(outputChannelMask(scene.speakers, "speakers")).join("+") ||
  unnamed(outputCount(scene));

function pan(gains: Gains, layout: string): string {
  // With only ones and zeros, pan takes a short cut that can mix the channels wrongly.
  const isRouting = gains.flat().every((gain) => Math.abs(gain * (1 - gain)) < 1e-6);
  const outputs = gains.map((row, output) => {
    const terms = sourcesOf(row).map(
      ({ source, gain }) => `${decimal(isRouting ? gain / 2 : gain, GAIN_DECIMALS)}*c${source}`,
    );
    return `c${output}=${terms.join("+").replaceAll("+-", "-") || "0*c0"}`;
  });
  const isSilent = !gains.flat().some(Boolean);
  if (isSilent) return `pan=${layout}|c0=0.5*c0,volume=0:precision=double`;
  return `pan=${[layout, ...outputs].join("|")}${isRouting ? ",volume=2:precision=double" : ""}`;
}

const biquad = (section: Section): string =>
  `biquad=a0=1:${Object.entries(section)
    .map(([name, value]) => `${name}=${decimal(value)}`)
    .join(":")}`;

function parallel(branches: Branch[], label: string, layout: string): string {
  const chains = branches.map(({ toLanes, filter, toOutputs }) =>
    [pan(toLanes, named(toLanes.length)), ...filter.map(biquad), pan(toOutputs, layout)].join(),
  );
  if (chains.length === 1) return chains.join();
  const starts = chains.map((_, index) => `[${label}${index}in]`);
  const ends = chains.map((_, index) => `[${label}${index}out]`);
  return [
    `asplit=${chains.length}${starts.join("")}`,
    ...chains.map((chain, index) => `${starts[index]}${chain}${ends[index]}`),
    `${ends.join("")}amix=inputs=${chains.length}:normalize=0`,
  ].join(";");
}

function filtersOf(step: Step, number: number, layout: string): string[] {
  const { delays } = step;
  const gains = plainGains(step);
  const filters = [
    gains ? pan(gains, layout) : parallel(branchesOf(step), `step${number}band`, layout),
  ];
  if (delays.some(({ allPass }) => allPass.length > 0)) {
    filters.push(parallel(allPassBranches(step), `step${number}delay`, layout));
  }
  if (delays.some(({ frames }) => frames > 0)) {
    filters.push(`adelay=${delays.map(({ frames }) => `${frames}S`).join("|")}`);
  }
  return filters;
}

const conversion = (graphOption: string): string =>
  `ffmpeg -i in.flac ${graphOption} ${FILE_NAME} -c:a pcm_f32le out.wav`;

export const ffmpeg: Target = {
  id: "ffmpeg",
  name: "FFmpeg",
  summary: "A filtergraph, to convert files with FFmpeg on any system.",
  fileName: FILE_NAME,
  fixesRate: true,

  shortfall: ({ scene }) =>
    outputCount(scene) > MOST_CHANNELS
      ? { why: `FFmpeg mixes at most ${MOST_CHANNELS} channels` }
      : undefined,

  // FFmpeg reads the file itself, since a graph can be longer than a command line may be.
  setUp: ({ sampleRate }) => [
    {
      text: `Save the graph as ${FILE_NAME}. It converts any rate to ${sampleRate} Hz. With FFmpeg 7.1 or later, run this.`,
      command: conversion("-/filter_complex"),
    },
    {
      text: 'With an older FFmpeg, run this instead. "ffmpeg -version" shows which you have.',
      command: conversion("-filter_complex_script"),
    },
  ],

  channelTest: ({ scene }) => ({
    text: "The command below makes a file with a second of noise on each; play it as you will play your music.",
    command: `ffmpeg -filter_complex "anoisesrc=d=${outputCount(scene)}:c=pink:a=0.1,aeval='val(0)*eq(floor(t),ch)':c=${named(outputCount(scene))},channelmap=channel_layout=${layoutOf(scene)}" -c:a pcm_f32le check.wav`,
  }),

  write({ scene, path: { steps }, sampleRate, headroomDb }) {
    const filters = [
      `aformat=sample_fmts=dblp:sample_rates=${sampleRate}`,
      ...(headroomDb > 0 ? [`volume=${decimal(-headroomDb, 3)}dB:precision=double`] : []),
      ...steps.flatMap((step, index) =>
        filtersOf(step, index + 1, step === steps.at(-1) ? layoutOf(scene) : unnamed(step.outputs)),
      ),
    ];
    return `${filters.join()}\n`;
  },
};
