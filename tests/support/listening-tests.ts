import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { firstSession } from "../../web/src/apps/page/address.js";
import type { Answer, Sitting } from "../../web/src/features/compare/sitting/record.js";
import type { Test } from "../../web/src/features/compare/test/format.js";
import { parseTest } from "../../web/src/features/compare/test/parse.js";
import { type Presentation, scheduleOf } from "../../web/src/features/compare/test/schedule.js";
import type { Scene } from "../../web/src/scene/types.js";

export const fixturePath = (name: string) =>
  fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
export const fixture = (name: string) => readFileSync(fixturePath(name), "utf8");

export const condition = (name: string, id: string, changes: Partial<Scene> = {}) => ({
  name,
  scene: { ...firstSession().scene, decoder: { id }, ...changes },
});

export const CONDITIONS = [condition("Gerzon", "gerzon-improve"), condition("Plain", "direct")];

/** A short ABX test of two decoders, but for what is given. */
export const exampleTest = (changes: object = {}, ...trials: object[]) =>
  parseTest({
    format: "sweetspot-test",
    version: 1,
    title: "Example",
    method: "abx",
    trials: (trials.length > 0 ? trials : [{}]).map((trial, index) => ({
      id: `t${index + 1}`,
      source: { kind: "clip", id: "fear" },
      loop: { startSeconds: 1, endSeconds: 2 },
      conditions: CONDITIONS,
      ...trial,
    })),
    ...changes,
  });

/** A whole sitting, in which `answer` makes up what the listener gives on each screen. */
export function syntheticSitting(
  test: Test,
  seed: number,
  changes: Partial<Sitting> = {},
  answer: (screen: Presentation, index: number) => Partial<Answer> = ({ x }) => ({ choice: x }),
): Sitting {
  const time = "2026-01-01T00:00:00.000Z";
  const answers = scheduleOf(test, seed).map((screen, index) => ({
    index,
    trial: screen.trial.id,
    stimuli: screen.stimuli,
    x: screen.x,
    attribute: screen.attribute?.name,
    comment: "",
    milliseconds: 1000,
    flags: [],
    volumeDb: 0,
    matching: [],
    answeredAt: time,
    ...answer(screen, index),
  }));
  return {
    format: "sweetspot-result",
    version: 1,
    sittingId: `synthetic-${seed}`,
    participant: `P${seed}`,
    testHash: "0".repeat(64),
    seed,
    engineVersion: "0.1.0",
    browser: "None",
    sampleRate: 48000,
    startedAt: time,
    consentedAt: time,
    replies: [],
    headphoneScores: [],
    trainingDone: 0,
    answers,
    test,
    ...changes,
  };
}
