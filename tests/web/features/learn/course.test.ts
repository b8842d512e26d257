import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { COURSE } from "../../../../web/src/features/learn/lesson/course.js";
import {
  type Measurement,
  proseOf,
  withChoice,
} from "../../../../web/src/features/learn/lesson/lesson.js";
import { judgeGoal } from "../../../../web/src/features/learn/homework/marking.js";
import { parseScene } from "../../../../web/src/scene/parse.js";
import { measure as measureWith } from "../../../../web/src/features/learn/lesson/measure.js";
import { decoderEntry } from "../../../../web/src/scene/catalogue.js";
import type { Session } from "../../../../web/src/session/store.js";
import { placedSources } from "../../../../web/src/sources/source-choice.js";
import { lessonInstruments } from "../../../support/lessons.js";

const instruments = await lessonInstruments();
const { core } = instruments;
const measure = (session: Session, what: Measurement) => measureWith(instruments, session, what);
const stepOf = (id: string, number: number) => COURSE.get(id)!.steps[number - 1]!;
const radians = (degrees: number) => (degrees * Math.PI) / 180;
const degrees = (angle: number) => (angle * 180) / Math.PI;

async function figures(id: string, number: number): Promise<Record<string, number>> {
  const each = [...stepOf(id, number).figures].map(async ([name, figure]) => [
    name,
    await measure(figure.session, figure),
  ]);
  return Object.fromEntries(await Promise.all(each));
}

/** One quantity, for each of a step's choices. */
function across(id: string, number: number, what: Omit<Measurement, "frequency">) {
  const { session, choices, frequency } = stepOf(id, number);
  const sessions = choices.map((choice) => withChoice(session, choice));
  return Promise.all(sessions.map((each) => measure(each, { frequency, ...what })));
}

const at = (...azimuths: number[]) => ({ speakers: azimuths.map((azimuth) => ({ azimuth })) });
const SOLUTIONS: Record<string, object> = {
  centre: at(12, -12),
  "third-speaker": { decoder: { id: "gerzon-improve", phiLow: 20 } },
  vectors: { decoder: { id: "gerzon-improve", phiLow: 35.26, phiHigh: 54.74 } },
  ambisonics: at(45, -45, 135, -135),
  width: { decoder: { id: "multiband" } },
  bands: { decoder: { id: "multiband", centreFocus: 0.97 } },
  height: { input: "ambix3" },
};

describe.each([...COURSE])("%s", (id, { steps, references }) => {
  test("every choice plays, and every figure and readout has a value", async () => {
    for (const { session, choices, readouts, figures: inText } of steps) {
      for (const each of [session, ...choices.map((choice) => withChoice(session, choice))]) {
        // One choice is there to show an order that its ring cannot use.
        expect((await core.call("check", each.scene)).notes).toHaveLength(
          Number(each.scene.input === "ambix5"),
        );
        for (const readout of readouts) expect(await measure(each, readout)).not.toBeNaN();
      }
      for (const figure of inText.values()) {
        expect(await measure(figure.session, figure)).not.toBeNaN();
      }
    }
  });

  test("every step has something to do, hear and see, and cites a listed paper", () => {
    for (const step of steps.filter(({ title }) => title !== "Check yourself")) {
      expect([step.try, step.listen, step.look]).not.toContain(undefined);
      if (!step.blindTest) expect(step.cite).not.toEqual([]);
      for (const [paper] of step.cite.join().matchAll(/[A-Z]\w+ \d{4}|Griesinger/g)) {
        expect(references.join("\n")).toContain(`${paper}:`);
      }
    }
  });

  test("it ends with a few questions, whose goals are not met at first but can be", async () => {
    const last = steps.at(-1)!;
    expect(last.questions.length).toBeGreaterThan(2);
    for (const goal of last.questions.filter(({ kind }) => kind === "goal")) {
      const isMetBy = async (changes: object) =>
        (
          await judgeGoal(
            instruments,
            goal,
            last,
            parseScene({ ...last.session.scene, ...changes }),
          )
        ).every(({ isMet }) => isMet);
      expect([
        await isMetBy({}),
        await isMetBy({ listener: {} }),
        await isMetBy(SOLUTIONS[id]!),
      ]).toEqual([false, false, true]);
    }
  });

  test("every number that is written out is accounted for", async () => {
    const expected = await writtenNumbers();
    for (const [index, step] of steps.entries()) {
      const written = new Set(
        proseOf(step)
          .match(/\d+(\.\d+)?/g)
          ?.map(Number),
      );
      expect(written, step.title).toEqual(new Set(expected[`${id} ${index + 1}`]));
    }
  });
});

/** Where each number in the text comes from, by lesson and step. */
async function writtenNumbers(): Promise<Record<string, number[]>> {
  const defaultOf = (id: string) =>
    Reflect.get(
      decoderEntry("gerzon-improve").parameters.find((each) => each.id === id)!,
      "default",
    );
  const azimuthIn = (id: string, number: number) =>
    placedSources(stepOf(id, number).session.source).map(({ azimuth }) => azimuth);
  const { scene } = stepOf("centre", 3).session;
  const { contours } = await core.call("heardMap", scene, [], { model: "sudden" }, 8);
  // Gerzon 1991, §5.
  const theoryLimits = { velocityHz: 700, energyKilohertz: 5 };
  const choose = (n: number, k: number): number => (k ? (choose(n - 1, k - 1) * n) / k : 1);
  const luck = [12, 13, 14, 15, 16].reduce((sum, right) => sum + choose(16, right) / 2 ** 16, 0);
  const errorsOf = (set: string) => {
    const table = readFileSync(new URL("../../../../docs/hearing.md", import.meta.url), "utf8");
    return table
      .split("\n")
      .find((line) => line.startsWith(`| ${set}`))!
      .split("|")
      .slice(4, 6)
      .map(parseFloat);
  };
  const goalOf = (id: string, number: number) =>
    stepOf(id, number).questions.find(({ kind }) => kind === "goal")!.conditions[0]!;
  return {
    "vectors 5": [
      Math.round(degrees(Math.acos(Number(stepOf("vectors", 5).questions[1]!.answer)))),
    ],
    "ambisonics 5": [goalOf("ambisonics", 5).pan!],
    "blind-test 4": [2 * Number(stepOf("blind-test", 4).questions[2]!.answer)],
    "precedence 3": [...errorsOf("Three on a line"), 14, ...errorsOf("Ring of 14")],
    "width 4": [goalOf("width", 4).atMost!],
    "centre 2": [stepOf("centre", 2).figures.get("shift")!.session.scene.listener.y],
    "centre 3": contours.map(({ shift }) => shift),
    "vectors 1": [theoryLimits.velocityHz],
    "vectors 2": [theoryLimits.energyKilohertz],
    "vectors 3": [defaultOf("phiLow")],
    "vectors 4": [defaultOf("crossover") / 1000, defaultOf("phiLow"), defaultOf("phiHigh")],
    "ambisonics 1": azimuthIn("ambisonics", 1),
    "ambisonics 2": azimuthIn("ambisonics", 2),
    "ambisonics 4": azimuthIn("ambisonics", 4),
    "blind-test 3": [16, 12, Number((100 * luck).toFixed(1))],
  };
}

describe("what the text says of its figures is true", () => {
  test("of the centre", async () => {
    expect((await figures("centre", 1)).each).toBeCloseTo(10 * Math.log10(0.5), 3);
    // From 0.5 m to the left, the speaker is 44.9° from the middle of the stage.
    expect((await figures("centre", 2)).shift).toBeGreaterThan(44.9 - 3);
    const [wide, usual, close] = await across("centre", 3, { measure: "heardShift" });
    expect(wide! > usual! && usual! > close!).toBe(true);
    const { energy, steady, sudden } = await figures("centre", 4);
    expect(energy).toBeCloseTo(4.9, 1);
    expect(energy! < steady! && steady! < sudden!).toBe(true);
  });

  test("of a third speaker", async () => {
    const bridged = await figures("third-speaker", 1);
    expect(bridged.after).toBeLessThan(bridged.before!);
    expect(bridged.level).toBeCloseTo(10 * Math.log10(1.5), 3);
    expect(await figures("third-speaker", 2)).toEqual({
      shift: expect.closeTo(0, 3),
      edge: expect.closeTo(0, 3),
    });
    const { before, after, fair, level } = await figures("third-speaker", 3);
    expect(fair! < after! && after! < before!).toBe(true);
    expect(level).toBeCloseTo(0, 3);
    for (const [id, step, pair] of [
      ["third-speaker", 3, [0, 1]],
      ["third-speaker", 4, [1, 4]],
      ["blind-test", 2, [0, 1]],
      ["blind-test", 4, [0, 1]],
    ] as const) {
      const widths = await across(id, step, { measure: "width" });
      expect(widths[pair[0]]).toBeCloseTo(widths[pair[1]]!, 0);
    }
  });

  test("of the vectors", async () => {
    // Gerzon 1991, §5.
    expect((await figures("vectors", 1)).phantom).toBeCloseTo(0.866, 3);
    const apart = await figures("vectors", 2);
    const together = await figures("vectors", 3);
    expect(apart.treble! - apart.bass!).toBeGreaterThan(8);
    expect(Math.abs(together.energy! - together.velocity!)).toBeLessThan(2.5);
    expect((1 - together.loose!) / (1 - together.firm!)).toBeCloseTo(3, 0);
    const { narrow, wide } = await figures("vectors", 4);
    expect(wide! - narrow!).toBeGreaterThan(9);
    const [twoBands, oneBand] = await across("vectors", 4, { measure: "rE" });
    expect(twoBands).toBeCloseTo(oneBand!, 2);
  });

  test("of the hierarchy", async () => {
    const edges = await across("hierarchy", 1, { measure: "thetaE", pan: 54 });
    expect(edges).toEqual(edges.toSorted((a, b) => a - b));
    expect((await figures("hierarchy", 2)).five).toBeCloseTo(0, 2);
    const { once, often, stereo } = await figures("hierarchy", 3);
    expect(often).toBeCloseTo(once!, 4);
    expect(stereo).toBeCloseTo(edges[1]!, 4);
  });

  test("of Ambisonics", async () => {
    expect((await figures("ambisonics", 1)).lands).toBeCloseTo(20, 2);
    // Aiming at a rectangle of ±φ scales the tangent of each direction by tan²φ.
    const bent = degrees(Math.atan(Math.tan(radians(30)) ** 2));
    expect((await figures("ambisonics", 2)).lands).toBeCloseTo(bent, 1);
    expect((await figures("ambisonics", 3)).after).toBeCloseTo(45, 2);
    const { session } = stepOf("ambisonics", 3);
    const dragged = {
      ...session.scene,
      speakers: session.scene.speakers.with(0, { ...session.scene.speakers[0]!, distance: 1.1 }),
    };
    expect(
      await measure({ ...session, scene: dragged }, { measure: "thetaE", frequency: 2000 }),
    ).toBeCloseTo(45, 1);
    const { before, after } = await figures("ambisonics", 4);
    expect(Math.abs(after! - 90)).toBeLessThan(Math.abs(before! - 90));
  });

  test("of steering", async () => {
    expect((await figures("steering", 1)).leak).toBeCloseTo(-3.01, 1);
    expect((await figures("steering", 2)).after).toBeLessThan(-60);
    expect((await figures("steering", 3)).new).toBeLessThan(-60);
    const left = await across("steering", 3, { measure: "feed", speaker: "Ls", pan: 110 });
    expect((await figures("steering", 3)).old).toBeCloseTo(left[1]!, 3);
    const { steady, old, leak, less } = await figures("steering", 4);
    expect(steady! < old! && less! < leak!).toBe(true);
    for (const quantity of ["leak", "pumping"] as const) {
      expect((await across("steering", 4, { measure: quantity })).at(-1)).toBeCloseTo(0, 1);
    }
  });

  test("of precedence", async () => {
    const { early, less, across: beyond } = await figures("precedence", 2);
    expect(early! > less! && less! > 0 && beyond! < 0).toBe(true);
    expect(await across("precedence", 1, { measure: "thetaE" })).toEqual(
      Array(3).fill(expect.closeTo(0, 3)),
    );
    const { real, loud, phantom, soft } = await figures("precedence", 5);
    expect(real! < phantom! && phantom! < 0 && loud! < soft! && soft! < 0).toBe(true);
  });

  test("of width, bands and orders", async () => {
    const { three, wide, fair } = await figures("width", 1);
    expect(fair! < three! && three! < wide!).toBe(true);
    const forward = await figures("width", 2);
    expect(forward.three! < 4 && forward.two! > 11).toBe(true);
    const toed = await figures("width", 3);
    expect(toed.facing! - toed.crossed!).toBeGreaterThan(5 * (toed.facing! - toed.wide!));
    const { one, bands } = await figures("bands", 1);
    expect(one! > 40 && one! < 50 && bands! < one! / 3).toBe(true);
    // The longest energy vector of order n on a ring is cos(π / (2n + 2)).
    expect(await figures("height", 1)).toEqual({
      first: expect.closeTo(Math.cos(Math.PI / 4), 1),
      third: expect.closeTo(Math.cos(Math.PI / 8), 2),
      fifth: expect.closeTo(Math.cos(Math.PI / 8), 2),
    });
    const { session, choices } = stepOf("height", 2);
    const floors = await Promise.all(
      choices.map(
        async (choice) =>
          (
            await core.call(
              "heardMap",
              withChoice(session, choice).scene,
              [{ placement: { azimuth: 0 } }],
              { model: "sudden" },
              32,
            )
          ).contours[1]!.area,
      ),
    );
    expect(floors).toEqual(floors.toSorted((a, b) => a - b));
  });

  test("of the blind test", async () => {
    const { session, choices } = stepOf("blind-test", 1);
    const [standard, reference] = await Promise.all(
      choices.map((choice) => core.call("describe", withChoice(session, choice).scene)),
    );
    expect(reference).toEqual(standard);
    expect(COURSE.get("blind-test")!.steps.at(-1)!.blindTest).toBe(true);
  });
});
