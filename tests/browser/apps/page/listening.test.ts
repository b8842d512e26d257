import { expect, test } from "vitest";
import {
  button,
  dragBy,
  sceneOf,
  sessionOf,
  slider,
  type,
  usePlayground,
} from "../../../support/playground.js";

const visit = usePlayground();
const noise = { kind: "signal", signal: "pink-noise", azimuth: 0 } as const;

test("a placed sound is dragged round the listener", async () => {
  const page = await visit({ source: noise });
  await dragBy(slider(page, "Sound source: Pink noise"), -100, 0);
  const { source } = await sessionOf(page);
  expect(source.kind === "signal" && source.azimuth).toBeGreaterThan(15);
});

test("a preset's shape angle moves its speakers", async () => {
  const page = await visit({ scene: { decoder: { id: "direct" } } });
  await page.getByLabel("Layout", { exact: true }).selectOption("hexagon");
  const before = await sceneOf(page);
  await page.locator("ss-layout-panel").getByRole("slider").first().press("ArrowRight");
  expect((await sceneOf(page)).speakers).not.toEqual(before.speakers);
  expect(await page.getByLabel("Layout", { exact: true }).inputValue()).toBe("hexagon");
});

test("a room is chosen, resized and drawn", async () => {
  const page = await visit();
  await page.getByRole("tab", { name: "Room" }).click();
  await page.getByRole("radio", { name: "Studio" }).check();
  await slider(page, "How much of it is heard").fill("50");
  expect((await sceneOf(page)).room).toEqual({ preset: "studio", amount: 0.5 });
  await page.getByRole("radio", { name: "Your own room" }).check();
  await type(page, "Length", "7,5");
  await type(page, "Decay time", "0.8");
  await page.getByRole("img", { name: /Your room, 7\.5 × .* 0\.8 s/ }).waitFor();
});

test("the head turns by its knob, by keys and with the device", async () => {
  const page = await visit();
  const yaw = async () => (await sceneOf(page)).listener.yaw;
  await dragBy(slider(page, "Head direction"), -46, 46);
  expect(Math.abs((await yaw()) - 90)).toBeLessThan(3);
  await button(page, "Recentre").click();
  await slider(page, "Head direction").press("ArrowRight");
  expect(await yaw()).toBe(-5);

  const device = await page.context().newCDPSession(page);
  const face = (alpha: number) =>
    device.send("DeviceOrientation.setDeviceOrientationOverride", { alpha, beta: 40, gamma: 0 });
  await face(350);
  await page.getByRole("tab", { name: "Seat" }).click();
  await page.getByLabel("Head tracking").selectOption("phone");
  await page.getByText("Turned 0°").waitFor();
  await face(20);
  await page.getByText("Turned 30° left, nose 0° up, left ear 0° up").waitFor();
  expect(await yaw()).toBe(-5);
});
