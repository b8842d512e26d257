import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { firstSession } from "../../web/src/apps/page/address.js";
import { parseTest } from "../../web/src/features/compare/test/format.js";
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
