import { expect, test } from "vitest";
import { firstSession } from "../../../../web/src/apps/page/address.js";
import type { SweetSpotElement } from "../../../../web/src/apps/widget/types.js";
import { packForLink } from "../../../../web/src/session/link-codec.js";
import { hear, useHostPage } from "../../../support/host-page.js";
import { button } from "../../../support/playground.js";

const { visit, newPage, siteUrl } = useHostPage();

test("Share's tag and iframe play the present scene on another site", async () => {
  const scene = { ...firstSession().scene, decoder: { id: "gerzon-improve", phiLow: 22 } };
  scene.speakers[0]!.name = `'"&amp;<b>`;
  const source = { kind: "stems", stems: [{ id: "tabla", azimuth: 20 }] };
  const page = await newPage();
  await page.goto(`${siteUrl()}#listen?v=1&s=${await packForLink({ scene, source })}`);
  await button(page, "Share").click();
  await page.getByRole("tab", { name: "Embed" }).click();
  await page.getByRole("checkbox", { name: "Bridged centre" }).check();
  await page.getByText("this HTML works for nobody else").waitFor();
  const html = page.getByRole("textbox", { name: "HTML" });
  const tag = await html.inputValue();
  await button(page, "Iframe").click();
  const iframe = (await html.inputValue()).replace("<iframe", '<iframe sandbox="allow-scripts"');

  for (const markup of [tag, iframe]) {
    await visit(markup, { page, also: `; frame-src ${siteUrl()}` });
    const widget = (markup === tag ? page : page.frameLocator("iframe")).locator("sweet-spot");
    await hear(widget);
    expect(await widget.evaluate((each: SweetSpotElement) => each.currentScene)).toEqual(scene);
    expect(await widget.getByRole("radio").count()).toBe(3);
    expect(await widget.getByRole("slider", { name: "Sound source: Tabla" }).count()).toBe(1);
  }
});

test("Share says when the audio's host must allow CORS", async () => {
  const source = { kind: "file", name: "song.flac", size: 1, format: "stereo" };
  const page = await newPage();
  await page.goto(
    `${siteUrl()}#listen?v=1&s=${await packForLink({ scene: firstSession().scene, source })}`,
  );
  await button(page, "Share").click();
  await page.getByRole("tab", { name: "Embed" }).click();
  await page
    .getByText(/on another site than your article,\s+its host must allow that \(CORS\)/)
    .waitFor();
  await button(page, "Iframe").click();
  await page
    .getByText(/even\s+beside\s+your\s+article,\s+its host must allow that \(CORS\)/)
    .waitFor();
});
