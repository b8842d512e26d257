import { beforeAll, expect, test } from "vitest";
import { catalogue } from "../../../web/src/scene/catalogue.js";
import { layoutOf } from "../../../web/src/scene/layouts.js";
import { type Check, findFixes, problemWith } from "../../../web/src/session/fixes.js";
import { loadCore } from "../../support/core.js";
import { sessionWith } from "./sessions.js";

let check: Check;
beforeAll(async () => {
  const core = await loadCore();
  check = async (scene) => core.check(scene);
});

const decoders = catalogue.decoders.map(({ id }) => id).filter((id) => id !== "custom");

test.each(decoders)("%s is one click from playing, on any source and layout", async (id) => {
  for (const input of ["mono", "stereo", "5/0", "5.1", "7.1", "ambix", "uhj"]) {
    for (const layout of ["stereo", "three", "5.1", "octahedron"]) {
      const session = sessionWith({
        input,
        decoder: { id },
        speakers: layoutOf(layout).speakers(),
      });
      const problem = await problemWith(session.scene, check);
      if (!problem) continue;
      const [fix] = await findFixes(session, problem, check);
      expect(fix?.scene.decoder.id, `${input} on ${layout}: ${problem.message}`).toBe(id);
      if (input !== "uhj") expect(fix?.scene.input).toBe(input);
    }
  }
});

test("a custom matrix of the wrong size keeps its gains when it is resized", async () => {
  const session = sessionWith({
    decoder: {
      id: "custom",
      matrix: [
        [1, 0],
        [0, 1],
        [0.5, 0.5],
      ],
    },
  });
  session.scene.input = "3/0";
  const [fix] = await findFixes(session, (await problemWith(session.scene, check))!, check);
  expect(fix?.scene.decoder.matrix).toEqual([
    [1, 0, 0],
    [0, 1, 0],
    [0.5, 0.5, 0],
  ]);
});
