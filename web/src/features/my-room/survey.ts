// What the user measured. The browser stores it, so its keys must keep their meaning.
import * as v from "valibot";
import { catalogue, PLAIN_DECODER } from "../../scene/catalogue.js";
import { LIMITS } from "../../scene/limits.js";
import { checked, flag, idIn, listOf, numberIn, objectOf, textUpTo } from "../../scene/schema.js";

export const MOST = { speakers: 12, added: 3, seats: 12 };
export const ROOM_METRES = { min: 1, max: 50 };

export const UNITS = {
  m: { name: "Metres", metres: 1, decimals: 2, step: 0.05 },
  cm: { name: "Centimetres", metres: 0.01, decimals: 0, step: 5 },
  ft: { name: "Feet", metres: 0.3048, decimals: 2, step: 0.25 },
  in: { name: "Inches", metres: 0.0254, decimals: 1, step: 2 },
};
export type Unit = keyof typeof UNITS;

const metres = numberIn({ min: 0, max: ROOM_METRES.max });
const name = textUpTo(LIMITS.nameLength);
const spot = { fromLeft: metres, fromFront: metres };
const zone = objectOf({ from: objectOf(spot), to: objectOf(spot) });

const surveySchema = objectOf({
  version: v.literal(1, "must be 1"),
  unit: idIn(Object.keys(UNITS) as Unit[]),
  width: numberIn(ROOM_METRES),
  length: numberIn(ROOM_METRES),
  input: idIn(catalogue.formats.map(({ id }) => id)),
  decoder: v.objectWithRest(
    { id: idIn(catalogue.decoders.map(({ id }) => id)) },
    v.union([v.number(), v.string(), v.boolean()]),
  ),
  /** Whether today's player delays the nearer speakers. */
  delays: flag,
  /** Whether its delays can be set by hand. Absent means that they can. */
  mayDelay: v.optional(flag),
  directivity: v.optional(idIn(catalogue.directivities)),
  /** One with a zone may move within it. `aim` and `delayMs` are as in a scene. */
  speakers: listOf(
    objectOf({
      name,
      ...spot,
      zone: v.optional(zone),
      aim: v.optional(numberIn(LIMITS.aim)),
      delayMs: v.optional(numberIn(LIMITS.delayMs)),
    }),
    MOST.speakers,
  ),
  added: listOf(objectOf({ name, zone }), MOST.added),
  /** The first is the main seat, from which the stage is judged. */
  seats: listOf(objectOf({ name, ...spot }), MOST.seats),
});

/** Lengths are in metres, from the walls on the left of and in front of someone who is listening. */
export type Survey = v.InferOutput<typeof surveySchema>;
export type FloorZone = v.InferOutput<typeof zone>;
export type Spot = FloorZone["from"];

export const EXAMPLE: Survey = {
  version: 1,
  unit: "m",
  width: 4.2,
  length: 4.6,
  input: "stereo",
  decoder: { id: PLAIN_DECODER },
  delays: false,
  directivity: "bookshelf",
  speakers: [
    { name: "L", fromLeft: 0.8, fromFront: 0.6 },
    { name: "R", fromLeft: 3.4, fromFront: 0.6 },
  ],
  added: [
    {
      name: "C",
      zone: { from: { fromLeft: 1.5, fromFront: 0.2 }, to: { fromLeft: 2.7, fromFront: 0.7 } },
    },
  ],
  seats: [
    { name: "Main seat", fromLeft: 2.1, fromFront: 3 },
    { name: "Sofa, left", fromLeft: 1.3, fromFront: 3 },
    { name: "Armchair", fromLeft: 3.3, fromFront: 2.6 },
  ],
};

/** Throws, with the reason, if what was stored is no survey. */
export function parseSurvey(json: unknown): Survey {
  const result = checked(surveySchema, json, "the room");
  if ("message" in result) throw new Error(result.message);
  return result.value;
}

/** Whether two surveys differ in nothing but their names and their unit. */
export function isSameRoom(a: Survey, b: Survey): boolean {
  const measurementsOf = (survey: Survey) =>
    JSON.stringify(survey, (key, value: unknown) =>
      key === "name" || key === "unit" ? undefined : value,
    );
  return measurementsOf(a) === measurementsOf(b);
}

/** The first of "C", "C 2", "C 3"… that is free. */
export function freeName(stem: string, taken: { name: string }[]): string {
  for (let count = 1; ; count++) {
    const candidate = count === 1 ? stem : `${stem} ${count}`;
    if (taken.every((each) => each.name !== candidate)) return candidate;
  }
}
