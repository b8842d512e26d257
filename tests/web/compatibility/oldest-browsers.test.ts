import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../../scripts/lib/shell.js";
import { filesIn } from "../../../scripts/lib/steps.js";
import { OLDEST_BROWSERS } from "../../../web/src/audio/support.js";
import { entryAt, type Use, usesInCss, usesInFile, usesInHtml, usesInSource } from "./features.js";

const OLDEST = { ...OLDEST_BROWSERS, safari_ios: OLDEST_BROWSERS.safari };

/** What a browser may lack without harm. */
const OPTIONAL = [
  // Each engine has its own, and ignores the others'.
  /^css\.\w+\.-(webkit|moz)-/,
  // Refinements, and what a touch screen has no use for.
  /^css\.properties\.(cursor|resize|scrollbar-width|forced-color-adjust|break-after)\b/,
  /^api\.Element\.touchstart_event$/,
  // The code does without these.
  /^api\.AudioContext\.outputLatency$/,
  /^api\.(Navigator\.requestMIDIAccess|MIDI)/,
  /^api\.MediaDevices\.getDisplayMedia$/,
  /^api\.(FileSystemFileHandle\.createWritable|FileSystemWritableFileStream)\b/,
];

function isIn(path: string, browser: string, oldest: number): boolean {
  const isReached = (version: unknown) => parseFloat(String(version).replace("≤", "")) <= oldest;
  return [entryAt(path).__compat.support[browser]]
    .flat()
    .filter(({ flags, prefix, alternative_name: alias }) => !(flags || prefix || alias))
    .some((each) => isReached(each.version_added) && !isReached(each.version_removed));
}

/** Such as "css.selectors.has (firefox)". A name that MDN does not list is one of our own. */
function tooNew(uses: Use[]): string[] {
  const faults = uses.flatMap((use) => {
    const paths = use.filter((path) => entryAt(path)?.__compat);
    if (paths.length === 0 || paths.some((path) => OPTIONAL.some((each) => each.test(path))))
      return [];
    const lacking = Object.entries(OLDEST).filter(
      ([browser, oldest]) => !paths.some((path) => isIn(path, browser, oldest)),
    );
    return lacking.length > 0
      ? `${paths[0]} (${lacking.map(([browser]) => browser).join(", ")})`
      : [];
  });
  return [...new Set(faults)];
}

test("the oldest supported browsers have every feature that the source needs", () => {
  const uses = usesInSource();
  for (const path of filesIn("web").filter((each) => /\.(css|html)$/.test(each)))
    uses.set(path, usesInFile(path));
  expect(
    [...uses].flatMap(([path, each]) => tooNew(each).map((fault) => `${path}: ${fault}`)),
  ).toEqual([]);
  // So that a search that finds nothing cannot pass.
  expect([...uses.values()].flat(2)).toEqual(
    expect.arrayContaining([
      "api.AudioWorkletNode",
      "api.AudioDestinationNode.maxChannelCount",
      "javascript.builtins.Array.toSorted",
      "css.types.color.light-dark",
      "html.global_attributes.popover",
    ]),
  );
});

test.each([
  [usesInCss("a { anchor-name: --x }"), /anchor-name/],
  [usesInCss("a { user-select: none }"), /user-select \(safari, safari_ios\)/],
  [usesInCss("a { b:open { color: red } }"), /selectors\.open/],
  [usesInCss("@scope (a) { b { color: red } }"), /at-rules\.scope/],
  [usesInCss("a { width: calc-size(auto, size) }"), /calc-size/],
  [usesInHtml('<button class="a" commandfor="b">'), /commandfor/],
  [usesInHtml("<div @scrollend= >"), /scrollend/],
])("a feature that is too new is found (%#)", (uses, name) => {
  expect(tooNew(uses)).toContainEqual(expect.stringMatching(name));
});

test.each(["web/index.html", "docs/browsers.md"])("%s names the same versions", (path) => {
  const { safari, chrome, firefox } = OLDEST_BROWSERS;
  expect(readFileSync(join(ROOT, path), "utf8").replace(/\s+/g, " ")).toContain(
    `Safari or iOS ${safari}, Chrome or Edge ${chrome}, Firefox ${firefox}, or later`,
  );
});
