import type { FullScene } from "../../../scene/types.js";
import type { Loop, SourceChoice } from "../../../sources/source-choice.js";
import { type Test, TEST_FORMAT, TEST_VERSION, type TestFile } from "./format.js";
import { parseTest } from "./parse.js";

export interface NamedScene {
  name: string;
  scene: FullScene;
}

export interface Pair {
  scenes: [NamedScene, NamedScene];
  source: SourceChoice;
  loop?: Loop;
  method?: "abx" | "preference" | "ab";
  trials?: number;
}

/** The fewest that forgive one slip: 7 of 8 gives p = 0.035. */
export const QUICK_TRIALS = 8;

/** An informal test of two scenes. Throws FileError. */
export function testOfPair(pair: Pair, files: TestFile[] = []): Test {
  const { scenes, source, loop, method = "abx", trials = QUICK_TRIALS } = pair;
  const [first, second] = scenes;
  const otherName = second.name === first.name ? `${second.name} (2)` : second.name;
  return parseTest({
    format: TEST_FORMAT,
    version: TEST_VERSION,
    title: `${first.name} and ${otherName}`.slice(0, 255),
    method,
    repeats: method === "ab" ? 1 : trials,
    informal: true,
    files,
    trials: [{ id: "1", source, loop, conditions: [first, { ...second, name: otherName }] }],
  });
}
