// The analysis of where listeners pointed, against where the model put the sound.
import { groupBy } from "../../../util/group-by.js";
import { toDegrees, toRadians, wrapDegrees } from "../../../util/numbers.js";
import type { Datum, Pool } from "./pool.js";
import { type Interval, mean, tTest } from "./statistics.js";

/** So near to the side, front and back cannot be told from a small error. */
const SIDE_ZONE_DEGREES = 15;

const depthOf = (azimuth: number): number => 90 - Math.abs(wrapDegrees(azimuth));

/** An answer in the wrong half, front or back, is mirrored into the right one, as is usual. */
function unconfused({ value, predicted }: Datum): { azimuth: number; isConfused: boolean } {
  const azimuth = value ?? NaN;
  const [heard, meant] = [depthOf(azimuth), depthOf(predicted ?? NaN)];
  const isConfused =
    heard * meant < 0 && Math.min(Math.abs(heard), Math.abs(meant)) > SIDE_ZONE_DEGREES;
  return { azimuth: isConfused ? wrapDegrees(180 - azimuth) : azimuth, isConfused };
}

const circularMean = (azimuths: number[]): number =>
  toDegrees(
    Math.atan2(
      mean(azimuths.map(toRadians).map(Math.sin)),
      mean(azimuths.map(toRadians).map(Math.cos)),
    ),
  );

function summarise(data: Datum[]) {
  const { trial = "", first: condition = "", predicted } = data[0] ?? {};
  const answers = data.map(unconfused);
  const listenerMeans = [...groupBy(data, ({ listener }) => listener).values()].map((own) =>
    circularMean(own.map((datum) => unconfused(datum).azimuth)),
  );
  const heard = circularMean(listenerMeans);
  const { ci95 } = tTest(listenerMeans.map((each) => heard + wrapDegrees(each - heard)));
  return {
    trial,
    condition,
    predicted: predicted ?? null,
    heard,
    ci95: ci95 satisfies Interval | null,
    error: predicted === undefined ? null : wrapDegrees(heard - predicted),
    answers: answers.map(({ azimuth }) => azimuth),
    confusions: answers.filter(({ isConfused }) => isConfused).length,
  };
}

export function analyseLocations({ data }: Pick<Pool, "data">) {
  const places = [...groupBy(data, ({ trial, first }) => JSON.stringify([first, trial])).values()]
    .map(summarise)
    .toSorted(
      (a, b) =>
        a.condition.localeCompare(b.condition, "en") || (b.predicted ?? 0) - (a.predicted ?? 0),
    );
  const errors = places.flatMap(({ error }) => error ?? []);
  return {
    places,
    meanError: errors.length > 0 ? mean(errors.map(Math.abs)) : null,
    confusions: places.reduce((sum, place) => sum + place.confusions, 0),
  };
}

export type LocationAnalysis = ReturnType<typeof analyseLocations>;
