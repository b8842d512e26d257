import * as v from "valibot";
import { LIMITS } from "../../scene/limits.js";
import {
  checked,
  flag,
  idIn,
  isRecord,
  listOf,
  numberIn,
  wholeNumberIn,
} from "../../scene/schema.js";
import { rounded, toDegrees } from "../../util/numbers.js";
import {
  acnsUpTo,
  forAmbix,
  type Gains,
  HIGHEST_ORDER,
  inAcnOrder,
  orderOfAcn,
} from "../b-format.js";
import { FileError } from "../file-error.js";
import type { DecoderFile } from "./decoder-file.js";
import { iemWeights, WEIGHTINGS } from "./iem-weights.js";

/** Of order 15, so that a file past the limit is refused by its order. */
const MOST_COLUMNS = 256;
const ASSUMED_DISTANCE_METRES = 2;

const anyNumber = numberIn({ min: -1e6, max: 1e6 });
const channel = wholeNumberIn({ min: 1, max: LIMITS.channels });

/** Takes its keys in any letter case, and ignores those that it does not know. */
function objectWith<const Entries extends v.ObjectEntries>(entries: Entries) {
  const known = (key: string) =>
    Object.keys(entries).find((each) => each.toLowerCase() === key.trim().toLowerCase()) ?? key;
  return v.pipe(
    v.custom<Record<string, unknown>>(isRecord, "must be an object"),
    v.transform((value) =>
      Object.fromEntries(Object.entries(value).map(([key, each]) => [known(key), each])),
    ),
    v.object(entries, "is missing"),
  );
}

const elements = v.optional(
  listOf(
    objectWith({
      Azimuth: anyNumber,
      Elevation: anyNumber,
      Radius: anyNumber,
      IsImaginary: flag,
      // An imaginary speaker's may be anything.
      Channel: anyNumber,
      Gain: anyNumber,
    }),
    2 * LIMITS.speakers,
  ),
);
const layoutSchema = v.optional(objectWith({ Loudspeakers: elements, Elements: elements }));

const decoderSchema = objectWith({
  ExpectedInputNormalization: idIn(["sn3d", "n3d"]),
  Weights: v.optional(idIn([...WEIGHTINGS]), "none"),
  WeightsAlreadyApplied: v.optional(flag, false),
  Matrix: listOf(listOf(anyNumber, MOST_COLUMNS), LIMITS.speakers),
  Routing: v.optional(listOf(channel, LIMITS.speakers)),
  SubwooferChannel: v.optional(anyNumber),
});
type Decoder = v.InferOutput<typeof decoderSchema>;

const fileSchema = objectWith({
  LoudspeakerLayout: layoutSchema,
  GenericLayout: layoutSchema,
  Decoder: v.optional(decoderSchema),
  TransformationMatrix: v.optional(v.unknown()),
});

/** A scene's own key is "decoder", so it is told apart by its other keys. */
export const isIem = (value: unknown): boolean =>
  isRecord(value) &&
  !["version", "input", "speakers"].some((key) => key in value) &&
  Object.keys(value).some((key) =>
    /^(LoudspeakerLayout|GenericLayout|Decoder|TransformationMatrix)$/i.test(key.trim()),
  );

function orderOf({ Matrix }: Decoder): number {
  const columns = Matrix[0]?.length ?? 0;
  const uneven = Matrix.findIndex(({ length }) => length !== columns);
  if (uneven >= 0)
    throw new FileError(`row ${uneven + 1} of its matrix is not as long as the first`);
  if (columns > acnsUpTo(HIGHEST_ORDER).length) {
    throw new FileError(
      `its decoder is of order ${orderOfAcn(columns - 1)}, and the limit is ${HIGHEST_ORDER}`,
    );
  }
  if (columns > 0 && Number.isInteger(Math.sqrt(columns))) return Math.sqrt(columns) - 1;
  throw new FileError(`its matrix has ${columns} columns, but needs 4, 9, 16 or another square`);
}

const routingOf = ({ Matrix, Routing }: Decoder): number[] =>
  Routing ?? Matrix.map((_, row) => row + 1);

/** Each row of a decoder, for AmbiX and with its weights, by its channel. */
function rowsByChannel(decoder: Decoder): Map<number, number[]> {
  const { Matrix } = decoder;
  const Routing = routingOf(decoder);
  if (Routing.length !== Matrix.length || new Set(Routing).size < Routing.length) {
    throw new FileError(`its Routing needs a different channel for each of ${Matrix.length} rows`);
  }
  const order = orderOf(decoder);
  const weights = iemWeights(decoder.Weights, order, decoder.WeightsAlreadyApplied);
  const whole = inAcnOrder(Matrix, acnsUpTo(order), Math.max(1, order));
  const gains: Gains = forAmbix(whole, decoder.ExpectedInputNormalization).map((row) =>
    row.map((gain, acn) => gain * (weights[orderOfAcn(acn)] ?? 0)),
  );
  return new Map(Routing.map((each, row) => [each, gains[row] ?? []]));
}

/** Where a row's virtual microphone points. */
function speakerFor([channelNumber, [, y = 0, z = 0, x = 0]]: [number, number[]]) {
  return {
    azimuth: rounded(toDegrees(Math.atan2(y, x)), 1),
    elevation: rounded(toDegrees(Math.atan2(z, Math.hypot(x, y))), 1),
    distance: ASSUMED_DISTANCE_METRES,
    channel: channelNumber,
  };
}

function subwooferOf(decoder: Decoder): number | undefined {
  const { SubwooferChannel: asked } = decoder;
  return v.is(channel, asked) && !routingOf(decoder).includes(asked) ? asked : undefined;
}

/** Gives the subwoofer, which need not be in the layout, the bass of all the others. */
function withSubwoofer(
  speakers: DecoderFile["speakers"],
  subwoofer?: number,
): DecoderFile["speakers"] {
  if (!subwoofer) return speakers;
  const standIn = {
    name: "Sub",
    azimuth: 20,
    distance: speakers[0]?.distance ?? 0,
    channel: subwoofer,
  };
  const isListed = speakers.some((each) => each.channel === subwoofer);
  return [...speakers, ...(isListed ? [] : [standIn])].map((each) =>
    each.channel === subwoofer ? { ...each, subwoofer: true } : { ...each, small: true },
  );
}

const channelList = (channels: number[]): string =>
  `${channels.length > 1 ? "channels" : "channel"} ${channels.join(", ")}`;

/** Clauses on where the decoder's outputs and the layout's speakers do not match. */
function mismatches(decoder: Decoder, placed: number[]): (string | false)[] {
  const routed = routingOf(decoder);
  const subwoofer = subwooferOf(decoder);
  const unplaced = routed.filter((each) => !placed.includes(each));
  const unfed = placed.filter((each) => !routed.includes(each) && each !== subwoofer);
  const { SubwooferChannel: asked = 0 } = decoder;
  return [
    unplaced.length > 0 &&
      `it gives no position for ${unplaced.length} of its outputs, so each is put where its row of the matrix points`,
    unfed.length > 0 &&
      `its matrix has no row for ${channelList(unfed)}, so the scene plays nothing there`,
    asked > 0 &&
      (subwoofer
        ? `its subwoofer, on channel ${asked}, gets the other speakers' bass; the plug-in's own crossover and gain are not in the file`
        : `the feed to its subwoofer is left out, since channel ${asked} cannot be a speaker's of its own`),
  ];
}

/** Throws FileError. */
export function readIem(value: unknown): DecoderFile {
  const result = checked(fileSchema, value, "the file");
  if ("message" in result) throw new FileError(result.message);
  const { LoudspeakerLayout, GenericLayout, Decoder: decoder } = result.value;
  const [elementsRead = [], ...otherLists] = [LoudspeakerLayout, GenericLayout]
    .flatMap((layout) => [layout?.Loudspeakers, layout?.Elements])
    .filter((list) => list !== undefined);
  const real = elementsRead.filter((each) => !each.IsImaginary);
  if (decoder) orderOf(decoder);
  const rows = decoder && rowsByChannel(decoder);
  if (real.length === 0 && !rows)
    throw new FileError("it holds neither a layout nor an Ambisonic decoder");

  const placed = real.map(({ Azimuth, Elevation, Radius, Channel, Gain }) => ({
    azimuth: Azimuth,
    elevation: Elevation,
    distance: Radius,
    channel: Channel,
    // A decoder's matrix has the gains in it already.
    ...(!rows && Gain === 0 && { mute: true }),
    ...(!rows && Gain < 0 && { polarity: -1 as const }),
    ...(!rows && ![0, 1].includes(Math.abs(Gain)) && { trim: 20 * Math.log10(Math.abs(Gain)) }),
  }));
  const unplaced = [...(rows ?? [])].filter(
    ([each]) => !real.some(({ Channel }) => Channel === each),
  );
  const speakers = [...placed, ...unplaced.map(speakerFor)].map((speaker) => ({
    name: String(speaker.channel),
    ...speaker,
  }));
  const warnings = [
    ...(decoder
      ? mismatches(
          decoder,
          real.map(({ Channel }) => Channel),
        )
      : []),
    otherLists.some(({ length }) => length > 0) &&
      "it has several lists of speakers, and only the first is read",
    result.value.TransformationMatrix !== undefined && "its TransformationMatrix is left out",
  ].filter((warning) => typeof warning === "string");
  if (!decoder || !rows) return { speakers, compensate: "delay", warnings };
  const all = withSubwoofer(speakers, subwooferOf(decoder));
  const silent = [...rows.values()][0]?.map(() => 0) ?? [];
  const matrix = all.map((speaker) => rows.get(speaker.channel ?? 0) ?? silent);
  // The decoder alone delays nothing: that is another plug-in's job.
  return { speakers: all, compensate: "none", decoder: { matrix }, warnings };
}
