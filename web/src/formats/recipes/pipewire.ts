import { outputPositions } from "../audio/channel-mask.js";
import type { Position } from "../audio/wav-format.js";
import { channelMap, inputNames, outputCount } from "../exports/target.js";
import { HEADROOM_DB, INSTALL_PLUGIN, type LiveJob, type Recipe, SCENE_LABEL } from "./recipe.js";

const FILE_NAME = "sweetspot-pipewire.conf";

/** Where PipeWire's names are not WAV's. */
const NAMES: Partial<Record<Position, string>> = {
  BL: "RL",
  BR: "RR",
  BC: "RC",
  TBL: "TRL",
  TBC: "TRC",
  TBR: "TRR",
};

/** For the formats that players send by position. */
const INPUT_POSITIONS: Record<string, string> = {
  stereo: "FL FR",
  uhj: "FL FR",
  "5.1": "FL FR FC LFE SL SR",
  "7.1": "FL FR FC LFE RL RR SL SR",
  "5.1.4": "FL FR FC LFE SL SR TFL TFR TRL TRR",
  "7.1.4": "FL FR FC LFE RL RR SL SR TFL TFR TRL TRR",
};

const numbered = (count: number, name: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => name(index)).join(" ");

const auxiliary = (count: number): string => numbered(count, (index) => `AUX${index}`);

function write({ scene }: LiveJob): string {
  const [inputs, outputs] = [inputNames(scene).length, outputCount(scene)];
  const positions = outputPositions(scene.speakers)?.map((each) => NAMES[each] ?? each);
  return `# Written by Sweetspot. It adds an output device that plays through a saved scene.
context.spa-libs = {
  audio.convert.* = audioconvert/libspa-audioconvert
  support.* = support/libspa-support
}
context.modules = [
  { name = libpipewire-module-rt flags = [ ifexists nofail ] }
  { name = libpipewire-module-protocol-native }
  { name = libpipewire-module-client-node }
  { name = libpipewire-module-adapter }
  { name = libpipewire-module-filter-chain
    args = {
      node.description = "Sweetspot"
      filter.graph = {
        nodes = [ { type = ladspa name = scene plugin = sweetspot label = ${SCENE_LABEL} } ]
        inputs = [ ${numbered(inputs, (index) => `"scene:input_${index + 1}"`)} ]
        outputs = [ ${numbered(outputs, (index) => `"scene:output_${index + 1}"`)} ]
      }
      capture.props = {
        node.name = sweetspot
        media.class = Audio/Sink
        audio.channels = ${inputs}
        audio.position = [ ${INPUT_POSITIONS[scene.input] ?? auxiliary(inputs)} ]
      }
      playback.props = {
        node.name = sweetspot.output
        node.passive = true
        audio.channels = ${outputs}
        audio.position = [ ${positions?.join(" ") ?? auxiliary(outputs)} ]
        channelmix.upmix = false
      }
    }
  }
]
`;
}

export const pipeWire: Recipe = {
  id: "pipewire",
  name: "PipeWire",
  summary: "Everything that a Linux desktop plays, through Sweetspot's plug-in.",
  file: { name: FILE_NAME, write },
  steps: ({ scene }) => [
    ...INSTALL_PLUGIN,
    {
      text: `Save the configuration as ${FILE_NAME}, and start it. A device called Sweetspot is there for as long as this runs.`,
      command: `LADSPA_PATH=~/.ladspa pipewire -c "$PWD/${FILE_NAME}"`,
    },
    {
      text: [
        outputPositions(scene.speakers)
          ? "In the sound settings, give your sound card a surround profile that has these speakers."
          : `In the sound settings, give your sound card the Pro Audio profile, and wire it so: ${channelMap(scene)}.`,
        `Then make Sweetspot the output, and turn it down by ${HEADROOM_DB} dB, which is 79%, to leave room for peaks.`,
      ].join(" "),
    },
  ],
  film: "PipeWire mixes a 5.1 film down to stereo, and the scene decodes that, so the film's own surround channels are lost. Choose the sound card itself for such a film.",
  lipSync: ({ latencyMs }) =>
    latencyMs > 0
      ? `Delay the video by ${latencyMs} ms; in mpv that is --audio-delay=-${latencyMs / 1000}. A PipeWire that reads the plug-in's latency tells players itself, but 0.3.65 does not.`
      : "The video needs no delay.",
};
