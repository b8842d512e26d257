import type { Locator, Page } from "playwright-core";
import { expect, test } from "vitest";
import type { SweetSpotElement } from "../../../../web/src/apps/widget/types.js";
import { contextCount, earsOf, hear, useHostPage } from "../../../support/host-page.js";
import { button, eventually, slider } from "../../../support/playground.js";
import { leftTone } from "./audio.js";

const { visit, siteUrl } = useHostPage();

const pair = (azimuth: number) => ({
  version: 1,
  input: "stereo",
  decoder: { id: "direct" },
  speakers: [
    { name: "Port", azimuth },
    { name: "Starboard", azimuth: -azimuth },
  ],
});

const sceneIn = (widget: Locator) => widget.evaluate((each: SweetSpotElement) => each.currentScene);

async function recordEvents(page: Page) {
  const events = await page.evaluateHandle(() => {
    const seen: [string, unknown][] = [];
    for (const type of ["ss-play", "ss-pause", "ss-select", "ss-change", "ss-error"] as const) {
      document.addEventListener(type, ({ detail }) => seen.push([type, detail]));
    }
    return seen;
  });
  return () => events.jsonValue();
}

test("with no attributes it plays from another origin under a strict policy, and reports what the reader does", async () => {
  const page = await visit("<sweet-spot></sweet-spot>");
  const widget = page.locator("sweet-spot");
  const events = await recordEvents(page);
  await hear(widget);
  await eventually(async () => (await events()).length).toBe(1);
  await page.getByRole("radio", { name: "Direct" }).check();
  await slider(page, "Listener").press("ArrowLeft");
  await page.keyboard.press("2");
  await button(page, "Pause").click();

  const seen = await events();
  expect(seen.map(([type]) => type).join(" ")).toBe(
    "ss-play ss-change ss-select ss-change ss-change ss-select ss-pause",
  );
  expect(seen[2]).toEqual(["ss-select", { selected: "direct" }]);
  const moved = await sceneIn(widget);
  expect(moved.decoder.id).toBe("gerzon-improve");
  expect(moved.listener!.y).toBeGreaterThan(0);
  await button(page, "Reset").click();
  expect((await sceneIn(widget)).listener!.y).toBe(0);
  expect(await widget.getByText("Obsidian Shell").count()).toBe(1);
});

test.each([
  ["song.flac", "stereo"],
  ["song.wav", "5.1"],
])("plays %s (%s) from src, and a change of scene is heard", async (name, layout) => {
  const scenes = [
    { name: "Facing", scene: pair(60) },
    { name: "Turned round", scene: { ...pair(60), listener: { yaw: 180 } } },
  ];
  const page = await visit(
    `<sweet-spot src="${name}" loop scenes='${JSON.stringify(scenes)}'></sweet-spot>`,
    {
      audio: { [name]: leftTone(name, { layout, seconds: 2 }) },
    },
  );
  const widget = page.locator("sweet-spot");
  const leftOverRight = async () => (await earsOf(widget)).reduce((left, right) => left / right);
  await hear(widget);
  await eventually(leftOverRight).toBeGreaterThan(2);
  await page.getByRole("radio", { name: "Turned round" }).check();
  await eventually(leftOverRight).toBeLessThan(0.5);
});

test("properties and attributes set the scene, the switch and what moves", async () => {
  const page = await visit(
    '<sweet-spot decoders="passive, Griesinger" selected="griesinger" movable="listener"></sweet-spot>',
  );
  const widget = page.locator("sweet-spot");
  await slider(page, "Listener").waitFor();
  expect(await page.getByRole("slider").count()).toBe(1);
  expect(await sceneIn(widget)).toMatchObject({
    decoder: { id: "griesinger" },
    speakers: { length: 7 },
  });

  await widget.evaluate((each: SweetSpotElement, scene) => {
    each.removeAttribute("selected");
    Object.assign(each, { scene, decoders: undefined, movable: ["speakers"] });
  }, pair(30));
  await page.getByRole("slider", { name: /Starboard/ }).press("ArrowRight");
  expect(await slider(page, "Listener").count()).toBe(0);
  const moved = await sceneIn(widget);
  expect(moved.speakers[1]!.azimuth).toBe(-31);

  // As a framework does on each render.
  await widget.evaluate(
    (each: SweetSpotElement, scene) => void Object.assign(each, { scene }),
    pair(30),
  );
  expect(await sceneIn(widget)).toEqual(moved);
});

test("a bad setting gets one line that names it, and the last good one stays", async () => {
  const page = await visit("<sweet-spot></sweet-spot>");
  const widget = page.locator("sweet-spot");
  const events = await recordEvents(page);
  const faults = [
    ["decoders", "direct gerzon-improv", /decoders: .*"gerzon-improv".*"gerzon-improve"/],
    ["decoders", "passive ambisonic-pairs", /decoders: they take no format in common/],
    ["scene", "{version: 1}", /scene: line 1, column 2/],
    ["scenes", '[{"name": "<b>A", "scene": {"version": 9}}]', /scenes: "<b>A": .*later/],
    ["selected", "passive", /selected: "passive" is not one of direct, gerzon-improve/],
    ["source", "fearr", /source: .*"fear"/],
    ["loop", "8 2", /loop: .*ends before it starts/],
    ["show", "maps", /show: .*"map"/],
    ["trials", "0", /trials: .*from 1 to 100/],
  ] as const;
  for (const [name, value, message] of faults) {
    await widget.evaluate((each, [name, value]) => each.setAttribute(name, value), [
      name,
      value,
    ] as const);
    expect(await page.getByRole("alert").innerText()).toMatch(message);
    expect((await sceneIn(widget)).decoder.id).toBe("gerzon-improve");
    await widget.evaluate((each, name) => each.removeAttribute(name), name);
    expect(await page.getByRole("alert").count()).toBe(0);
  }
  expect((await events()).map(([type]) => type)).toEqual(faults.map(() => "ss-error"));
});

test("a decoder that does not fit the speakers says why, and the sound goes on", async () => {
  const page = await visit(
    `<sweet-spot decoders="direct gerzon-improve" scene='${JSON.stringify(pair(30))}'></sweet-spot>`,
  );
  await hear(page.locator("sweet-spot"));
  await page.getByRole("radio", { name: "Gerzon improvement" }).check();
  const note = page.getByText(/speakers.*Meanwhile you hear the last scene/);
  await note.waitFor();
  await page.getByRole("radio", { name: "Direct" }).check();
  await note.waitFor({ state: "hidden" });
  expect(await button(page, "Pause").count()).toBe(1);
});

test("audio that is missing or damaged is named, and another src plays", async () => {
  const audio = {
    "damaged.mp3": new TextEncoder().encode("<html>"),
    "song.mp3": leftTone("song.mp3", { seconds: 2 }),
  };
  const page = await visit('<sweet-spot src="missing.flac" loop></sweet-spot>', { audio });
  const widget = page.locator("sweet-spot");
  const setSrc = (src: string) =>
    widget.evaluate((each: SweetSpotElement, src) => void (each.src = src), src);
  await button(page, "Play").click();
  await page.getByText("missing.flac: it could not be downloaded (HTTP 404)").waitFor();
  await setSrc("damaged.mp3");
  await button(page, "Play").click();
  await page.getByText("damaged.mp3: it is damaged").waitFor();
  await setSrc("song.mp3");
  await hear(widget);
  expect(await page.getByRole("alert").count()).toBe(0);
});

test("it fits its container, and takes the host's variables and parts", async () => {
  const style = `div { width: 280px; height: 420px; font-size: 40px }
    sweet-spot { height: 100%; --ss-accent: rgb(1, 2, 3) }
    sweet-spot::part(selected) { outline-color: rgb(4, 5, 6) }`;
  const page = await visit(
    `<style>${style}</style><div><sweet-spot theme="dark"></sweet-spot></div>`,
    {
      also: "; style-src 'unsafe-inline'",
    },
  );
  await slider(page, "Listener").waitFor();
  const styleOf = (part: string, name: string) =>
    page
      .locator(`[part~=${part}]`)
      .evaluate((each, name) => getComputedStyle(each).getPropertyValue(name), name);
  expect(await styleOf("play", "background-color")).toBe("rgb(1, 2, 3)");
  expect(await styleOf("selected", "outline-color")).toBe("rgb(4, 5, 6)");
  expect(await styleOf("frame", "background-color")).toBe("rgb(22, 27, 30)");
  const frame = page.locator("[part=frame]");
  expect(await frame.boundingBox()).toMatchObject({ width: 280, height: 420 });
  expect(await frame.evaluate((each) => [each.scrollWidth, each.scrollHeight])).toEqual([278, 418]);
});

test("twenty make no context before a click, share one after, and play one at a time", async () => {
  const scripts = ["", "?again"].map(
    (query) => `<script type="module" src="${siteUrl()}widget.js${query}"></script>`,
  );
  const page = await visit(scripts.join("") + "<sweet-spot></sweet-spot>".repeat(20));
  const widgets = page.locator("sweet-spot");
  const active = () =>
    widgets.evaluateAll((all: SweetSpotElement[]) =>
      all.flatMap(({ status }, index) => (status === "paused" ? [] : `${index} ${status}`)),
    );
  await slider(page, "Listener").nth(19).waitFor();
  expect(await contextCount(page)).toBe(0);

  // The first is overtaken while it is still loading.
  for (const index of [3, 0]) await button(page, "Play").nth(index).click();
  await eventually(active).toEqual(["0 playing"]);
  for (const index of [19, 3, 0]) {
    await hear(widgets.nth(index));
    await eventually(active).toEqual([`${index} playing`]);
  }
  expect(await contextCount(page)).toBe(1);
});
