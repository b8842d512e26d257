import { expect, test } from "vitest";
import {
  button,
  dragBy,
  eventually,
  sceneOf,
  slider,
  untilAccepted,
  usePlayground,
} from "../../../support/playground.js";

const visit = usePlayground();
const ring = (...azimuths: number[]) => azimuths.map((azimuth) => ({ azimuth }));
const noise = { kind: "signal", signal: "pink-noise", azimuth: 0 } as const;

test("height is edited in its own view, and pairs stay opposite", async () => {
  const scene = {
    input: "ambix",
    decoder: { id: "ambisonic-pairs" },
    speakers: ring(45, -45, 135, -135),
  };
  const page = await visit({ scene, source: noise });
  await page.getByLabel("Layout", { exact: true }).selectOption("octahedron");
  await untilAccepted(page);
  const before = (await sceneOf(page)).speakers;
  await dragBy(slider(page, `Height of ${before[0]!.name}`), 0, -8);
  await untilAccepted(page);
  const raised = (await sceneOf(page)).speakers.map(
    ({ elevation }, index) => elevation - before[index]!.elevation,
  );
  expect(raised[0]).toBeGreaterThan(5);
  expect(raised.reduce((sum, degrees) => sum + degrees)).toBeCloseTo(0, 4);
});

test("a layout that is not in pairs marks the speaker and offers the optimised decoder", async () => {
  const scene = {
    input: "ambix",
    decoder: { id: "ambisonic-pairs" },
    speakers: ring(30, -30, 0, 110, -110),
  };
  const page = await visit({ scene, source: noise });
  await page.locator("ss-room .faulty").waitFor();
  await page.getByRole("button", { name: "Switch to" }).click();
  await untilAccepted(page);
  expect((await sceneOf(page)).decoder.id).toBe("ambisonic-optimised");
});

test("the scope follows a source to the left, and the matrix and the curves are shown", async () => {
  const scene = { decoder: { id: "griesinger" }, speakers: ring(30, -30, 0, 110, -110) };
  const page = await visit({ scene, source: { ...noise, azimuth: 45 } });
  await button(page, "Play").click();
  await page.getByRole("img", { name: /left\/right 4[45]°, centre\/surround −?[01]°/ }).waitFor();
  expect(await page.locator("ss-steering-panel .gain").count()).toBe(10);
  await eventually(() => page.locator("ss-level-plot .curve").count()).toBe(5);
});
