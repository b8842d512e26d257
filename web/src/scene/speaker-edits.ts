// Changes to a scene's speakers. Each returns a new scene.
import { clamp, wrapDegrees } from "../util/numbers.js";
import { decoderEntry } from "./catalogue.js";
import { DEFAULTS, LIMITS } from "./limits.js";
import { degreesApart, type Position } from "./positions.js";
import type { FullScene, FullSpeaker, StageChoice } from "./types.js";

type Symmetry = (position: Position) => Position;

const mirrored: Symmetry = ({ azimuth, elevation, distance }) => ({
  azimuth: wrapDegrees(-azimuth),
  elevation,
  distance,
});
const opposite: Symmetry = ({ azimuth, elevation, distance }) => ({
  azimuth: wrapDegrees(azimuth + 180),
  elevation: 0 - elevation,
  distance,
});
const mirroredOpposite: Symmetry = (position) => opposite(mirrored(position));

const PARTNER_DEGREES = 2;
const PARTNER_METRES = 0.05;

const needsPairs = (scene: FullScene): boolean =>
  decoderEntry(scene.decoder.id).needsOppositePairs === true;

/** The speakers that move with one, each with the symmetry that places it. */
function partnersOf(scene: FullScene, index: number, mirror: boolean): Map<number, Symmetry> {
  const partners = new Map<number, Symmetry>();
  const speaker = scene.speakers[index];
  if (!speaker || speaker.subwoofer) return partners;
  const symmetries = [
    ...(needsPairs(scene) ? [opposite] : []),
    ...(mirror ? [mirrored] : []),
    ...(mirror && needsPairs(scene) ? [mirroredOpposite] : []),
  ];
  for (const symmetry of symmetries) {
    const partner = scene.speakers.findIndex(
      (other, at) =>
        at !== index &&
        !partners.has(at) &&
        !other.subwoofer &&
        degreesApart(other, symmetry(speaker)) <= PARTNER_DEGREES &&
        // A pair need only be opposite in direction.
        (symmetry !== mirrored || Math.abs(other.distance - speaker.distance) <= PARTNER_METRES),
    );
    if (partner >= 0) partners.set(partner, symmetry);
  }
  return partners;
}

/** Moves a speaker, with its mirror image if asked, and its opposite if the decoder needs pairs. */
export function moveSpeaker(
  scene: FullScene,
  index: number,
  to: Partial<Position>,
  mirror: boolean,
): FullScene {
  const from = scene.speakers[index];
  if (!from) return scene;
  const position = {
    azimuth: wrapDegrees(to.azimuth ?? from.azimuth),
    elevation: clamp(to.elevation ?? from.elevation, { min: -90, max: 90 }),
    distance: clamp(to.distance ?? from.distance, LIMITS.distance),
  };
  const partners = partnersOf(scene, index, mirror);
  const speakers = scene.speakers.map((speaker, at) => {
    if (at === index) return { ...speaker, ...position };
    const symmetry = partners.get(at);
    if (!symmetry) return speaker;
    const keepsDistance = Math.abs(speaker.distance - from.distance) > PARTNER_METRES;
    return {
      ...speaker,
      ...symmetry(position),
      ...(keepsDistance && { distance: speaker.distance }),
    };
  });
  return { ...scene, speakers };
}

/** A setting given as `undefined` goes back to its default. */
export function changeSpeaker(
  scene: FullScene,
  index: number,
  changes: Partial<FullSpeaker>,
): FullScene {
  const before = scene.speakers[index];
  if (!before) return scene;
  const after = { ...before, ...changes };
  for (const [key, value] of Object.entries(changes)) {
    if (value === undefined) Reflect.deleteProperty(after, key);
  }
  // A name that two speakers share stands for the first of them.
  const isNamed = scene.speakers.findIndex(({ name }) => name === before.name) === index;
  const decoder = withStage(scene.decoder, (names) =>
    names.map((name) => (isNamed && name === before.name ? after.name : name)),
  );
  return { ...scene, decoder, speakers: scene.speakers.with(index, after) };
}

/** Turns a speaker and, if asked, its mirror image the other way. */
export function aimSpeaker(
  scene: FullScene,
  index: number,
  aim: number,
  mirror: boolean,
): FullScene {
  const turned = (before: FullScene, at: number, degrees: number) =>
    changeSpeaker(before, at, { aim: wrapDegrees(degrees) || undefined });
  const [twin] = [...partnersOf(scene, index, mirror)].find(([, how]) => how === mirrored) ?? [];
  return turned(twin === undefined ? scene : turned(scene, twin, -aim), index, aim);
}

export const channelOf = (speaker: FullSpeaker, index: number): number =>
  speaker.channel ?? index + 1;

/** A speaker that already has the channel takes the other's in exchange. */
export function assignChannel(scene: FullScene, index: number, channel: number): FullScene {
  const channels = scene.speakers.map(channelOf);
  const freed = channels[index];
  const speakers = scene.speakers.map((speaker, at) => {
    if (at === index) return { ...speaker, channel };
    return channels[at] === channel ? { ...speaker, channel: freed } : speaker;
  });
  return { ...scene, speakers };
}

/** Adds a speaker in the widest gap, and its opposite too if the decoder needs pairs. */
export function addSpeaker(scene: FullScene): FullScene {
  const mains = scene.speakers.filter(({ subwoofer }) => !subwoofer);
  const position = {
    azimuth: emptiestAzimuth(mains.map(({ azimuth }) => wrapDegrees(azimuth))),
    elevation: 0,
    distance: mains[0]?.distance ?? DEFAULTS.distance,
  };
  return (needsPairs(scene) ? [position, opposite(position)] : [position]).reduce(append, scene);
}

/** The others keep their output channels, since cables do not move. */
export function removeSpeaker(scene: FullScene, index: number): FullScene {
  const speakers = scene.speakers
    .map((speaker, at) => (at > index ? { ...speaker, channel: channelOf(speaker, at) } : speaker))
    .toSpliced(index, 1);
  const places = [...scene.speakers.keys()].toSpliced(index, 1);
  return {
    ...scene,
    speakers,
    decoder: carriedOver(scene.decoder, scene.speakers, speakers, places),
  };
}

/**
 * For each speaker, its index in an earlier list, or −1 if it is new. A speaker is known by its
 * name or, once renamed, by its output channel.
 */
export function earlierPlaces(speakers: FullSpeaker[], earlier: FullSpeaker[]): number[] {
  const places = speakers.map(() => -1);
  const identities: ((speaker: FullSpeaker, index: number) => unknown)[] = [
    (speaker, index) => `${channelOf(speaker, index)} ${speaker.name}`,
    ({ name }) => name,
    channelOf,
  ];
  for (const identity of identities) {
    for (const [index, speaker] of speakers.entries()) {
      if (places[index] !== -1) continue;
      const wanted = identity(speaker, index);
      places[index] = earlier.findIndex(
        (other, at) => identity(other, at) === wanted && !places.includes(at),
      );
    }
  }
  return places;
}

/** A decoder whose settings follow each speaker from an earlier list. A new one gets no gains. */
export function carriedOver(
  decoder: StageChoice,
  earlier: FullSpeaker[],
  speakers: FullSpeaker[],
  places = earlierPlaces(speakers, earlier),
): StageChoice {
  const placeOf = (name: string) => places.indexOf(earlier.findIndex((each) => each.name === name));
  const renamed = withStage(decoder, (names) =>
    names.flatMap((name) => speakers[placeOf(name)]?.name ?? []),
  );
  const mains = [...earlier.keys()].filter((index) => !earlier[index]?.subwoofer);
  return withRows(renamed, (rows) =>
    places.map((place) => {
      // A matrix may leave out the subwoofers' rows.
      const row = rows.length === mains.length ? mains.indexOf(place) : place;
      return rows[row] ?? (rows[0] ?? []).map(() => 0);
    }),
  );
}

function append(scene: FullScene, position: Position): FullScene {
  const count = scene.speakers.length;
  if (count >= LIMITS.speakers) return scene;
  const names = scene.speakers.map(({ name }) => name);
  const channels = scene.speakers.map(channelOf);
  let number = count + 1;
  while (names.includes(String(number))) number++;
  const name = position.azimuth === 0 && !names.includes("C") ? "C" : String(number);
  const speaker: FullSpeaker = { name, ...position };
  if (channels.includes(count + 1)) {
    speaker.channel = 1;
    while (channels.includes(speaker.channel)) speaker.channel++;
  }
  const speakers = [...scene.speakers, speaker];
  return { ...scene, speakers, decoder: carriedOver(scene.decoder, scene.speakers, speakers) };
}

/** A frontal stage grows from within; a ring, wherever it has most room. */
function emptiestAzimuth(azimuths: number[]): number {
  const sorted = azimuths.toSorted((a, b) => b - a);
  const isStage = sorted.length > 1 && sorted.every((azimuth) => Math.abs(azimuth) < 85);
  const edges = isStage ? sorted : [...sorted, (sorted[0] ?? 0) - 360];
  let best = { width: 0, middle: 0 };
  for (const [index, left] of edges.entries()) {
    const right = edges[index + 1] ?? left;
    if (left - right > best.width) best = { width: left - right, middle: (left + right) / 2 };
  }
  return wrapDegrees(Math.round(best.middle * 2) / 2);
}

/** Keeps a decoder's list of speakers' names in step with the speakers. */
function withStage(decoder: StageChoice, change: (names: string[]) => string[]): StageChoice {
  const { stage, ...rest } = decoder;
  if (!Array.isArray(stage)) return decoder;
  const names = change(stage.map(String));
  return names.length > 0 ? { ...rest, stage: names } : rest;
}

/** Keeps a custom decoder's matrices at one row for each speaker. */
function withRows(decoder: StageChoice, change: (rows: number[][]) => number[][]): StageChoice {
  const changed = { ...decoder };
  for (const [key, value] of Object.entries(decoder)) {
    if (isMatrix(value)) changed[key] = change(value);
  }
  return changed;
}

export const isMatrix = (value: unknown): value is number[][] =>
  Array.isArray(value) && Array.isArray(value[0]);

/** Cut, or filled out with zeros. */
export const resized = (matrix: number[][], rows: number, columns: number): number[][] =>
  Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => matrix[row]?.[column] ?? 0),
  );

/** Brings a custom decoder's matrices to a number of speakers and, if given, of inputs. */
export const withMatrixSize = (decoder: StageChoice, rows: number, columns?: number): StageChoice =>
  withRows(decoder, (matrix) => resized(matrix, rows, columns ?? matrix[0]?.length ?? 0));
