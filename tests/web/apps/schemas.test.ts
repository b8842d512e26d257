import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { ROOT } from "../../../scripts/lib/shell.js";

const read = (path: string) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));
const checkerOf = (name: string) => new Ajv().compile(read(`dist/web/schemas/${name}.json`));
const [scene, lesson, listeningTest] = ["scene", "lesson", "test"].map(checkerOf);
const plain = {
  $schema: "scene.json",
  version: 1,
  input: "stereo",
  decoder: { id: "gerzon-improve", phiLow: 40 },
  speakers: "three",
};
const faultsIn = (check: typeof scene, value: unknown) => (check!(value) ? [] : check!.errors);

test("the released files and the shipped lessons fit their schemas", () => {
  expect(faultsIn(scene, plain)).toEqual([]);
  expect(faultsIn(scene, read("tests/fixtures/v1/scene.json"))).toEqual([]);
  expect(faultsIn(listeningTest, read("tests/fixtures/v1/test.json"))).toEqual([]);
  const lessons = readdirSync(join(ROOT, "web/lessons")).map((name) => `web/lessons/${name}`);
  for (const path of [...lessons, "tests/fixtures/lesson-v1.json"])
    expect(faultsIn(lesson, read(path)), path).toEqual([]);
});

test.each([
  { decoder: { id: "gerzon" } },
  { decoder: { id: "direct", phiLow: 40 } },
  { decoder: { id: "gerzon-improve", phiLow: 400 } },
  { via: [{ id: "direct" }] },
  { speakers: [{ azimuth: 0, distance: 0 }] },
  { speakers: "eleven" },
  { listner: {} },
])("an editor would mark %j, in a scene and inside a lesson", (mistake) => {
  expect(scene!({ ...plain, ...mistake })).toBe(false);
  const around = (own: object) => ({
    version: 1,
    title: "A",
    steps: [{ title: "B", text: "C", scene: own }],
  });
  expect([lesson!(around({ speakers: "three" })), lesson!(around(mistake))]).toEqual([true, false]);
});
