// Between tape measurements and a scene, whose centre is the main seat.
import type { Point, Proposal, SearchRequest, Zone } from "../../engine/types.js";
import { parseScene } from "../../scene/parse.js";
import { toPoint, toPosition } from "../../scene/positions.js";
import { repeated } from "../../scene/schema.js";
import type { FullScene } from "../../scene/types.js";
import { rounded } from "../../util/numbers.js";
import type { FloorZone, Spot, Survey } from "./survey.js";

/** A layout and its figures, in the survey's terms. */
export interface Arrangement {
  scene: FullScene;
  speakers: (Spot & { name: string; aim?: number; delayMs?: number })[];
  seats: Proposal["seats"];
  stageChange: number;
  cost: number;
}

const NEAREST_SEAT_METRES = 0.3;
/** A speaker that is proposed nearer than this to where it stands has not moved. */
export const UNMOVED_METRES = 0.005;

const mainSeat = ({ seats }: Survey): Spot => seats[0] ?? { fromLeft: 0, fromFront: 0 };

export function pointOf(survey: Survey, { fromLeft, fromFront }: Spot): Point {
  const centre = mainSeat(survey);
  return { x: rounded(centre.fromFront - fromFront, 6), y: rounded(centre.fromLeft - fromLeft, 6) };
}

function spotOf(survey: Survey, { x, y }: Point): Spot {
  const { fromLeft, fromFront } = mainSeat(survey);
  return { fromLeft: rounded(fromLeft - y, 4), fromFront: rounded(fromFront - x, 4) };
}

export const metresApart = (a: Spot, b: Spot): number =>
  Math.hypot(a.fromLeft - b.fromLeft, a.fromFront - b.fromFront);

/** What stops the survey from being a scene, as a sentence. */
export function faultIn(survey: Survey): string | undefined {
  const { speakers, added, seats, width, length } = survey;
  if (speakers.length === 0 || seats.length === 0) return "Enter at least a speaker and a seat.";
  const isOutside = ({ fromLeft, fromFront }: Spot) => fromLeft > width || fromFront > length;
  const stray = [...speakers, ...seats].find(isOutside);
  if (stray) return `“${stray.name}” is outside the room. Check it, and the room’s size.`;
  const all = [...speakers, ...added];
  const spilling = all.find(({ zone }) => zone && (isOutside(zone.from) || isOutside(zone.to)));
  if (spilling) return `The space for “${spilling.name}” reaches outside the room.`;
  const twin = repeated(all.map(({ name }) => name));
  if (twin !== undefined) return `Two speakers are called “${twin}”. Rename one.`;
  for (const seat of seats) {
    const near = speakers.find((speaker) => metresApart(speaker, seat) < NEAREST_SEAT_METRES);
    if (near) return `“${seat.name}” is on top of the speaker “${near.name}”.`;
  }
  return undefined;
}

function todaysScene(survey: Survey): FullScene {
  return parseScene({
    version: 1,
    input: survey.input,
    decoder: survey.decoder,
    compensate: survey.delays ? "delay" : "none",
    directivity: survey.directivity,
    speakers: survey.speakers.map((speaker) => ({
      name: speaker.name,
      aim: speaker.aim,
      delayMs: speaker.delayMs,
      ...toPosition({ ...pointOf(survey, speaker), z: 0 }),
    })),
  });
}

/** Either corner of a zone may be given first. */
function zoneOf(survey: Survey, { from, to }: FloorZone): Zone {
  const [a, b] = [pointOf(survey, from), pointOf(survey, to)];
  return {
    minX: Math.min(a.x, b.x),
    maxX: Math.max(a.x, b.x),
    minY: Math.min(a.y, b.y),
    maxY: Math.max(a.y, b.y),
  };
}

export function requestOf(survey: Survey, added: Survey["added"] = []): SearchRequest {
  return {
    today: todaysScene(survey),
    mayDelay: survey.mayDelay ?? true,
    seats: survey.seats.map((seat) => pointOf(survey, seat)),
    zones: [
      ...survey.speakers.flatMap(({ zone }, speaker) =>
        zone ? { speaker, ...zoneOf(survey, zone) } : [],
      ),
      ...added.map(({ zone }) => zoneOf(survey, zone)),
    ],
  };
}

export function todaysArrangement(
  survey: Survey,
  { seats, cost, stageChange }: Proposal,
): Arrangement {
  return { scene: todaysScene(survey), speakers: survey.speakers, seats, cost, stageChange };
}

export function proposedArrangement(
  survey: Survey,
  added: Survey["added"],
  { speakers, decoder, compensate, ...figures }: Proposal,
): Arrangement {
  const names = [...survey.speakers, ...added].map(({ name }) => name);
  const scene = parseScene({
    ...todaysScene(survey),
    compensate,
    decoder: decoder.id === survey.decoder.id ? { ...survey.decoder, ...decoder } : decoder,
    speakers: speakers.map(({ azimuth, distance, aim, delayMs }, index) => ({
      name: names[index],
      azimuth,
      distance,
      aim,
      delayMs,
    })),
  });
  const spots = scene.speakers.map((each) => ({
    name: each.name,
    ...spotOf(survey, toPoint(each)),
    aim: each.aim,
    delayMs: each.delayMs,
  }));
  return { scene, speakers: spots, ...figures };
}

/** What was found for one survey, with the speakers' names of another that is the same room. */
export function withNewNames(arrangement: Arrangement, from: Survey, to: Survey): Arrangement {
  const [before = [], after = []] = [from, to].map(({ speakers, added }) =>
    [...speakers, ...added].map(({ name }) => name),
  );
  if (before.every((name, index) => name === after[index])) return arrangement;
  const rename = <Named extends { name: string }>(each: Named): Named => ({
    ...each,
    name: after[before.indexOf(each.name)] ?? each.name,
  });
  const { scene, speakers } = arrangement;
  return {
    ...arrangement,
    scene: { ...scene, speakers: scene.speakers.map(rename) },
    speakers: speakers.map(rename),
  };
}

/** The survey once the user has carried a proposal out. */
export function withArrangement(survey: Survey, { scene, speakers }: Arrangement): Survey {
  return {
    ...survey,
    decoder: scene.decoder as Survey["decoder"],
    delays: scene.compensate !== "none",
    speakers: speakers.map((speaker, index) => ({ ...survey.speakers[index], ...speaker })),
    added: survey.added.filter(({ name }) => speakers.every((each) => each.name !== name)),
  };
}
