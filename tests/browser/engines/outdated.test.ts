import { test } from "vitest";
import { hear, useHostPage } from "../../support/host-page.js";

const { visit, newPage, siteUrl } = useHostPage();

test("a browser that is too old is told so by the page and the widget, which still plays", async () => {
  const page = await newPage();
  await page.addInitScript(() => (CSS.supports = () => false));
  const warning = page.getByText(/This browser is too old.*Safari or iOS 17\.5/);
  await page.goto(siteUrl());
  await warning.waitFor();
  await visit("<sweet-spot></sweet-spot>", { page });
  await warning.waitFor();
  await hear(page.locator("sweet-spot"));
});
