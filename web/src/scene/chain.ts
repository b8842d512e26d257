// The formats along a scene's chain, as far as the catalogue tells them.
import { catalogue, type CatalogueEntry, CONVERTER, formatOf, viaEntry } from "./catalogue.js";
import { describeMismatch } from "./plain-words.js";
import type { FullScene, ParameterValue, StageChoice } from "./types.js";

/** A parameter's value in a stage, or else its default. */
export function valueIn(
  stage: StageChoice,
  entry: CatalogueEntry,
  id: string,
): ParameterValue | undefined {
  const parameter = entry.parameters.find((each) => each.id === id);
  return stage[id] ?? (parameter && "default" in parameter ? parameter.default : undefined);
}

export function formatAfter(stage: StageChoice, format: string): string {
  const to = valueIn(stage, viaEntry(stage.id), "to");
  return typeof to === "string" ? to : (viaEntry(stage.id).output ?? format);
}

/** The format that reaches the `via` stage at `index` or, by default, the decoder. */
export const formatBefore = (scene: FullScene, index = scene.via.length): string =>
  scene.via.slice(0, index).reduce((format, stage) => formatAfter(stage, format), scene.input);

/** How many channels reach the decoder. */
export const inputCount = (scene: FullScene): number =>
  formatOf(formatBefore(scene)).channels.length;

/** Why a decoder cannot take what reaches it, in the formats' own names. Nothing if it can. */
export function inputMismatch(scene: FullScene, entry: CatalogueEntry): string | undefined {
  const format = formatBefore(scene);
  if (entry.inputs.includes(format)) return undefined;
  return `${describeMismatch(entry, formatOf(format).name)}.`;
}

/** The shortest runs of `via` stages from a format to one of `targets`, the best first. */
export function routes(from: string, targets: string[], preferEncoders: boolean): StageChoice[][] {
  const stepsFrom = (format: string): StageChoice[] =>
    catalogue.via
      .filter(({ inputs }) => inputs.includes(format))
      .flatMap(({ id, output }): StageChoice[] => {
        if (id === CONVERTER) {
          // The last two are what the encoders take.
          const reachable = [...targets, "3/2", "ambix"].filter((to) => to !== "uhj");
          return reachable.map((to) => ({ id, to }));
        }
        return output ? [{ id }] : [];
      })
      .filter((stage) => formatAfter(stage, format) !== format);
  const end = (route: StageChoice[]): string =>
    route.reduce((format, stage) => formatAfter(stage, format), from);

  const single = stepsFrom(from).map((stage) => [stage]);
  const double = single.flatMap((route) => stepsFrom(end(route)).map((stage) => [...route, stage]));
  // A steered decoder can only bring back what a matrix encoder has put in.
  const cost = (route: StageChoice[]): number => {
    const encodes = route.some(({ id }) => viaEntry(id).matrixSurround);
    const hasRear = formatOf(from).channels.length > 2;
    return route.length + (encodes ? (preferEncoders && hasRear ? -2 : 2) : 0);
  };
  return [...single, ...double]
    .filter((route) => targets.includes(end(route)))
    .toSorted((a, b) => cost(a) - cost(b));
}
