import type { CoreCalls } from "../../../engine/calls.js";
import { placedSources } from "../../../sources/source-choice.js";
import { rounded, wrapDegrees } from "../../../util/numbers.js";
import type { Presentation } from "../test/schedule.js";

/** Where the map's model puts the sound of a localisation trial, in degrees to the left of the nose. */
export async function predictedAzimuth(
  core: CoreCalls,
  { trial, stimuli }: Presentation,
): Promise<number | undefined> {
  const { scene, ideal } = trial.conditions.find(({ name }) => name === stimuli[0]) ?? {};
  const { source } = trial;
  const [placement] = source ? placedSources(source) : [];
  if (!scene || !placement || ideal) return undefined;
  const isSteady = source?.kind === "signal" && !["noise-bursts", "clicks"].includes(source.signal);
  const [image] = await core.call("hear", scene, [{ placement }], {
    model: isSteady ? "steady" : "sudden",
  });
  return image && Number.isFinite(image.heard)
    ? rounded(wrapDegrees(image.heard - scene.listener.yaw), 1)
    : undefined;
}
