import type { DesignOptions, Listening } from "../engine/types.js";
import { CONVERTER } from "../scene/catalogue.js";
import type { FullScene, StageChoice } from "../scene/types.js";
import { SAMPLE_RATE } from "../sources/recording.js";
import { placedSources, type SourceChoice } from "../sources/source-choice.js";

/** All that decides a plan. */
export interface DesignRequest {
  scene: FullScene;
  options: DesignOptions;
}

/** The format of a source's channels, or nothing for mono sounds, which are placed into any. */
export function ownFormat(source: SourceChoice): string | undefined {
  if (source.kind === "clip") return "stereo";
  return source.kind === "file" && source.format !== "mono" ? source.format : undefined;
}

/** The scene, with stages in front that bring another format to its input. */
function fedFrom(format: string, scene: FullScene): FullScene {
  if (format === scene.input) return scene;
  // UHJ is made to be played as stereo too, and is reached only from B-format.
  const input = format === "uhj" ? "stereo" : format;
  const to = scene.input === "uhj" ? "ambix" : scene.input;
  const stages: StageChoice[] = input === to ? [] : [{ id: CONVERTER, to }];
  if (scene.input === "uhj") stages.push({ id: "uhj" });
  return { ...scene, input, via: [...stages, ...scene.via] };
}

export function designRequest(
  scene: FullScene,
  source: SourceChoice,
  listening: Listening,
  playedSeconds = 0,
): DesignRequest {
  const options = { sampleRate: SAMPLE_RATE, ...listening };
  const format = ownFormat(source);
  if (format) return { scene: fedFrom(format, scene), options };
  const placements =
    source.kind === "file"
      ? [{ azimuth: 0 }]
      : placedSources(source, playedSeconds).map(({ azimuth, elevation }) => ({
          azimuth,
          elevation,
        }));
  return { scene, options: { ...options, placements } };
}
