import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { keepBuild, restoreBuild } from "../../../scripts/lib/build-cache.js";
import { claimBuildFolder } from "../../../scripts/lib/cmake.js";
import { toolchainIdentity } from "../../../scripts/lib/toolchain.js";
import { scratchFolder } from "../../support/scratch.js";

test("the cache gives back a build by its key, and keeps the five that were used last", () => {
  const at = scratchFolder();
  mkdirSync(at("built"));
  ["a", "b", "c", "d", "e", "a", "f"].forEach((key, seconds) => {
    writeFileSync(at("built/core.wasm"), key);
    keepBuild(at("cache"), key, at("built"));
    utimesSync(at(`cache/${key}`), seconds, seconds);
  });
  expect(readdirSync(at("cache")).sort()).toEqual(["a", "c", "d", "e", "f"]);
  expect(restoreBuild(at("cache"), "b", at("fresh"))).toBe(false);
  expect(restoreBuild(at("cache"), "c", at("fresh"))).toBe(true);
  expect(readFileSync(at("fresh/core.wasm"), "utf8")).toBe("c");
});

test("a build folder is kept for the compiler that made it, and emptied after an upgrade", () => {
  const at = scratchFolder();
  mkdirSync(at("bin"));
  vi.stubEnv("PATH", at("bin"));
  onTestFinished(() => void vi.unstubAllEnvs());
  const claimWith = (version: string) => {
    writeFileSync(at("bin/em++"), `#!/bin/sh\necho emcc ${version}\n`);
    chmodSync(at("bin/em++"), 0o755);
    claimBuildFolder(at("build"), toolchainIdentity());
    return readdirSync(at("build"));
  };
  claimWith("4.0.9");
  writeFileSync(at("build/old.o"), "");
  expect(claimWith("4.0.9")).toContain("old.o");
  expect(claimWith("4.0.10")).not.toContain("old.o");
});
