import { expect, test } from "vitest";
import { webLayerFaults } from "../../../scripts/lib/web-layers.js";

const faultsIn = (files: Record<string, string>) =>
  webLayerFaults(new Map(Object.entries(files).map(([path, text]) => [`web/src/${path}`, text])));

test.each([
  ["player/a.ts", 'import { b } from "../scene/b.js";', undefined],
  ["scene/a.ts", 'import type { B } from "../player/b.js";', "player/ comes after scene/"],
  ["scene/a.ts", 'await import("../player/b.js");', "player/ comes after scene/"],
  ["features/learn/a.ts", 'import "../compare/b.js";', "no feature may use another"],
  ["ui/controls/a.ts", 'import { b } from "../../session/b.js";', "controls know no session"],
  ["render/a.ts", 'import { html } from "lit";', "uses the DOM"],
  ["other/a.ts", "", "is in no layer"],
])("%s with %s", (file, text, fault) => {
  expect(faultsIn({ [file]: text })).toEqual(fault ? [expect.stringContaining(fault)] : []);
});

test("no two folders import each other, at any depth or by way of a third", () => {
  const oneWay = {
    "ui/panels/x/a.ts": 'import "../y/b.js";',
    "ui/panels/y/b.ts": 'import "../c.js";',
  };
  expect(faultsIn(oneWay)).toEqual([]);
  expect(faultsIn({ ...oneWay, "ui/panels/c.ts": 'import "./x/a.js";' })).toHaveLength(3);
});
