import { expect, test } from "vitest";
import { parseScene } from "../../../../web/src/scene/parse.js";
import {
  button,
  centreOf,
  eventually,
  sessionOf,
  slider,
  untilAccepted,
  usePlayground,
} from "../../../support/playground.js";

const visit = usePlayground();

test("on an insecure page every section says what is wrong, and none throws", async () => {
  const page = await visit({
    before: (blank) =>
      blank.addInitScript(() => {
        Object.defineProperty(window, "isSecureContext", { value: false });
        for (const name of ["subtle", "randomUUID"]) Reflect.deleteProperty(Crypto.prototype, name);
        for (const name of ["clipboard", "mediaDevices", "locks", "storage"]) {
          Reflect.deleteProperty(Navigator.prototype, name);
        }
        Reflect.deleteProperty(window, "AudioWorkletNode");
      }),
  });
  await page.getByRole("alert").getByText("only on secure pages").waitFor();
  await page.locator("ss-map-layer svg").waitFor();
  await button(page, "Blind test").click();
  await page.getByText("The test cannot start. Browsers run").waitFor();
  await page.getByRole("link", { name: "Compare" }).click();
  await page.getByText("No listening test can run here").waitFor();
  await page.getByRole("link", { name: "My room" }).click();
  await page.getByRole("table", { name: "Image shift and stage width at each seat" }).waitFor();
  await page.getByRole("link", { name: "Learn" }).click();
  await page.getByRole("link", { name: "Why the centre slides" }).waitFor();
});

test("code that does not arrive is explained: a section's, and the page's own", async () => {
  const page = await visit({ missing: /\/learn-/ });
  await page.getByRole("link", { name: "Learn" }).click();
  await page.getByText("Part of the page could not be downloaded").waitFor();
  visit.restoreFiles();
  await button(page, "Reload").click();
  await page.getByRole("link", { name: "Why the centre slides" }).waitFor();

  await page.route("**/page-*.js", (route) => route.abort());
  await page.reload();
  await page.getByText("check the connection and reload").waitFor();
});

test("markup in a link's names stays text in every panel", async () => {
  const name = "<u>L</u>&amp;";
  const { speakers } = parseScene({
    version: 1,
    input: "stereo",
    decoder: { id: "direct" },
    speakers: [{ name, azimuth: 45 }, { azimuth: -45 }, { azimuth: 0 }],
  });
  const source = { kind: "file", name: `${name}.wav`, size: 1000, format: "stereo" } as const;
  const page = await visit({ scene: { speakers }, source });
  await button(page, "Play").click();
  await page.getByText(`Open your copy of ${name}.wav to hear`).waitFor();
  await button(page, `Settings of ${name}`).click();
  await page.getByRole("tab", { name: "Matrix" }).click();
  await page.locator("ss-matrix-view").getByText(name).first().waitFor();
  expect(await page.locator("u").count()).toBe(0);
});

test("a loop is marked by clicks alone", async () => {
  const page = await visit();
  await page.getByText("/ 0:14").waitFor();
  const track = slider(page, "Position");
  const { width } = (await track.boundingBox())!;
  const seconds = Number(await slider(page, "Loop end").getAttribute("aria-valuenow"));
  for (const [end, share] of [
    ["Loop start", 0.25],
    ["Loop end", 0.5],
  ] as const) {
    await slider(page, end).click();
    await track.click({ position: { x: share * width, y: 20 } });
  }
  expect((await sessionOf(page)).loop).toEqual({
    startSeconds: expect.closeTo(seconds / 4, 1),
    endSeconds: expect.closeTo(seconds / 2, 1),
  });
});

test("a move of a drag draws the room once, and the table follows before the drag ends", async () => {
  const page = await visit();
  await untilAccepted(page);
  const { x, y } = await centreOf(slider(page, "Speaker L"));
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 40, y + 40);
  const { azimuth } = (await sessionOf(page)).scene.speakers[0]!;
  const field = page.getByRole("textbox", { name: "Azimuth of L" });
  await eventually(async () => Number.parseFloat(await field.inputValue())).toBe(azimuth);
  await untilAccepted(page);
  const rendersForReport = await page.locator("ss-room").evaluate((room) => {
    const store = Reflect.get(room, "store");
    store.accept(store.session.scene, structuredClone(store.report));
    return Reflect.get(room, "isUpdatePending");
  });
  expect(rendersForReport).toBe(false);
});
