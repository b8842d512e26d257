import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { ROOT, whyUnfit } from "../../../scripts/lib/shell.js";
import { findConda } from "../../../scripts/lib/toolchain.js";
import { scratchFolder } from "../../support/scratch.js";

afterEach(() => void vi.unstubAllEnvs());

test("Windows is told to use WSL", () => {
  expect(whyUnfit("win32", "24.0.0")).toMatch(/Use WSL/);
});

test("Node.js must be one that Vite runs on", () => {
  const rangeOf = (path: string) => JSON.parse(readFileSync(join(ROOT, path), "utf8")).engines.node;
  expect(rangeOf("package.json")).toBe(rangeOf("node_modules/vite/package.json"));
  const versions = ["18.20.0", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "24.0.0"];
  const accepted = versions.filter((version) => !whyUnfit("linux", version));
  expect(accepted).toEqual(["20.19.0", "22.12.0", "24.0.0"]);
});

test.each(["MAMBA_EXE", "CONDA_EXE"])("%s names a program that is not on PATH", (variable) => {
  const at = scratchFolder();
  for (const name of ["PATH", "MAMBA_EXE", "CONDA_EXE"]) vi.stubEnv(name, at("gone"));
  expect(findConda()).toBeUndefined();
  writeFileSync(at("installer"), "", { mode: 0o755 });
  vi.stubEnv(variable, at("installer"));
  expect(findConda()).toBe(at("installer"));
});
