import { getSystemErrorMap } from "node:util";
import { closest, distance } from "fastest-levenshtein";

/** A failure that its message explains in full. */
export class CommandError extends Error {
  readonly exitStatus: number = 1;
}

export class UsageError extends CommandError {
  override readonly exitStatus = 2;
}

export function unknownName(kind: string, name: string, known: readonly string[]): UsageError {
  const nearest = known.length > 0 ? closest(name, known) : undefined;
  const hint =
    nearest !== undefined && distance(name, nearest) <= 2
      ? `did you mean "${nearest}"?`
      : `try ${known.join(", ") || "--help"}`;
  return new UsageError(`unknown ${kind} "${name}"; ${hint}`);
}

/** The cause alone: a system error's own message repeats its code, the call and the path. */
export function reasonFor(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { code, errno = 0 } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "it is a folder, not a file";
  return getSystemErrorMap().get(errno)?.[1] ?? error.message;
}

/** Runs `work`, and puts the file's name before whatever goes wrong and is not yet explained. */
export async function aboutFile<Result>(
  path: string,
  work: () => Promise<Result> | Result,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof CommandError) throw error;
    throw new CommandError(`${path}: ${reasonFor(error)}`, { cause: error });
  }
}
