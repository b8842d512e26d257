// The programs filter whole channels, and mix them. This lays a step's terms out in that way.
import type { Section, Step } from "../../engine/types.js";
import type { Gains } from "../b-format.js";

/** Mixes the inputs into lanes, filters every lane alike, and mixes the lanes into the outputs. */
export interface Branch {
  toLanes: Gains;
  filter: Section[];
  toOutputs: Gains;
}

export const indices = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

const picking = (picks: number[], count: number): Gains =>
  picks.map((pick) => indices(count).map((index) => Number(index === pick)));

const placing = (places: number[], count: number): Gains =>
  indices(count).map((index) => places.map((place) => Number(index === place)));

/** Each filter runs on its inputs or on its outputs, whichever are fewer. */
export function branchesOf({ inputs, outputs, terms }: Omit<Step, "delays">): Branch[] {
  return terms.map(({ filter, gains }) => {
    const read = indices(inputs).filter((input) => gains.some((row) => row[input]));
    const fed = indices(outputs).filter((output) => gains[output]?.some(Boolean));
    if (read.length <= fed.length) {
      const toOutputs = gains.map((row) => row.filter((_, input) => read.includes(input)));
      return { toLanes: picking(read, inputs), filter, toOutputs };
    }
    const toLanes = gains.filter((_, output) => fed.includes(output));
    return { toLanes, filter, toOutputs: placing(fed, outputs) };
  });
}

/** The branches side by side, for a program that can filter some channels and leave the rest. */
export function lanesOf(step: Step) {
  const branches = branchesOf(step);
  let next = 0;
  return {
    toLanes: branches.flatMap(({ toLanes }) => toLanes),
    filters: branches
      .map(({ toLanes, filter }) => ({ lanes: toLanes.map(() => next++), filter }))
      .filter(({ filter }) => filter.length > 0),
    toOutputs: indices(step.outputs).map((output) =>
      branches.flatMap(({ toOutputs }) => toOutputs[output] ?? []),
    ),
  };
}

/** The step's gains, if it has no filters. */
export function plainGains({ inputs, outputs, terms }: Omit<Step, "delays">): Gains | undefined {
  if (terms.some(({ filter }) => filter.length > 0)) return undefined;
  return terms[0]?.gains ?? indices(outputs).map(() => indices(inputs).map(() => 0));
}

/** The outputs that share each distinct all-pass. Those with none are a group too. */
export function allPassGroups({ delays }: Step): { outputs: number[]; filter: Section[] }[] {
  const keys = delays.map(({ allPass }) => JSON.stringify(allPass));
  return delays.flatMap(({ allPass }, output) => {
    const outputs = indices(keys.length).filter((other) => keys[other] === keys[output]);
    return outputs[0] === output ? [{ outputs, filter: allPass }] : [];
  });
}

export const allPassBranches = (step: Step): Branch[] =>
  allPassGroups(step).map(({ outputs, filter }) => ({
    toLanes: picking(outputs, step.outputs),
    filter,
    toOutputs: placing(outputs, step.outputs),
  }));

/** A row's gains that are not zero, each with its column. */
export const sourcesOf = (row: number[]): { source: number; gain: number }[] =>
  row.flatMap((gain, source) => (gain === 0 ? [] : [{ source, gain }]));
