// The built command, run as a user runs it.
import { spawn, spawnSync, type SpawnSyncOptions } from "node:child_process";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { ROOT } from "../../scripts/lib/shell.js";

export const COMMAND = join(ROOT, "dist/cli/sweetspot.js");

export function sweetspot(args: string[], options: SpawnSyncOptions = {}) {
  return spawnSync(process.execPath, [COMMAND, ...args], { ...options, encoding: "utf8" });
}

/** For a command that goes on running. It is stopped when the test ends. */
export function startSweetspot(args: string[]) {
  const child = spawn(process.execPath, [COMMAND, ...args]);
  onTestFinished(() => void child.kill());
  return child;
}

/** One line on standard error, nothing on standard output, and the exit status. */
export function expectRefusal(result: ReturnType<typeof sweetspot>, status: 1 | 2, cause: RegExp) {
  expect(result.stderr).toMatch(/^sweetspot: .+\n$/);
  expect(result.stderr).toMatch(cause);
  expect(result.stdout).toBe("");
  expect(result.status).toBe(status);
}

/** `sweetspot collect` on any free port. `said` is all that it has printed. */
export async function startCollecting(folder: string, ...options: string[]) {
  const child = startSweetspot(["collect", folder, "--port", "0", ...options]);
  let said = "";
  child.stdout.on("data", (text) => (said += text));
  await expect.poll(() => said, { timeout: 30_000 }).toContain("The limits are");
  return { child, said, url: said.split("\n")[0]! };
}
