// Whether an answer is right. It is decided here, in the student's own browser.
import type { FullScene } from "../../../scene/types.js";
import { formatNumber } from "../../../util/words.js";
import { type Condition, type Question, sameWord, type Step } from "../lesson/lesson.js";
import {
  describeSeat,
  formatMeasure,
  type Instruments,
  measure,
  MEASURE_NAMES,
} from "../lesson/measure.js";

/** So that 0.3 is within 0.1 of 0.2, which it is not in binary. */
const ROUNDING = 1e-9;

export const isRightChoice = ({ answer }: Question, option: string): boolean =>
  sameWord(option, String(answer).trim());

export function unitOf({ unit, answer }: Question, { figures }: Step): string {
  const figure = typeof answer === "string" ? figures.get(answer.toLowerCase()) : undefined;
  return unit ?? (figure ? MEASURE_NAMES[figure.measure].unit : "");
}

export const withUnit = (value: number, unit: string): string =>
  formatNumber(value, 4) + unit.replace(/^[^°%]/, "\u00a0$&");

export async function isRightNumber(
  instruments: Instruments,
  { answer = NaN, tolerance = 0 }: Question,
  { figures }: Step,
  given: number,
): Promise<boolean> {
  const figure = typeof answer === "string" && figures.get(answer.toLowerCase());
  const right = figure ? await measure(instruments, figure.session, figure) : Number(answer);
  return Math.abs(given - right) <= tolerance + ROUNDING;
}

export function describeLimits({ measure: quantity, atLeast, atMost }: Condition): string {
  const { unit } = MEASURE_NAMES[quantity];
  const limit = (words: string, value?: number) =>
    value === undefined ? [] : `${words} ${withUnit(value, unit)}`;
  return [limit("at least", atLeast), limit("at most", atMost)].flat().join(" and ");
}

/** Such as "Image shift, 0.5 m left". */
export function describeCondition(
  { measure: quantity, speaker, pan }: Condition,
  seats: Condition["seats"],
): string {
  const sound =
    pan !== undefined && (pan === 0 ? "central sound" : `sound at ${withUnit(pan, "°")}`);
  return [MEASURE_NAMES[quantity].name, speaker, sound, seats.map(describeSeat).join(" and ")]
    .filter(Boolean)
    .join(", ");
}

export interface Finding {
  what: string;
  value: string;
  limits: string;
  isMet: boolean;
}

/** The seats and the sounds are the step's, so that a goal is not met by moving those. */
export function judgeGoal(
  instruments: Instruments,
  { conditions }: Question,
  { session }: Step,
  scene: FullScene,
): Promise<Finding[]> {
  const judge = async (
    condition: Condition,
    seat?: Condition["seats"][number],
  ): Promise<Finding> => {
    const { measure: quantity, atLeast = -Infinity, atMost = Infinity } = condition;
    const listener = { ...session.scene.listener, ...seat };
    // A scene that cannot play meets no goal.
    const value = await measure(
      instruments,
      { ...session, scene: { ...scene, listener } },
      condition,
    ).catch(() => NaN);
    return {
      what: describeCondition(condition, seat ? [seat] : []),
      value: formatMeasure(quantity, value),
      limits: describeLimits(condition),
      isMet: value >= atLeast && value <= atMost,
    };
  };
  return Promise.all(
    conditions.flatMap((condition) =>
      condition.seats.length > 0
        ? condition.seats.map((seat) => judge(condition, seat))
        : judge(condition),
    ),
  );
}
