// The recipes that run through FFmpeg's filters: FFmpeg itself, mpv, and a pipe.
import { outputPositions } from "../audio/channel-mask.js";
import { maskOfPositions, positionsInMask } from "../audio/wav-format.js";
import { outputCount } from "../exports/target.js";
import {
  HEADROOM_DB,
  INSTALL_PLUGIN,
  inputList,
  type LiveJob,
  type Recipe,
  RECIPE_RATE,
  SCENE_FILE,
  SCENE_LABEL,
  takesStereo,
} from "./recipe.js";

const FILM =
  "A 5.1 film is first encoded to two channels, with its surrounds out of phase, and without its LFE. A matrix surround decoder sends those behind again, but less cleanly than the film's own channels.";

const toInput = (job: LiveJob): string[] => [
  ...(takesStereo(job)
    ? [`aresample=${RECIPE_RATE}:matrix_encoding=dplii`, "aformat=channel_layouts=stereo"]
    : [`aresample=${RECIPE_RATE}`]),
  `volume=-${HEADROOM_DB}dB`,
];

/** The ladspa filter has an option for this, but FFmpeg 5.1 aborts on it when channels are added. */
const inStep = (filter: string, { latencyFrames: frames }: LiveJob): string[] =>
  frames > 0
    ? [
        `apad=pad_len=${frames}`,
        filter,
        `atrim=start_sample=${frames}`,
        `asetpts=PTS-${frames}/SR/TB`,
      ]
    : [filter];

/** A plug-in's channels have no positions, and mpv would fold them down to stereo. */
function namingOf({ scene }: LiveJob): string[] {
  const positions = outputPositions(scene.speakers);
  if (!positions) return [];
  const inOrder = positionsInMask(maskOfPositions(positions));
  const map = inOrder.map((position) => positions.indexOf(position));
  return [`channelmap=map=${map.join("|")}:channel_layout=${inOrder.join("+")}`];
}

const graphOf = (job: LiveJob): string =>
  [
    ...toInput(job),
    ...inStep(`ladspa=file=sweetspot:plugin=${SCENE_LABEL}`, job),
    ...namingOf(job),
  ].join();

const TURNED_DOWN = `It is turned down by ${HEADROOM_DB} dB, to leave room for peaks.`;

const takenOut = ({ latencyMs }: LiveJob): string =>
  latencyMs > 0
    ? `These filters take the decoder's ${latencyMs} ms out, so the video needs no delay.`
    : "The video needs no delay.";

export const mpv: Recipe = {
  id: "mpv",
  name: "mpv",
  summary: "Files, streams and films in the mpv player, through Sweetspot's plug-in.",
  steps: (job) => [
    ...INSTALL_PLUGIN,
    {
      text: [
        `Play a file or an address. ${TURNED_DOWN}`,
        ...(outputPositions(job.scene.speakers)
          ? []
          : [
              "These speakers have no standard names, so mpv may mix their channels: PipeWire keeps them apart.",
            ]),
      ].join(" "),
      command: `mpv --audio-channels=auto --af='lavfi=[${graphOf(job)}]' in.flac`,
    },
  ],
  film: FILM,
  lipSync: takenOut,
};

export const ffmpegPlugin: Recipe = {
  id: "ffmpeg-plugin",
  name: "FFmpeg",
  summary: "Anything that FFmpeg can read, through Sweetspot's plug-in.",
  steps: (job) => [
    ...INSTALL_PLUGIN,
    {
      text: `Convert a file, with an FFmpeg that has the ladspa filter, as Debian's does. ${TURNED_DOWN}`,
      command: `ffmpeg -i in.flac -af '${graphOf(job)}' -c:a pcm_f32le out.wav`,
    },
  ],
  film: FILM,
  lipSync: takenOut,
};

export const pipe: Recipe = {
  id: "pipe",
  name: "A pipe",
  summary: "Between any two programs that write and read raw samples. There is nothing to build.",
  steps: (job) => [
    {
      text: `It takes ${inputList(job)} and gives ${outputCount(job.scene)} channels, as interleaved 32-bit floats. Put your own source and player in place of the two FFmpegs. ${TURNED_DOWN}`,
      command: [
        `ffmpeg -v error -i in.flac -af '${toInput(job).join()}' -f f32le -`,
        `sweetspot stream ${SCENE_FILE} --rate ${RECIPE_RATE} --output speakers`,
        `ffmpeg -v error -f f32le -ar ${RECIPE_RATE} -ac ${outputCount(job.scene)} -i - -c:a pcm_f32le out.wav`,
      ].join(" | "),
    },
  ],
  film: FILM,
  lipSync: ({ latencyMs }) =>
    `Delay the video by ${latencyMs} ms, and by whatever the programs at each end hold back.`,
};
