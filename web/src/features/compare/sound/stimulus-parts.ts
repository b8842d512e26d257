// What the core must render for a stimulus that is a scene.
import type { CoreCalls } from "../../../engine/calls.js";
import { type DesignRequest, designRequest, ownFormat } from "../../../render/design-request.js";
import { CUSTOM_DECODER, formatOf } from "../../../scene/catalogue.js";
import { parseScene } from "../../../scene/parse.js";
import { quote } from "../../../scene/schema.js";
import type { FullScene } from "../../../scene/types.js";
import { SAMPLE_RATE } from "../../../sources/recording.js";
import { placedSources, type SourceChoice } from "../../../sources/source-choice.js";
import { groupBy } from "../../../util/group-by.js";
import { stageOf, stageWith } from "./stage.js";
import { type Stimulus, stimuliOf, type Test, type Trial } from "../test/format.js";

export interface StimulusPart extends DesignRequest {
  /** The one channel of the source that it plays. Default: all. */
  channel?: number;
}

function intendedDirections(source: SourceChoice): { azimuth: number; elevation?: number }[] {
  if (source.kind === "stems" || source.kind === "signal") return placedSources(source);
  const { kind, channels, name } = formatOf(ownFormat(source) ?? "mono");
  if (kind !== "feeds") throw new Error(`the channels of ${name} have no directions of their own`);
  return channels.map(({ azimuth = 0 }) => ({ azimuth }));
}

/** The stimulus is the sum of these. */
export function partsOf(scene: FullScene, source: SourceChoice, ideal = false): StimulusPart[] {
  if (!ideal) return [designRequest(scene, source, { output: "binaural" })];
  const { room, hrtf, listener } = scene;
  const distance = scene.speakers[0]?.distance;
  return intendedDirections(source).map(({ azimuth, elevation }, channel) => ({
    channel,
    options: { sampleRate: SAMPLE_RATE, output: "binaural" },
    scene: parseScene({
      version: 1,
      input: "mono",
      decoder: { id: CUSTOM_DECODER, matrix: [[1]] },
      speakers: [{ azimuth, elevation, distance }],
      room,
      hrtf,
      listener,
    }),
  }));
}

/** The stage on which a source's own channels play, each from where it belongs. */
export function idealStageOf(scene: FullScene, source: SourceChoice): FullScene {
  const distance = scene.speakers[0]?.distance;
  const directions = intendedDirections(source).map(({ azimuth, elevation = 0 }, feed) => ({
    azimuth,
    elevation,
    feed,
  }));
  const places = [
    ...groupBy(directions, ({ azimuth, elevation }) => `${azimuth} ${elevation}`).values(),
  ];
  return stageWith(
    { ...scene, directivity: undefined },
    places.map(([first]) => ({
      azimuth: first?.azimuth ?? 0,
      elevation: first?.elevation,
      distance,
    })),
    places.map((place) => place.map(({ feed }) => feed)),
  );
}

/** The scene of a stimulus that has one, and what that plays. A file of its own is its source. */
export function playingOf({ scene, file, feeds }: Stimulus, { source }: Trial) {
  if (!scene) return undefined;
  if (!file) return source && { scene, source };
  const own = feeds ? stageOf(scene) : scene;
  return {
    scene: own,
    source: { kind: "file", name: file, size: 0, format: own.input } satisfies SourceChoice,
  };
}

/** Says which stimulus an error is about. */
export async function about<Value>(
  trial: Trial,
  { name }: Pick<Stimulus, "name">,
  work: () => Promise<Value>,
): Promise<Value> {
  try {
    return await work();
  } catch (cause) {
    const where = `${quote(name)} cannot play in the trial ${quote(trial.id)}`;
    throw new Error(`${where}: ${(cause as Error).message}`, { cause });
  }
}

/** Rejects if any decoder does not fit its source or its speakers, so that no sitting stalls. */
export async function checkScenes(core: CoreCalls, test: Test): Promise<void> {
  const passed = new Set<string>();
  for (const trial of test.trials) {
    for (const stimulus of stimuliOf(trial)) {
      await about(trial, stimulus, async () => {
        const playing = playingOf(stimulus, trial);
        for (const part of playing ? partsOf(playing.scene, playing.source, stimulus.ideal) : []) {
          const key = JSON.stringify(part.scene);
          if (!passed.has(key)) await core.call("check", part.scene);
          passed.add(key);
        }
      });
    }
  }
}
