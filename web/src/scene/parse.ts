// The page checks scenes before any WebAssembly has loaded, so it has a parser of its own. The core's,
// in core/src/scene/reader.cpp, must agree with it: see tests/web/scene/reader.test.ts.
import * as v from "valibot";
import { catalogue, type CatalogueEntry, type Parameter } from "./catalogue.js";
import { layoutOf } from "./layouts.js";
import { DEFAULTS, LIMITS } from "./limits.js";
import { SceneError } from "./scene-error.js";
import {
  checked,
  flag,
  idIn,
  isRecord,
  isWord,
  listOf,
  mustBe,
  numberIn,
  objectOf,
  textUpTo,
  wholeNumberIn,
  withoutSchemaKey,
} from "./schema.js";
import type { FullScene, ParameterValue, StageChoice } from "./types.js";

const idsOf = <Id extends string>(items: { id: Id }[]): Id[] => items.map(({ id }) => id);
const name = textUpTo(LIMITS.nameLength);

function parameterSchema(parameter: Parameter): v.GenericSchema<unknown, ParameterValue> {
  switch (parameter.kind) {
    case "number":
      return parameter.whole ? wholeNumberIn(parameter) : numberIn(parameter);
    case "switch":
      return flag;
    case "choice":
      return idIn(idsOf(parameter.choices));
    case "numbers":
      return listOf(numberIn(parameter), LIMITS.channels);
    case "speakers":
      return listOf(name, LIMITS.speakers);
    case "matrix":
      return listOf(listOf(numberIn(parameter), LIMITS.channels), LIMITS.speakers);
  }
}

/** The id decides which other keys are allowed. */
function choiceSchema(entries: CatalogueEntry[]) {
  const id = idIn(idsOf(entries));
  const schemas = new Map(
    entries.map((entry) => {
      const parameters = entry.parameters.map((parameter) => {
        const schema = parameterSchema(parameter);
        const isRequired = parameter.kind === "matrix" && parameter.required;
        return [parameter.id, isRequired ? schema : v.optional(schema)] as const;
      });
      return [entry.id, objectOf({ id, ...Object.fromEntries(parameters) })];
    }),
  );
  return v.pipe(
    v.lazy((value) => {
      if (!isRecord(value)) return objectOf({ id });
      const known = v.safeParse(id, value.id);
      return (known.success && schemas.get(known.output)) || v.object({ id }, "is missing");
    }),
    v.transform((choice) => withoutUndefined(choice) as StageChoice),
  );
}

function withoutUndefined<Value extends object>(value: Value): Value {
  return Object.fromEntries(
    Object.entries(value).filter(([, each]) => each !== undefined),
  ) as Value;
}

const speaker = objectOf({
  name: v.optional(name),
  azimuth: numberIn(LIMITS.azimuth),
  elevation: v.optional(numberIn(LIMITS.elevation), DEFAULTS.elevation),
  distance: v.optional(numberIn(LIMITS.distance), DEFAULTS.distance),
  channel: v.optional(wholeNumberIn({ min: 1, max: LIMITS.channels })),
  subwoofer: v.optional(flag),
  small: v.optional(flag),
  trim: v.optional(numberIn(LIMITS.trimDb)),
  polarity: v.optional(v.picklist([1, -1], mustBe("1 or -1"))),
  mute: v.optional(flag),
  solo: v.optional(flag),
  delayMs: v.optional(numberIn(LIMITS.delayMs)),
  aim: v.optional(numberIn(LIMITS.aim)),
});

const speakerList = v.pipe(
  listOf(speaker, LIMITS.speakers),
  v.minLength(1, "must hold at least one speaker"),
);
/** Only a preset's speakers are taken, never its decoder or seat. */
const presetSpeakers = v.pipe(
  idIn(idsOf(catalogue.layouts)),
  v.transform((id) => v.parse(speakerList, layoutOf(id).speakers())),
);

const roomSize = v.optional(numberIn(LIMITS.roomSize));
const customRoom = objectOf({
  preset: v.optional(idIn(idsOf(catalogue.rooms))),
  length: roomSize,
  width: roomSize,
  height: roomSize,
  decay: v.optional(numberIn(LIMITS.roomDecay)),
  amount: v.optional(numberIn(LIMITS.roomAmount)),
});
const sphere = objectOf({ id: idIn(["sphere"]), radius: v.optional(numberIn(LIMITS.headRadius)) });

export const sceneSchema = objectOf({
  version: v.literal(DEFAULTS.version, mustBe(String(DEFAULTS.version))),
  input: idIn(idsOf(catalogue.formats)),
  via: v.optional(listOf(choiceSchema(catalogue.via), LIMITS.viaStages), () => []),
  decoder: choiceSchema(catalogue.decoders),
  speakers: v.lazy((value) => (isWord(value) ? presetSpeakers : speakerList)),
  compensate: v.optional(idIn(catalogue.compensations), DEFAULTS.compensate),
  bassCrossover: v.optional(numberIn(LIMITS.bassCrossoverHz), DEFAULTS.bassCrossover),
  listener: v.optional(
    objectOf({
      x: v.optional(numberIn(LIMITS.seat), DEFAULTS.x),
      y: v.optional(numberIn(LIMITS.seat), DEFAULTS.y),
      yaw: v.optional(numberIn(LIMITS.azimuth), DEFAULTS.yaw),
      pitch: v.optional(numberIn(LIMITS.tilt)),
      roll: v.optional(numberIn(LIMITS.tilt)),
    }),
    {},
  ),
  room: v.optional(
    v.lazy((value) => (isRecord(value) ? customRoom : idIn(["none", ...idsOf(catalogue.rooms)]))),
    "none",
  ),
  hrtf: v.optional(
    v.lazy((value) => (isRecord(value) ? sphere : idIn(["kemar", "sphere"]))),
    "kemar",
  ),
  directivity: v.optional(idIn(catalogue.directivities)),
});

/**
 * Checks a scene's keys, ids and ranges, and fills in its defaults. Whether its decoder fits its
 * source and speakers is for the core to say.
 * @throws SceneError
 */
export function parseScene(value: unknown): FullScene {
  if (isRecord(value) && typeof value.version === "number" && value.version > DEFAULTS.version) {
    throw new SceneError({
      subject: "value",
      path: ["version"],
      message: `the scene has version ${value.version}, from a later Sweetspot; this one reads version ${DEFAULTS.version}`,
    });
  }
  const result = checked(sceneSchema, withoutSchemaKey(value), "the scene");
  if ("message" in result) throw new SceneError({ subject: "value", ...result });
  const speakers = result.value.speakers.map(({ name: given, ...rest }, index) => ({
    name: given || String(index + 1),
    ...withoutUndefined(rest),
  }));
  const listener = withoutUndefined(result.value.listener);
  return { ...withoutUndefined(result.value), speakers, listener };
}
