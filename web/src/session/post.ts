/** A post that did not arrive. Its message is a clause that says why. */
export class PostError extends Error {
  constructor(
    message: string,
    /** Whether the same post may do better later. */
    readonly mayRetry: boolean,
  ) {
    super(message);
  }
}

const PATIENCE_MS = 30_000;
const BUSY_STATUSES = [408, 425, 429];

export const hostOf = (address: string): string => new URL(address, location.href).host;

/** Posts JSON, and gives the receiver's reply if that is JSON too. Rejects with a PostError. */
export async function post(address: string, value: unknown): Promise<unknown> {
  const response = await fetch(address, {
    method: "POST",
    // As plain text, which a browser sends to another origin without asking first.
    body: JSON.stringify(value),
    credentials: "omit",
    referrerPolicy: "no-referrer",
    // A redirect turns a post into a GET, whose success would say nothing.
    redirect: "error",
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(() => {
    throw new PostError(`${hostOf(address)} cannot be reached`, true);
  });
  const reply: unknown = await response.json().catch(() => undefined);
  if (response.ok) return reply;
  const { status } = response;
  const { error } = Object(reply) as { error?: unknown };
  const reason = typeof error === "string" ? `: ${error.slice(0, 200)}` : "";
  throw new PostError(
    `${hostOf(address)} answered ${status}${reason}`,
    status >= 500 || BUSY_STATUSES.includes(status),
  );
}
