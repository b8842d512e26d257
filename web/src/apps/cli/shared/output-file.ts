import { randomUUID } from "node:crypto";
import { constants, rmSync } from "node:fs";
import { access, type FileHandle, open, realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { aboutFile, CommandError } from "./errors.js";

type Producer = (append: (bytes: Uint8Array) => Promise<void>) => Promise<void>;

const INTERRUPTIONS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const statIfPresent = (path: string) => stat(path, { bigint: true }).catch(() => undefined);

/** Under any name: links count. */
export async function refuseToOverwrite(output: string, inputs: string[]): Promise<void> {
  const target = await statIfPresent(output);
  for (const input of inputs) {
    const source = await statIfPresent(input);
    if (target?.isFile() && target.dev === source?.dev && target.ino === source.ino) {
      throw new CommandError(`${output}: it is also an input; give the output another name`);
    }
  }
}

async function withFile(path: string, flags: string, use: (file: FileHandle) => Promise<void>) {
  const file = await open(path, flags);
  try {
    await use(file);
  } finally {
    await file.close();
  }
}

/** Removes the file, if it is still there, when `work` ends or the process is told to stop. */
async function withTemporary(path: string, work: () => Promise<void>): Promise<void> {
  const cleanUp = () => {
    for (const signal of INTERRUPTIONS) process.off(signal, interrupt);
    rmSync(path, { force: true });
  };
  const interrupt = (signal: NodeJS.Signals) => {
    cleanUp();
    process.kill(process.pid, signal);
  };
  for (const signal of INTERRUPTIONS) process.on(signal, interrupt);
  try {
    await work();
  } finally {
    cleanUp();
  }
}

/** The file appears whole or not at all: until `produce` has finished, an existing one is untouched. */
export function writeAtomically(path: string, produce: Producer): Promise<void> {
  const fill = (file: FileHandle) => produce((bytes) => file.writeFile(bytes));
  return aboutFile(path, async () => {
    const existing = await statIfPresent(path);
    // A pipe or a device must be written to, never replaced.
    if (existing && !existing.isFile()) return withFile(path, "w", fill);

    const target = existing ? await realpath(path) : path;
    if (existing) await access(target, constants.W_OK);
    const temporary = join(dirname(target), `.sweetspot-${randomUUID()}.partial`);
    await withTemporary(temporary, async () => {
      await withFile(temporary, "wx", async (file) => {
        if (existing) await file.chmod(Number(existing.mode) & 0o777);
        await fill(file);
        await file.sync();
      });
      await rename(temporary, target);
    });
  });
}
