import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { parseScene } from "../../../../web/src/scene/parse.js";
import { button, eventually, sceneOf, slider, usePlayground } from "../../../support/playground.js";
import { auditScreen } from "../../access/audit.js";

const visit = usePlayground();
const link = (page: Page, name: string) => page.getByRole("link", { name });

async function controlsInView(page: Page): Promise<string[]> {
  return page
    .locator("a[href], button, input, select, textarea, summary, [role=slider]")
    .evaluateAll((all) =>
      all
        .filter(
          (control) =>
            control.checkVisibility() && control.getBoundingClientRect().top < innerHeight,
        )
        .map((control) => control.ariaLabel ?? control.textContent),
    );
}

test.each([
  [1440, 900],
  [390, 700],
])("at %i by %i it shows Play, the slide and at most 20 controls", async (width, height) => {
  const page = await visit({ hash: "", viewport: { width, height } });
  await page.getByText(/slid 27°/).waitFor();
  const controls = await controlsInView(page);
  expect(controls).toContain("Play");
  expect(controls.length).toBeLessThanOrEqual(20);
  await auditScreen(page, "svg.sofa");
});

test("the instrument is one click away, is remembered, and has the user's own scene", async () => {
  const page = await visit({ hash: "" });
  const site = page.url();
  await page.getByText("Steer to it").first().click();
  await eventually(async () => (await sceneOf(page)).decoder.id).toBe("multiband");
  await link(page, "Full instrument").click();
  await page.getByRole("heading", { name: "Decoder" }).waitFor();
  expect((await sceneOf(page)).decoder.id).toBe("gerzon-improve");
  await page.goto("about:blank");
  await page.goto(site);
  await button(page, "Blind test").waitFor();
});

test.each([
  ["Improve my room", "ss-my-room"],
  ["Upmix my music", "ss-steering-panel"],
  ["Decode Ambisonics", "ss-sphere-map, ss-decoder-list :checked[value^=ambisonic]"],
  ["Run a test", "ss-compare"],
  ["Learn", "ss-lesson-contents"],
])("the door %s leads to its job", async (name, screen) => {
  const page = await visit({ hash: "" });
  await link(page, name).click();
  await eventually(() => page.locator(screen).count()).toBeGreaterThan(0);
});

/** The labels and cards that lie over a speaker's disc or another label, by more than their letters' air. */
const overlaps = (page: Page) =>
  page
    .locator("ss-mapped-room")
    .locator(".speaker .body, ss-room text, .cards > :not(slot)")
    .evaluateAll((all) => {
      const shown = all.filter((each) =>
        each.checkVisibility({ visibilityProperty: true, opacityProperty: true }),
      );
      const isDisc = (each: Element) => each.matches(".body");
      const covers = (label: Element, other: Element): boolean => {
        const [a, b] = [label.getBoundingClientRect(), other.getBoundingClientRect()];
        if (!isDisc(other))
          return (
            a.left < b.right &&
            b.left < a.right &&
            a.top + 3 < b.bottom - 3 &&
            b.top + 3 < a.bottom - 3
          );
        // A disc that is turned has a box larger than itself.
        const disc = other as SVGCircleElement;
        const radius =
          disc.r.baseVal.value * Math.hypot(disc.getScreenCTM()!.a, disc.getScreenCTM()!.b);
        const [x, y] = [b.x + b.width / 2, b.y + b.height / 2];
        return (
          Math.hypot(
            Math.max(a.left - x, 0, x - a.right),
            Math.max(a.top + 3 - y, 0, y - a.bottom + 3),
          ) < radius
        );
      };
      return shown
        .filter((each) => !isDisc(each))
        .flatMap((label) =>
          shown
            .filter((other) => other !== label && covers(label, other))
            .map((other) => `${label.textContent} on ${other.textContent || "a speaker"}`),
        );
    });

test.each(["three", "5.0", "nine", "7.1.4", "car"])(
  "no label covers a speaker or another label: %s",
  async (layout) => {
    const scene = parseScene({
      version: 1,
      input: "stereo",
      decoder: { id: "multiband" },
      speakers: layout,
      listener: { y: 0.4 },
    });
    const page = await visit({
      scene,
      source: {
        kind: "stems",
        stems: [
          { id: "voice", azimuth: 0 },
          { id: "tabla", azimuth: 30 },
        ],
      },
    });
    await slider(page, "Sound source: Voice").waitFor();
    for (const width of [320, 390, 700, 1040, 1440]) {
      await page.setViewportSize({ width, height: 800 });
      await page.locator(".rooms[data-settled=true]").waitFor();
      expect((await page.locator("ss-room").boundingBox())!.height).toBeGreaterThan(270);
      await expect
        .poll(() => overlaps(page), { timeout: 10_000, message: `${width} px` })
        .toEqual([]);
    }
  },
);
