// No dead ends: for a scene that cannot play, the single changes after which it can.
import type { SceneReport } from "../engine/types.js";
import { catalogue, decoderEntry, formatOf, viaEntry } from "../scene/catalogue.js";
import { formatBefore, inputCount, routes } from "../scene/chain.js";
import { layoutOf } from "../scene/layouts.js";
import { applyLayout } from "../scene/presets.js";
import { type Problem, SceneError } from "../scene/scene-error.js";
import { withMatrixSize } from "../scene/speaker-edits.js";
import type { FullScene, StageChoice } from "../scene/types.js";
import { placedSources } from "../sources/source-choice.js";
import type { Session } from "./store.js";

/** The core's verdict. Rejects with a SceneError. */
export type Check = (scene: FullScene) => Promise<SceneReport>;

export interface Fix {
  label: string;
  scene: FullScene;
}

/** What stops a scene from playing, if anything. */
export async function problemWith(scene: FullScene, check: Check): Promise<Problem | undefined> {
  try {
    await check(scene);
    return undefined;
  } catch (error) {
    if (error instanceof SceneError) return error.problem;
    throw error;
  }
}

function describeRoute(route: StageChoice[]): string {
  const last = route.at(-1);
  if (!last) return "remove the stages before it";
  if (typeof last.to === "string") return `convert to ${formatOf(last.to).name}`;
  return `add “${viaEntry(last.id).name}”`;
}

/** Ways to bring the source to a format that the decoder takes. */
function inputChanges({ scene, source }: Session): Fix[] {
  const { inputs, steered } = decoderEntry(scene.decoder.id);
  const changes: Fix[] = [];
  const [usual] = inputs;
  if (scene.via.length > 0 && inputs.includes(scene.input)) {
    changes.push({ label: describeRoute([]), scene: { ...scene, via: [] } });
  }
  if (usual && placedSources(source).length > 0) {
    const label = `place the sounds in ${formatOf(usual).name}`;
    changes.push({ label, scene: { ...scene, input: usual, via: [] } });
  }
  for (const kept of scene.via.length > 0 ? [scene.via, []] : [[]]) {
    const from = formatBefore({ ...scene, via: kept });
    for (const route of routes(from, inputs, steered).slice(0, 3)) {
      changes.push({ label: describeRoute(route), scene: { ...scene, via: [...kept, ...route] } });
    }
  }
  if (scene.input === "uhj") {
    // No stage converts UHJ, but it was made to be played as stereo too.
    const [via = []] = inputs.includes("stereo") ? [] : routes("stereo", inputs, steered);
    changes.push({ label: "take the source as stereo", scene: { ...scene, input: "stereo", via } });
  }
  return changes;
}

/** Changes that keep the decoder, the smallest first. */
function keepingDecoder(session: Session, problem: Problem): Fix[] {
  const { scene } = session;
  const entry = decoderEntry(scene.decoder.id);
  const unchanged = { label: "", scene };
  const inputs = problem.subject === "input" ? inputChanges(session) : [unchanged];
  const preset = layoutOf(entry.layout);
  const and = (first: Fix, label: string, next: FullScene): Fix => ({
    label: first.label ? `${first.label} and ${label}` : label,
    scene: next,
  });
  const resets = [
    and(unchanged, "reset its controls", { ...scene, decoder: { id: entry.id } }),
    and(unchanged, "reset the stages' controls", {
      ...scene,
      via: scene.via.map(({ id, to }): StageChoice => (to === undefined ? { id } : { id, to })),
    }),
  ];
  const decoder = withMatrixSize(scene.decoder, scene.speakers.length, inputCount(scene));
  return [
    ...("matrix" in decoder ? [{ label: "resize its matrix", scene: { ...scene, decoder } }] : []),
    ...inputs.filter((fix) => fix !== unchanged),
    ...(problem.subject === "value" ? resets : []),
    ...inputs.map((fix) =>
      and(fix, `use the “${preset.name}” layout`, applyLayout(fix.scene, preset)),
    ),
    ...(problem.subject === "layout" ? resets : []),
  ];
}

function otherDecoders(scene: FullScene, ids: string[]): Fix[] {
  const format = formatBefore(scene);
  return ids
    .map(decoderEntry)
    .filter(({ id, inputs }) => id !== scene.decoder.id && inputs.includes(format))
    .map(({ id, name }) => ({
      label: `switch to “${name}”`,
      scene: { ...scene, decoder: { id } },
    }));
}

/**
 * At most one fix that keeps the decoder and one that replaces it, each tried on the core first.
 * For a mere note, only those that leave no note about the same subject.
 */
export async function findFixes(
  session: Session,
  problem: Problem,
  check: Check,
  { isNote = false } = {},
): Promise<Fix[]> {
  const works = async ({ scene }: Fix): Promise<boolean> => {
    try {
      const { notes } = await check(scene);
      return !isNote || notes.every(({ subject }) => subject !== problem.subject);
    } catch (error) {
      if (error instanceof SceneError) return false;
      throw error;
    }
  };
  const alternatives = [
    ...(problem.alternative ? [problem.alternative] : []),
    ...(isNote ? [] : catalogue.decoders.map(({ id }) => id)),
  ];
  const fixes: Fix[] = [];
  for (const candidates of [
    keepingDecoder(session, problem),
    otherDecoders(session.scene, alternatives),
  ]) {
    for (const candidate of candidates) {
      if (!(await works(candidate))) continue;
      fixes.push({
        ...candidate,
        label: candidate.label.replace(/^./, (first) => first.toUpperCase()),
      });
      break;
    }
  }
  return fixes;
}
